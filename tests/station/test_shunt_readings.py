"""A shunt-fed tower that differs from its design: what one impedance says of it, and moving the joint."""

import math
from functools import cache

import numpy as np
import pytest
import yaml
from pytest import approx

import monoreport
from monoreport.dossier.front.wires import wires
from monoreport.station.readings.sensitivity import shunt_change

TOWER = """
frequency: 1.83 MHz
power: 1.5 kW
radiator: {{height: 24.4 m, diameter: 38 cm}}
beams: [{{boom: {boom} m, elements: 2, span: {span} m}}]
ground: {{resistance: {ground}}}
feed: {{shunt: {{height: {joint}, spacing: 76 cm, diameter: 12 mm}}}}
"""


@cache
def tower(beam=1.0, ground=4.4, joint="optimum"):
    text = TOWER.format(boom=7.3 * beam, span=10 * beam, ground=ground, joint=joint)
    return monoreport.analyse(monoreport.loads(text))


def joint_of(analysis):
    return analysis.first.solved.feed.shunt.height


def as_built(**faults):
    """The true tower's solution, and the frozen design's analysis with the impedance that it reads."""
    frozen = tower().frozen()
    true = tower(joint=yaml.safe_load(frozen)["feed"]["shunt"]["height"], **faults).first.solution
    reading = f"measured: {{impedance: {true.feed_resistance_ohm:.1f} + j{true.feed_reactance_ohm:.1f}}}"
    return true, monoreport.analyse(monoreport.loads(frozen + reading))


@pytest.mark.parametrize(("beam", "way"), [(0.9, " up "), (1.1, " down ")])
def test_another_beam_moves_the_joint_and_is_not_taken_for_loss(beam, way):
    true, read = as_built(beam=beam)
    move, capacitor = (step.action.plain() for step in read.first.steps[:2])
    assert move.startswith("Move the shunt") and way in move and capacitor.startswith("Set the series capacitor")
    assert joint_of(read) == approx(joint_of(tower(beam)), abs=0.2)
    assert read.first.solution.efficiency == approx(true.efficiency, abs=0.06)
    assert not [each for each in read.findings if "disbelieved" in each.code]
    again = monoreport.analyse(monoreport.loads(read.frozen()))
    assert again.first.station.system.line_swr < 1.1


def test_the_likely_range_holds_a_loss_that_one_reading_cannot_show():
    true, read = as_built(ground=9)
    low, high = read.first.station.likely.efficiency
    assert low < true.efficiency < high
    assert joint_of(read) == approx(joint_of(tower()), abs=0.01)


def test_the_dossier_says_what_moving_the_joint_does():
    drawn, higher = tower().first.solution, tower(joint=f"{joint_of(tower()) + 0.3} m").first.solution
    found, per_metre = shunt_change(drawn), (higher.feed_impedance - drawn.feed_impedance) / 0.3
    assert (found.real, found.imag) == approx((per_metre.real, per_metre.imag), rel=0.1)


def test_the_capacitor_reaches_what_the_moved_joint_needs():
    (capacitor,) = (real.part for real in tower().first.real.parts.values())
    for beam in (0.9, 1.1):
        needed = 1 / (math.tau * 1.83e6 * tower(beam).first.solution.feed_reactance_ohm)
        assert capacitor.range[0] < needed < capacitor.range[1]


def test_only_a_shunt_feed_has_a_joint_to_trim():
    with pytest.raises(ValueError, match="no shunt feed"):
        monoreport.loads(
            "frequency: 7 MHz\nradiator: {height: 10 m, diameter: 2 mm}\nmeasured: {resistance: 40, trim: shunt}"
        )


def test_three_impedances_do_show_the_loss():
    frozen, frequencies = tower().frozen(), np.array([1.75e6, 1.83e6, 1.91e6])
    true = tower(ground=12, joint=yaml.safe_load(frozen)["feed"]["shunt"]["height"]).first
    seen = zip(frequencies, true.station.impedances(frequencies)[0], strict=True)
    measured = {"measured": {"impedance": [f"{z.real:.1f} + j{z.imag:.1f} at {hertz:.0f} Hz" for hertz, z in seen]}}
    read = monoreport.analyse(monoreport.loads(frozen + yaml.safe_dump(measured)))
    assert read.first.solution.efficiency == approx(true.solution.efficiency, abs=0.03)


def test_further_bands_use_the_joint_that_the_first_has_found_unless_they_have_their_own():
    own = "{frequency: 1.95 MHz, feed: {shunt: {height: optimum, spacing: 60 cm}}}"
    text = TOWER.format(boom=7.3, span=10, ground=4.4, joint="optimum") + f"bands: [1.9 MHz, {own}]"
    analysis = monoreport.analyse(monoreport.loads(text))
    first, shared, separate = analysis.results
    one, other = (row.value for row in wires(analysis) if row.name == "Shunt feed")
    assert "1.83" in one and "1.95" not in one and "1.95" in other
    assert shared.solved.feed.shunt == first.solved.feed.shunt
    assert separate.solved.feed.shunt.spacing == approx(0.6)
    assert separate.solution.feed_resistance_ohm == approx(50, rel=0.01)


def test_a_band_whose_own_shunt_cannot_give_50_ohms_comes_as_near_as_it_can():
    text = """
    frequency: 3.6 MHz
    radiator: {{height: 10 m, diameter: 5 cm}}
    ground: {{resistance: 2}}
    feed: {{shunt: {{height: 6 m, spacing: 50 cm}}}}
    bands: [{{frequency: 1.83 MHz, feed: {{shunt: {{height: {}, spacing: 30 cm}}}}}}]
    """
    best, *others = (monoreport.analyse(monoreport.loads(text.format(each))) for each in ("optimum", "10 m", "7 m"))
    ohms = best.results[1].solution.feed_resistance_ohm
    assert max(each.results[1].solution.feed_resistance_ohm for each in others) < 1.001 * ohms < 45
    assert [each.code for each in best.findings].count("no-optimum") == 1
    assert "optimum" not in best.frozen()
