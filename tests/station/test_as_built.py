import re
from math import log, pi, sqrt

import cases
import numpy as np
import pytest
from pytest import approx

import monoreport
from monoreport.errors import DesignError

FORMER = {"diameter": "160 mm", "wire": "2 mm", "pitch": "4 mm"}
T = {"frequency": "475 kHz", "top_load": {"type": "t", "length": "15 m"}, "ground": {"resistance": 8}}
WOUND = T | {"coils": {"turns": 79, "former": FORMER}}


@pytest.fixture
def swept(write):
    """Analyses a design with a sweep of these impedances, taken through a cable if one is given."""

    def analyse(keys, frequencies, impedances, noise=0.0, **sweep):
        if cable := sweep.get("cable"):
            delay = 2 * pi * frequencies * float(cable["length"][:-2]) / (0.66 * 299_792_458)
            nepers = cable["loss"] * log(10) / 20 * np.sqrt(frequencies / 475e3)
            z0, tanh = 50 * (1 - 1j * nepers / delay), np.tanh(nepers + 1j * delay)
            impedances = z0 * (impedances + z0 * tanh) / (z0 + impedances * tanh)
        reflection = (impedances - 50) / (impedances + 50)
        reflection = reflection + noise * np.random.default_rng(1).standard_normal((len(frequencies), 2)) @ [1, 1j]
        write(
            "a.s1p",
            "# Hz S RI R 50\n"
            + "".join(f"{f} {s.real} {s.imag}\n" for f, s in zip(frequencies, reflection, strict=True)),
        )
        path = write("a.yaml", cases.text(**keys, measured={"sweep": {"file": "a.s1p", **sweep}}))
        return monoreport.analyse(monoreport.load(path))

    return analyse


def test_a_current_alone_gives_the_radiated_power():
    station = cases.solved(
        "136 kHz", "25.3 m", material="copper", coils={"at": "base"}, measured={"current": "2 A"}
    ).to_dict()["station"]
    assert (station["eirp_w"], station["erp_w"], station["emrp_w"]) == approx((0.6, 0.37, 0.2), rel=0.03)
    assert station["range"]["eirp_w"] == approx([station["eirp_w"]] * 2)


@pytest.mark.parametrize("reading", [{"resistance": 50}, {"current": f"{sqrt(2)} A"}])
def test_a_total_resistance_counts_the_coil_once(reading):
    data = cases.solved("475.5 kHz", coils={"at": "base"}, power=100, measured=reading, rules="itu-630m").to_dict()
    assert data["station"]["max_power_w"] == approx(78, rel=0.015) and data["as_built"]["resistance_ohm"] == approx(50)
    assert data["as_built"]["extra_loss_ohm"] == approx(50 - data["as_built"]["predicted"]["feed_resistance_ohm"])
    assert data["station"]["tuning"]["kind"] == "none" and not any("upper bound" in text for text in data["warnings"])


def test_less_loss_than_calculated_leaves_no_loss_negative():
    method = cases.solved(**T, coils={"at": "base"}, measured={"resistance": 3}).to_dict()["fullwave"]
    assert method["feed_resistance_ohm"] == approx(3) and min(method["losses_ohm"].values()) >= 0
    assert sum(method["losses_ohm"].values()) + method["radiation_resistance_ohm"] == approx(3)


def test_a_field_gives_the_eirp():
    field = {"distance": "5 km", "strength": f"{sqrt(30 * 2) / 5} mV/m"}
    for more in ({}, {"resistance": 45}):
        assert cases.solved(
            **T, coils={"at": "base"}, power=100, measured={"field": field} | more
        ).station.radiated.eirp_w == approx(2, rel=0.01)


