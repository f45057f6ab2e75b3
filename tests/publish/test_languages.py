"""A dossier in another language than its site's."""

import codecs
import csv
import re
from pathlib import Path

import cases
import pytest
import sites

DESIGN = "frequency: 7.1 MHz\nradiator: {height: 10 m, diameter: 2 mm}\nground: {resistance: 10}\n"


def reference_pages(page: Path) -> set[Path]:
    links = re.findall(r'href="([^"]*(?:tables|method)/[^"#]*)[^>]*(?<!hreflang="..")>', page.read_text("utf-8"))
    return {(page.parent / link).resolve() for link in links}


def translation(page: Path, language: str) -> Path:
    (link,) = re.findall(rf'href="([^"]*)"[^>]* hreflang="{language}"', page.read_text("utf-8"))
    return (page.parent / link).resolve()


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    """An English site, whose one dossier is in Spanish."""
    folder = tmp_path_factory.mktemp("languages").resolve()
    (folder / "mast.yaml").write_text(DESIGN + "language: es\n")
    assert sites.build([folder / "mast.yaml"], folder / "site", pdf=False).ok
    return folder / "site"


def test_a_spanish_dossier_links_to_spanish_pages(mixed):
    pages = reference_pages(mixed / "designs/mast/index.html")
    assert len(pages) == 3
    for page in pages:
        assert '<html lang="es">' in page.read_text(encoding="utf-8")
        assert reference_pages(page) == pages


def test_the_tables_and_the_method_link_to_the_other_language_and_back(mixed):
    for name in ("tables/index.html", "method/index.html", "method/misprints.html"):
        assert '<html lang="en">' in (mixed / name).read_text(encoding="utf-8")
        assert translation(mixed / name, "es") == mixed / "es" / name
        assert translation(mixed / "es" / name, "en") == mixed / name
    assert translation(mixed / "index.html", "es") == mixed / "es/tables/index.html"


@pytest.mark.parametrize("folder", ["tables", "es/tables"])
def test_a_spanish_spreadsheet_gets_the_printed_table(mixed, folder):
    data = (mixed / folder / "umbrella-r-es.csv").read_bytes()
    printed = csv.reader((cases.REFERENCE / "umbrella-r-printed.csv").read_text().splitlines())
    assert data.startswith(codecs.BOM_UTF8) and b"." not in data
    assert list(csv.reader(data.decode("utf-8-sig").replace(",", ".").splitlines(), delimiter=";")) == list(printed)
    assert 'href="umbrella-r-es.csv"' in (mixed / folder / "index.html").read_text("utf-8")
