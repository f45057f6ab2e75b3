"""A dossier for one reader, or of chosen sections."""

import math
import re
from dataclasses import replace
from functools import cache

import cases
import jsonschema
import pytest
import yaml
from pytest import approx

from monoreport.analysis import Analysis, analyse
from monoreport.design.contents import READERS, SECTIONS
from monoreport.dossier import model, whatif
from monoreport.dossier.design import dossier
from monoreport.dossier.drawing.lettered import lettered
from monoreport.dossier.figures.painting import painted
from monoreport.dossier.plots.painter import svg
from monoreport.errors import DesignError
from monoreport.publish import html, pages, pdf
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task
from monoreport.read.json_schema import json_schema
from monoreport.read.load import loads
from monoreport.station.antenna.radiated import horizon_field_for_1kw
from monoreport.text import NBSP, speaking

SIGNED = {"client": "The harbour board", "author": "Design office", "checked_by": "Chief engineer"}


@cache
def overloaded():
    """Over a limit, and with milder findings too."""
    return cases.solved("3.6 MHz", "5 m", power="1.5 kW", coils=[{"at": "3 m"}], exposure={"fence": "0.5 m"})


def document(analysis, **words):
    return dossier(replace(analysis, design=replace(analysis.design, **words)))


def anchors(written):
    return [section.anchor for section in written.sections]


def page(written):
    options = {"document": painted(written, svg), "downloads": [], "name": "x"}
    return html.render("dossier.html", "designs/x/index.html", Options(), **options).decode()


def cells(written, anchor):
    (section,) = (each for each in written.sections if each.anchor == anchor)
    (table,) = (block for block in section.blocks if isinstance(block, model.Table))
    return [["".join(cell).replace(NBSP, " ") for cell in row] for row in table.rows]


