"""What a large design costs: progress, refusal, and the arrays that are kept."""

import time

import cases
import numpy as np
import pytest

import monoreport
from monoreport import progress
from monoreport.cli import console
from monoreport.errors import DesignError
from monoreport.fullwave import spare
from monoreport.physics.arrays import versine_and_sine
from monoreport.station.antenna.cost import refuse_if_too_costly


def on_a_car(write, megahertz, length="0.75 m"):
    bands = ", ".join(f"{each} MHz" for each in megahertz)
    text = f"frequency: [{bands}]\nradiator: {{length: {length}, diameter: 3 mm}}\nground: {{vehicle: {{mount: [1 m, 0.7 m, 1.5 m]}}}}\n"
    return monoreport.load(write("car.yaml", text))


def test_too_many_heavy_bands_are_refused_before_any_is_solved(write):
    heard = []
    with progress.watched(lambda *step: heard.append(step)), pytest.raises(DesignError) as refusal:
        monoreport.analyse(on_a_car(write, range(88, 100)))
    (problem,) = refusal.value.problems
    assert (problem.line, problem.key, problem.code) == (1, "frequency[12]", "out-of-range")
    assert "at most 6" in problem.fix and not heard


@pytest.mark.parametrize("length", ["0.75 m", "resonant"])
def test_a_car_may_have_every_band_in_hf(write, length):
    assert refuse_if_too_costly(on_a_car(write, range(29, 13, -1), length).setups) is None


def test_a_listener_hears_of_each_band_and_of_nothing_afterwards():
    heard = []
    with progress.watched(lambda *step: heard.append(step)):
        analysis = monoreport.analyse(cases.design("3.6 MHz", bands=["7.1 MHz"]))
    assert {("currents", 3.6e6), ("currents", 7.1e6)} <= set(heard)
    heard.clear()
    assert analysis.solver.trust and not heard


def test_only_a_slow_solution_says_how_far_it_has_got(monkeypatch):
    said = []
    monkeypatch.setattr(console, "say", said.append)
    with console.solving([3.6e6]):
        progress.begin("currents", 3.6e6)
    assert not said
    monkeypatch.setattr(console, "_PATIENCE", 0.01)
    with console.solving([3.6e6, 7.1e6]):
        progress.begin("sweep", 7.1e6)
        for _wait in range(3000):
            if "band 2 of 2: the sweep" in "".join(said):
                return
            time.sleep(0.01)
    pytest.fail(str(said))


def test_idle_models_give_up_their_arrays():
    room = spare.Room(0.0025)
    models = [spare.Spare(room) for _band in range(12)]
    for each in models:
        each.get("static", lambda: np.ones(125))
    assert [each.nbytes for each in models] == [0] * 9 + [1000] * 3


def test_the_fast_sine_agrees_with_numpys():
    phase = np.concatenate([np.linspace(-30, 30, 2001), np.pi * np.arange(-4, 5)])
    versine, sine = versine_and_sine(phase)
    assert abs(versine - 1 + np.cos(phase)).max() < 2e-14 and abs(sine - np.sin(phase)).max() < 2e-14
    small = np.geomspace(1e-12, 1e-8, 1000)
    assert versine_and_sine(small)[0] == pytest.approx(small**2 / 2, rel=1e-14, abs=0)
