import re

import cases
import pytest

from monoreport.publish import render
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task


def made(tmp_path, text, **options):
    result = render.part(Task("designs/a", Options(**options), (), "a.yaml", text.encode()), "pdf")
    (tmp_path / "a.pdf").write_bytes(result.files["dossier.pdf"])
    return tmp_path / "a.pdf", result.warnings


def test_a_dossier_has_its_figures_maths_notes_heads_and_bookmarks(site, pdf_text):
    path = site / "designs/630m-marconi-t/dossier.pdf"
    pages = pdf_text(path).split("\f")[:-1]
    text = " ".join(" ".join(pages).split())
    # The handbook's 0.563 Ω is a worked result, and the axis label is inside a plot.
    assert all(
        part in text
        for part in ("N0CALL", "What to build", "0.5632 Ω", "arctan", "Current, RMS (A)", "pulleys and counterweights")
    )
    assert all("630 m Marconi T" in page and f"{n} / {len(pages)}" in page for n, page in enumerate(pages, start=1))
    assert b"/Outlines" in path.read_bytes() and b"/Subtype/Image" not in path.read_bytes().replace(b" ", b"")


def test_nothing_runs_off_a_page_and_no_heading_ends_one(site, pdf_text):
    for path in site.rglob("*.pdf"):
        for page in pdf_text(path, "-bbox").split("<page ")[1:]:
            words = [tuple(map(float, box)) for box in re.findall(r'yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page)]
            assert max(right for _top, right, _bottom in words) < 595.3 - 54, path
        headings = re.findall(r"<h[23][^>]*>(?:<a.*?</a> )?(.*?)</h", (path.parent / "index.html").read_text("utf-8"))
        for page in pdf_text(path, "-layout").split("\f")[:-1]:
            last = [line.strip() for line in page.splitlines() if line.strip()][-2]
            assert re.sub(r"^\d+\s+", "", last) not in headings, path


def test_spanish_and_the_tables(site, pdf_text):
    ohms = f"{cases.example('sombrilla-630m').fullwave.radiation_resistance_ohm:.4f} Ω".replace(".", ",")
    assert re.search(f"Resistencia de radiación.*{ohms}", pdf_text(site / "designs/sombrilla-630m/dossier.pdf"), re.S)
    text = " ".join(pdf_text(site / "tables/tables.pdf", "-layout").split())
    assert all(" ".join(row.values()) in text for name in "rm" for row in cases.rows(f"umbrella-{name}-printed.csv"))


@pytest.mark.parametrize(("paper", "width"), [("a4", "595."), ("letter", "612.")])
def test_paper_sizes(tmp_path, pdf_text, paper, width):
    assert f'<page width="{width}' in pdf_text(made(tmp_path, cases.text(), paper=paper)[0], "-bbox")


def test_a_crowded_first_page_closes_up_and_does_not_run_on(tmp_path, pdf_text):
    design = next(path for path in cases.EXAMPLES if path.stem == "43ft-multiband").read_text("utf-8")
    path, _warnings = made(tmp_path, f"{design}\ncontents: [summary]", language="es", paper="letter")
    (page,) = pdf_text(path).split("\f")[:-1]
    assert all(words in page for words in ("Planta", "Qué construir", "En el aire", "Descarga de estática"))


@pytest.mark.parametrize("lines", range(10, 50, 6))
def test_the_signatures_share_their_page_with_what_they_sign(tmp_path, pdf_text, lines):
    """Six lines take less room than the signatures, so at one of these lengths the notes end too low for them."""
    text = cases.text(notes="A line.\n\n" * lines + "The end.", contents=["notes", "signatures"])
    *_others, last, _after = pdf_text(made(tmp_path, text)[0]).split("\f")
    assert "The end." in last and "Prepared by" in last


def test_a_script_that_the_fonts_lack_still_gives_a_pdf_and_a_warning(tmp_path, pdf_text):
    path, (warning,) = made(tmp_path, cases.text(title="Антенна", station="天线"))
    assert "Антенна" in pdf_text(path) and "天" in warning and "А" not in warning


def test_markdown_notes_keep_their_structure(tmp_path, pdf_text):
    notes = "# Head\n\n3. three\n    - nested\n4. four\n\n> quote\n\n| a | b |\n|---|---|\n| cell | `code` |\n\n---\n\n```\nx = 1\n```\n"
    text = " ".join(pdf_text(made(tmp_path, cases.text(notes=notes + "w" * 300))[0], "-layout").split())
    assert "Head 3. three" in text and "4. four quote a b cell code x = 1" in text
    assert text.count("w" * 4) >= 70
