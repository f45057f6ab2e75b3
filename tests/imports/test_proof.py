"""A design has the model's wires, joints, loads and source, or says how it differs."""

import math
from dataclasses import replace

import pytest
import yaml
from pytest import approx

from monoreport.design.wires import feed_point
from monoreport.dossier import words
from monoreport.errors import DesignError
from monoreport.fullwave.tuning import tune
from monoreport.imports.attempts import proven
from monoreport.imports.convert import import_design
from monoreport.imports.model import Refusal
from monoreport.imports.proof import prove
from monoreport.imports.read_back import design_of
from monoreport.imports.reading import read_deck
from monoreport.read.load import loads


def nec(*cards, megahertz=7.1, ground="GN 1"):
    wires = [f"GW {tag} {card}" for tag, card in enumerate((c for c in cards if c[0].isdigit()), start=1)]
    others = [card for card in cards if not card[0].isdigit()]
    return "\n".join(["CE", *wires, "GE 1", ground, *others, "EX 0 1 1 0 1 0", f"FR 0 1 0 0 {megahertz} 0", "EN\n"])


def maa(wires, source, parts=(), megahertz=7.1, height=0):
    rows = ["A model", "*", str(megahertz), "***Wires***", str(len(wires))]
    rows += [", ".join([*wire.split(), "-1"]) for wire in wires]
    rows += ["***Source***", "1, 0", f"{source}, 0.0, 1.0", "***Load***", f"{len(parts)}, 1", *parts]
    return "\n".join([*rows, "***Segmentation***", "400, 40, 2.0, 1", "***G***", f"2, {height}, 0, 50.0, 120, 60, 0\n"])


class Imported:
    def __init__(self, model):
        text = import_design(model.encode(), "a.nec" if model.startswith("CE") else "a.maa")
        self.keys, self.setup = yaml.safe_load(text), loads(text.encode(), "a.yaml").setups[0]
        self.notes = " ".join(line.strip("# ") for line in text.splitlines() if line.startswith("#"))

    @property
    def impedance(self):
        return tune(self.setup).impedance


TEE = nec("40 0 0 0 0 0 8 0.001", "20 0 0 8 4 0 8 0.001", "20 0 0 8 -4 0 8 0.001", "LD 0 1 20 20 2 1e-5")
STAKE = {"points": [["1 m", 0, 0], ["1 m", 0, "1 m"]]}


@pytest.mark.parametrize(
    ("group", "change", "key", "line"),
    [
        ("top_load", {"length": "3.9 m"}, "wire", 3),
        ("top_load", {"length": "4.1 m"}, "wire", 3),
        ("top_load", {"diameter": "2.1 mm"}, "wire", 3),
        ("top_load", {"material": "aluminium"}, "wire", 3),
        ("top_load", {"type": "inverted-l"}, "wire", 4),
        ("coils", {"inductance": "10.2 uH"}, "load", 7),
        ("coils", {"q": 100}, "load", 7),
        ("coils", {"at": "5 m"}, "load", 7),
        ("wires", STAKE, "wire", 2),
    ],
)
def test_the_check_finds_a_design_that_is_not_the_model(group, change, key, line):
    sketch = proven(read_deck(TEE.encode(), "a.nec"))
    keys = sketch.keys.get(group, [{}])
    wrong = sketch.keys | {group: [keys[0] | change] if isinstance(keys, list) else keys | change}
    with pytest.raises(Refusal) as refusal:
        prove(sketch, design_of(wrong))
    assert (refusal.value.problem.key, refusal.value.problem.line) == (key, line)


def _raised(mark):
    return replace(mark, point=(0, 0, 1)) if mark.is_the_source else mark


def test_the_check_finds_a_source_in_another_place():
    sketch = proven(read_deck(TEE.encode(), "a.nec"))
    with pytest.raises(Refusal, match="source"):
        runs = [replace(run, marks=tuple(_raised(mark) for mark in run.marks)) for run in sketch.runs]
        prove(replace(sketch, runs=runs), design_of(sketch.keys))


