"""A reviewer's way through a site with two revisions of a whip, and an ideal quarter wave."""

import json
import math
import re
import shutil
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest
import sites
from pytest import approx

import monoreport
from monoreport.dossier.changes import curves
from monoreport.dossier.changes.bands import paired_bands
from monoreport.dossier.changes.changed_parts import changed_parts
from monoreport.dossier.changes.figures import changed_figures
from monoreport.publish import listings
from monoreport.publish.options import Options
from monoreport.read.load import loads

WHIP = """title: Garden whip
frequency: 7.1 MHz
radiator: {{height: {height}, diameter: 25 mm}}
coils: [{{at: base, inductance: resonant}}]
ground: {{soil: average, radials: {{count: 4, length: 5 m}}}}
rules: [{{height: 5 m}}]
"""
DESIGNS = {
    "whip-a": WHIP.format(height="4 m") + "revision: A\ndate: 30/01/2026\n",
    "whip-b": WHIP.format(height="20 ft") + "revision: B\ndate: 2026-03-01\nprevious: whip-a.yaml\n",
    "ideal": "title: Ideal Ñandú\nfrequency: 7 MHz\npower: 400 W\nradiator: {height: 0.24 λ, diameter: 25 mm}\n",
}


@pytest.fixture(scope="module")
def reviewed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("review")
    (folder / "designs").mkdir()
    for name, text in DESIGNS.items():
        (folder / "designs" / f"{name}.yaml").write_text(text, encoding="utf-8")
    report = sites.build(folder / "designs", folder / "site", pdf=False)
    assert report.ok, report.errors
    return folder / "site"


@pytest.fixture(scope="module")
def visit(browser, reviewed):
    page, trouble = browser.new_page(), []
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))

    def page_at(path):
        page.emulate_media(media="screen")
        page.goto(f"{reviewed.as_uri()}/{path}")
        return page

    yield page_at
    page.close()
    assert not trouble


def solved(text):
    return monoreport.analyse(loads(text.encode(), "a.yaml"))


def changes_in(site):
    page = (site / "designs/whip-b/index.html").read_text("utf-8")
    section = re.search(r'<section[^>]* id="changes".*?</section>', page, re.S)[0]
    return " ".join(unescape(re.sub("<[^>]+>", " ", section)).split())


def cards_of(site):
    units = json.loads((site / ".monoreport.json").read_bytes())["units"]
    return [unit["card"] | {"slug": name.split("/")[1]} for name, unit in units.items() if unit["card"]]


def chosen(page):
    return [value for value in page.eval_on_selector_all("select", "all => all.map(one => one.value)") if value]


def difference(page, key):
    return page.locator(f"[data-figure={key}] small").last.inner_text()


def test_a_dossier_says_what_changed_and_what_that_did(reviewed):
    text = changes_in(reviewed)
    assert "Radiator: height 4 m 20 ft" in text
    assert "Height 4 m 6.096 m +52.4 %" in text
    assert "is now “This design breaks a rule”" in text
    before, after = re.search(r"Coil ([\d.]+) µH, [\d.]+ turns.*? ([\d.]+) µH", text).groups()
    assert float(after) < float(before)
    assert 'id="changes"' not in (reviewed / "designs/whip-a/index.html").read_text("utf-8")


def test_gains_over_different_grounds_and_levels_at_different_powers_have_no_difference():
    found = {each.key: each.difference for each in changed_figures(*map(solved, (DESIGNS["ideal"], DESIGNS["whip-a"])))}
    assert found["gain"] == found["low_angle_gain"] == "not on the same ground"
    assert found["eirp"] == found["current"] == found["voltage"] == "not at the same power"
    assert found["power"] == "−75\u00a0%"


def test_a_wire_that_is_only_shown_in_other_units_has_not_changed():
    before, after = (solved(WHIP.format(height=height)) for height in ("6.096 m", "20 ft"))
    assert changed_parts(before, after) == []


def test_bands_are_compared_with_their_like_in_any_order():
    mast = "radiator: {height: 10 m, diameter: 25 mm}\nfrequency: "
    pairs = paired_bands(solved(mast + "[7.1 MHz, 14.2 MHz]"), solved(mast + "[14.1 MHz, 10.12 MHz]"))
    assert [(old.design.frequency, new.design.frequency) for old, new in pairs] == [(14.2e6, 14.1e6)]


