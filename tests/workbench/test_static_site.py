"""`build --workbench` in a real browser, from a server that sends no special headers and knows few types of file."""

import base64
import gzip
import http.server
import json
import os
import re
import shutil
import threading
from functools import partial

import cases
import pytest
import sites
from driver import EXAMPLES, PATIENCE_MS, SMALL_PLOT, Bench, assert_agrees, expected

from monoreport.errors import UserError
from monoreport.publish import live
from monoreport.publish.options import Options
from monoreport.publish.runtime import cache

QUARTER_WAVE = next(path for path in cases.EXAMPLES if path.stem == "40m-quarter-wave")
WHIP = "frequency: 14 MHz\nradiator: {height: 5 m, diameter: 4 mm}\n"
SLOW = """
frequency: 14 MHz
radiator: {height: 20 m, diameter: 2 mm}
top_load: {type: inverted-l, length: 40 m}
ground: {radials: {count: 120, length: 60 m}}
"""
# Notes what the page sends to its worker, and what comes back.
EAVESDROPPER = """
window.traffic = [];
window.Worker = class extends Worker {
  constructor(...settings) {
    super(...settings);
    traffic.push("new worker");
    this.addEventListener("message", ({ data }) => data.interrupted && traffic.push("interrupted"));
  }
  postMessage(message) {
    if (message.request) traffic.push(JSON.parse(message.request).op);
    super.postMessage(message);
  }
};
let connect;
window.Workbench = {
  set connect(real) { connect = async (options) => (window.engine = await real(options)); },
  get connect() { return connect; },
};
"""


class PlainHandler(http.server.SimpleHTTPRequestHandler):
    def guess_type(self, path):
        types = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
        return next((kind for ending, kind in types.items() if path.endswith(ending)), "application/octet-stream")

    def log_message(self, *_arguments):
        pass


@pytest.fixture(scope="module")
def build(request):
    """Keeps the runtime in pytest's cache, and out of the user's own."""

    def into(out, **options):
        return sites.build(QUARTER_WAVE, out, pdf=False, **options)

    with pytest.MonkeyPatch.context() as patch:
        if cache.VARIABLE not in os.environ:
            patch.setenv(cache.VARIABLE, str(request.config.cache.mkdir("runtime")))
        yield into


@pytest.fixture(scope="module")
def published(browser, build, tmp_path_factory):
    """Built once, for all the files that import this fixture."""
    out = tmp_path_factory.getbasetemp() / "host" / "my antennas"
    if (out / "workbench/index.html").exists():
        return out
    try:
        report = build(out, workbench=True)
    except UserError as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(f"the runtime cannot be fetched: {str(error).splitlines()[0]}")
    assert report.ok, report.errors
    assert not (os.environ.get("CI") and report.warnings)
    return out


@pytest.fixture(scope="module")
def root(published):
    """The site's address, which is below the host's."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), partial(PlainHandler, directory=published.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/my%20antennas/"
        server.shutdown()


def visit(browser, root):
    """A new visitor's page, none of whose requests may leave the site."""
    with browser.new_context() as context:
        asked, faults = [], []
        context.on("request", lambda request: asked.append(request.url))
        context.add_init_script(EAVESDROPPER)
        bench = Bench(context.new_page())
        bench.page.on("pageerror", lambda error: faults.append(error))
        bench.asked = asked
        yield bench
    assert [url for url in asked if not url.startswith((root, "blob:", "data:", "file:"))] == []
    assert faults == []


@pytest.fixture
def visitor(browser, root):
    yield from visit(browser, root)


@pytest.fixture(scope="module")
def bench(browser, root):
    for bench in visit(browser, root):
        yield bench.open(f"{root}workbench/index.html?d={QUARTER_WAVE.stem}")


def traffic(bench):
    """Since the last look."""
    return bench.page.evaluate("traffic.splice(0)")


def ask(bench, **request):
    return bench.page.evaluate("request => engine.ask(request)", request)


def test_a_published_design_opens_and_cannot_be_saved(bench):
    assert bench.text() == QUARTER_WAVE.read_text("utf-8")
    assert_agrees(bench.values(), QUARTER_WAVE)
    assert bench.page.locator("#save").is_hidden()
    assert any(url.endswith(".wasm") for url in bench.asked)  # so the worker's requests are among those watched


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_figures_are_those_of_calc(bench, path):
    """The engine is asked directly, since the page would go on to the slow results of each."""
    figures = ask(bench, op="quick", text=path.read_text("utf-8"), language="en")["figures"]
    assert_agrees([(each["key"], each["value"]) for each in figures if each["value"] is not None], path)


