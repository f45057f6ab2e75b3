"""No reading of a build with a builder's errors allows more than 3 % over the power that the true antenna may use.

Every limit on what is radiated is met at a power that goes inversely with the EIRP for one watt.
"""

from dataclasses import replace

import builds
import hidden
import pytest
import yaml

from monoreport.design import lengths

KINDS = ("impedance", "impedances", "sweep")


def trimmed(antenna, band, first):
    """The true antenna, with the first band's cut in its wires and this band's changes in its coils."""
    design, cut = antenna.design, first.measurement.outcome.trimmed
    if cut.conductor:
        design = lengths.lengthened(design, cut.conductor, cut.change)
    before = {coil.entry: coil.inductance for coil in band.measurement.outcome.found.setup.coils}
    after = {coil.entry: coil.inductance for coil in band.solved.coils}
    for index, coil in enumerate(design.coils):
        henries = max(coil.inductance + after[coil.entry] - before[coil.entry], 0.0)
        design = design.with_coil(index, replace(coil, inductance=henries))
    return replace(antenna, design=design)


def excess(name, seed):
    """The allowed power over the true antenna's, on the worst band."""
    build, ratios = builds.build(name, seed), []
    analysis = build.read(KINDS[seed % len(KINDS)])
    for band, antenna in zip(analysis.results, build.antennas, strict=True):
        assert band.measurement.outcome.used
        true = trimmed(antenna, band, analysis.first).station()
        per_watt = true.radiated.eirp_w / true.solution.setup.power
        ratios.append(per_watt / band.station.likely.most_per_watt)
    return max(ratios)


@pytest.mark.parametrize(("seed", "name"), list(enumerate(builds.DESIGNS)))
def test_no_reading_allows_too_much_power(seed, name):
    assert excess(name, seed) <= 1.03


T = hidden.ANTENNAS["t"] | {"rules": [{"eirp": "1 W"}]}
ON_RADIALS = {
    "frequency": "1.83 MHz",
    "radiator": {"length": "10 m", "diameter": "2 mm"},
    "ground": {"resistance": 8, "radials": {"count": 4, "length": "20 m", "height": "3 m"}},
}
LONGER_TOP = {"top_load": {"type": "t", "length": "18 m"}}


def read_as(drawn, differences, bands_read=1):
    """The stations of the antenna as it really is, and the analysis of the drawn one with that antenna's impedances."""
    true = [band.station for band in hidden.analysed(drawn | differences).results]
    impedances = (each.solution.antenna_impedance for each in true[:bands_read])
    first, *further = ({"at": "antenna", "resistance": z.real, "reactance": z.imag} for z in impedances)
    bands = [band | {"measured": further[0]} if further else band for band in drawn.get("bands", [])]
    return true, hidden.analysed(drawn | {"measured": first} | ({"bands": bands} if bands else {}))


def allowed(true, station):
    """The power and the square of the current, as shares of the true antenna's."""
    return station.max_transmitter_w / true.max_transmitter_w, (station.max_current_a / true.max_current_a) ** 2


@pytest.mark.parametrize(
    ("drawn", "differences"),
    [
        (T, LONGER_TOP),
        (T, {"top_load": {"type": "t", "length": "30 m"}}),
        (T | ON_RADIALS, LONGER_TOP),
        (hidden.ANTENNAS["base-whip"] | {"rules": T["rules"]}, {"radiator": {"height": "3.15 m", "diameter": "10 mm"}}),
    ],
    ids=["half as long again", "over twice as long", "on elevated radials", "a whip 5 % longer"],
)
def test_a_larger_antenna_than_drawn_gets_its_own_limit(drawn, differences):
    (true,), read = read_as(drawn, differences)
    assert allowed(true, read.station) == pytest.approx((1, 1), abs=0.03)


@pytest.mark.parametrize("bands_read", [1, 2])
def test_a_further_band_allows_for_the_larger_top_too(bands_read):
    (_first, true), read = read_as(T | {"bands": [{"frequency": "137 kHz"}]}, LONGER_TOP, bands_read)
    assert all(0.7 < share <= 1.03 for share in allowed(true, read.results[1].station))


def test_a_usual_stray_capacitance_costs_little_power():
    """5 pF beside some 150 pF takes 3 % of the current, so the same charge in the wires would radiate 7 % more."""
    (true,), read = read_as(T, {"feed": {"capacitance": "5 pF"}})
    assert all(0.9 < share <= 1 for share in allowed(true, read.station))


@pytest.mark.parametrize(
    ("drawn", "differences"),
    [
        (T | {"coils": [{"at": "base"}], "bands": [{"frequency": "137 kHz"}]}, LONGER_TOP),
        (hidden.ANTENNAS["shunt-fed"] | {"rules": T["rules"]}, {"radiator": {"height": "31 m", "diameter": "30 cm"}}),
    ],
    ids=["two bands", "shunt-fed"],
)
def test_freezing_keeps_the_limits_that_the_readings_gave(drawn, differences):
    _true, read = read_as(drawn, differences)
    text = read.frozen()
    frozen = hidden.analysed(yaml.safe_load(text))
    for before, after in zip(read.results, frozen.results, strict=True):
        assert 0.97 < after.station.max_transmitter_w / before.station.max_transmitter_w < 1.005
        assert after.station.max_current_a < 1.002 * before.station.max_current_a
    assert yaml.safe_load(frozen.frozen())["losses"] == yaml.safe_load(text)["losses"]


@pytest.mark.parametrize("name", ["raised-lf", "tapped-t"])
def test_freezing_does_not_turn_an_assumed_q_into_a_higher_limit(name):
    printed = hidden.analysed(builds.DESIGNS[name] | {"rules": T["rules"]})
    frozen = hidden.analysed(yaml.safe_load(printed.frozen()))
    assert printed.station.likely.is_wide
    assert 0.97 < frozen.station.max_transmitter_w / printed.station.max_transmitter_w < 1.01