def test_a_lead_that_two_wires_share_still_reaches_the_ground():
    model = nec("76 0 0 1 0 0 10.5 0.001", "40 0 0 1 3 0 5 0.001", "16 3 0 5 3 0 7 0.001", "8 0 0 0 0 0 1 0.001")
    assert Imported(model).impedance == approx(70 + 61j, abs=5)  # MININEC


def test_wires_that_merely_cross_are_kept_apart():
    wires = ["0 0 0 0 0 2.5", "0 .2 0 0 .2 .3", "0 .2 .3 0 -.3 .3", "0 .2 .3 0 .2 5.1", "0 -.3 .3 0 -.3 1"]
    design = Imported(maa([f"{wire} .001" for wire in wires], "w2b", megahertz=14.15))
    assert design.impedance == approx(32.9 - 7j, abs=2)  # MININEC
    assert "line 8 touches that of line 6" in design.notes


@pytest.mark.parametrize(("segments", "is_joined"), [(20, True), (21, False)])
def test_nec_joins_a_mast_to_a_wire_only_at_the_end_of_a_segment(segments, is_joined):
    design = Imported(nec("40 0 0 0 0 0 8 0.001", f"{segments} -4 0 8 4 0 8 0.001"))
    assert ("top_load" in design.keys) == is_joined != ("has no joint" in design.notes)


def test_a_wire_that_is_drawn_twice_is_noted_or_refused_if_it_has_a_load():
    wires = ["40 0 0 0 0 0 8 0.001", "20 0 0 8 4 0 8 0.001", "20 4 0 8 0 0 8 0.001"]
    assert "line 4 repeats that of line 3" in Imported(nec(*wires)).notes
    with pytest.raises(DesignError, match=r"a.nec:4: wire: it lies on the wire of line 3"):
        Imported(nec(*wires, "LD 0 3 5 5 2 1e-5"))


def test_a_stout_link_lends_no_other_wire_its_thickness():
    wires = ["1 0 0 0 0 0 0.02 0.005", "8 0 0 0.02 0.15 0 0.02 0.005", "25 0.15 0 0.02 0.15 0 0.5 0.005"]
    design = Imported(nec(*wires, megahertz=145))
    assert design.impedance == approx(46.6 + 46j, abs=2)  # MININEC; nec2c has 48.8 + j53
    assert design.setup.radiator.top_radius == design.setup.wires[0].radius == 0.005


def test_a_coil_beside_the_fed_link_is_a_part_and_the_radiator_is_the_mast():
    wires = ["0 .05 0 0 0 .05 .001", "0 0 0 0 0 .05 .001", "0 0 .05 0 0 .1 .001", "0 0 .1 0 0 10 .001"]
    design = Imported(maa(wires, "w1c", ["w2c, 0, 1.1, 0, 200", "w3c, 0, 22, 0, 200"], megahertz=3.55))
    (part,) = design.keys["feed"]["parts"]
    assert design.keys["radiator"]["height"] == "10 m" and "wires" not in design.keys
    assert design.keys["coils"] == [{"at": "base", "inductance": "22 uH", "q": 200}]
    assert float(part["shunt"].split()[0]) == approx(1.1 + 0.01 * (math.log(100) - 1), abs=0.001)  # and 5 cm of wire


def test_a_drawn_l_network_keeps_its_order_under_a_thick_mast():
    wires = ["0 0 0 0 0 .05 .03", "0 0 .05 0 0 10 .03", "0 0 .05 0 .05 .05 .001", "0 .05 .05 0 .05 0 .001"]
    keys = Imported(maa(wires, "w4c", ["w1c, 0, 2, 0, 300", "w3c, 0, 0, 100, 0"])).keys
    shunt, series = keys["feed"]["parts"]
    assert keys["radiator"]["height"] == "10 m" and shunt["shunt"].endswith("uH")
    assert float(series["series"].removesuffix(" pF")) == approx(101.5, abs=0.2)  # 73 nH of wire cancels 3.3 of 224 Ω