def test_the_results_can_be_downloaded(bench):
    bench.type(WHIP).page.click("#download summary")
    with bench.page.expect_download() as download:
        bench.page.click("[data-download=json]")
    results = json.loads(download.value.path().read_bytes())
    assert results["fullwave"]["efficiency"] == pytest.approx(expected(WHIP)["fullwave"]["efficiency"], rel=1e-6)


def test_cancelling_stops_the_work_and_leaves_the_engine_ready(bench):
    traffic(bench)
    bench.type(SLOW, until=None).page.wait_for_function("() => traffic.includes('quick')")
    bench.page.click("#cancel")
    bench.settle("cancelled").page.wait_for_function("() => traffic.includes('interrupted')")
    assert_agrees(bench.type(WHIP).values(), WHIP)
    assert "new worker" not in traffic(bench)


def test_cancelling_a_pdf_stops_the_engines_work_on_it(bench):
    page = bench.type(SLOW, until=None).page
    page.click("#download summary")
    page.click('[data-download="pdf"]')
    page.wait_for_function("() => traffic.includes('typeset')", timeout=PATIENCE_MS)
    traffic(bench)
    bench.notice.get_by_role("button", name="Cancel").click()
    page.wait_for_function("() => traffic.includes('interrupted')")
    assert "typeset" not in traffic(bench.type(WHIP, until="quick"))


def test_a_long_solution_gives_way_to_reading_and_is_dropped_for_a_newer_one(bench):
    script = """async ([slow, whip]) => {
      const order = [];
      const ask = (op, text) => engine.ask({ op, text, start: text, language: "en" })
        .then(() => order.push(op), (error) => order.push(`${op}: ${error.name}`));
      const old = ask("full", slow);
      await ask("read", whip);
      await Promise.all([old, ask("quick", whip)]);
      return order;
    }"""
    assert bench.page.evaluate(script, [SLOW, WHIP]) == ["read", "full: AbortError", "quick"]


def test_a_shared_link_opens_for_another_visitor_in_spanish(bench, visitor):
    text = f"title: Ñandú <b>\n{WHIP}"
    bench.type(text).page.click("#share")
    link = bench.page.input_value("#link")
    assert visitor.open(link.replace("index.html", "es.html")).text() == text
    assert_agrees(visitor.values(), text)
    assert "Rendimiento" in visitor.page.inner_text("#results")


def test_the_dossier_is_written_in_the_browser_by_code_that_comes_only_then(visitor, root):
    page = visitor.open(f"{root}workbench/es.html?d={QUARTER_WAVE.stem}").page
    visitor.type(WHIP + "notes: Some *notes*.\nphotos: [coil.jpg]\n", until=None)
    assert not [url for url in visitor.asked if "/runtime/dossier-" in url]
    page.click("#dossier")
    page.click("#dossier-view .close")  # which cancels it
    page.click("#dossier")
    page.wait_for_selector("#dossier-view:not([data-state=working])", timeout=120_000)
    assert page.get_attribute("#dossier-view", "data-state") == "shown", page.inner_text("#dossier-view")
    dossier = page.frame_locator("#dossier-view iframe")
    assert "14 MHz" in " ".join(dossier.locator(".subtitle").inner_text().split())
    assert "se omiten sus fotografías" in dossier.locator("#photos").inner_text()
    assert dossier.locator("#notes em").inner_text() == "notes"


def test_the_pdf_is_set_in_the_browser_and_reads_as_the_native_one(visitor, root, pdf_text, tmp_path):
    text = f"title: Látigo 天\n{WHIP}"
    page = visitor.open(f"{root}workbench/es.html?d={QUARTER_WAVE.stem}").type(text).page
    assert not [url for url in visitor.asked if "/runtime/typst-" in url]
    page.click("#download summary")
    with page.expect_download(timeout=PATIENCE_MS) as download:
        page.click('[data-download="pdf"]')
    assert "天" in visitor.notice.inner_text()
    request = json.dumps({"op": "pdf", "text": text, "language": "es"})
    native = tmp_path / "native.pdf"
    native.write_bytes(base64.b64decode(json.loads(live.answer(Options(), request))["base64"]))
    assert "Látigo □" in pdf_text(native)
    assert pdf_text(download.value.path(), "-layout") == pdf_text(native, "-layout")