def test_a_low_resonance_means_more_capacitance_and_turns_to_take_off():
    result = cases.solved(
        **T, coils={"q": 300, "former": FORMER}, feed={"match": "none"}, measured={"resonance": "460 kHz"}
    )
    before = result.built.predicted
    assert result.built.outcome.extra_capacitance_f == approx(
        before.fullwave.capacitance_f * ((475 / 460) ** 2 - 1), rel=0.08
    )
    turns = before.station.windings.to_build[0].turns - result.station.windings.to_build[0].turns
    said = re.fullmatch(r"Take off (.*) turns from the coil.", result.built.outcome.actions[0].plain())
    assert float(said[1]) == approx(turns, abs=0.125) and 3 < turns < 5.5


def test_an_arm_that_is_too_long_is_to_be_shortened_by_as_much():
    keys = {"ground": {"resistance": 8}}
    drawn = cases.solved(top_load={"type": "inverted-l", "length": "resonant"}, **keys).fullwave.design.top_load.size
    real = cases.solved(
        "resonant", top_load={"type": "inverted-l", "length": f"{drawn + 0.4} m"}, **keys
    ).design.frequency
    result = cases.solved(
        top_load={"type": "inverted-l", "length": "resonant"}, measured={"resonance": f"{real} Hz"}, **keys
    )
    assert drawn - result.fullwave.design.top_load.size == approx(0.4, abs=0.02)
    assert result.built.outcome.actions[0].plain().startswith("Shorten the arm by")


@pytest.mark.parametrize(
    ("reading", "says"),
    [
        ({"resistance": 0.1}, "less than the radiation resistance"),
        ({"resonance": "4.75 MHz"}, "cannot resonate"),
        ({"capacitance": "5 pF"}, "cannot be that"),
        ({"field": {"distance": "1 km", "strength": "1 V/m"}}, "more than this power"),
    ],
)
def test_a_reading_that_cannot_be_true_is_warned_of_and_not_used(reading, says):
    result = cases.solved(**T, coils={"at": "base"}, power=100, measured=reading)
    assert any(says in text for text in result.warnings)
    assert result.station.radiated.eirp_w == approx(result.built.predicted.station.radiated.eirp_w)


def test_readings_that_contradict_each_other_give_the_lower_ceiling():
    result = cases.solved(**T, coils={"at": "base"}, power=100, measured={"resistance": 60, "current": "2 A"})
    assert result.fullwave.feed_resistance_ohm == approx(25) and any("contradict" in text for text in result.warnings)


@pytest.mark.parametrize("sweep", [{}, {"cable": {"length": "20 m", "loss": 0.3}}, {"at": "line"}], ids=str)
def test_the_fit_finds_the_loss_and_the_capacitance_that_were_added(swept, sweep):
    frequencies, drawn = np.linspace(430e3, 500e3, 101), cases.solved(**WOUND)
    feed, antenna = cases.solved(**WOUND, losses={"other": 18}, feed={"capacitance": "25 pF"}).station.impedances(
        frequencies
    )
    seen = drawn.station.swept_system.impedance_through("match", antenna, frequencies) if "at" in sweep else feed
    found = swept(WOUND, frequencies, seen, noise=0.002, **sweep).built.outcome
    assert found.extra_loss_ohm == approx(18, abs=0.5) and found.extra_capacitance_f == approx(25e-12, rel=0.01)
    assert abs(found.extra_loss_ohm - 18) < 2 * found.found.fit.uncertainty.loss < 8
    assert [each.code for each in found.warnings()] == []  # on LF, the surroundings often add this much


def test_an_untuned_short_antenna_gives_its_capacitance_and_no_resistance(swept):
    frequencies = np.linspace(430e3, 500e3, 51)
    antenna = cases.solved(**WOUND, feed={"capacitance": "25 pF"}).station.impedances(frequencies)[1]
    found = swept(WOUND, frequencies, antenna, noise=0.001, at="antenna").built.outcome
    assert found.resistance_ohm is None and found.extra_capacitance_f == approx(25e-12, abs=3e-12)