def test_a_resistor_under_the_source_is_the_loss_in_the_ground():
    design = Imported(maa(["0 0 0 0 0 .05 .001", "0 0 .05 0 0 10.3 .001"], "w1c", ["w1b, 1, 6, 0"]))
    assert design.keys["ground"] == {"resistance": "6 ohm"} and design.impedance == approx(42 + 2j, abs=1)  # MININEC


def test_a_resistor_on_a_stub_under_a_fan_makes_no_leg_of_its_own():
    wires = ["0 0 0 0 0 .05 .005", "0 0 .05 1 0 5 .001", "0 0 .05 -1 0 5 .001"]
    design = Imported(maa(wires, "w1c", ["w1e, 1, 5, 0"], megahertz=14.1))
    assert design.impedance == approx(42 + 28j, abs=6)  # MININEC
    assert design.setup.height == approx(5, abs=1e-3) and design.keys["ground"] == {"resistance": "5 ohm"}


def test_a_folded_ground_plane_is_a_vertical():
    radials = [f"0 0 0 {x} {y} 0" for x, y in ((3.6, 0), (0, 3.6), (-3.6, 0), (0, -3.6))]
    fold = ["0 0 0 .08 .08 .1", ".08 .08 .1 .08 .08 3.25", ".08 .08 3.25 -.08 -.08 3.25"]
    fold += ["-.08 -.08 3.25 -.08 -.08 .1", "-.08 -.08 .1 0 0 0"]
    folded = Imported(maa([f"{wire} .001" for wire in fold + radials], "w1c", megahertz=21.2, height=8))
    assert folded.setup.length == approx(3.15)


def test_a_j_poles_radiator_is_its_long_leg_and_its_feed_is_in_the_tap():
    pole = ["0 0 .15 0 .05 .15", "0 0 0 0 .05 0", "0 0 0 0 0 .15", "0 .05 0 0 .05 .15"]
    pole += ["0 0 .15 0 0 7.6", "0 .05 .15 0 .05 2.6"]
    design = Imported(maa([f"{wire} .002" for wire in pole], "w1c", megahertz=28.5, height=3))
    assert design.setup.length + sum(wire.length for wire in design.setup.wires) == approx(10.3, abs=0.002)
    assert design.setup.length == approx(7.6) and feed_point(design.setup) == approx([0, 0.025, 3.15], abs=1e-3)
    assert "[model-feed]" not in design.notes and "[model-shape]" not in design.notes


@pytest.mark.parametrize(
    ("wires", "shield"),
    [
        (["21 0 0 9 0 0 4", "9 0 0 9 5 0 9", "9 0 0 9 -5 0 9"], (0, 0, 9)),  # it hangs from its radials
        (["21 0 0 12 5 0 8", "21 0 0 0 0 0 12", "9 0 0 12 0 0 16"], (0, 0, 12)),  # a sloper, fed against its tower
    ],
)
def test_the_shield_goes_to_the_radials_or_the_tower_even_where_they_are_the_upper_side(wires, shield):
    design = Imported(nec(*(f"{wire} .001" for wire in wires), megahertz=14.15))
    assert design.setup.wires[design.setup.wire_feed.wire - 1].points[0] == approx(shield)
    assert "[model-shield]" in design.notes


def test_an_inverted_ground_plane_has_its_whole_height_and_radials_that_are_drawn_outward():
    wires = ["21 0 0 9 0 0 4", "9 -5 0 9 0 0 9", "9 0 0 9 5 0 9"]
    setup = Imported(nec(*(f"{wire} .001" for wire in wires), megahertz=14.15)).setup
    assert setup.stated_height == approx(9)
    assert {wire.points[0] for wire in setup.wires} == {(0, 0, 9)}


