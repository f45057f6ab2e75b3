"""The workbench's page in Chromium, under `monoreport edit`."""

import base64
import json
import re
import subprocess
import sys
import zlib

import pytest
from accessibility import serious_faults
from driver import EXAMPLES, PATIENCE_MS, SMALL_PLOT, Bench, assert_agrees, expected
from playwright.sync_api import expect
from test_added_files import sweep

MINE = """\
# My own notes
title: Mine
frequency: 7.1 MHz
power: 100 W
radiator:
  height: 33 ft  # to the branch
  diameter: 2 mm
ground: {resistance: 10 Ω}
"""
TALLER = MINE.replace("33 ft", "36 ft")
HEIGHT = '#form [name="radiator.height"]'


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """The folder of designs, and the workbench's address."""
    folder = tmp_path_factory.mktemp("edit") / "designs"
    folder.mkdir()
    for name in ("mine.yaml", "aux.yaml" if sys.platform != "win32" else "aux_.yaml"):
        (folder / name).write_text(MINE, encoding="utf-8")
    command = [sys.executable, "-m", "monoreport", "edit", "--port", "0", "--no-browser", "--no-pdf"]
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=folder.parent, **output) as server:
        address = next(filter(None, (re.search(r"http://[\w.]+:\d+", line) for line in server.stdout)))[0]
        yield folder, f"{address}/workbench/"
        server.terminate()


@pytest.fixture
def url(served):
    return served[1]


@pytest.fixture
def mine(served):
    path = served[0] / "mine.yaml"
    yield path
    if path.read_text(encoding="utf-8") != MINE:
        path.write_text(MINE, encoding="utf-8")


