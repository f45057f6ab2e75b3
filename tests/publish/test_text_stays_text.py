"""A design from a stranger."""

import os

import cases
import pytest
import sites

from monoreport.dossier import notes

TITLE = '</script><img src=x onerror="window.ran=1"> {{ 7*7 }} #panic("x") $\\bad{$'
NOTES = """<script>window.ran = 1</script>

[a](javascript:window.ran=1) [b](file:///secret.txt) [c](../../../secret.txt) [web](https://example.org/)

![d](secret.txt) <img src="secret.txt"> {% include "secret.txt" %} #read("secret.txt") $R_r$

```{.x onclick="window.ran=1"}
code
```
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("strangers")
    (root / "designs").mkdir()
    (root / "designs" / "secret.txt").write_text("CLASSIFIED")
    name = "=1+1 #x & %41" + ("" if os.name == "nt" else '"><b>')
    text = cases.text(title=TITLE, station="=cmd|' /C calc'!A0", author="x\nEN\nGW 9", notes=NOTES)
    (root / "designs" / f"{name}.yaml").write_text(text, encoding="utf-8")
    assert sites.build(root / "designs", root / "site").ok
    return next((root / "site" / "designs").iterdir())


def test_pages_show_it_and_run_none_of_it(folder, browser):
    page = browser.new_page()
    for path in (folder.parents[1] / "compare/index.html", folder.parents[1] / "index.html"):
        page.goto(path.as_uri())
        assert TITLE in page.inner_text("main") and page.evaluate("window.ran") is None
    page.click(".cards a")
    assert page.inner_text("h1") == TITLE and page.evaluate("window.ran") is None
    assert "<script>window.ran = 1</script>" in page.inner_text("#notes")
    assert page.locator("img, script:not([src]), [onclick], #notes math").count() == 0
    assert [link.get_attribute("href") for link in page.locator("#notes .prose a").all()] == ["https://example.org/"]


def test_the_pdf_shows_it_and_reads_no_file(folder, pdf_text):
    text = " ".join(pdf_text(folder / "dossier.pdf").split())
    assert '#panic("x")' in text and '#read("secret.txt") $R_r$' in text and "CLASSIFIED" not in text
    assert not any(b"CLASSIFIED" in path.read_bytes() for path in folder.parents[1].rglob("*") if path.is_file())


def test_a_title_adds_no_card_to_a_deck_and_no_row_to_a_sweep(cli, write):
    write("a.yaml", cases.text(title="=1+1\nEN\r" + "x" * 71 + " GW 9 9\u2028# GHz"))
    write("b.yaml", cases.text())
    for command, comment in (
        (["nec"], "CM"),
        (["sweep", "--from", "1MHz", "--to", "2MHz", "--format", "s1p"], "!"),
        (["sweep", "--from", "1MHz", "--to", "2MHz"], "\0"),
    ):
        theirs, plain = (
            [line for line in cli(*command, name).stdout.splitlines() if not line.startswith(comment)]
            for name in ("a.yaml", "b.yaml")
        )
        assert theirs == plain and plain


@pytest.mark.parametrize(
    "text",
    ["[" * 50_000, "> " * 3000 + "x", "- " * 400 + "x", "*a **b " * 8000, "`" * 40_000],
    ids=lambda text: text[:4],
)
def test_tangled_notes_stay_whole_as_plain_text(text):
    shown = "".join(child for paragraph in notes.parse(text) for child in paragraph.children)
    assert shown.replace(" ", "") == text.replace(" ", "")