def test_a_sweep_of_something_else_is_shown_and_not_used(swept):
    frequencies = np.linspace(430e3, 500e3, 51)
    result = swept(WOUND, frequencies, 80 + 60j * np.sin(frequencies / 4e3))
    assert any("does not fit" in text for text in result.warnings) and result.built.outcome.resistance_ohm is None
    assert result.to_dict()["as_built"]["sweep"]["resistance_ohm"] == approx([80] * 51)


def test_a_sweep_of_another_band_names_both_ranges(swept):
    with pytest.raises(DesignError, match="1.8 MHz to 2 MHz, and misses the band round 475 kHz"):
        swept(WOUND, np.array([1.8e6, 2e6]), np.array([30 + 0j, 40 + 0j]))


def test_too_little_capacitance_does_not_raise_the_radiation():
    analysis = cases.solved(**WOUND, measured={"resistance": 30, "capacitance": "230 pF"})
    predicted = analysis.built.predicted.fullwave
    assert 0.9 < analysis.fullwave.radiation_resistance_ohm / predicted.radiation_resistance_ohm <= 1
    assert analysis.fullwave.capacitance_f == approx(230e-12, rel=0.002)
    assert analysis.to_dict()["as_built"]["extra_capacitance_f"] == approx(230e-12 - predicted.capacitance_f, rel=0.02)


def test_advice_on_a_solved_coil_says_what_it_counts_from():
    analysis = cases.solved(**T, coils={"former": FORMER}, measured={"resonance": "460 kHz"})
    wound = analysis.built.predicted.station.windings.as_solved[0].turns
    assert f"counts from {round(4 * wound) / 4:g} turns" in analysis.to_dict()["as_built"]["actions"][1]


def test_less_loss_than_the_soils_own_leaves_the_radiation_as_it_was():
    keys = T | {"coils": {"inductance": "resonant", "q": 600}, "ground": {"rods": {"length": "1 m"}}}
    predicted, measured = cases.solved(**keys), cases.solved(**keys, measured={"resistance": 12})
    assert predicted.fullwave.losses_ohm.ground > 100
    assert measured.fullwave.efficiency == approx(predicted.fullwave.radiation_resistance_ohm / 12, rel=0.02)
    assert (measured.impedance(np.geomspace(50e3, 2e6, 9)).real > 0).all()


def test_advice_saves_no_more_loss_than_was_measured():
    keys = T | {"coils": {"inductance": "resonant", "q": 400}, "ground": {"resistance": 100}}
    result = cases.solved(**keys, measured={"resistance": 20}, feed={"impedance": 20})
    ground = result.fullwave.losses_ohm.ground
    (halved,) = (change for change in result.advise().changes if "ground loss" in str(change.what))
    assert 18 < ground < 20 and halved.efficiency == approx(
        result.fullwave.efficiency * 20 / (20 - ground / 2), rel=0.03
    )


def test_less_loss_is_not_taken_off_a_high_impedance_feed():
    keys = {"frequency": "1 MHz", "height": "7 m", "top_load": {"type": "inverted-l", "length": "9 m"}, "power": 1}
    keys |= {"coils": {"at": "centre", "inductance": "half-wave"}, "ground": {"resistance": 10}}
    result = cases.solved(**keys, measured={"field": {"distance": "300 m", "strength": "9 mV/m"}})
    assert result.fullwave.efficiency == approx(cases.solved(**keys).fullwave.efficiency)
    assert result.to_dict()["as_built"]["unused"] == ["field"]
    assert any("not used" in warning for warning in result.warnings)


def test_the_handbook_stays_a_prediction():
    keys = WOUND | {"ground": {"radials": {"count": 8, "length": "10 m"}}}
    measured = cases.solved(**keys, measured={"resistance": 5, "capacitance": "300 pF"})
    assert measured.to_dict()["handbook"] == cases.solved(**keys).to_dict()["handbook"]
