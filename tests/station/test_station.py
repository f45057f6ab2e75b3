from math import log10, pi, sqrt

import cases
import numpy as np
import pytest
from pytest import approx

from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former

MU0 = 4e-7 * pi
T = {
    "frequency": "475 kHz",
    "material": "copper",
    "top_load": {"type": "t", "length": "15 m"},
    "ground": {"resistance": 20},
}


def test_a_measured_ground_resistance_wins():
    assert (
        cases.solved(ground={"resistance": 3, "radials": {"count": 2, "length": "5 m"}}).fullwave.losses_ohm.ground == 3
    )


def test_an_estimated_q_is_medhursts_and_feeds_the_losses():
    assert solenoid.proximity(Former(0.098, 2e-3, 4e-3), 50) == approx(1.74)
    result = cases.example("630m-marconi-t")
    coil, winding = result.fullwave.coils[0], result.station.windings.as_solved[0]
    straight = winding.wire_length_m * sqrt(pi * 475e3 * MU0 / 5.8e7) / (pi * 2e-3)
    assert (
        result.fullwave.losses_ohm.coils
        == approx(coil.reactance_ohm / winding.q)
        == approx(1.74 * straight / (1 - (475e3 / winding.self_resonance_hz) ** 2) ** 2, rel=0.06)
    )
    assert winding.inductance_range_h[0] < coil.inductance_h < winding.inductance_range_h[1]


def test_a_stated_q_wins_and_a_proposed_former_changes_nothing():
    assert (
        cases.solved(**T, coils={"q": 80, "former": {"diameter": "160 mm", "wire": "2 mm"}}).fullwave.coils[0].q == 80
    )
    (winding,) = cases.solved(**T, coils={"at": "base"}).station.windings.as_solved
    assert winding.proposed and winding.estimated_q >= winding.q == 200


def seen_by_the_line(parts, impedance, ratio=1.0):
    for part in parts:
        own = 1j * part["reactance_ohm"] * (ratio if part["kind"] == "inductor" else 1 / ratio)
        impedance = impedance + own if part["connection"] == "series" else 1 / (1 / impedance + 1 / own)
    return impedance


@pytest.mark.parametrize("line", [12.5, 50, 600])
@pytest.mark.parametrize("height", ["20°", "87°", "120°", "175°", "225°"])
def test_the_match_cascades_to_the_line(height, line):
    result = cases.solved(height=height, feed={"impedance": line})
    parts = result.to_dict()["station"]["match"]
    assert seen_by_the_line(parts, result.fullwave.feed_impedance) == approx(line)
    assert all((part["kind"] == "inductor") == (part["reactance_ohm"] > 0) for part in parts)
    last = parts[-1]
    assert (
        last["current_a"] ** 2 * line == approx(100)
        if last["connection"] == "series"
        else last["voltage_v"] ** 2 / line == approx(100)
    )


def test_the_shunt_coil_of_a_long_monopole_leaves_a_pure_resistance():
    result = cases.example("20m-five-eighths")
    _network, others = result.station.textbook_matches
    parallel = 1 / (1 / result.fullwave.antenna_impedance + 1 / (1j * result.design.omega * others.shunt_coil_h))
    assert parallel * others.shunt_tap**2 == approx(50, rel=0.03)


def test_bandwidth_is_that_of_a_series_circuit_and_ends_at_swr_2():
    result = cases.solved(**T, coils={"q": 300})
    solution, response = result.fullwave, result.station.response
    assert response.antenna_q == approx(solution.coils[0].reactance_ohm / solution.feed_resistance_ohm, rel=0.08)
    assert response.bandwidth_hz == approx(475e3 / (sqrt(2) * response.antenna_q), rel=0.03)
    edge = next(step.result.value for step in result.station.working.steps if step.result.name == "f_2")
    z = seen_by_the_line(result.to_dict()["station"]["match"], result.impedance(np.array([edge]))[0], edge / 475e3)
    assert abs((z - 50) / (z + 50)) == approx(1 / 3, rel=1e-2)


def test_a_short_antenna_is_all_at_one_voltage_and_high_power_brings_corona():
    calm, fierce = (cases.solved(**T | {"frequency": "137 kHz"}, coils={"at": "base"}, power=p) for p in (10, 1500))
    assert calm.station.stress.base_voltage_v == approx(calm.fullwave.feed_current_a * 4547, rel=0.01)
    assert calm.station.stress.end_voltage_v == approx(calm.station.stress.base_voltage_v, rel=0.02)
    assert [any("Corona" in text for text in each.warnings) for each in (calm, fierce)] == [False, True]


def test_a_coil_near_its_own_resonance_warns():
    result = cases.solved("7 MHz", "1 m", coils={"former": {"diameter": "300 mm", "wire": "2 mm"}})
    assert [each.level for each in result.findings if each.code == "self-resonance"] == ["caution"]


def test_the_usual_coil_of_a_mobile_whip_is_only_noted_for_its_own_resonance():
    """It resonates at about 8 MHz with one end grounded, and far higher half-way up a whip."""
    former = {"diameter": "60 mm", "wire": "1.2 mm", "pitch": "2 mm"}
    result = cases.solved("3.75 MHz", "2.6 m", "10 mm", coils={"at": "1.4 m", "former": former})
    assert [each.level for each in result.findings if each.code == "self-resonance"] == ["note"]


def test_the_measures_of_radiated_power_keep_their_ratios():
    result = cases.solved("137 kHz", coils={"at": "base"}, ground={"resistance": 30})
    power, radiated = result.station.radiated, result.fullwave.radiated_power_w
    assert (power.emrp_w, power.erp_w, power.eirp_w) == approx((radiated, 1.83 * radiated, 3 * radiated), rel=2e-3)
    assert power.field_1km_v_per_m == approx(0.3 * sqrt(radiated / 1000), rel=1e-3)
    assert power.gain_dbi == approx(4.77 + 10 * log10(result.fullwave.efficiency), abs=0.01)


def test_the_greatest_power_just_meets_the_tightest_limit():
    keys = T | {"coils": {"q": 200}, "rules": ["fcc-630m", "itu-630m"]}
    station = cases.solved(**keys, power=50).station
    assert [rule.ok for rule in station.rules] == [True, False]
    again = cases.solved(**keys, power=station.max_power_w)
    assert again.station.radiated.eirp_w == approx(1) and again.fullwave.feed_current_a == approx(
        station.rules[1].max_current_a
    )


@pytest.mark.parametrize(
    ("keys", "ok"),
    [
        ({"rules": "fcc-2200m"}, False),
        ({"rules": {"height": "14 m"}}, False),
        ({"rules": {"height": "15 m", "power": 100}, "transmitter": {"power": 100}}, True),
        ({"rules": {"height": "15 m", "power": 100}, "power": 100}, False),
        ({"rules": "fcc-lowfer", "frequency": "185 kHz", "transmitter": {"power": 0.5}}, False),
        ({"rules": "fcc-lowfer", "frequency": "185 kHz", "transmitter": {"power": 0.5}, "top_load": None}, True),
    ],
)
def test_band_height_and_length_are_checked(keys, ok):
    assert [rule.ok for rule in cases.solved(**T | keys).station.rules] == [ok]
