import io
import os
import re
from collections import Counter

import cases
import numpy as np
import oracles
import pytest
import skrf
from hypothesis import example, given, reject, settings
from pytest import approx
from strategies import designs

from monoreport.analysis import analyse
from monoreport.errors import DesignError
from monoreport.export.nec import deck
from monoreport.read.load import loads


@pytest.fixture(scope="module")
def pynec():
    if not os.environ.get("CI"):
        pytest.importorskip("PyNEC", reason="PyNEC is not installed")
    return oracles.pynec


def ends_at_the_busiest_joint(text):
    wires = [card.split() for card in text.splitlines() if card.startswith("GW")]
    return max(Counter(tuple(map(float, wire[i : i + 3])) for wire in wires for i in (3, 6)).values())


def comments(text):
    return " ".join(card[3:] for card in text.splitlines() if card.startswith("CM"))


@pytest.mark.parametrize(
    ("stem", "low", "high"),
    [("630m-marconi-t", 20e3, 700e3), ("40m-sphere-hat", 2e6, 10e6), ("20m-half-wave", 3e6, 21e6)],
)
def test_an_interpolated_sweep_equals_direct_solutions(stem, low, high):
    solver, frequencies = cases.example(stem), np.linspace(low, high, 401)
    swept, direct = solver.impedance(frequencies)[7::50], solver.impedance(frequencies[7::50])
    assert swept.real == approx(direct.real, rel=1e-4) and swept == approx(direct, rel=1e-4)


def test_a_sweep_is_the_same_parts_at_another_frequency():
    keys = {"coils": {"at": "5 m", "inductance": "40 uH", "q": 150}, "ground": {"resistance": 7}}
    for frequency in (1.5e6, 9e6):
        swept = cases.solved(**keys).impedance(np.array([frequency]))[0]
        assert swept == approx(cases.solved(f"{frequency} Hz", **keys).fullwave.feed_impedance, rel=2e-3)


def test_csv_and_touchstone_hold_one_sweep(cli, write, tmp_path):
    write("a.yaml", cases.text(feed={"impedance": 75}, title="Gamma ! Port Impedance 1 2"))
    arguments = ("sweep", "a.yaml", "--from", "1,8MHz", "--to", "2 000 kHz", "--points", 21)
    text = cli(*arguments).stdout
    assert text.startswith("frequency_hz,resistance_ohm,reactance_ohm\n")
    f, r, x = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1).T
    network = skrf.Network(write("a.s1p", cli(*arguments, "--format", "s1p").stdout))
    assert "\n# Hz S RI R 50\n" in (tmp_path / "a.s1p").read_text()
    assert f == approx(np.linspace(1.8e6, 2e6, 21)) and network.f == approx(f)
    assert network.z[:, 0, 0].real == approx(r) and network.z[:, 0, 0].imag == approx(x)


@pytest.mark.parametrize("path", cases.EXAMPLES, ids=lambda path: path.stem)
def test_each_examples_deck_runs_in_nec2c(nec2c, path):
    solution, text = cases.example(path.stem).fullwave, cases.example(path.stem).nec_deck()
    assert text.isascii() and max(map(len, text.splitlines())) <= 80
    theirs = nec2c(text)
    if "cannot be trusted" in text.replace("\nCM", ""):
        assert solution.design.feed.shunt and theirs.real > 0
        return
    doubtful = "Warning" in text
    scale = max(100, abs(solution.feed_impedance), *(coil.reactance_ohm for coil in solution.coils))
    assert theirs.real == approx(solution.feed_resistance_ohm, rel=0.15 if doubtful else 0.04)
    assert abs(theirs.imag - solution.feed_reactance_ohm) < (0.15 if doubtful else 0.04) * scale


@pytest.mark.parametrize("solver", ["nec2c", "pynec"])
@pytest.mark.parametrize("coils", [[], {"inductance": "100 uH"}, {"at": "4 m", "inductance": "100 uH"}])
def test_a_deck_has_the_insulators_capacitance_between_the_base_coil_and_the_antenna(request, solver, coils):
    keys = {"top_load": {"type": "t", "length": "15 m"}, "coils": coils, "ground": {"resistance": 10}}
    plain, solution = (cases.solved("475 kHz", feed=feed, **keys).fullwave for feed in ({}, {"capacitance": "80 pF"}))
    theirs = request.getfixturevalue(solver)(deck(solution))
    assert solution.feed_resistance_ohm < 0.7 * plain.feed_resistance_ohm
    assert theirs.real == approx(solution.feed_resistance_ohm, rel=0.02)
    assert theirs.imag == approx(solution.feed_reactance_ohm, rel=0.02)


