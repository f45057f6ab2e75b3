"""What holds for every reading: a prediction changes nothing, nor does an unused one, and a plan works when followed."""

from random import Random

import builds
import pytest
import yaml
from hidden import ANTENNAS, KINDS, Faults, analysed, built, drawn, read, some_faults, trial, with_readings
from owner import followed, sizes
from pytest import approx

from monoreport.design.measured import FieldReading
from monoreport.station.readings.field import radiated_watts

WAYS = [(kind, place) for kind, places in KINDS.items() for place in places]
DESIGNS = [(name, is_frozen) for name in ANTENNAS for is_frozen in (False, True)]
NARROWED_BY_READINGS = (
    "as_built",
    "warnings",
    "findings",
    "verdict",
    "likely",
    "other_grounds",
    "exposure",
    "range",
    "spares",
)
"""A reading tells more than a prediction even where the two agree."""


def figures(tree, path="", skipped=()):
    """Every leaf of the results, by its path."""
    if not isinstance(tree, dict | list):
        return {path: tree}
    branches = tree.items() if isinstance(tree, dict) else enumerate(tree)
    kept = ((key, value) for key, value in branches if not any(word in str(key) for word in skipped))
    return {place: leaf for key, value in kept for place, leaf in figures(value, f"{path}.{key}", skipped).items()}


def assert_same_figures(found, expected):
    """But the owner of a coil whose winding is not described is not told to wind another, nor to cut room for it."""
    band, proposed = found.first, ()
    if any(map(band.is_winding_unknown, range(len(band.solved.coils)))):
        assert not band.real.coils and band.real.line_swr == approx(band.station.system.line_swr, abs=0.04)
        proposed = (".station.tuning.coils.", ".station.tuning.built_swr", ".station.to_cut.radiator_m.")
        sharing = (each.solved.shares_coils_with(band.solved) for each in found.results[1:])
        proposed += tuple(f".bands.{at}.station.to_cut.radiator_m." for at, shares in enumerate(sharing) if shares)
    found, expected = (
        {
            place: leaf
            for place, leaf in figures(each.to_dict(), skipped=NARROWED_BY_READINGS).items()
            if not place.startswith(proposed)
        }
        for each in (found, expected)
    )
    assert found == {
        place: approx(leaf, rel=1e-4, abs=1e-9) if isinstance(leaf, float) else leaf for place, leaf in expected.items()
    }


def first_possible(name, is_frozen, faults, ways):
    return next(filter(None, (trial(name, is_frozen, faults, *way) for way in ways)))


def ways_from(number):
    return WAYS[number % len(WAYS) :] + WAYS


@pytest.mark.parametrize("number", [2 * n + n % 2 for n in range(len(ANTENNAS))])
def test_a_designs_own_predictions_change_nothing(number):
    analysis, _swr = first_possible(*DESIGNS[number], Faults(), ways_from(number))
    assert analysis.built.outcome.used and not analysis.built.outcome.found.unused
    assert_same_figures(analysis, drawn(*DESIGNS[number])[1])


@pytest.mark.parametrize("name", ["tower"])
def test_its_own_field_changes_nothing(name):
    keys, predicted = drawn(name)
    per_square_volt = radiated_watts(predicted.fullwave, [FieldReading(2000.0, 1.0)])
    strength = (predicted.fullwave.radiated_power_w / per_square_volt) ** 0.5
    analysis = with_readings(keys, {"field": [{"distance": "2 km", "strength": f"{strength:.12f} V/m"}]})
    assert analysis.built.outcome.used == ("field",)
    assert_same_figures(analysis, predicted)


IMPOSSIBLE = [
    {"impedance": "0.001 + j0"},
    {"swr": 1.7},
    {"field": [{"distance": "5 km", "strength": "900 mV/m"}]},
    {"impedance": [{"frequency": "30 MHz", "impedance": "50 + j0"}]},
]


@pytest.mark.parametrize(("name", "measured"), list(zip(["wire", "base-whip", "t", "tower"], IMPOSSIBLE, strict=True)))
def test_an_unused_reading_changes_nothing_at_all(name, measured):
    keys, predicted = drawn(name)
    analysis = with_readings(keys, measured)
    outcome = analysis.built.outcome
    assert (outcome.used, outcome.found.unused, outcome.steps) == ((), tuple(measured), ())
    found, expected = (
        figures(each.to_dict(), skipped=("as_built", "warnings", "findings", "verdict"))
        for each in (analysis, predicted)
    )
    assert found == expected
    assert analysis.warnings[len(outcome.found.refusals) :] == predicted.warnings


