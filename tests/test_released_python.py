"""Programs that reach into a design or an analysis by its released names keep working."""

import copy
import pickle
from dataclasses import replace

import cases
from pytest import approx

import monoreport

KEYS = {"coils": [{"at": "base", "inductance": "resonant"}], "ground": {"resistance": 10}, "bands": ["3.6 MHz"]}


def test_a_design_shows_its_first_band_and_lists_the_others():
    design = cases.design(title="Mine", **KEYS)
    assert (design.title, design.frequency, design.radiator.length, design.warnings) == ("Mine", 1.83e6, 15, ())
    assert [(band.frequency, band.title, band.bands) for band in design.bands] == [(3.6e6, "Mine", ())]
    assert pickle.loads(pickle.dumps(design)) == copy.deepcopy(design) == design


def test_a_field_of_a_design_can_be_replaced():
    design = replace(cases.design(**KEYS), power=5, title="Less", bands=())
    assert (design.power, design.title, design.bands) == (5, "Less", ())


def test_an_analysis_shows_its_first_band_and_lists_the_others():
    analysis = cases.solved(**KEYS)
    result = analysis.to_dict()
    assert analysis.fullwave.efficiency == result["fullwave"]["efficiency"]
    assert analysis.handbook.efficiency == result["handbook"]["efficiency"]
    assert [band.to_dict() for band in analysis.bands] == result["bands"]
    assert analysis.station.given.coils[0].inductance is analysis.design.coils[0].inductance is None
    assert analysis.built is analysis.exposed_first is None
    assert analysis.limit_before_rules[0].name.plain() == result["station"]["first_limit"]["name"]
    assert monoreport.analyse(analysis.fullwave.design).fullwave.feed_reactance_ohm == approx(0, abs=0.01)


def test_names_that_have_moved_can_be_imported_from_where_they_were():
    from monoreport.dossier.changes.figures import paired_bands
    from monoreport.dossier.composer import as_typed, metres
    from monoreport.dossier.front.windings import sets_of_coils
    from monoreport.serve.edit.whole_files import create, drafted

    assert all(map(callable, (paired_bands, as_typed, metres, sets_of_coils, create, drafted)))
