"""Readings must not invent an antenna. The true antennas here are solved as designs of their own."""

import numpy as np
import pytest
from pytest import approx

import monoreport

T = """
frequency: 475 kHz
power: 100 W
radiator: {height: 15 m, diameter: 2 mm}
top_load: {type: t, length: 15 m}
rules: [fcc-630m]
"""
DRAWN = T + "ground: {resistance: 15}\ncoils: [{inductance: 405 uH, q: 300}]\n"
MAST = """
radiator: {height: 12 m, diameter: 30 mm}
coils: [{at: base, former: {diameter: 10 cm, wire: 2 mm}}]
ground: {resistance: 8, soil: average}
"""


@pytest.fixture
def solved(write):
    return lambda text: monoreport.analyse(monoreport.load(write("mast.yaml", text)))


def said(analysis, code):
    return " ".join(each.text.plain() for each in analysis.findings if each.code == code)


def true_t(solved, ratio, stray):
    keys = f"coils: [{{inductance: {405 * ratio} uH, q: 300}}]\nfeed: {{capacitance: {stray} pF, match: none}}"
    return solved(T + "ground: {resistance: 27}\n" + keys).station


def test_a_sweep_shows_that_the_base_coil_is_low(solved, write):
    true, frequencies = true_t(solved, 0.95, 18), np.linspace(440e3, 500e3, 61)
    feed = true.impedances(frequencies)[0]
    rows = zip(frequencies, (feed - 50) / (feed + 50), strict=True)
    write("read.s1p", "# Hz S RI R 50\n" + "".join(f"{f} {g.real} {g.imag}\n" for f, g in rows))
    read = solved(DRAWN + "measured: {sweep: read.s1p}")
    found = read.built.outcome.found.correction
    assert (found.base_coil, found.capacitance * 1e12, found.loss) == approx((-0.05, 18, 12), rel=0.05)
    assert abs(found.length) < 0.1
    assert read.station.solution.efficiency == approx(true.solution.efficiency, rel=0.02)
    assert 0.85 * true.max_power_w < read.station.max_power_w < true.max_power_w < 100
    assert solved(read.frozen()).station.solution.efficiency == approx(true.solution.efficiency, rel=0.02)


@pytest.mark.parametrize(("ratio", "stray"), [(0.95, 0), (0.95, 10), (1.05, 0), (1.05, 10)])
def test_one_impedance_keeps_the_efficiency_of_a_coil_that_is_off(solved, ratio, stray):
    true = true_t(solved, ratio, stray)
    feed = true.solution.feed_impedance
    read = solved(DRAWN + f"measured: {{resistance: {feed.real}, reactance: {feed.imag}}}").station
    assert read.solution.efficiency == approx(true.solution.efficiency, rel=0.15)
    assert read.likely.efficiency[0] / 1.03 < true.solution.efficiency < 1.03 * read.likely.efficiency[1]


def test_a_plausible_reading_beats_a_weak_prediction(solved):
    read = solved("""
frequency: 14.06 MHz
radiator: {height: 5.073 m, diameter: 1.3 mm, insulation: pvc}
ground: {soil: wet, radials: {count: 4, length: 5.073 m, height: 0, diameter: 1.3 mm, insulation: pvc}}
measured: {impedance: [90 + j87 at 14.06 MHz, 49 + j0 at 12.817 MHz]}
""")
    assert read.built.outcome.found.impedance == approx(90 + 87j, abs=0.1)
    assert "Only the impedance nearest" in said(read, "reading-not-used")


@pytest.mark.parametrize("ohms", [30, 8])
def test_a_loss_that_was_read_carries_to_the_bands_near_it(solved, ohms):
    bands = "frequency: [1.83 MHz, 1.85 MHz, 3.6 MHz]"
    read, unread = solved(bands + MAST + f"measured: {{resistance: {ohms}}}"), solved(bands + MAST)
    resistances = [band.solution.feed_resistance_ohm for band in read.results]
    assert resistances == approx([ohms, ohms, unread.results[2].solution.feed_resistance_ohm], rel=0.01)
    assert "1.83" in said(read, "loss-carried") and "still a prediction" in said(read, "band-not-read")
    frozen = [band.solution.feed_resistance_ohm for band in solved(read.frozen()).results]
    assert frozen == approx(resistances, rel=0.01)


def test_the_words_agree_with_a_resistance_under_the_prediction(solved):
    read = solved("""
frequency: 1200 kHz
transmitter: {power: 1 kW}
radiator: {height: 55 m, lattice: {face: 45 cm}}
feed: {shunt: {height: 50 m, spacing: 1 m, wires: 3}}
ground: {radials: {count: 120, length: 60 m}}
measured: {impedance: 150 + j350, current: 2.5 A}
""")
    assert not any("more resistance" in warning for warning in read.warnings)
    assert read.built.outcome.found.impedance == approx(150 + 350j, abs=12)
    assert "too much to believe" in said(read, "reactance-disbelieved")


def test_a_resistance_that_leaves_little_loss_is_doubted(solved):
    read = solved("""
frequency: 7.1 MHz
radiator: {height: resonant, diameter: 2 mm}
ground: {resistance: 20}
measured: {resistance: 39}
""")
    assert "less resistance than predicted" in said(read, "resistance-disbelieved")


def test_twice_the_resistance_gets_a_note_and_a_resonant_wire_no_capacitance(solved):
    read = solved("""
frequency: 1.83 MHz
radiator: {height: 68 ft, diameter: 14 AWG}
top_load: {type: inverted-l, length: resonant}
ground: {resistance: 8}
measured: {resistance: 55}
""")
    assert "ground connection" in said(read, "large-loss")
    assert read.station.solution.capacitance_f is None