def test_a_dossier_loads_none_of_the_runtime(visitor, root):
    visitor.page.goto(f"{root}designs/{QUARTER_WAVE.stem}/index.html")
    assert visitor.page.locator("a[href*='workbench/index.html?d=']").count() == 1
    assert [url for url in visitor.asked if "/workbench/" in url] == []


def test_a_page_from_before_the_site_was_republished_does_not_start_the_new_engine(visitor, published, root):
    page = (published / "workbench/index.html").read_text("utf-8").replace("?v=", "?v=old")
    visitor.page.route("**/index.html", lambda route: route.fulfill(body=page, content_type="text/html"))
    assert "the site has changed" in visitor.open(f"{root}workbench/index.html", "lost").notice.inner_text()


def test_a_runtime_that_does_not_arrive_is_reported(visitor, root):
    visitor.page.context.route("**/engine-*.zip", lambda route: route.fulfill(status=404))
    assert "could not be downloaded" in visitor.open(f"{root}workbench/index.html", "lost").notice.inner_text()


def test_a_page_opened_from_the_disk_says_that_it_needs_a_server(visitor, published):
    assert "web server" in visitor.open((published / "workbench/index.html").as_uri(), "lost").notice.inner_text()


def test_every_rust_library_that_typsts_program_names_has_its_licence(published):
    (packed,) = (published / "workbench/runtime").glob("typst-*.bin")
    named = re.findall(rb"index\.crates\.io-\w+/([\w-]+?)-\d+\.\d", gzip.decompress(packed.read_bytes()))
    headings = re.findall(rb"(?ms)^---- (.*?)\r?\n\r?\n", packed.with_name("LICENCES.txt").read_bytes())
    assert len(set(named)) > 100
    assert set(named) <= set(re.split(rb",\s*", b",".join(headings)))


def test_the_runtime_has_its_licences_is_written_once_and_goes_with_the_flag(build, published, tmp_path, monkeypatch):
    out = shutil.copytree(published, tmp_path / "site")
    runtime = out / "workbench/runtime"
    licences = (runtime / "LICENCES.txt").read_text("utf-8")
    assert all(name in licences for name in ("Mozilla Public", "NumPy Developers", "Pydantic", "Kirill Simonov"))
    for holder in ("Python Software Foundation", "Stefan Krah", "Julian R Seward", "Expat", "Typst", "Bitstream"):
        assert holder in licences
    written = {path: path.stat().st_mtime_ns for path in runtime.iterdir()}
    monkeypatch.setenv("PATH", "")
    assert build(out, workbench=True).ok
    assert {path: path.stat().st_mtime_ns for path in runtime.iterdir()} == written
    assert build(out).ok
    assert not runtime.exists()


def test_proposals_and_models_are_made_in_the_browser(bench):
    (vertical,) = ask(bench, op="propose", text=SMALL_PLOT, name="plot.yaml", count=1)["proposals"]
    assert "height: 6 m" in vertical["text"]
    model = b"GW 1 20 0 0 0 0 0 10 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1 0\nFR 0 1 0 0 7.1 0\n"
    assert "height: 10 m" in ask(bench, op="convert", text=base64.b64encode(model).decode(), name="whip.nec")["text"]


def test_a_published_sweep_opens_and_a_visitor_can_add_their_own(visitor, root, published):
    design = next(path for path in cases.EXAMPLES if path.stem == "630m-as-built")
    sweep = (design.parent / "sweeps" / "630m-simulated.s1p").read_text("utf-8")
    assert sites.build(design, published / "as built", pdf=False, workbench=True).ok
    page = visitor.open(f"{root}as%20built/workbench/index.html?d={design.stem}").page
    assert_agrees(visitor.values(), design)
    page.locator(".swr-curve .plot").hover()
    assert page.locator(".swr-curve .readable").count() == 1

    page.set_input_files("#attached-file", {"name": "bad.s1p", "mimeType": "text/plain", "buffer": b"\0"})
    page.wait_for_selector("#errors :text('bad.s1p')")
    drop = """text => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "mine.s1p"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    page.evaluate(drop, sweep)
    page.wait_for_selector("#attached:has-text('mine.s1p')")
    visitor.settle()
    page.reload()
    assert "file: mine.s1p" in visitor.settle().text()
    assert_agrees(visitor.values(), design)
    page.click("#share")
    page.wait_for_selector("#notice :text('send them too: mine.s1p')")
    page.click("#detach")
    page.wait_for_selector("#errors :text('did not come with this design')")