def test_the_overlaid_pattern_of_a_quarter_wave_is_the_textbooks():
    cuts = curves.patterns(solved(DESIGNS["ideal"]))["perfect"]

    def textbook(degrees):
        angle = math.radians(degrees)
        return 5.16 + 20 * math.log10(math.cos(math.pi / 2 * math.sin(angle)) / math.cos(angle))

    assert [cuts["elevation"][degrees // 2] for degrees in (0, 30, 60)] == approx(
        [textbook(degrees) for degrees in (0, 30, 60)], abs=0.2
    )
    assert cuts["azimuth"] == approx([textbook(10)] * 73, abs=0.2)


def test_the_changes_are_found_without_a_plotting_or_a_template_library():
    modules = "monoreport.design.inputs, monoreport.dossier.changes.figures, monoreport.dossier.changes.changed_parts"
    code = f"import sys; sys.modules.update(matplotlib=None, jinja2=None); import {modules}"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_compare_starts_from_a_revision_or_else_the_nearest_frequency(visit):
    for query in ("", "?d=whip-a", "?d=whip-b"):
        assert chosen(visit(f"compare/index.html{query}")) == ["whip-a", "whip-b"]
    assert chosen(visit("compare/index.html?d=ideal")) == ["ideal", "whip-a"]


def test_compare_shows_revisions_inputs_verdicts_and_curves_and_prints_alone(visit, reviewed):
    page = visit("compare/index.html?d=whip-a&d=whip-b")
    assert "Revision B · 2026-03-01" in page.inner_text("#legend")
    assert page.inner_text("#inputs tbody").split() == ["Radiator:", "height", "4", "m", "20", "ft"]
    assert page.inner_text("#standings .over") == "This design breaks a rule"
    assert [page.locator(f"#{name} .curve:visible").count() for name in ("swr", "elevation", "currents")] == [2, 2, 2]
    assert page.locator("[data-ground=soil]").first.is_visible()
    for key in ("gain", "efficiency"):
        assert " ".join(difference(page, key).split()) in changes_in(reviewed)
    page.emulate_media(media="print")
    assert page.is_visible("#differences") and not page.is_visible("#all-designs")


def test_compare_sets_a_lossy_antenna_behind_an_ideal_one_by_its_efficiency(visit, reviewed):
    page = visit("compare/index.html?d=ideal&d=whip-a")
    assert (difference(page, "gain"), difference(page, "eirp")) == ("not on the same ground", "not at the same power")
    assert page.locator("[data-ground=perfect]").first.is_visible()
    share = {card["slug"]: card["numbers"]["efficiency"] for card in cards_of(reviewed)}
    # A short monopole's directivity is 3, and a quarter wave's 3.28.
    expected = 10 * math.log10(3 * share["whip-a"] / (3.28 * share["ideal"]))
    assert float(difference(page, "perfect_gain").split()[0].replace("−", "-")) == approx(expected, abs=0.2)


def test_compare_says_that_a_design_is_gone_and_puts_none_in_its_place(visit):
    page = visit("compare/index.html?d=whip-a&d=<b>old")
    assert "no longer in this site: <b>old." in page.inner_text("#gone")
    assert chosen(page) == ["whip-a"]


def test_the_index_searches_and_sorts_and_keeps_both_in_the_address(visit):
    def shown(page):
        return [card.get_attribute("data-revision") for card in page.locator("#cards li:visible").all()]

    page = visit("index.html")
    page.fill("[name=q]", "WHIP 40m")
    page.select_option("[name=sort]", "date")
    page.select_option("[name=order]", "-1")
    assert shown(page) == ["B", "A"]
    assert shown(visit(page.url.rsplit("/", 1)[1])) == ["B", "A"]
    assert shown(visit("index.html?q=nandu&sort=nonsense")) == [""]
    assert shown(visit("index.html?q=revision+b")) == ["B"]
    assert shown(visit("index.html?sort=verdict"))[0] == "B"
    assert visit("index.html?q=(0m").is_visible("#nothing")


@pytest.mark.parametrize("templates", [None, Path(__file__).parents[1] / "released/1/templates"])
def test_released_templates_and_a_card_kept_from_an_earlier_release_still_compare(visit, reviewed, templates):
    released = "slug title station kind band warnings numbers shown thumbnail thumbnail_coils outline coils current"
    first, *others = cards_of(reviewed)
    cards = [{key: first[key] for key in released.split()} | {"stale": True}, *others]
    pages = listings.pages(cards, [], Options(False, "en", None, templates, "a4"))
    (reviewed / "compare/other.html").write_bytes(pages["compare/index.html"])
    page = visit("compare/other.html?d=ideal&d=whip-a")
    assert page.locator("#currents .curve").count() == 2
    assert "dBi" in page.inner_text("#differences") and difference(page, "gain") == ""


def test_editing_the_previous_file_remakes_the_dossier(reviewed, tmp_path):
    copy = shutil.copytree(reviewed.parent, tmp_path / "copy")
    earlier = copy / "designs/whip-a.yaml"
    earlier.write_text(DESIGNS["whip-a"].replace("4 m", "3 m"), encoding="utf-8")
    report = sites.build(copy / "designs/whip-b.yaml", copy / "site", pdf=False)
    assert "Radiator: height 3 m 20 ft" in changes_in(copy / "site")
    assert earlier.resolve() in report.attachments
