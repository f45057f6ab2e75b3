"""Page 1, the steps and the frozen file speak of the same parts."""

import re

import pytest
import yaml
from pytest import approx

from monoreport.analysis import analyse
from monoreport.dossier.front.parts_list import parts
from monoreport.errors import DesignError
from monoreport.read.load import loads
from monoreport.station.fittings.switches import match_switch
from monoreport.station.parts import stock

T = "frequency: 475 kHz\nradiator: {height: 12 m, diameter: 2 mm}\ntop_load: {type: t, length: 12 m}\nground: {resistance: 25}\n"
WHIP = "frequency: 7.1 MHz\nradiator: {height: 3 m, diameter: 10 mm}\nground: {resistance: 10}\n"
FORMER = "former: {diameter: 60 mm, wire: 1.5 mm, pitch: 3 mm}"


def solved(text):
    return analyse(loads(text.encode(), "mast.yaml"))


def steps(analysis):
    return " ".join(text.plain() for text in analysis.first.measurement.outcome.actions)


def test_a_raised_coil_on_mf_is_advised_a_variometer_at_the_base():
    alone = solved(T + "coils: [{at: 10 m, inductance: resonant}]")
    tuning = alone.first.station.base_tuning
    assert "tune-at-the-base" in [each.code for each in alone.first.station.findings]
    assert not any("variometer" in str(row) for row in parts(alone)), "page 1 lists what is frozen, and no more"
    assert len(yaml.safe_load(alone.frozen())["coils"]) == 1
    split = solved(T + f"coils: [{{at: 10 m, inductance: {tuning.aloft_h} H}}, {{at: base, inductance: resonant}}]")
    assert split.first.station.base_tuning is None
    assert split.first.solved.coils[0].inductance == approx(tuning.setting_h, rel=0.02)
    assert "range" in yaml.safe_load(split.frozen())["coils"][1]
    aloft = next(row for row in parts(split) if row.name == "Coil 2")
    assert not aloft.span and "taps" not in str(aloft)
    assert "buy" in str(next(row for row in parts(split) if row.name == "Its rotor"))


def test_a_coil_that_is_off_is_frozen_with_the_turns_that_the_step_left():
    keys = WHIP + f"coils: [{{turns: 18.5, {FORMER}}}]\nfeed: {{match: none, parts: [{{shunt: 762 pF}}]}}\n"
    read = solved(keys + "measured: {impedance: 12.8 - j14}")
    left = float(re.search(r"That leaves ([\d.]+) in use", steps(read))[1])
    (coil,) = yaml.safe_load(read.frozen())["coils"]
    assert coil["turns"] == left and "factor" in coil["former"]
    assert solved(read.frozen()).first.station.system.line_swr == approx(read.first.station.system.line_swr, abs=0.03)


def test_a_formers_factor_scales_its_inductance_within_limits():
    text = T + "coils: [{turns: 10, former: {diameter: 60 mm, wire: 1 mm, factor: SHARE}}]"
    plain, less = (loads(text.replace("SHARE", each).encode(), "mast.yaml") for each in ("100 %", "90 %"))
    assert less.setups[0].coils[0].inductance == approx(0.9 * plain.setups[0].coils[0].inductance, rel=1e-3)
    with pytest.raises(DesignError, match="factor"):
        loads(text.replace("SHARE", "5 %").encode(), "mast.yaml")


def test_a_reading_as_predicted_leads_to_the_winding_of_page_one():
    keys = WHIP + f"coils: [{{inductance: resonant, {FORMER}}}]\n"
    drawn = solved(keys).first
    read = solved(keys + f"measured: {{resistance: {drawn.solution.feed_resistance_ohm}, reactance: 0}}")
    assert f"Give the coil {drawn.real.coils[0].turns:g} turns over a length of" in steps(read)


def test_a_bank_keeps_the_capacitors_at_hand():
    assert next(stock.from_hand(5.5e-9, 0.02, [3.3e-9, 2.2e-9, 1e-9])) == (3.3e-9, 2.2e-9)
    assert next(stock.from_hand(5.7e-9, 0.02, [4.7e-9])) == (4.7e-9, 1e-9)


def test_a_fixed_inductor_is_changed_in_turns_too():
    keys = (
        WHIP + "coils: [{inductance: 13.5 uH, range: [10 uH, 20 uH]}]\nfeed: {match: none, parts: [{shunt: 0.65 uH}]}\n"
    )
    said = steps(solved(keys + "measured: {impedance: 32 - j40}"))
    now, before = map(float, re.search(r"that is ([\d.]+) turns in place of ([\d.]+)\.", said).groups())
    assert now > before


def test_the_steps_use_the_spares_that_were_frozen():
    tall = T.replace("12 m", "15 m").replace("{resistance: 25}", "{radials: {count: 32, length: 20 m}}")
    built = solved(tall + "coils: [{former: {diameter: 200 mm, wire: 2 mm, pitch: 4 mm}}]")
    (bank,) = [real for real in built.first.real.parts.values() if real.made_of]
    read = solved(built.frozen() + "measured: {impedance: 18 + j150}")
    (now,) = [real for real in read.first.real.parts.values() if real.made_of]
    assert now.made_of != approx(bank.made_of)
    assert {f"{each:.2g}" for each in now.made_of} <= {f"{each:.2g}" for each in (*bank.made_of, *bank.spares)}


def test_only_a_fixed_capacitor_has_a_stock():
    with pytest.raises(DesignError, match="only a fixed capacitor"):
        solved(WHIP + "feed: {parts: [{shunt: 1 uH, stock: [1 nF]}]}")


def test_the_switch_that_bypasses_a_base_coil_stands_its_voltage():
    keys = WHIP + "coils: [{inductance: 14 uH}]\nbands: [{frequency: 24.9 MHz, coils: []}]"
    stations = [band.station for band in solved(keys).results]
    coil = next(each for each in stations[0].ratings if each.kind == "coil")
    assert match_switch(stations).peak_voltage_v >= coil.peak_voltage_v > 1000