def test_a_fans_radiator_is_its_tallest_element(nec2c):
    wires = ["2 0 0 0 0 0 .3", "24 0 0 .3 0 0 3.5", "3 0 0 .3 .4 0 .3", "70 .4 0 .3 .4 0 10"]
    model = nec(*(f"{wire} .001" for wire in wires))
    design = Imported(model)
    assert design.setup.height == approx(10) and design.setup.wire_feed
    assert design.impedance == approx(nec2c(model.replace("EN\n", "XQ\nEN\n")), abs=2)


def test_a_whip_on_a_taller_mast_is_still_the_radiator():
    wires = ["0 0 10 0 0 12.5 .005", "0 0 0 0 0 10 .02", "0 0 10 2.5 0 10 .001", "0 0 10 -2.5 0 10 .001"]
    setup = Imported(maa(wires, "w1b", megahertz=28.5)).setup
    assert setup.is_base_fed and setup.length == approx(2.5)


def test_a_mast_that_is_fed_at_its_top_is_the_radiator_between_its_resistor_and_its_source(nec2c):
    wires = ["40 0 0 0 0 0 8 .002", "20 0 0 8 4 0 8 .002", "20 0 0 8 -4 0 8 .002"]
    model = nec(*wires, "LD 4 1 1 1 5 0").replace("EX 0 1 1", "EX 0 1 40")
    design = Imported(model)
    assert design.setup.length > 6.5 and feed_point(design.setup)[2] == approx(7.9, abs=0.01)
    assert design.impedance == approx(nec2c(model.replace("EN\n", "XQ\nEN\n")), rel=0.1)


def test_a_source_and_a_load_on_either_side_of_one_earth_stay_there():
    """A terminated loop, as for receiving."""
    wires = ["0 0 0 5 0 1.5", "5 0 1.5 0 0 7.5", "0 0 7.5 -5 0 1.5", "0 0 0 -5 0 1.5"]
    design = Imported(maa([f"{wire} .0008" for wire in wires], "w1b", ["w4b, 1, 450, 0"], megahertz=1.825))
    assert design.impedance == approx(507 + 44j, abs=15)  # pymininec


def test_a_coil_just_above_a_fork_does_not_carry_the_forks_current(nec2c):
    wires = ["0 0 0 0 0 5", "0 0 5 0 0 8", "0 0 5 3 0 5", "0 0 5 -3 0 5"]
    design = Imported(maa([f"{wire} .001" for wire in wires], "w1b", ["w2b, 0, 10, 0, 0"], megahertz=3.6))
    fine = nec(*(f"60 {wire} .001" for wire in wires), "LD 0 2 1 1 0 1e-5", megahertz=3.6)
    assert design.impedance == approx(nec2c(fine.replace("EN\n", "XQ\nEN\n")), rel=0.03)
    sketch = proven(read_deck(fine.encode(), "a.nec"))
    with pytest.raises(Refusal, match="load"):
        prove(sketch, design_of(sketch.keys | {"coils": [sketch.keys["coils"][0] | {"at": "4.97 m"}]}))


def test_a_coil_at_the_foot_of_a_gamma_fed_mast_stays_out_of_the_feed():
    wires = ["0 0 0 0 0 3 .01", "0 0 3 0 0 9 .01", "0 0 3 1 0 0 .001"]
    setup = Imported(maa(wires, "w3e", ["w1b, 0, 2, 0, 200"])).setup
    assert setup.height == approx(9) and 0 < setup.coils[0].place < 0.1


@pytest.mark.parametrize(("picofarads", "level"), [(10, "[model-feed, caution]"), (300, "[model-feed]")])
def test_a_large_reactance_that_is_moved_to_the_feed_is_a_caution(picofarads, level):
    wires = ["0 0 0 0 0 .05 .001", "0 0 .05 0 0 10.3 .001"]
    assert f"to the feed. {level}" in Imported(maa(wires, "w1b", [f"w1e, 0, 0, {picofarads}, 0"])).notes


