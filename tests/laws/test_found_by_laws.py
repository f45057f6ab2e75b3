"""Small designs for faults that only rare seeds of the laws reach."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest
from plausible import solved, solved_text, text_of
from pytest import approx

from monoreport.dossier.front import basis, windings
from monoreport.errors import DesignError
from monoreport.export.frozen.writer import _as_left
from monoreport.read.load import loads
from monoreport.station.feed import drive, tap
from monoreport.station.readings.model import Correction

WHIP = {"frequency": "3600 kHz", "radiator": {"height": "8 m", "diameter": "20 mm"}, "ground": {"resistance": 10}}
TAPPED = {"tap": 4, "turns": 20, "former": {"diameter": "80 mm", "wire": "2 mm", "pitch": "4 mm"}}


def test_a_tapped_part_that_the_plan_makes_a_base_coil_is_described_apart_from_the_other_bands():
    readings = {"impedance": "5 - j300", "trim": "match"}
    keys = {"coils": [{"at": "4 m", "inductance": "5 uH"}], "feed": {"parts": [TAPPED], "match": "none"}}
    analysis = solved(WHIP | keys | {"measured": readings, "bands": ["3800 kHz"]})
    assert [len(band.solved.coils) for band in analysis.results] == [2, 1]
    assert list(basis.explained(analysis))
    assert [len(each.users.results) for each in windings.each_coil(analysis)] == [1, 1, 1]
    assert windings.to_be_built(analysis).coils[1].inductance == approx(5e-6, rel=0.05)


def test_a_tapped_coil_is_the_same_behind_a_base_coil_and_behind_a_series_part():
    as_a_coil = solved(
        WHIP | {"coils": [{"inductance": "5 uH", "q": 150}], "feed": {"parts": [TAPPED], "match": "none"}}
    )
    as_a_part = solved(WHIP | {"feed": {"parts": [{"series": "5 uH", "q": 150}, TAPPED], "match": "none"}})
    assert as_a_part.first.station.system.shack_swr == approx(as_a_coil.first.station.system.shack_swr, rel=1e-6)


def test_no_match_passes_more_of_the_transmitters_power_than_it_was_chosen_for(monkeypatch):
    band = solved(WHIP | {"transmitter": {"power": "1000 W"}, "coils": [{"at": "base"}]}).first
    shares, chosen_for = iter([0.8, 0.9, 0.85]), []

    def feed_system(solution):
        chosen_for.append(solution.setup.power)
        return SimpleNamespace(feed_share=next(shares))

    monkeypatch.setattr(drive, "feed_system", feed_system)
    real_replace = drive.replace
    monkeypatch.setattr(
        drive, "replace", lambda old, **new: new["solution"] if "solution" in new else real_replace(old, **new)
    )
    assert drive.driven(band.typed, band.solution.antenna).setup.power == approx(850)
    assert chosen_for[1:] == approx([800, 900])


def test_a_tapped_coil_that_is_frozen_with_other_turns_keeps_its_pitch_and_its_q():
    typed = TAPPED | {"former": {"diameter": "80 mm", "wire": "2 mm", "length": "80 mm"}}

    def part_of(entry):
        return solved(WHIP | {"feed": {"parts": [entry], "match": "none"}}).first.solved.feed.parts[0]

    longer = part_of(_as_left(typed, replace(part_of(typed), turns=25)))
    assert (longer.turns, longer.former.pitch) == approx((25, 0.004))
    assert longer.q == approx(part_of(typed).q, rel=1e-3)


def test_a_coil_that_the_match_taps_is_frozen_with_its_formers_factor():
    coil = {"at": "base", "former": TAPPED["former"] | {"factor": "115 %"}}
    frozen = solved_text(solved(WHIP | {"coils": [coil], "feed": {"match": "tap"}}).frozen())
    assert frozen.first.solved.feed.parts[-1].former.factor == approx(1.15)


def test_the_proposed_former_is_that_of_the_lowest_band_wherever_it_is_listed():
    def formers(first, *further):
        keys = WHIP | {"coils": [{"at": "base"}], "frequency": first} | ({"bands": list(further)} if further else {})
        return {band.station.windings.to_build[0].former for band in solved(keys).results}

    assert formers("4500 kHz") != formers("3600 kHz")
    assert formers("4500 kHz", "3600 kHz") == formers("3600 kHz", "4500 kHz") == formers("3600 kHz")


@pytest.mark.parametrize(("first", "second"), [("3.6 MHz", "14.2 MHz"), ("14.2 MHz", "3.6 MHz")])
def test_the_room_for_an_end_effect_is_the_same_in_either_order_of_the_bands(first, second):
    """The arm is over half a wave long on the higher band."""
    keys = WHIP | {"frequency": first, "bands": [second], "top_load": {"type": "inverted-l", "length": "12 m"}}

    def read(end_effect):
        return loads(text_of(keys | {"radiator": WHIP["radiator"] | {"end_effect": end_effect}}).encode(), "l.yaml")

    assert [setup.extra.length for setup in read("30 cm").setups] == approx([0.3, 0.3])
    with pytest.raises(DesignError, match="to 20 m at its free end"):
        read("30 m")


def test_an_overheated_shunt_wire_is_called_by_its_name():
    shunt = {"height": "10 m", "spacing": "60 cm", "diameter": "0.4 mm"}
    tower = {"frequency": "3600 kHz", "radiator": {"height": "20 m", "diameter": "30 cm"}, "power": "10 kW"}
    analysis = solved(tower | {"ground": {"resistance": 3}, "feed": {"shunt": shunt}})
    hot = [each.text.plain() for each in analysis.findings if each.code == "heat"]
    assert [text[:39] for text in hot] == ["A conductor will overheat (shunt wire):"]
    assert analysis.greatest_power.limit.name.plain() == "The limit on heat (shunt wire)"


def test_a_trial_correction_that_leaves_the_feed_no_resistance_has_a_finite_share_of_the_power():
    standing = solved(WHIP | {"measured": {"resistance": 15}}).first.measurement.outcome.found.fit.standing
    impossible = Correction(loss=-100.0)
    assert standing.response(impossible).feed.real == approx(0, abs=1e-9)
    assert 1 < standing.share_to_wires(impossible) < math.inf


@pytest.mark.parametrize(("keys", "error"), [({}, 0.04), ({"capacitance": "100 pF"}, 0.01)])
def test_a_coil_is_wound_to_its_inductance_even_where_the_swr_would_not_show_an_error(keys, error):
    """A quarter turn is over a tenth of it, and the coil carries little current."""
    for microhenries in (0.8, 0.84, 0.88):
        coil = {"at": "7.5 m", "inductance": f"{microhenries} uH", "former": TAPPED["former"]} | keys
        real = solved(WHIP | {"coils": [coil]}).first.real.coils[0]
        assert real.turns and real.henries == approx(1e-6 * microhenries, rel=error)


@pytest.mark.parametrize(("first", "second"), [("1830 kHz", "3600 kHz"), ("3600 kHz", "1830 kHz")])
def test_a_coil_that_the_match_taps_on_two_bands_is_one_winding(first, second):
    keys = WHIP | {"frequency": first, "bands": [second], "coils": [{"at": "base"}], "feed": {"match": "tap"}}
    built = solved_text(solved(keys).frozen())
    assert len({band.solved.feed.parts[-1].former for band in built.results}) == 1
    assert [band.station.system.shack_swr for band in built.results] == approx([1, 1], abs=0.05)


def test_a_band_that_cannot_tap_the_shared_winding_asks_for_a_coil_of_its_own(monkeypatch):
    formers, tapped = [], tap.tapped

    def on_its_own_former_only(load, former, mount):
        if load.frequency < 2e6:
            formers.append(former)
        return None if load.frequency > 2e6 and former in formers else tapped(load, former, mount)

    monkeypatch.setattr(tap, "tapped", on_its_own_former_only)
    keys = {"frequency": "1850 kHz", "bands": ["3600 kHz"], "coils": [{"at": "base"}], "feed": {"match": "tap"}}
    analysis = solved(WHIP | keys | {"power": "10 W"})
    assert len({band.station.system.tapped_coil.former for band in analysis.results}) == 2
    assert any("coils of its own" in each.text.plain() for each in analysis.findings)


def test_a_matched_size_that_only_the_shunt_feed_has_is_kept_for_the_handbook():
    result = solved_text(
        """
        frequency: 1 MHz
        radiator: {height: 60 m, diameter: 60 mm}
        top_load: {type: star, wires: 4, length: matched, diameter: 3 mm}
        ground: {resistance: 10}
        feed:
          shunt: {height: 14 m, spacing: 1.4 m}
          parts: [{tap: 8, turns: 20, former: {diameter: 150 mm, wire: 1.6 mm, pitch: 6 mm}}]
          match: l
        """
    )
    assert result.first.series_fed.setup.top_load == result.first.solved.top_load
    assert 0 < result.to_dict()["handbook"]["efficiency"] < 1
