"""The lengths to cut, the static drain, the spark gap and the band switches."""

from math import pi, sqrt

import cases
import numpy as np
from pytest import approx
from scipy.special import ellipe, ellipk

from monoreport import analyse, loads
from monoreport.analysis.fittings import fittings_of
from monoreport.cli import printout
from monoreport.design import cut_lengths
from monoreport.dossier import drawing
from monoreport.dossier.front.fittings import fittings
from monoreport.dossier.front.parts_list import parts
from monoreport.dossier.front.windings import each_coil, to_be_built
from monoreport.dossier.front.wires import wires
from monoreport.physics.solenoid import Former
from monoreport.station.fittings.switches import shorted_inductance
from monoreport.text import NBSP

FORMER = {"diameter": "50 mm", "wire": "1.2 mm", "pitch": "2 mm"}
EARTH = {"resistance": 10}


def whip(at="base", **keys):
    return cases.solved("3.75 MHz", "3 m", "6 mm", coils=[{"at": at, "former": FORMER}], ground=EARTH, **keys)


def codes(analysis):
    return {each.code: each for each in analysis.findings}


def test_a_raised_coil_takes_its_length_from_both_pieces_and_the_drawing_agrees():
    analysis = whip("1 m")
    half = analysis.first.as_wound(0).turns * 0.002 / 2
    assert analysis.to_dict()["station"]["to_cut"]["radiator_m"] == approx([1 - half, 2 - half])
    row = wires(analysis)[0]
    assert row.value.startswith("cut") and "with the coil" in row.detail
    assert row.value in drawing.elevation(to_be_built(analysis))


def test_a_coil_in_the_arms_takes_its_length_from_each():
    keys = {"top_load": {"type": "t", "length": "8 m"}, "coils": [{"arm": "3 m", "former": FORMER}], "ground": EARTH}
    analysis = cases.solved("1.83 MHz", "10 m", **keys)
    half = analysis.first.as_wound(0).turns * 0.002 / 2
    assert analysis.to_dict()["station"]["to_cut"] == {"radiator_m": [10], "arms_m": [approx([3 - half, 5 - half])] * 2}


def test_a_band_with_a_coil_of_its_own_has_its_own_winding_and_its_own_lengths_to_cut():
    own = {"frequency": "7.1 MHz", "coils": [{"at": "2 m", "former": FORMER | {"diameter": "40 mm"}}]}
    analysis = whip("1 m", bands=[own, "3.6 MHz"])
    assert [[band.frequency for band in each.users.results] for each in each_coil(analysis)] == [
        [3.75e6, 3.6e6],
        [7.1e6],
    ]
    rows = [row for row in parts(analysis) if row.name.startswith("Coil")]
    assert ["50 mm former" in rows[0].detail.replace(NBSP, " "), len(rows), len(rows[0].settings)] == [True, 2, 2]
    assert "40 mm former" in rows[1].detail.replace(NBSP, " ")
    half = analysis.results[1].as_wound(0).length_m / 2
    cut = f"cut {2 - half:.4g} m + {1000 * (1 - half):.4g} mm for 7.1 MHz"
    assert wires(analysis)[0].detail.replace(NBSP, " ").startswith(cut) and cut in printout.text(analysis)
    assert analysis.to_dict()["bands"][0]["station"]["to_cut"]["radiator_m"] == approx([2 - half, 1 - half])


def test_a_small_hat_has_no_insulators_and_a_wide_star_has():
    def has_insulators(length):
        star = cases.solved("1.83 MHz", "10 m", top_load={"type": "star", "wires": 4, "length": length})
        return "Insulators" in [row.name for row in parts(star)]

    assert [has_insulators("30 cm"), has_insulators("5 m")] == [False, True]


def test_a_winding_across_a_joint_shortens_both_tubes():
    assert [cut_lengths.pieces(tube, [(0.9, 1.2)]) for tube in ((0, 1), (1, 2))] == [[0.9], [approx(0.8)]]


def test_the_drain_is_in_the_frozen_circuit_with_its_rating_and_moves_nothing():
    analysis = cases.solved("7.1 MHz", "10 m", ground=EARTH, feed={"match": "t"}, transmitter={"power": "1 kW"})
    (drain,) = fittings_of(analysis.results).drains
    built = analyse(loads(analysis.frozen()))
    (rating,) = (each for each in built.ratings if each.kind == "resistor")
    assert built.station.system.drains_static and not fittings_of(built.results).drains
    assert (rating.peak_voltage_v, rating.heat_w) == approx((drain.peak_voltage_v, drain.heat_w), rel=0.03)
    assert drain.heat_w < 1 and built.station.system.line_swr == approx(analysis.station.system.line_swr, abs=0.1)


def test_the_drain_is_on_the_line_where_direct_current_gets_there():
    analysis = cases.solved("1.83 MHz", "10 m", coils=[{"at": "base"}], ground=EARTH, transmitter={"power": "100 W"})
    (drain,) = fittings_of(analysis.results).drains
    assert drain.before is None and drain.peak_voltage_v == approx(sqrt(2 * 100 * 50), rel=0.06)


def test_a_tower_has_a_gap_of_an_inch_for_25_kv_and_a_wire_has_none():
    keys = {"ground": {"resistance": 2}, "transmitter": {"power": "50 kW", "modulation": "100 %"}}
    tower = cases.solved("700 kHz", "60 m", "50 cm", **keys)
    volts = 2 * sqrt(2) * tower.fullwave.feed_current_a * abs(tower.fullwave.antenna_impedance)
    assert fittings_of(tower.results).spark_gap.gap_m == approx(0.0254 * volts / 25e3, abs=0.001)
    assert fittings_of(cases.solved("7.1 MHz", "10 m").results).spark_gap is None