@pytest.mark.parametrize("name", ["t"])
def test_an_unused_reading_leaves_the_others_as_they_are(name):
    keys, predicted = drawn(name)
    measured, _files = read(built(keys, predicted, Faults(ground=1.5, length=1.02), "feed"), "impedances", "feed")
    alone, beside = (with_readings(keys, each) for each in (measured, measured | IMPOSSIBLE[2]))
    assert beside.built.outcome.found.unused == ("field",)
    found, expected = (
        figures(each.to_dict(), skipped=("unused", "warnings", "findings", "verdict")) for each in (beside, alone)
    )
    assert found == expected


@pytest.mark.parametrize("number", range(len(DESIGNS)))
def test_the_plan_gives_the_swr_that_it_promises(number):
    name, is_frozen = DESIGNS[number]
    faults, ways = some_faults(Random(number)), ways_from(number + 5)
    if name == "sharp-whip":  # one reading cannot tell a wrong coil from a wrong length, and here that matters
        ways = [way for way in ways if way[0] in ("impedances", "swrs", "sweep")]
    analysis, swr = first_possible(name, is_frozen, faults, ways)
    assert not analysis.built.outcome.found.unused
    assert swr == approx(analysis.first.real.line_swr, abs=0.1)
    assert swr < 2


def test_on_solved_soil_a_trimmed_wire_is_resonant():
    keys = {
        "frequency": "7.1 MHz",
        "radiator": {"length": "10.8 m", "diameter": "2 mm"},
        "ground": {"soil": "average", "radials": {"count": 4, "length": "10 m", "height": "2 m"}},
        "feed": {"match": "none"},
    }
    outcome = with_readings(keys, {"impedance": "48 + j55"}).built.outcome
    assert outcome.found.impedance == approx(48 + 55j, abs=0.05)
    assert outcome.trimmed.change < 0
    assert outcome.station.solution.feed_reactance_ohm == approx(0, abs=0.3)


@pytest.mark.parametrize(("is_frozen", "way"), [(False, ("swrs", "shack")), (True, ("impedances", "feed"))])
def test_several_readings_show_that_a_raised_coil_is_off(is_frozen, way):
    analysis, swr = trial("sharp-whip", is_frozen, Faults(ground=1.4, coil=1.03), *way)
    assert analysis.built.outcome.found.correction.coil == approx(0.03, abs=0.002)
    assert swr == approx(analysis.first.real.line_swr, abs=0.1)


def test_one_reading_of_a_sharp_whip_comes_with_a_warning():
    analysis, _swr = trial("sharp-whip", False, Faults(coil=1.03), "impedance", "feed")
    assert any("whether the coil or the wire differs" in warning for warning in analysis.warnings)


@pytest.mark.parametrize("name", [name for name in builds.DESIGNS if name not in ANTENNAS])
def test_with_true_parts_the_plan_keeps_its_promise_through_every_match_band_and_soil(name):
    made = builds.build(name, 0, part_error=0.0)
    analysis = made.read()
    after = followed(made.antennas, analysis)
    assert [each.line_swr for each in after] == approx([band.real.line_swr for band in analysis.results], abs=0.1)


def test_freezing_rules_out_no_match_that_the_owner_did_not():
    for stated, is_matched in (({}, True), ({"feed": {"match": "none"}}, False)):
        keys = yaml.safe_load(analysed(ANTENNAS["wire"] | stated).frozen())
        last = analysed(keys | {"measured": {"impedance": "95 + j10"}}).steps[-1]
        assert (abs(last.reading - 50) < 5) == is_matched
        assert is_matched or "rules out a match" in last.remark.plain()


def test_a_variable_part_is_set_within_its_range_and_frozen_as_set():
    keys, _predicted = builds.page_one("shunt-fed")
    analysis = builds.build("shunt-fed", 0).read()
    (step,) = (each for each in analysis.steps if each.action.plain().startswith("Set the series capacitor"))
    before, after = (each["feed"]["parts"][0] for each in (keys, yaml.safe_load(analysis.frozen())))
    assert after["range"] == before["range"]
    assert sizes(after["series"], "F") == approx(sizes(step.action.plain(), "F")[1:], abs=1e-18)


SEEDS = range(1)


def test_law_10_a_builders_antenna_matches_after_one_reading():
    """The share is of all builds together. `tools/readings.py` measures it over many more."""
    trials = {(name, seed): builds.trial(name, seed) for name in builds.DESIGNS for seed in SEEDS}
    misses = {build: each for build, each in trials.items() if not each.matches}
    assert len(misses) <= 0.05 * len(trials), misses


def test_a_faultless_whip_that_was_never_frozen_gets_the_swr_promised():
    _analysis, swr = trial("base-whip", False, Faults(), "impedance", "feed")
    assert swr < 1.05
