"""Each released file of the workbench, alone as an override, gives a page that opens, solves, edits and saves."""

# ruff: noqa: F811
import re
import shutil
from pathlib import Path
from urllib.parse import urlsplit

from driver import PATIENCE_MS, assert_agrees
from playwright.sync_api import expect
from test_page import HEIGHT, MINE, TALLER, bench, mine, press, served, url  # noqa: F401

from monoreport.publish import theme
from monoreport.publish.build import workbench_alone
from monoreport.publish.options import Options

RELEASED = Path(__file__).parents[1] / "released"


def distinct_looks(folder):
    """Overrides that come to the same files are tried once."""
    looks = {}
    for path in sorted(RELEASED.glob("*-workbench/*/*")):
        look = folder / f"{path.parts[-3]}-{path.name}"
        (look / path.parent.name).mkdir(parents=True)
        shutil.copy(path, look / path.parent.name)
        files = theme.files("html", look) | theme.files("workbench", look)
        assert files[path.name] == path.read_bytes()
        looks.setdefault(frozenset(files.items()), look)
    return looks.values()


def test_each_released_file_works_as_an_override(bench, url, mine, tmp_path):
    page, files = bench.page, {}
    token = re.search(rb'<meta name="monoreport-token"[^>]*>', page.request.get(url).body())[0]

    def serve(route):
        name = urlsplit(route.request.url).path.removeprefix("/")
        kind = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}[Path(name).suffix]
        route.fulfill(body=files[name].replace(b"</head>", token + b"</head>"), content_type=f"{kind}; charset=utf-8")

    page.route(f"{url}**", serve)
    for look in distinct_looks(tmp_path):
        print(f"Trying {look.name}")
        mine.write_text(MINE, encoding="utf-8")
        files.update(workbench_alone([mine.parent], tmp_path / "site", Options(workbench="local", templates=look)))
        bench.open(f"{url}index.html?d=mine")
        page.fill(HEIGHT, "36 ft")
        expect(bench.design).to_have_value(TALLER)
        assert_agrees(bench.settle().values(), TALLER)
        press(bench, "Save")
        expect(bench.notice).to_contain_text("mine.yaml is saved.", timeout=PATIENCE_MS)
        assert mine.read_text(encoding="utf-8") == TALLER
        page.evaluate("localStorage.clear(), sessionStorage.clear()")