def test_a_trap_and_a_coil_on_either_side_of_a_joint_stay_two_parts():
    wires = ["0 0 0 0 0 5 .015", "0 0 5 0 0 8 .01"]
    keys = Imported(maa(wires, "w1b", ["w1e, 0, 13, 69, 300", "w2b, 0, 23, 0, 300"], megahertz=3.7)).keys
    assert [coil.get("capacitance") for coil in keys["coils"]] == ["69 pF", None]


def test_a_loss_at_the_source_does_not_hide_wires_in_the_soil():
    wires = ["40 0 0 0 0 0 10 0.001", "5 0 0 0 1 0 -1 0.001"]
    keys = Imported(nec(*wires, "LD 4 1 1 1 5 0", ground="GN 2 0 0 0 13 0.005")).keys
    assert keys["losses"] == {"other": "5 ohm"} and "resistance" not in keys["ground"]


def test_a_refusal_names_the_line_of_the_model_and_no_key_of_the_design():
    with pytest.raises(DesignError, match=r"a.nec:3: wire: a design cannot hold this"):
        Imported(nec("40 0 0 0 0 0 8 0.001", "20 900 0 1 900 0 8 0.001"))


def test_a_counterpoise_of_plain_wires_may_be_many_wavelengths_up():
    wires = ["0 0 0 0 0 .5 .002", "0 0 0 .3 0 0 .002", ".3 0 0 .3 0 -.2 .002"]
    assert Imported(maa(wires, "w1b", megahertz=145, height=10)).setup.radiator.base == approx(10)


def test_the_radiator_is_the_tall_wire_that_a_sloping_link_leads_to():
    design = Imported(maa(["0 0 0 .1 0 .1 .001", ".1 0 .1 .1 0 2.5 .001"], "w1c", megahertz=28.5))
    assert design.setup.length == approx(2.4) and "is moved" not in design.notes


def test_a_load_at_a_folded_wires_far_foot_is_not_in_series_with_the_source():
    """It is 0.15 m from the source, but 22 m along the wire. pymininec is given the same wires and the same load."""
    mininec = pytest.importorskip("mininec.mininec")
    wires = ["0 0 0 0 0 11 0.004", "0.15 0 0 0.15 0 11 0.004", "0 0 11 0.15 0 11 0.004"]
    imported = Imported(maa(wires, "w1b", ["w2b, 1, 0.0, -900.0"], megahertz=3.6))
    assert "is moved" not in imported.notes and "parts" not in imported.keys["feed"]
    drawn = [mininec.Wire(n, *map(float, wire.split())) for n, wire in zip((60, 60, 1), wires, strict=True)]
    model, source = mininec.Mininec(3.6, drawn, media=[mininec.ideal_ground]), mininec.Excitation(cvolt=1 + 0j)
    model.register_load(mininec.Impedance_Load(-900j), 0, drawn[1].tag)
    model.register_source(source, 0)
    model.compute()
    assert imported.impedance == approx(complex(source.impedance), rel=0.05)


@pytest.mark.parametrize(("radius", "is_told"), [(0.008, False), (0.003, True)])
def test_a_step_in_radius_is_told_for_nec_alone(radius, is_told):
    wires = ["0 0 0 0 0 5 0.008", f"0 0 5 0 0 10 {radius}"]
    notes = Imported(nec(*(f"20 {wire}" for wire in wires))).notes
    assert ("16 mm and 6 mm at line 3" in notes) == ("[model-steps]" in notes) == is_told
    assert "[model-steps]" not in Imported(maa(wires, "w1b")).notes


@pytest.mark.parametrize(("aside", "is_told"), [(1, True), (2, False)])
def test_wires_that_part_slowly_are_told(aside, is_told):
    notes = Imported(maa(["0 0 1 0 0 11 .001", "0 0 1 10 0 1 .001", f"0 0 1 10 {aside} 1 .001"], "w1b")).notes
    assert ("lines 7 and 8 meet at only 5.7°" in notes) == ("[model-angles]" in notes) == is_told


