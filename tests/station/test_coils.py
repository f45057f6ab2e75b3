from math import pi, sqrt

import cases
import numpy as np
import pytest
from pytest import approx

from monoreport.errors import DesignError
from monoreport.physics import solenoid
from monoreport.physics.solenoid import Former, Litz
from monoreport.station.coils import formers

WHIP = {"sections": [{"length": "4 ft", "diameter": "0.75 in"}, {"length": "5 ft", "diameter": "0.125 in"}]}
LF_L = {"type": "inverted-l", "length": "20 m", "bundle": {"wires": 3, "spacing": "0.5 m"}}


def by_wheeler(winding, frequency):
    """The effective inductance of a printed winding, from Wheeler's formula and the printed capacitance."""
    former = winding["former"]
    diameter, length = former["diameter_m"] + former["wire_m"], winding["turns"] * former["pitch_m"]
    henries = 4e-7 * pi * pi * (diameter / 2 * winding["turns"]) ** 2 / (length + 0.45 * diameter)
    return henries / (1 - (2 * pi * frequency) ** 2 * henries * winding["parallel_capacitance_f"])


@pytest.mark.parametrize("row", cases.rows("coils.csv"), ids=lambda row: row["inductance_uh"])
def test_inductance_and_q_are_near_a_filament_solution_at_any_skin_depth(row):
    former = Former(*(float(row[key]) / 1000 for key in ("former_mm", "wire_mm", "pitch_mm")))
    assert solenoid.inductance(former, float(row["turns"])) == approx(1e-6 * float(row["inductance_uh"]), rel=0.03)
    assert solenoid.wire_q(former, float(row["turns"]), float(row["f_hz"])) == approx(float(row["q"]), rel=0.15)


def test_litz_wire_has_the_eddy_loss_of_the_low_frequency_formula():
    """Sullivan, IEEE Trans. Power Electronics 14, 1999: each strand loses π ω² B² d⁴ / 64ρ per metre."""
    strands, size, pitch, omega = 400, 4e-5, 2e-3, 2 * pi * 475e3
    former = Former(0.02, 1.2e-3, pitch, litz=Litz(strands, size))
    flux = (4e-7 * pi) ** 2 * (1 / (2 * pitch) ** 2 + 1 / (2 * (pi * 1.2e-3) ** 2))  # in a very long coil
    expected = 4 / (5.8e7 * pi * size**2 * strands) + strands * pi * omega**2 * flux * size**4 * 5.8e7 / 64
    assert solenoid.resistance_per_metre(former, 200, 475e3) == approx(expected, rel=0.03)


def test_a_coil_beside_a_thick_mast_acts_larger_than_it_measures_by_medhursts_capacitance():
    coil = {"turns": 76, "former": {"diameter": "150 mm", "wire": "0.87 mm", "length": "100 mm"}}
    low, high = (cases.solved(f, "3.2 m", "200 mm", coils=coil).fullwave.coils[0] for f in ("20 kHz", "1 MHz"))
    assert low.inductance_h == approx(769e-6, rel=0.02) and high.inductance_h == approx(1.25 * 769e-6, rel=0.04)
    with pytest.raises(DesignError, match="turns: this coil resonates by itself"):
        cases.design("3 MHz", "3.2 m", "200 mm", coils=coil)


def test_a_sweep_has_the_windings_self_capacitance():
    keys = {"coils": {"turns": 60, "q": 300, "former": {"diameter": "150 mm", "wire": "1 mm"}}}
    swept = cases.solved("1 MHz", "4 m", **keys).impedance(np.array([1.4e6]))[0]
    assert swept.imag == approx(cases.solved("1.4 MHz", "4 m", **keys).fullwave.feed_reactance_ohm, abs=3)


def test_a_reactance_or_a_poor_metal_may_be_given():
    assert cases.design("1 MHz", coils={"reactance": 628.3185}).coils[0].inductance == approx(100e-6)
    copper, stainless = (
        cases.solved("7.1 MHz", "4 m", coils={"former": {"diameter": "42 mm", "wire": "1 mm", "material": metal}})
        for metal in ("copper", "stainless")
    )
    assert copper.fullwave.coils[0].q / stainless.fullwave.coils[0].q == approx(sqrt(58 / 1.4), rel=0.15)


@pytest.mark.parametrize("power", [1, 100])
@pytest.mark.parametrize("at", ["4 ft", "base"])
def test_the_turns_printed_resonate_the_antenna_on_a_former_in_proportion(at, power):
    result = cases.solved("1.9 MHz", radiator=WHIP, coils={"at": at}, ground={"resistance": 10}, power=power)
    data = result.to_dict()
    winding = data["station"]["windings"][0]
    assert by_wheeler(winding, 1.9e6) == approx(data["fullwave"]["coils"][0]["inductance_h"], rel=0.03)
    assert winding["buildable"] and winding["former"]["diameter_m"] < 0.3 and winding["length_m"] < 0.6
    if power == 1 and at == "base":
        assert winding["self_resonance_hz"] > 3 * 1.9e6 and not result.warnings


