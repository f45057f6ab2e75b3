"""What an amateur on 2200 m, 630 m or the LowFER band builds, and sets the power by."""

from monoreport.analysis import analyse
from monoreport.dossier.front.operating import operating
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