def test_shorted_turns_take_what_a_stack_of_loops_says():
    """Maxwell's mutual inductance of coaxial circles, with the unused ones in series and shorted."""
    radius, apart = 0.0256, 0.002 * abs(np.subtract.outer(*[np.arange(60)] * 2)) + np.eye(60)
    m = 4 * radius**2 / (4 * radius**2 + apart**2)
    loops = 4e-7 * pi * radius * ((2 - m) * ellipk(m) - 2 * ellipe(m)) / np.sqrt(m)
    np.fill_diagonal(loops, 4e-7 * pi * radius * (np.log(8 * radius / 0.0006) - 2))
    expected = loops[:15, :15].sum() - loops[:15, 15:].sum() ** 2 / loops[15:, 15:].sum()
    assert shorted_inductance(Former(0.05, 0.0012, 0.002), 15, 60) == approx(expected, rel=0.01)


def test_a_tapped_whip_gets_its_switches_and_a_word_on_the_unused_turns():
    analysis = whip(bands=["14.2 MHz"])
    (switch,) = fittings_of(analysis.results).tap_switches
    coil = next(each for each in analysis.ratings if each.kind == "coil")
    assert switch.peak_voltage_v >= coil.peak_voltage_v and switch.current_a >= coil.current_a
    assert [tap.more_turns > 0 for tap in switch.taps] == [False, True]
    assert codes(analysis)["unused-turns"].bands_hz == (14.2e6,)
    assert [row.name for row in fittings(analysis)][:2] == ["Tap switch", "Match switch"]
    assert "shorts the unused turns" in printout.text(analysis)


def test_turns_that_a_frozen_reading_has_counted_are_not_added_again():
    def row(first, other):
        coils = [[{"at": "base", "turns": n, "former": FORMER | {"factor": f}}] for n, f in ((60, first), (15, other))]
        bands = [{"frequency": "14.2 MHz", "coils": coils[1]}]
        return fittings(cases.solved("3.75 MHz", "3 m", "6 mm", coils=coils[0], ground=EARTH, bands=bands))[0]

    assert row("100 %", "92 %").name == "Tap switch" and not row("100 %", "92 %").detail
    assert "add turns" in row("92 %", "92 %").detail and "unless" in row("92 %", "92 %").detail


def test_unused_turns_that_resonate_even_when_shorted_are_a_caution():
    keys = {"coils": [{"at": "base", "former": FORMER}], "ground": EARTH, "bands": ["18.1 MHz"]}
    assert codes(cases.solved("1.83 MHz", "3 m", "6 mm", **keys))["unused-turns"].level == "caution"


def test_an_arm_that_takes_the_wire_but_not_its_insulation_is_called_bare():
    def inverted_l(**top):
        radiator = {"height": "10 m", "diameter": "2 mm", "insulation": "pvc"}
        return cases.solved("3.6 MHz", radiator=radiator, top_load={"type": "inverted-l", "length": "10 m"} | top)

    analysis = inverted_l()
    assert ["bare" in row.detail for row in wires(analysis)[:2]] == [False, True]
    assert "bare-top-wire" in codes(analysis) and "bare-top-wire" not in codes(inverted_l(insulation="bare"))


def am_tower(**keys):
    radiator = {"height": "73 m", "lattice": {"face": "1 m"}}
    return cases.solved("1080 kHz", radiator=radiator, ground={"resistance": 2}, **{"power": "10 kW"} | keys)


def test_a_tower_is_drained_by_a_choke_that_hardly_moves_its_impedance():
    analysis = am_tower(feed={"match": "t"})
    (drain,) = fittings_of(analysis.results).drains
    base = analysis.fullwave.antenna_impedance
    assert 0.002 < abs(1 / (1 + base / (2j * pi * 1.08e6 * drain.choke_h)) - 1) < 0.01
    assert drain.peak_voltage_v == approx(sqrt(2 * 10e3 / base.real) * abs(base), rel=1e-3)
    assert fittings_of(analyse(loads(analysis.frozen())).results).drains[0].choke_h == drain.choke_h


def test_each_arm_of_a_t_keeps_its_own_range_when_another_changes_its_sign():
    analysis = am_tower(feed={"match": "t"})
    base = analysis.fullwave.antenna_impedance
    arm = sqrt(50 * base.real)  # every arm of a T of 90°, before the antenna's reactance is taken from the first
    assert 0 < arm - base.imag < 10
    at_tower, at_line = (each for each in analysis.adjustments.values() if each.unit == "H")
    assert at_tower.low == 0 and not at_tower.is_enough and at_line.is_enough
    assert 2 * pi * 1.08e6 * at_line.high == approx(arm, rel=0.05)


def test_a_tower_that_reads_a_twelfth_taller_is_believed_and_one_that_reads_a_fifth_taller_is_not():
    def is_doubted(height):
        radiator = {"height": height, "lattice": {"face": "1 m"}}
        read = cases.solved("1080 kHz", radiator=radiator, ground={"resistance": 2}).fullwave.antenna_impedance
        return "reactance-disbelieved" in codes(am_tower(measured={"impedance": f"{read.real:.1f} + j{read.imag:.1f}"}))

    assert not is_doubted("79 m") and is_doubted("88 m")


def test_a_broadcast_match_has_a_vacuum_capacitor_with_room_to_adjust_and_coils_of_tube():
    rows = {row.name: row for row in parts(am_tower(feed={"match": "t"}))}
    assert "vacuum" in rows["Shunt capacitor"].detail and rows["Shunt capacitor"].span in rows["Shunt capacitor"].detail
    assert "copper tube" in rows["Series inductor 2"].detail
    assert not any("vacuum" in row.detail for row in parts(am_tower(feed={"match": "t"}, power="1.5 kW")))