@pytest.mark.parametrize(("count", "is_told"), [(1, True), (5, False)])
def test_a_decks_coarse_segments_are_told_away_from_the_source_too(count, is_told):
    notes = Imported(nec("20 0 0 0 0 0 5 0.001", f"{count} 0 0 5 6 0 5 0.001")).notes
    assert ("segments at line 3 are 6 m long" in notes) == ("[model-segments]" in notes) == is_told


@pytest.mark.parametrize(("figures", "is_told"), [("400, 40", False), ("80, 40", True), ("0, 0", False)])
def test_mmanas_coarse_segments_are_told_where_the_source_is_at_a_joint(figures, is_told):
    wires = ["0 0 3 0 0 13 0.001", "0 0 3 9 0 3 0.001", "0 0 3 -9 0 3 0.001"]
    assert ("[model-segments]" in Imported(maa(wires, "w1b").replace("400, 40", figures)).notes) == is_told


def test_a_resistance_along_more_segments_than_a_design_has_loads_is_gathered(nec2c):
    model = nec("60 0 0 0 0 0 10 0.002", "40 3 0 0 3 0 10 0.02", "LD 2 2 0 0 5")
    imported = Imported(model)
    assert "on line 6, is gathered into one resistor for each 4 m" in imported.notes
    assert imported.impedance == approx(nec2c(model.replace("EN\n", "XQ\nEN\n")), rel=0.04)


def test_a_fed_link_that_shares_a_masts_grounded_foot_does_not_hand_the_source_to_the_mast():
    wires = ["0 0 0 0.2 0 0.2 0.004", "0.2 0 0.2 0.2 0 3 0.004", "0.2 0 3 0 0 3 0.004", "0 0 3 0 0 0 0.004"]
    model = maa([*wires, "0 0 3 0 0 6 0.004"], "w1c")
    mininec = pytest.importorskip("mininec.mininec")
    rows = zip((2, 20, 2, 21, 20), (*wires, "0 0 3 0 0 6 0.004"), strict=True)
    drawn = [mininec.Wire(count, *map(float, wire.split())) for count, wire in rows]
    theirs, source = mininec.Mininec(7.1, drawn, media=[mininec.ideal_ground]), mininec.Excitation(cvolt=1 + 0j)
    theirs.register_source(source, 1)
    theirs.compute()
    assert Imported(model).impedance == approx(complex(source.impedance), rel=0.05)


@pytest.mark.parametrize(("segment", "ohms", "is_told"), [(10, 500, True), (10, 100, False), (1, 500, False)])
def test_a_large_load_away_from_the_source_is_told_of_its_gap(segment, ohms, is_told):
    notes = Imported(nec("20 0 0 0 0 0 5 0.001", f"LD 4 1 {segment} {segment} 2 {ohms}")).notes
    assert ("[model-load-gap]" in notes) == is_told


@pytest.mark.parametrize(("spacing", "is_told"), [(0.01, True), (0.03, False)])
def test_tubes_that_run_close_together_get_a_caution(spacing, is_told):
    wires = ["0 0 0 0 0 1", f"{spacing} 0 0 {spacing} 0 .5"]
    notes = Imported(maa([f"{wire} .003" for wire in wires], "w1b", megahertz=145)).notes
    assert ("lines 6 and 7 run 10 mm apart" in notes) == ("[model-close-wires, caution]" in notes) == is_told


def test_a_trap_across_the_source_is_two_parts_and_the_radiator_is_the_mast():
    wires = [".05 0 0 0 0 .05 .001", "0 0 0 0 0 .05 .001", "0 0 .05 0 0 19 .015"]
    keys = Imported(maa(wires, "w1c", ["w2c, 0, 0.3, 6000, 250"], megahertz=3.7)).keys
    coil, capacitor = keys["feed"]["parts"][:2]
    assert keys["radiator"]["height"] == "19 m" and "wires" not in keys
    assert coil == {"shunt": "0.3 uH", "q": 250} and capacitor["shunt"] in ("6 nF", "6000 pF")


