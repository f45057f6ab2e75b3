import json
import re
from functools import cache
from pathlib import Path

import cases
import pytest
import sites

from monoreport.dossier.design import dossier
from monoreport.dossier.model import Step
from monoreport.publish import render
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task

RELEASED = Path(__file__).parents[1] / "released" / "1"
KNOWN = {"power": 50, "ground": {"resistance": 10}, "coils": {"at": "base", "q": 300}}
UNMATCHED = {"feed": {"match": "none"}}
"""Bands that share a shunt part each take other turns than they would alone."""


@cache
def marconi():
    return dossier(cases.example("630m-marconi-t"))


def summary(**keys):
    block = dossier(cases.solved(**keys)).sections[0].blocks[0]
    return {fact.name: fact for fact in (*block.key_figures, *block.parts)}


def rendered(name, part, **options):
    path = RELEASED / f"{name}.yaml"
    return render.part(Task("designs/a", Options(**options), (), path.name, path.read_bytes()), part).files


def test_answers_come_before_the_working():
    order = [section.anchor for section in marconi().sections]
    wanted = ["summary", "advice", "match", "losses", "exposure", "handbook", "current", "fullwave"]
    assert [anchor for anchor in order if anchor in wanted] == wanted


def test_the_first_page_stands_alone_and_the_advice_follows(site, pdf_text):
    pages = [" ".join(page.split()) for page in pdf_text(site / "designs/630m-marconi-t/dossier.pdf").split("\f")]
    assert all(part in pages[0] for part in ("2026-11-02", "Revision", "turns", "Greatest power", "can burn"))
    assert "As designed" in pages[0] + pages[1]


def test_every_step_has_a_formula_and_the_losses_are_worked_once():
    steps = [block for section in marconi().sections for block in section.blocks if isinstance(block, Step)]
    assert all(step.mathml.symbols for step in steps)
    assert sum(step.anchor.endswith(("-eta", "-R_e")) for step in steps) == 2


@pytest.mark.parametrize(
    ("keys", "efficiency", "current"),
    [
        (KNOWN, "calculated", "calculated"),
        (KNOWN | {"coils": {"at": "base"}}, "assumed", "assumed"),
        (KNOWN | {"power": None}, "calculated", "assumed"),
        (KNOWN | {"ground": None}, "assumed", "assumed"),
        (KNOWN | {"measured": {"resistance": 30}}, "calculated", "calculated"),
        (KNOWN | {"power": None, "measured": {"current": "1 A"}}, "calculated", "measured"),
    ],
)
def test_each_figure_says_what_it_rests_on(keys, efficiency, current):
    facts = summary(**{key: value for key, value in keys.items() if value})
    assert (facts["Efficiency"].basis, facts["Feed current"].basis) == (efficiency, current)
    assert facts["Radiator"].basis == "given"


def test_gauges_and_feet_come_back_as_typed():
    top = {"type": "t", "length": "33 ft 6 in", "diameter": "16 SWG"}
    facts = summary(diameter="#14", top_load=top)
    shown = " ".join(f"{fact.value} {fact.detail}" for fact in facts.values()).replace("\xa0", " ")
    assert all(part in shown for part in ("1.63 mm (#14)", "10.21 m (33 ft 6 in)", "1.63 mm (16 SWG)"))


def test_a_shared_coil_is_wound_for_the_lowest_band():
    keys = KNOWN | UNMATCHED
    lowest = cases.solved("1.83 MHz", **keys).station.windings.to_build[0].inductance_h
    coil = summary(frequency=["3.6 MHz", "1.83 MHz"], **keys)["Coil"]
    assert float(re.search(r"[\d.]+", coil.value)[0]) == pytest.approx(lowest * 1e6, rel=0.01) and "1.83" in coil.value


@pytest.mark.parametrize(("name", "anchors"), json.loads((RELEASED / "anchors.json").read_text()).items())
def test_every_released_anchor_leads_to_one_place(name, anchors):
    page = rendered(name, "page")["index.html"].decode()
    ids = re.findall(r' id="([^"]+)"', page)
    assert not set(anchors.split()) - set(ids) and len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="#|data-step=")([^"]+)"', page)) <= set(ids)


def test_overrides_written_for_the_released_templates_still_build(tmp_path):
    report = sites.build([RELEASED / "umbrella.yaml"], tmp_path, templates=RELEASED / "templates")
    assert report.ok, report.errors
    assert "Exposure" in (tmp_path / "designs/umbrella/index.html").read_text("utf-8")
    assert (tmp_path / "designs/umbrella/dossier.pdf").stat().st_size > 50_000


def text_of(section, **keys):
    page = render.part(Task("designs/a", Options(), (), "a.yaml", cases.text(**keys).encode()), "page").files[
        "index.html"
    ]
    after = page.decode().partition(f' id="{section}"')[2].partition("</section>")[0]
    return " ".join(re.sub(r"<svg.*?</svg>|<[^>]+>", " ", after, flags=re.S).split())


@pytest.mark.parametrize(
    ("section", "row"), [("coils", r"Inductance at the frequency \S+ µH"), ("exposure", r"A/m \S+ m Occ")]
)
def test_the_band_that_needs_most_coil_and_most_room_is_shown_though_it_is_not_the_first(section, row):
    former = {"diameter": "80 mm", "wire": "2 mm"}
    keys = KNOWN | UNMATCHED | {"height": "12 m", "coils": {"inductance": "resonant", "former": former}}
    alone = re.search(row, text_of(section, **keys, frequency="1.83 MHz"))[0]
    assert alone not in text_of(section, **keys, frequency="3.6 MHz")
    assert alone in text_of(section, **keys, frequency="3.6 MHz", bands=["1.83 MHz"])