@pytest.fixture
def bench(browser, url):
    """At the end it asserts that no script failed, the policy refused nothing, and no other host was asked."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    page, trouble = context.new_page(), []
    site = url.removesuffix("workbench/")
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
    page.on(
        "request", lambda request: request.url.removeprefix("blob:").startswith(site) or trouble.append(request.url)
    )
    yield Bench(page)
    context.close()
    assert not trouble


def press(bench, name):
    bench.page.get_by_role("button", name=name, exact=True).click()


def link_to(url, text):
    return f"{url}#design={base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip('=')}"


def hold_next(page, op):
    """Keeps the next request of this kind from the engine, and returns a function that waits for it."""
    held = []

    def route(route):
        if not held and route.request.post_data_json["op"] == op:
            held.append(route)
        else:
            route.continue_()

    def caught():
        for _attempt in range(500):
            if held:
                return held[0]
            page.wait_for_timeout(20)
        pytest.fail(f"the page did not ask for {op}")

    page.route("**/.live/ask", route)
    return caught


def test_the_figures_of_each_kind_of_station_are_those_of_calc(bench, url):
    """`test_static_site.py` asks the same engine for every example."""
    bench.open(f"{url}?d=mine", until="quick")
    examples = {path.stem: path for path in EXAMPLES}
    for stem in ("630m-marconi-t", "160m-shunt-fed-tower", "43ft-multiband", "80m-l-from-swr"):
        path = examples[stem]
        bench.type(path.read_text(encoding="utf-8"), until="quick")
        assert_agrees(bench.values(), path)


def test_the_form_and_the_text_follow_each_other_and_errors_lead_to_their_line(bench, url):
    page = bench.open(f"{url}?d=mine").page
    page.fill(HEIGHT, "")
    page.locator(HEIGHT).press_sequentially("36 ft")
    assert bench.settle().text() == TALLER
    assert_agrees(bench.values(), TALLER)

    bench.type(MINE.replace("33 ft", "tall"), until="failed")
    expect(page.locator(HEIGHT)).to_have_value("tall")
    expect(page.locator(HEIGHT)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#lines .faulty")).to_contain_text("height: tall")
    expect(page.locator("#results [data-state=current]")).to_have_count(0)
    page.click("#errors button")
    assert (
        page.evaluate("document.activeElement.value.slice(0, document.activeElement.selectionStart)").count("\n") == 5
    )


@pytest.mark.parametrize(
    ("typed", "result"),
    [
        (MINE.replace("100 W", "5 W"), TALLER.replace("100 W", "5 W")),
        (MINE.replace("33 ft", "30 ft"), MINE.replace("33 ft", "30 ft")),
    ],
    ids=["another key: both are kept", "the same key: the newer wins"],
)
def test_typing_while_an_edit_of_the_form_is_on_its_way(bench, url, typed, result):
    page = bench.open(f"{url}?d=mine", until="quick").page
    caught = hold_next(page, "edit")
    page.fill(HEIGHT, "36 ft")
    late = caught()
    bench.type(typed, until=None)
    late.continue_()
    assert bench.settle("quick").text() == result
    assert_agrees(bench.values(), result)


def test_a_long_solution_is_cancelled_or_overtaken_and_never_looks_current(bench, url):
    page = bench.open(f"{url}?d=mine").page
    caught = hold_next(page, "quick")
    bench.type(TALLER, until=None)
    caught()
    press(bench, "Cancel")
    assert bench.state() == "cancelled"
    expect(page.locator("#results [data-state=current]")).to_have_count(0)

    caught = hold_next(page, "quick")
    press(bench, "Solve")
    caught()
    assert_agrees(bench.type(MINE, until="quick").values(), MINE)


def test_unsaved_work_survives_a_reload_and_a_change_of_language_until_it_is_discarded(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    bench.type(TALLER, until=None)
    page.reload()
    expect(bench.design).to_have_value(TALLER)
    page.click("a.translation")
    expect(page.locator("html")).to_have_attribute("lang", "es")
    expect(bench.design).to_have_value(TALLER)
    assert "," in bench.settle("quick").page.locator('[data-key="fullwave.efficiency"]').first.inner_text()
    page.click("#discard")
    expect(bench.design).to_have_value(MINE)
    page.reload()
    expect(bench.design).to_have_value(MINE)
    assert mine.read_text(encoding="utf-8") == MINE


def test_saving_writes_the_last_edit_and_a_conflict_loses_neither_version(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    page.fill(HEIGHT, "36 ft")
    page.keyboard.press("Control+s")
    expect(bench.notice).to_contain_text("mine.yaml is saved")
    assert mine.read_text(encoding="utf-8") == TALLER

    ours, theirs = TALLER + "# ours\n", TALLER + "# theirs\n"
    bench.type(ours, until=None)
    mine.write_text(theirs, encoding="utf-8")
    page.reload()
    expect(bench.notice).to_contain_text("has changed since")
    press(bench, "Save")
    expect(bench.notice).to_contain_text("has changed on disk")
    assert mine.read_text(encoding="utf-8") == theirs
    press(bench, "Open the file as it is now")
    expect(bench.design).to_have_value(theirs)
    press(bench, "Back to your version")
    expect(bench.design).to_have_value(ours)


def test_saving_writes_an_added_sweep_and_asks_before_it_replaces_another(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    (mine.parent / "vna.s1p").write_bytes(sweep(40))
    for name, ohms, choice in (("vna.s1p", 45, "Keep both"), ("vna-2.s1p", 50, "Replace vna-2.s1p")):
        page.set_input_files("#attached-file", {"name": name, "mimeType": "text/plain", "buffer": sweep(ohms)})
        expect(page.locator("#attached")).to_contain_text(name)
        press(bench, "Save")
        press(bench, choice)
        expect(bench.notice).to_contain_text("mine.yaml is saved. vna-2.s1p is beside it.", timeout=PATIENCE_MS)
        assert (mine.parent / "vna-2.s1p").read_bytes() == sweep(ohms)
        assert "file: vna-2.s1p" in mine.read_text(encoding="utf-8")
        assert page.inner_text("#attached") == "" and page.evaluate("Workbench.drafts.all()") == []
    assert (mine.parent / "vna.s1p").read_bytes() == sweep(40)


def test_edits_of_the_form_outlive_a_stopped_engine_and_can_be_undone(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    page.route("**/.live/ask", lambda route: route.abort())
    page.fill(HEIGHT, "36 ft")
    page.fill('#form [name="power"]', "5 W")
    expect(bench.notice).to_contain_text("not in the design file yet")
    page.unroute("**/.live/ask")
    page.reload()
    edited = TALLER.replace("100 W", "5 W")
    expect(bench.design).to_have_value(edited)
    bench.settle("quick").page.fill('#form [name="title"]', "")
    page.keyboard.press("Control+s")
    expect(bench.notice).to_contain_text("is saved")
    assert "Mine" not in mine.read_text(encoding="utf-8")
    page.keyboard.press("Control+z")
    expect(bench.design).to_have_value(edited)
    expect(page.locator('#form [name="title"]')).to_have_value("Mine")


def test_a_page_follows_its_file_and_two_tabs_keep_their_drafts_when_it_is_renamed(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    mine.write_text(TALLER, encoding="utf-8")
    expect(bench.design).to_have_value(TALLER, timeout=PATIENCE_MS)
    other = Bench(page.context.new_page()).open(f"{url}?d=mine", until=None)
    expect(other.design).to_have_value(TALLER)
    other.type(MINE.replace("Mine", "Other"), until="quick").page.close()
    bench.type(MINE.replace("Mine", "First"), until="quick")
    moved = mine.rename(mine.with_stem("moved"))
    try:
        page.reload()
        expect(bench.notice).to_contain_text("no longer there")
    finally:
        moved.rename(mine)
    press(bench, "Start from")
    expect(page.locator("#kept a")).to_have_text(["First", "Other"])


def test_a_new_design_is_its_owners_and_its_address_carries_it(bench, url):
    page = bench.open(f"{url}?start=40m-quarter-wave", until="quick").page
    bench.type(MINE, until="quick")
    expect(page.locator("#file-name")).to_have_text("mine.yaml")
    expect(page.locator("#results .change")).to_have_count(0)
    expect(page).to_have_url(re.compile("#design="))
    address = page.url
    press(bench, "Start from")
    page.get_by_role("link", name="Plain quarter wave").click()
    expect(bench.design).not_to_have_value(MINE)
    page.evaluate("localStorage.clear(), sessionStorage.clear()")
    expect(bench.open(address, until=None).design).to_have_value(MINE)


def test_a_draft_of_an_earlier_version_opens(bench, url):
    page = bench.open(url, until=None).page
    draft = {"key": "start:old", "title": "Old", "name": "old.yaml", "start": MINE, "saved": MINE, "text": TALLER}
    page.evaluate("draft => localStorage.setItem('monoreport:/workbench/:start:old', draft)", json.dumps(draft))
    page.reload()
    page.click("#kept a")
    expect(bench.design).to_have_value(TALLER)


def test_a_newcomer_chooses_a_kind_names_it_and_finds_it_again(bench, url, mine):
    page = bench.open(url, until="quick").page
    page.get_by_role("link", name="Ground plane", exact=True).click()
    expect(bench.design).to_have_value(re.compile("ground plane"))
    bench.type(TALLER, until=None)
    press(bench, "Save")
    page.fill("#stem", "mine")
    page.keyboard.press("Enter")
    expect(page.locator("#naming-fault")).to_contain_text("already")
    page.fill("#stem", "mi antena")
    page.keyboard.press("Enter")
    expect(bench.notice).to_contain_text("mi antena.yaml is saved")
    assert (mine.read_bytes(), mine.with_stem("mi antena").read_bytes()) == (MINE.encode(), TALLER.encode())
    page.reload()
    expect(bench.design).to_have_value(TALLER)


def test_the_dossier_and_the_print_are_of_the_text_on_screen(bench, url):
    page = bench.open(f"{url}?d=mine").page
    bench.type("title: Never saved\nfrequency: 14 MHz\nradiator: {height: 5 m, diameter: 4 mm}\n", until=None)
    page.click("#dossier")
    page.wait_for_selector("#dossier-view[data-state=shown]", timeout=90_000)
    dossier = page.frame_locator("#dossier-view iframe")
    expect(dossier.locator("h1")).to_have_text("Never saved")
    for part in (".viewer", ".whatif", "[data-readout]", "a[download='model.nec']"):
        assert dossier.locator(part).count()

    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("h1:visible")).to_have_text("Never saved")
    expect(page.locator("#dossier-print #design")).to_have_css("position", "static")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    page.emulate_media(media="screen")

    page.click("#dossier-view .close")
    assert "Starting design" in bench.settle("quick").page.inner_text("#results")
    page.emulate_media(media="print")
    assert not re.search(r"(?i)starting design|7\.1\sMHz", page.inner_text("#results"))
    expect(page.locator(".swr-alone")).to_be_visible()
    page.emulate_media(media="screen")
    bench.type("frequency: 14 kg\n", until=None)
    page.click("#dossier")
    expect(page.locator("#dossier-view")).to_contain_text("The dossier cannot be made.", timeout=60_000)
    assert not page.locator("#dossier-view iframe").count()


def test_a_design_opens_by_its_stem_or_its_folder_and_a_missing_one_is_named(bench, url):
    for name in ("aux_", "aux" if sys.platform != "win32" else "aux_"):
        bench.open(f"{url}?d={name}", until=None)
        expect(bench.design).to_have_value(MINE)
    bench.open(f"{url}?d=<b>gone", until=None)
    expect(bench.notice).to_contain_text("no design called <b>gone")


def test_a_file_from_windows_is_opened_and_taken_away_in_each_form(bench, url):
    page = bench.open(url, until=None).page
    data = MINE.replace("\n", "\r\n").encode("utf-16")
    page.set_input_files("#file", {"name": "whip.yaml.txt", "mimeType": "text/plain", "buffer": data})
    expect(bench.design).to_have_value(MINE)
    files = {}
    for kind in ("yaml", "nec", "json"):
        page.click("#download summary")
        with page.expect_download() as download:
            page.click(f"[data-download={kind}]")
        files[download.value.suggested_filename] = download.value.path().read_text(encoding="utf-8")
    assert files["whip.yaml"] == MINE
    assert re.search(r"^GW .* 10\.058", files["whip.nec"], re.MULTILINE)
    efficiency = json.loads(files["whip.json"])["fullwave"]["efficiency"]
    assert efficiency == pytest.approx(expected(MINE)["fullwave"]["efficiency"])


def test_a_nec_model_opens_as_a_design(bench, url):
    page = bench.open(url, until=None).page
    model = b"CM Mine\nCE\nGW 1 20 0 0 0 0 0 10 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1 0\nFR 0 1 0 0 7.1 0\n"
    page.set_input_files("#file", {"name": "whip.nec", "mimeType": "text/plain", "buffer": model})
    expect(bench.design).to_have_value(re.compile("Imported from whip.nec(.|\n)*height: 10 m"))


def test_a_link_carries_a_design_as_text_and_leaves_unsaved_work_alone(bench, url, mine):
    page = bench.open(f"{url}?d=mine", until="quick").page
    marked = MINE.replace("Mine", "<img src=x onerror=alert(1)> ñ")
    bench.type(marked, until=None)
    press(bench, "Share a link")
    link = page.input_value("#link")
    bench.type(TALLER, until=None)
    assert bench.open(link).text() == marked
    expect(page.locator("h1")).to_have_text("<img src=x onerror=alert(1)> ñ")
    assert not page.locator("main img").count()
    assert mine.read_text(encoding="utf-8") == MINE
    bench.open(f"{url}?d=mine", until=None)
    expect(bench.design).to_have_value(TALLER)


def test_a_link_that_is_cut_short_or_swells_is_refused(bench, url):
    bench.open(link_to(url, MINE), until=None)
    expect(bench.design).to_have_value(MINE)
    for link, reason in ((link_to(url, TALLER)[:-9], "cut short"), (link_to(url, "#" * 30_000_000), "too large")):
        bench.open(link, until=None)
        expect(bench.notice).to_contain_text(reason)
        assert bench.text() == MINE


def test_the_page_fits_a_phone_with_its_figures_in_view_and_passes_axe(bench, url):
    page = bench.open(f"{url}?d=mine").page
    press(bench, "Start from")
    assert serious_faults(page) == []
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    press(bench, "YAML")
    expect(bench.design).to_be_in_viewport()
    expect(page.locator("#glance dd").first).to_be_in_viewport()


def test_proposals_for_a_plot_are_ranked_and_open_as_designs(bench, url):
    page = bench.open(link_to(url, MINE), until="quick").page
    press(bench, "Propose")
    expect(page.locator("#proposals [role=status]")).to_contain_text("needs the land")
    bench.type(SMALL_PLOT, until="failed")
    press(bench, "Propose")
    expect(page.locator("#proposals [role=status]")).to_contain_text("The best is first", timeout=PATIENCE_MS)
    gains = [
        float(cell.split()[0].replace("−", "-"))
        for cell in page.locator("#proposals tbody tr:first-child td").all_inner_texts()
    ]
    assert len(gains) == 4 and gains == sorted(gains, reverse=True)
    page.locator("#proposals th button").first.click()
    expect(bench.design).to_have_value(re.compile("top_load"))
    assert expected(bench.settle().text())["station"]["low_angle_gain_dbi"] == pytest.approx(gains[0], abs=0.051)
    assert_agrees(bench.values(), bench.text())