def test_a_deck_warns_where_its_radii_step():
    assert "radius steps" in cases.example("am-umbrella-mast").nec_deck()
    assert "radius steps" not in cases.example("630m-marconi-t").nec_deck()


def test_the_gain_agrees_with_nec2c(nec2c):
    result = cases.example("20m-five-eighths")
    pattern = oracles.run_nec2c(result.nec_deck()).split("RADIATION PATTERNS")[1]
    gains = re.findall(r"^ +\d+\.00 +0\.00 +\S+ +\S+ +(\S+)", pattern, re.M)
    assert result.station.radiated.gain_dbi == approx(max(map(float, gains)), abs=0.15)


@pytest.mark.parametrize("material", ["steel", "stainless", "copper"])
@pytest.mark.parametrize("frequency", ["137 kHz", "475 kHz"])
def test_pynec_finds_the_same_loss_in_any_metal(pynec, frequency, material):
    top = {"type": "t", "length": "15 m"}
    solution = cases.solved(frequency, material=material, top_load=top, ground={"resistance": 0}).fullwave
    theirs = pynec(deck(solution))
    assert theirs.real == approx(solution.feed_resistance_ohm, rel=0.02)
    assert theirs.imag == approx(solution.feed_reactance_ohm, rel=0.02)


def test_each_section_of_steel_has_the_loss_of_its_own_thickness(pynec):
    sections = [{"length": "8 m", "diameter": "2 mm"}, {"length": "8 m", "diameter": "1.5 mm"}]
    solution = cases.solved("1 MHz", radiator={"sections": sections, "material": "steel"}).fullwave
    assert pynec(deck(solution)).real == approx(solution.feed_resistance_ohm, rel=0.04)


@pytest.mark.parametrize("kind", ["disc", "sphere"])
def test_a_solid_hat_keeps_to_the_wires_that_fortran_joins(pynec, kind):
    solution = cases.solved("7 MHz", "3 m", "10 mm", top_load={"type": kind, "radius": "0.3 m"}).fullwave
    text = deck(solution)
    assert ends_at_the_busiest_joint(text) <= 1 + 28 and "will stop" not in comments(text)
    assert pynec(text) == approx(solution.feed_impedance, rel=0.03 if kind == "disc" else 0.1)


@pytest.mark.parametrize(("ribs", "stops"), [(28, False), (29, True)])
def test_a_deck_says_when_fortran_will_stop_at_a_joint(ribs, stops):
    top = {"type": "umbrella", "wires": ribs, "length": "8 m", "angle": 60}
    assert ("Fortran NEC-2 will stop" in comments(deck(cases.solved(top_load=top).fullwave))) == stops


def test_the_long_numbers_of_a_tiny_antenna_fit_80_columns_and_still_meet(nec2c):
    top = {"type": "umbrella", "wires": 7, "length": "6 mm", "angle": 50}
    solution = cases.solved("300 MHz", "9.87 mm", "0.0123 mm", top_load=top).fullwave
    text = deck(solution)
    assert max(map(len, text.splitlines())) <= 80 and ends_at_the_busiest_joint(text) == 8
    assert nec2c(text) == approx(solution.feed_impedance, rel=0.05)


LONG_FLAT_TOP = {"type": "t", "length": "6.77 m", "diameter": "0.0033 mm", "end_height": "1.289 mm"} | {
    "bundle": {"wires": 2, "spacing": "0.1282 mm"}
}


@settings(max_examples=40)
@given(designs())
@example(cases.text("8.1 kHz", "20 m", "10 mm", top_load={"capacitance": "30 pF"}))
@example(cases.text("10.9 MHz", "2 mm", "0.05 mm", top_load=LONG_FLAT_TOP))
def test_any_deck_fits_fortran_or_says_why_not(text):
    try:
        written = deck(analyse(loads(text.encode(), "test.yaml")).fullwave)
    except DesignError:
        reject()
    wires = [card.split() for card in written.splitlines() if card.startswith("GW")]
    assert max(map(len, written.splitlines())) <= 80 and all(wire[3:6] != wire[6:9] for wire in wires)
    assert ("will stop" in comments(written)) == (ends_at_the_busiest_joint(written) > 1 + 28)
