"""No distance, fence or boundary leaves a live part within an arm's reach."""

from math import sqrt

import cases
import numpy as np
import pytest
from pytest import approx

from monoreport.cli import printout
from monoreport.dossier.exposure_words import headline

ARM = 0.85  # ISO 13857
TOWER = {
    "frequency": "1230 kHz",
    "radiator": {"height": "61 m", "lattice": {"face": "0.46 m"}},
    "ground": {"resistance": 2},
    "power": 1000,
}
WHIP = {"frequency": "1.6 MHz", "height": "2.9 m", "diameter": "12 mm", "ground": {"resistance": 30}}
COIL = [{"at": "base", "inductance": "resonant"}]


def levels(analysis):
    return {each.code: each.level for each in analysis.findings}


def ground_plane(height, **keys):
    ground = {"radials": {"count": 2, "length": "10 m", "height": height}, "resistance": 2}
    return cases.solved("7.1 MHz", radiator={"height": "13 m", "diameter": "2 mm"}, ground=ground, power=10, **keys)


@pytest.mark.parametrize(("fence", "shown"), [("10 m", "3"), ("2.9 m", "2.9"), ("1.5 m", "3")])
def test_a_broadcast_towers_distance_is_in_whole_metres_or_at_a_fence_that_will_do(fence, shown):
    analysis = cases.solved(**TOWER | {"power": "20 kW"}, exposure={"standard": "fcc", "fence": fence})
    # Ampère's law, for the FCC's 1.63 A/m.
    assert 2 < analysis.fullwave.feed_current_a / (2 * np.pi * 1.63) < 2.7
    assert f" {shown}\N{NO-BREAK SPACE}m" in str(headline(analysis)[0])


def test_the_public_is_kept_an_arm_from_a_towers_legs():
    analysis = cases.solved(**TOWER, exposure={"standard": "fcc", "fence": "0.55 m"})
    found = analysis.to_dict()["station"]["exposure"]
    assert found["public_m"] < 0.55
    assert found["keep_out_m"] == approx(0.46 / sqrt(3) + ARM, abs=0.02)
    assert levels(analysis)["fence-within-reach"] == "over" and analysis.verdict.status == "over"
    assert "1.2\N{NO-BREAK SPACE}m" in str(headline(analysis)[0])
    assert "1.2 m from the feed" in printout.text(analysis)


def test_a_fence_at_the_printed_distance_is_enough():
    assert "fence-within-reach" not in levels(cases.solved(**TOWER, exposure={"standard": "fcc", "fence": "1.2 m"}))


def test_a_beacon_of_100_milliwatts_needs_no_fence_for_its_voltage():
    transmitter = {"power": 0.1, "modulation": "100 %"}
    analysis = cases.solved(**WHIP, coils=COIL, transmitter=transmitter, exposure={"standard": "fcc", "fence": "0.5 m"})
    found = analysis.station.exposure
    assert analysis.station.stress.base_voltage_v > 30
    assert found.keep_out_m == found.public_m and found.keep_clear_m == found.clearance_m
    assert "fence-within-reach" not in levels(analysis) and "burn" not in headline(analysis)[1]


def test_a_base_coil_is_within_reach_before_the_whip_is():
    coil = COIL[0] | {"former": {"diameter": "300 mm", "wire": "2 mm", "pitch": "4 mm"}}
    found = cases.solved(**WHIP, coils=[coil], power=1, exposure="fcc").station.exposure
    assert found.keep_out_m == approx(0.152 + ARM)
    assert found.keep_clear_m >= ARM


def test_the_wires_of_a_skirt_count():
    feed = {"shunt": {"height": "15 m", "spacing": "0.8 m", "wires": 3, "diameter": "4 mm"}}
    found = cases.solved("1.83 MHz", "30 m", diameter="300 mm", feed=feed, power=10, exposure="fcc").station.exposure
    assert found.keep_out_m == approx(0.802 + ARM, abs=0.01)


def test_low_radials_set_the_distance_and_the_line_on_the_plan_keeps_an_arm_from_them():
    found = ground_plane("2.3 m").station.exposure
    assert found.keep_out_m == approx(10 + ARM, abs=0.01)
    bearings, (public, _workers) = found.keep_out_outlines(5)
    corners = public * np.exp(1j * bearings)
    line = np.linspace(corners, np.roll(corners, -1), 20).ravel()
    assert abs(line[:, None] - np.linspace(5, 10, 50)).min() > ARM


def test_radials_overhead_are_out_of_reach():
    analysis = ground_plane("2.5 m")
    assert analysis.station.live_parts.reach_m is None
    assert analysis.station.exposure.keep_clear_m >= ARM


@pytest.mark.parametrize(("length", "is_found"), [("21 m", True), ("22 m", False)])
def test_a_boundary_within_reach_of_a_radials_end_is_a_finding(length, is_found):
    analysis = ground_plane("2.3 m", plot={"length": length, "width": "10 m", "clearance": "2 m"}, exposure="fcc")
    assert ("boundary-within-reach" in levels(analysis)) == is_found


def test_a_sloping_wire_counts_only_where_it_is_low():
    """The ribs fall from 10 m to 1 m, so their tips are the farthest low points."""
    top = {"type": "umbrella", "wires": 3, "length": "15 m", "end_height": "1 m"}
    live = cases.solved("1.83 MHz", "10 m", top_load=top, coils=COIL, power=5).station.live_parts
    out = np.linalg.norm(live.places, axis=1)
    assert live.reach_m == approx(12 + ARM, abs=0.1)
    assert out[out > 1].min() == approx(12 * 7.5 / 9, abs=0.1)
