import io
import re

import cases
import numpy as np
import oracles
import pytest
import skrf
from pytest import approx

from monoreport.export.nec import deck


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
    assert f == approx(np.linspace(1.8e6, 2e6, 21)) and network.f == approx(f)
    assert network.z[:, 0, 0].real == approx(r) and network.z[:, 0, 0].imag == approx(x)


@pytest.mark.parametrize("path", cases.EXAMPLES, ids=lambda path: path.stem)
def test_each_examples_deck_runs_in_nec2c(nec2c, path):
    solution = cases.example(path.stem).fullwave
    text = deck(solution)
    assert text.isascii() and max(map(len, text.splitlines())) <= 80
    theirs = nec2c(text)
    doubtful = "Warning" in text
    scale = max(100, abs(solution.feed_impedance), *(coil.reactance_ohm for coil in solution.coils))
    assert theirs.real == approx(solution.feed_resistance_ohm, rel=0.15 if doubtful else 0.04)
    assert abs(theirs.imag - solution.feed_reactance_ohm) < (0.15 if doubtful else 0.04) * scale


def test_a_deck_warns_where_its_radii_step():
    assert "radius steps" in deck(cases.example("am-umbrella-mast").fullwave)
    assert "radius steps" not in deck(cases.example("630m-marconi-t").fullwave)


def test_the_gain_agrees_with_nec2c(nec2c):
    result = cases.example("20m-five-eighths")
    pattern = oracles.run_nec2c(deck(result.fullwave)).split("RADIATION PATTERNS")[1]
    gains = re.findall(r"^ +\d+\.00 +0\.00 +\S+ +\S+ +(\S+)", pattern, re.M)
    assert result.station.radiated.gain_dbi == approx(max(map(float, gains)), abs=0.15)