@pytest.mark.parametrize(
    "contents", [*READERS, *((anchor,) for anchor in SECTIONS), SECTIONS[::-1]], ids=lambda each: "".join(each)[:20]
)
def test_every_choice_prints_each_finding_and_leaves_no_link_dangling(contents):
    written = document(overloaded(), contents=contents)
    markup = page(written)
    ids = re.findall(r' id="([^"]+)"', markup)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="#|data-step=")([^"]+)"', markup)) <= set(ids)
    assert overloaded().verdict.milder and 'class="banner over"' in markup
    for finding in overloaded().findings:
        assert str(finding.text)[:25] in markup.replace("&#39;", "'")
    for series in ("Table", "Figure"):
        numbers = [int(each) for each in re.findall(rf">{series} (\d+)</a>", markup)]
        assert numbers == list(range(1, len(numbers) + 1))
    if "summary" not in anchors(written):
        assert "parts list" not in markup and "the summary" not in markup


@pytest.mark.parametrize(
    "contents", [("photos",), ("symbols", "working", "summary"), "student"], ids=lambda each: "".join(each)[:20]
)
def test_the_pdf_is_set_without_the_usual_first_page(contents):
    written = document(overloaded(), contents=contents, **SIGNED)
    assert pdf.render("dossier.typ", painted(written, svg), Options())[0].startswith(b"%PDF")


def test_sections_come_in_the_order_of_the_list_without_those_that_do_not_apply():
    listed = ("symbols", "bands", "coils", "handbook", "summary")
    assert anchors(document(overloaded(), contents=listed)) == ["symbols", "coils", "handbook", "summary"]


def test_the_glossary_has_only_the_symbols_that_are_printed():
    def meanings(*others):
        return {
            each.text for each in document(overloaded(), contents=("symbols", *others)).sections[0].blocks[-1].meanings
        }

    assert "wavelength" in meanings("handbook") and "effective isotropic radiated power" not in meanings("handbook")
    assert "effective isotropic radiated power" in meanings("working")
    assert anchors(document(overloaded(), contents=("symbols", "match"))) == ["match"]


def test_what_is_left_out_is_not_solved_and_the_results_are_whole(monkeypatch):
    monkeypatch.setattr(Analysis, "advise", None)
    monkeypatch.setattr(whatif, "script", None)
    whole = cases.solved(ground={"resistance": 10}, coils=[{"at": "base"}])
    brief = cases.solved(ground={"resistance": 10}, coils=[{"at": "base"}], contents="builder")
    task = Task("designs/x", Options(), ("page",), "x.yaml", b"")
    files = pages.of_dossier(task, brief, painted(dossier(brief), svg)).files
    assert files["whatif.js"] == b"window.whatIf = null;\n"
    assert brief.to_dict() == whole.to_dict()


def test_a_checker_adds_the_block_to_sign_to_any_contents():
    assert "signatures" not in anchors(document(overloaded(), contents="builder", author="Design office"))
    written = document(overloaded(), contents=("match",), **SIGNED)
    assert cells(written, "signatures") == [
        ["Prepared by", "Design office", "", ""],
        ["Checked by", "Chief engineer", "", ""],
    ]
    assert page(written).count("<dt>Signature</dt>") == 2
    assert ("Client", "The harbour board") in [(fact.name, fact.value) for fact in written.byline]


@pytest.mark.parametrize(
    ("degrees", "ohms", "millivolts"),
    # √(30 G × 1 kW) / 1 km, with the textbook's gains of 3 and 3.28; and with half the power lost.
    [(10, 0, 300), (90, 0, 313.7), (90, 39.5, 313.7 / math.sqrt(2))],
)
def test_the_field_for_a_kilowatt_is_the_textbooks(degrees, ohms, millivolts):
    analysis = cases.solved("1 MHz", f"{degrees / 360 * 299.792458} m", power="5 kW", ground={"resistance": ohms})
    station = analysis.to_dict()["station"]
    assert 1e3 * station["horizon_field_1kw_v_per_m"] == approx(millivolts, rel=0.006)
    assert station["electrical_height_deg"] == approx(degrees)
    shown = {row[0]: row[1] for row in cells(document(analysis, contents=("particulars",)), "particulars")}
    assert shown["Electrical height"] == f"{degrees}.0°"
    assert float(shown["Field at 1 km for 1 kW"].removesuffix(" mV/m")) == approx(millivolts, rel=0.008)


def test_the_field_for_a_kilowatt_is_along_the_ground_where_the_main_lobe_is_not():
    band = cases.solved("1 MHz", "225 m", power="1 kW", ground={"resistance": 0}).first
    assert horizon_field_for_1kw(band.solution) < 0.8 * band.station.radiated.field_1km_v_per_m


@pytest.mark.parametrize(("language", "paper"), [("en", "a4"), ("es", "letter")])
def test_the_example_for_a_client_has_at_most_six_pages(language, paper):
    with speaking(language):
        written = painted(dossier(cases.example("am-tower")), svg)
        data, _warnings = pdf.render("dossier.typ", written, Options(paper=paper))
    assert {"changes", "particulars", "signatures"} <= set(anchors(written))
    assert 3 <= len(re.findall(rb"/Type\s*/Page\b", data)) <= 6


def test_a_student_starts_with_the_working_and_its_lettered_figure():
    written = document(overloaded(), contents="student")
    assert anchors(written)[:2] == ["handbook", "current"]
    figures = next(block for block in written.sections[0].blocks if isinstance(block, model.Figures))
    labels = re.findall(r">([^<]+)</text>", figures.figures[0].svg.replace(NBSP, " "))
    assert {"H = 5 m", "A = 3 m", "C = 2 m"} <= set(labels)


def test_the_lettered_figure_of_an_umbrella_has_its_ribs():
    ribs = {"type": "umbrella", "wires": 6, "length": "8 m", "angle": 45}
    drawn = lettered(cases.solved(top_load=ribs).first.closed_forms).replace(NBSP, " ")
    assert all(f">{label}" in drawn for label in ("L = 8 m", "n = 6", "α = 45°", "H′ = "))


@pytest.mark.parametrize(
    ("entry", "fault"), [("colis", "not a known choice"), ("summary", "listed twice"), ("client", "is a reader")]
)
def test_a_faulty_list_gets_a_located_error_that_lists_the_anchors(entry, fault):
    text = cases.text(contents=["summary", entry])
    with pytest.raises(DesignError, match=fault) as raised:
        loads(text.encode(), "test.yaml")
    (problem,) = raised.value.problems
    assert problem.line == len(text.splitlines())
    assert ", ".join(SECTIONS) in str(raised.value)


@pytest.mark.parametrize("contents", ["client", ["match", "as-built"]])
def test_the_keys_suit_the_schema_and_survive_freezing(contents):
    keys = SIGNED | {"contents": contents}
    text = cases.text(**keys)
    jsonschema.validate(yaml.safe_load(text), json_schema())
    frozen = yaml.safe_load(analyse(loads(text.encode(), "test.yaml")).frozen())
    assert {name: frozen[name] for name in keys} == keys
