"""What an amateur on 2200 m, 630 m or the LowFER band builds, and sets the power by."""

from pytest import approx

from monoreport.analysis import analyse
from monoreport.dossier.front.operating import operating
from monoreport.dossier.front.windings import whole_winding
from monoreport.dossier.sections.as_built import _what_detunes_it
from monoreport.read.load import loads

T = """
radiator: {height: 12 m, diameter: 2 mm}
top_load: {type: t, length: 10 m}
ground: {resistance: 30}
"""
BEACON = """
frequency: 185 kHz
transmitter: {power: 1 W}
radiator: {height: 10 m, diameter: 40 mm}
top_load: {type: disc, radius: 2 m}
ground: {resistance: 5}
rules: [fcc-lowfer]
"""


def solved(text):
    return analyse(loads(text.encode(), "mast.yaml"))


def greatest_power(text):
    return next(str(row) for row in operating(solved(text)) if row.name == "Greatest power")


def test_a_limit_on_power_is_given_as_a_current_only_once_the_resistance_is_read():
    """The 0.2 A that takes 1 W as drawn would take 2.5 W in a garden that makes the resistance 60 Ω."""
    drawn = greatest_power(BEACON + "coils: [{at: base}]")
    assert "antenna current" not in drawn and "what the final stage draws" in drawn
    read = greatest_power(BEACON + "coils: [{at: base}]\nmeasured: {resistance: 50}")
    assert "0.141" in read  # √(1 W / 50 Ω)


def test_a_limit_on_radiation_is_always_given_as_a_current():
    assert "antenna current" in greatest_power(T + "frequency: 475 kHz\ncoils: [{at: base}]\nrules: [fcc-630m]")


def test_a_small_capacitor_is_made_of_those_at_hand_where_they_match_as_well():
    stock = "[18 nF, 1.5 nF, 8.2 nF, 6.8 nF, 3.9 nF, 680 pF]"
    read = solved(
        BEACON
        + "coils: [{inductance: 3.2 mH, range: [2 mH, 4 mH]}]\n"
        + f"feed: {{parts: [{{shunt: 19.5 nF, stock: {stock}}}]}}\nmeasured: {{impedance: 48 - j150}}"
    )
    assert set(read.first.real.parts.popitem()[1].made_of) <= {18e-9, 1.5e-9, 8.2e-9, 6.8e-9, 3.9e-9, 680e-12}
    assert read.first.real.line_swr < 1.1


def test_a_step_numbers_a_coil_as_page_one_does_whatever_the_files_order():
    coils = "coils: [{at: 10 m, inductance: 300 uH}, {at: base, inductance: 350 uH, range: [100 uH, 600 uH]}]"
    read = solved(T + f"frequency: 475 kHz\n{coils}\nmeasured: {{impedance: 45 + j200}}")
    assert read.first.solved.coils[0].range
    assert read.first.steps[0].action.plain().startswith("Set the variometer, coil 1,")


def test_a_variometer_that_covers_its_range_has_no_taps():
    analysis = solved(BEACON + "coils: [{at: base}]")
    winding, _band = whole_winding(analysis, 0)
    assert analysis.first.real.coils[0].rotor and not winding.has_taps
    assert winding.wire_to_buy_m == approx(1.05 * winding.wire_length_m)


def test_the_taps_of_a_shared_variometer_reach_the_band_with_the_fewest_turns():
    analysis = solved(T + "frequency: [475 kHz, 137 kHz]\ncoils: [{at: base}]")
    (fewest, most), reals = whole_winding(analysis, 0)[0].turns_range, [band.real.coils[0] for band in analysis.results]
    assert all(real.rotor.is_shared and fewest < real.turns < most for real in reals)


def test_stray_capacitance_costs_power_only_until_it_is_stated():
    drawn = (
        T + "frequency: 475 kHz\nrules: [itu-630m]\ncoils: [{inductance: 600 uH, range: [300 uH, 700 uH], q: 300}]\n"
    )
    stray = "feed: {capacitance: 30 pF}\n"
    true = solved(drawn + stray).first.station
    feed = true.solution.feed_impedance
    reading = f"measured: {{resistance: {feed.real}, reactance: {feed.imag}}}"
    unsure, sure = solved(drawn + reading), solved(drawn + stray + reading)
    assert unsure.first.station.max_current_a < 0.9 * true.max_current_a
    assert "To win that power back" in str([*map(str, _what_detunes_it(unsure.first.measurement.outcome))])
    assert solved(unsure.frozen()).station.max_current_a == approx(unsure.station.max_current_a, rel=0.005)
    assert sure.first.station.max_current_a == approx(true.max_current_a, rel=0.01)
    assert "margin" not in sure.frozen()
