"""Stock capacitors, variometers, and parts with a range."""

import math
import re

import numpy as np
import pytest
import yaml
from pytest import approx

import monoreport
from monoreport.dossier.front.parts_list import parts
from monoreport.dossier.sections.bands import _match
from monoreport.physics.solenoid import Former
from monoreport.station.parts import stock, variometer
from monoreport.text import NBSP

BEACON = """
frequency: 338 kHz
radiator: {height: 18 m, diameter: 4 mm}
top_load: {type: t, length: 25 m, diameter: 4 mm}
coils: [{at: base, inductance: resonant}]
ground: {resistance: 4}
"""


@pytest.mark.parametrize(("low", "high"), [(8.7e-9, 11e-9), (630e-12, 660e-12), (2e-9, 9e-9)])
def test_the_spares_cover_the_range(low, high):
    bank = stock.made_of(math.sqrt(low * high))
    at_hand = [*bank, *stock.spares_for(bank, low, high)]
    assert len(at_hand) <= 10
    for farads in np.geomspace(low, high, 23):
        assert sum(stock.made_of(farads, 0.0, at_hand)) == approx(farads, rel=0.06, abs=0)


def test_a_bank_with_many_spares_gives_way_to_a_variable_capacitor_that_the_bands_table_names_alike():
    tee = """
frequency: [1.84 MHz, 3.55 MHz]
radiator: {height: 52 ft, diameter: 12 AWG}
top_load: {type: t, length: 24 ft}
coils: [{at: base, inductance: resonant}]
ground: {soil: poor, radials: {count: 4, length: 66 ft, height: 8 ft}}
"""
    printed = monoreport.analyse(monoreport.loads(tee))
    (real,) = [real for band in printed.results for real in band.real.parts.values() if real.padders]
    assert len(real.padders) <= 2 and real.part.range[1] <= 1e-9 + sum(real.padders)
    rows = [row for row in parts(printed) if row.name.startswith(("Series", "Shunt"))]
    assert any("variable" in row.detail and "across it" in row.detail for row in rows)
    table = "; ".join(str(_match(band)) for band in printed.results)
    assert len(rows) >= 2 and all(row.value in table for row in rows)


def test_a_rotor_couples_as_neumanns_integral_says():
    stator, rotor = Former(0.11, 1e-3, 2e-3), Former(0.065, 1e-3, 2e-3)
    a, b, angle = 0.0555, 0.033, np.linspace(0, math.tau, 200, endpoint=False)
    apart = 2e-3 * np.subtract.outer(np.arange(75) - 37, np.arange(13) - 6)[..., None]
    distance = np.sqrt(a**2 + b**2 - 2 * a * b * np.cos(angle) + apart**2)
    henries = 1e-7 * math.tau**2 * a * b * (np.cos(angle) / distance).mean(axis=-1).sum()
    assert variometer.mutual(stator, 75, rotor, 13) == approx(henries, rel=0.05)


def test_a_beacon_gets_a_variometer_and_tunes_as_printed():
    printed = monoreport.analyse(monoreport.loads(BEACON))
    row, coil = parts(printed)[0], yaml.safe_load(printed.frozen())["coils"][0]
    assert "variometer" in row.detail and parts(printed)[1].name == "Its rotor"
    assert coil["inductance"].split()[0] in row.value and len(coil["range"]) == 2
    assert monoreport.analyse(monoreport.loads(printed.frozen())).first.station.system.line_swr < 1.05


@pytest.mark.parametrize(
    "part",
    [
        "series: 200 pF, range: [20 pF, 100 pF]",
        "series: 200 pF, range: [2 uH, 20 uH]",
        "series: 200 pF, range: [20 pF]",
        "series: 2 ohm, range: [1 ohm, 3 ohm]",
        "transformer: '4:1', range: [2 uH, 20 uH]",
    ],
)
def test_a_range_that_does_not_suit_its_part_is_refused(part):
    with pytest.raises(ValueError, match="range"):
        monoreport.loads(f"{BEACON}feed: {{parts: [{{{part}}}]}}")


TOP_BAND = BEACON.replace("338 kHz", "1.83 MHz").replace("18 m", "10 m").replace("25 m", "4 m")


def wheeler(diameter, length, turns):
    radius, length = diameter / 2 / 0.0254, length / 0.0254
    return 1e-6 * (radius * turns) ** 2 / (9 * radius + 10 * length)


@pytest.mark.parametrize("bands", ["", "bands: [1.95 MHz]"])
def test_a_coil_with_a_clip_is_wound_whole_and_then_set(bands):
    printed = monoreport.analyse(monoreport.loads(TOP_BAND + bands))
    row = parts(printed)[0]
    said = re.fullmatch(
        r"wind (\d+) turns of (\S+) mm wire on a (\S+) mm former, (\S+) mm long; cut (\S+) mm of former and (\S+) m of bare wire; "
        r"then set a sliding clip for (\S+) turns in use",
        row.detail.replace(NBSP, " "),
    )
    whole, wire, tube, length, former, cut, in_use = map(float, said.groups())
    low, high = (1e-6 * float(each) for each in re.findall(r"[\d.]+", row.span))
    diameter, real = (tube + wire) / 1000, printed.first.real.coils[0]
    assert (low, high) == approx(real.range)
    assert wheeler(diameter, length / 1000, whole) == approx(high, rel=0.05)
    assert wheeler(diameter, length / 1000 * in_use / whole, in_use) == approx(real.henries, rel=0.05)
    assert 30 <= former - length < 40 and 1.05 <= cut / (math.pi * diameter * whole) < 1.2

    for band in (printed.to_dict(), *printed.to_dict()["bands"]):
        assert band["station"]["tuning"]["coils"][0]["winding"]["turns_range"][1] == whole
    frozen = parts(monoreport.analyse(monoreport.loads(printed.frozen())))[0]
    assert frozen.detail.startswith("an adjustable coil")


def test_a_base_coil_on_160_m_gets_a_sliding_tap_and_its_step_in_turns():
    printed = monoreport.analyse(monoreport.loads(TOP_BAND))
    listed = parts(printed)
    assert "clip" in listed[0].detail and not any("rotor" in str(row) or "variometer" in str(row) for row in listed)

    feed = printed.first.station.system.port("coils").impedance
    read = f"measured: {{impedance: {feed.real:.2f} + j{feed.imag + 15:.2f}}}"
    step = monoreport.analyse(monoreport.loads(printed.frozen() + read)).first.steps[0]
    assert step.action.plain().startswith("Adjust the coil") and "turns fewer" in step.remark.plain()


def test_a_wire_that_is_cut_to_resonance_needs_no_coil_of_five_times_its_size():
    wire = """
frequency: 1.83 MHz
radiator: {height: 17 m, diameter: 2 mm}
top_load: {type: inverted-l, length: resonant}
ground: {resistance: 3}
"""
    printed = monoreport.analyse(monoreport.loads(wire))
    coil = next(real for real in printed.first.real.parts.values() if real.winding)
    assert coil.reach[0] < 0.7 * coil.part.henries and 1.3 < coil.reach[1] / coil.part.henries < 2.5