def test_a_fed_link_that_is_shorter_than_its_gap_is_made_thinner():
    wires = ["0 0 0 0 0 .0064 .003", "0 0 .0064 2 0 4 .001", "0 0 .0064 -2 0 4 .001"]
    assert "made thinner" in Imported(maa(wires, "w1b", megahertz=14)).notes


def test_a_wire_inside_a_mast_is_refused_by_its_own_line():
    wires = ["0 0 0 0 0 1 .03", ".02 0 .2 .02 0 .26 .001"]
    with pytest.raises(DesignError, match=r"a.maa:7: wire: .*lies within another conductor, or against it"):
        Imported(maa(wires, "w1b", megahertz=145))


def test_eighty_half_wave_radials_from_two_hubs_agree_with_nec(nec2c):
    """They are 38 λ of further wires."""
    tips = [(20 * math.cos(angle), 20 * math.sin(angle)) for angle in (math.tau * (n + 0.5) / 80 for n in range(80))]
    radials = [f"7 0 {math.copysign(0.2, y)} 2 {x:.4f} {y:.4f} 2 0.001" for x, y in tips]
    model = nec("51 0 0 2 0 0 12.2 0.001", "1 0 0 2 0 0.2 2 0.001", "1 0 0 2 0 -0.2 2 0.001", *radials)
    assert Imported(model).impedance == approx(nec2c(model.replace("EN\n", "XQ\nEN\n")), abs=2)


def test_a_design_whose_radiator_is_only_its_tap_is_not_presented_as_that():
    """As earlier releases imported a J-pole."""
    legs = [{"points": [[0, 0, "3.05 m"], ["0.1 m", 0, "3.05 m"], ["0.1 m", 0, "10.6 m"]]}]
    keys = {"frequency": "28.5 MHz", "radiator": {"base": "3 m", "length": "50 mm", "diameter": "4 mm"}, "wires": legs}
    setup = loads(yaml.safe_dump(keys).encode(), "a.yaml").setups[0]
    assert setup.stated_height == approx(10.6)
    assert str(words.kind(setup)) == "Vertical of several conductors"
    assert setup.has_a_link_for_a_radiator and not Imported(TEE).setup.has_a_link_for_a_radiator
    assert Imported(TEE).setup.stated_height == approx(8)


def test_thin_wires_still_meet_a_tall_mast_whose_height_is_rounded():
    wires = ["0 0 0 0 0 271.828", "0 0 271.828 117.47 33.5 253.1", "117.47 33.5 253.1 117.47 33.5 135.9"]
    design = Imported(maa([f"{wire} .0005" for wire in wires], "w1b", megahertz=0.16))
    assert "top_load" in design.keys and design.setup.wires[0].joints


def test_buried_radials_that_slope_to_their_depth_are_still_radials():
    """As decks for NEC-4 draw them."""
    ways = ((1, 0), (0, 1), (-1, 0), (0, -1))
    radials = [f"1 0 0 0 {x} {y} -0.1 0.001" for x, y in ways]
    radials += [f"9 {x} {y} -0.1 {10 * x} {10 * y} -0.1 0.001" for x, y in ways]
    keys = Imported(nec("20 0 0 0 0 0 10 0.01", *radials, ground="GN 2 0 0 0 13 0.005")).keys
    assert keys["ground"]["radials"]["count"] == 4 and "wires" not in keys


def test_a_short_thin_lead_under_a_mast_does_not_hide_its_radials():
    radials = [f"9 0 0 -0.1 {x} {y} -0.1 0.001" for x, y in ((10, 0), (0, 10), (-10, 0), (0, -10))]
    design = Imported(nec("20 0 0 0 0 0 10 0.01", "1 0 0 0 0 0 -0.1 0.001", *radials, ground="GN 2 0 0 0 13 0.005"))
    assert design.keys["ground"]["radials"]["count"] == 4 and "short lead of line 3" in design.notes