def test_the_range_holds_the_assumed_q_and_the_calculated_one():
    assumed, wound = (
        cases.solved("1.9 MHz", radiator=WHIP, coils={"at": "4 ft"} | former, ground={"resistance": 10})
        for former in ({}, {"former": {"diameter": "125 mm", "wire": "1 mm"}})
    )
    for each in (assumed, wound):
        low, high = each.station.likely.efficiency
        assert low <= each.fullwave.efficiency <= high * (1 + 1e-9)
    assert assumed.fullwave.efficiency < assumed.station.likely.efficiency[1]
    # The coil has nearly all of the loss, so half its calculated Q nearly halves the efficiency.
    assert wound.station.likely.efficiency[0] == approx(wound.fullwave.efficiency / 2, rel=0.2)


def test_what_one_layer_cannot_do_is_said_so():
    vlf = cases.solved("8.27 kHz", "12 m", top_load=LF_L, coils={"at": "base"}, power=300)
    thin = cases.solved("137.5 kHz", "10 m", top_load=LF_L, coils={"former": {"diameter": "40 mm", "wire": "2 mm"}})
    assert not vlf.station.windings.as_solved[0].buildable and not thin.station.windings.as_solved[0].buildable
    assert any("One layer" in text for text in vlf.warnings)
    assert any("too thin" in text for text in thin.warnings) and any("instead" in text for text in thin.warnings)


def test_a_raised_coil_that_is_too_large_is_named():
    result = cases.solved("3.65 MHz", "10 m", coils=[{"at": "base"}, {"at": "6 m", "inductance": "100 uH"}])
    assert any("overloads" in text for text in result.warnings)


@pytest.mark.parametrize("rule", ["fcc-2200m", {"erp": "0.61 W"}])
def test_the_ceiling_holds_for_the_winding_that_is_shown(rule):
    keys = {"top_load": LF_L, "ground": {"resistance": 20}, "rules": [rule]}
    station = cases.solved("137.5 kHz", "10 m", coils={"at": "base"}, power=500, **keys).station
    shown = station.windings.to_build[0].former
    former = {key: f"{getattr(shown, key)} m" for key in ("diameter", "wire", "pitch")}
    again = cases.solved("137.5 kHz", "10 m", coils={"former": former}, power=station.max_power_w, **keys)
    assert 0.97 < again.station.radiated.eirp_w < 1.001
    assert again.fullwave.feed_current_a == approx(station.max_current_a, rel=0.01)
    assert not station.rules[0].ok


def test_corona_starts_where_a_charge_solution_says_and_thin_wire_overheats():
    top = {"type": "t", "length": "resonant", "diameter": "2 mm"}
    hot = cases.solved("1 MHz", "30 m", "1 mm", "copper", top_load=top, power="50 kW", ground={"resistance": 2})
    assert hot.station.stress.corona_onset_v == approx(12e3, rel=0.05)
    assert any("overheat" in text for text in hot.warnings)


def test_capacitance_and_natural_resonance_leave_out_the_base_coil():
    data = cases.solved("100 kHz", "10 m", coils={"at": "base"}).to_dict()
    rod = 2 * pi * 8.854e-12 * 10 / (np.log(10 / 1e-3) - 1)
    assert data["fullwave"]["capacitance_f"] == approx(rod, rel=0.03)
    assert data["handbook"]["natural_resonance_hz"] == approx(299_792_458 / 40)
    resonance = data["fullwave"]["natural_resonance_hz"]
    assert abs(cases.solved(f"{resonance} Hz", "10 m").fullwave.feed_reactance_ohm) < 0.5
    assert cases.solved(height="120°").to_dict()["fullwave"]["capacitance_f"] is None


@pytest.mark.parametrize("at", ["base", "6 m"])
def test_the_base_insulator_is_a_capacitor_across_the_antenna(at):
    fixed = [{"at": "6 m", "inductance": "20 uH"}] * (at != "base")
    keys = {"ground": {"resistance": 10}}
    bare = cases.solved(coils=fixed, **keys)
    shunted = cases.solved(coils=fixed, feed={"capacitance": "60 pF"}, **keys)
    for method in ("handbook", "fullwave"):
        a, b = getattr(bare, method), getattr(shunted, method)
        assert b.feed_impedance == approx(1 / (1 / a.feed_impedance + 2j * pi * 1.83e6 * 60e-12), rel=1e-3)
        assert b.efficiency == approx(a.efficiency)
    coils = [{"at": "base", "inductance": "20 uH"}, {"at": "6 m"}]
    tuned = cases.solved(coils=coils, feed={"capacitance": "60 pF"}, **keys)
    assert (tuned.handbook.feed_reactance_ohm, tuned.fullwave.feed_reactance_ohm) == approx((0, 0), abs=1e-3)


@pytest.mark.parametrize(
    ("henries", "hertz", "amperes"), [(2e-6, 14e6, 3), (400e-6, 475e3, 1), (60e-6, 3.6e6, 12), (6e-3, 137e3, 5)]
)
def test_the_quick_search_gives_the_formers_in_the_order_that_ranking_them_all_does(henries, hertz, amperes):
    duty = formers.Duty(henries, hertz, amperes, 250, 0, 0.4, 1, lambda _former: None)
    candidates = list(formers._candidates(duty))
    cooled = [(formers.on_cool_core(former, [(turns, duty.heat(duty.q))]), turns) for former, turns in candidates]
    assert len(cooled) > 8
    assert list(formers._best_first(candidates, duty)) == sorted(cooled, key=lambda each: formers._rank(*each, duty))
