import math
import random

import cases
import numpy as np
import oracles
import pytest
import yaml
from pytest import approx

from monoreport.design import geometry
from monoreport.errors import DesignError
from monoreport.fullwave.tuning import tune
from monoreport.physics.materials import COPPER, METALS
from monoreport.read.load import loads

SHAPES = yaml.safe_load((cases.REFERENCE / "shapes.yaml").read_text())


def wire(**keys):
    return {"height": "14 m", "diameter": "2 mm", "material": "perfect"} | keys


@pytest.mark.parametrize("case", SHAPES, ids=lambda case: case["name"])
def test_shapes_agree_with_momwire(case):
    result = cases.analyse(loads(yaml.safe_dump(case["design"]).encode(), "a"))
    found, wanted = result.fullwave.feed_impedance, complex(case["r_ohm"], case["x_ohm"])
    if case["name"] == "shunt feed":
        assert abs(found - wanted) < 0.06 * abs(wanted)
    else:
        assert found.real == approx(wanted.real, rel=0.03) and found.imag == approx(wanted.imag, rel=0.02, abs=4)
    assert not any("no more exact" in text for text in result.warnings)


def random_shape(rng, kind):
    def length(low, high):
        return f"{rng.uniform(low, high):.2f} m"

    arms = [
        {"length": length(7, 16), "bearing": 120 * i + rng.randint(0, 60), "end_height": length(9, 15)}
        for i in range(3)
    ]
    support = {
        "height": length(8, 16),
        "diameter": "2 mm",
        "material": "perfect",
        "distance": length(2, 5),
        "bearing": 200,
    }
    return [
        {"top_load": {"arms": arms}},
        {
            "radiator": wire(lean=rng.randint(10, 45), bearing=rng.randint(0, 359)),
            "top_load": {"type": "t", "length": [length(5, 9), length(9, 20)]},
        },
        {
            "radiator": wire(base=length(1, 4)),
            "top_load": {"type": "star", "wires": 3, "at": length(8, 12), "length": length(4, 9)},
        },
        {"top_load": {"type": "inverted-l", "length": length(10, 20)}, "supports": [support]},
        {"top_load": {"arms": arms, "rim": True}},
        {"coils": {"at": length(5, 9), "inductance": "15 uH", "capacitance": "150 pF"}},
        {"top_load": {"type": "t", "length": ["6 m", length(10, 18)], "bundle": {"wires": 2, "spacing": "1 m"}}},
        {"radiator": wire(height=length(33, 38)), "feed": {"shunt": {"height": length(5, 12), "spacing": "1.5 m"}}},
    ][kind]


@pytest.mark.parametrize("seed", range(16))
def test_random_shapes_agree_with_nec2c(nec2c, seed):
    result = cases.solved(**{"radiator": wire()} | random_shape(random.Random(seed), seed % 8))
    ours, theirs = result.fullwave.feed_impedance, nec2c(result.nec_deck())
    if result.design.feed.shunt:
        assert abs(ours - theirs) < 0.1 * abs(theirs)
    else:
        assert ours.real == approx(theirs.real, rel=0.05) and ours.imag == approx(theirs.imag, rel=0.04, abs=12)


@pytest.mark.parametrize("seed", range(4))
def test_random_shapes_agree_with_pymininec(seed):
    design = cases.design(**{"radiator": wire()} | random_shape(random.Random(seed), seed % 2))
    wires = [((0, 0, 0), geometry.point_on_radiator(design, design.length)), *geometry.all_wires(design)]
    theirs = oracles.pymininec(1.83e6, [(int(2.5 * math.dist(a, b)), a, b, 1e-3) for a, b in wires])
    ours = tune(design).impedance
    assert ours.real == approx(theirs.real, rel=0.02) and ours.imag == approx(theirs.imag, rel=0.02, abs=6)


def test_a_thin_shunt_on_a_thick_tower_agrees_with_pymininec():
    """NEC-2 is far off on a loop of two radii."""
    design = cases.design(
        radiator=wire(height="36 m", diameter="0.25 m"), feed={"shunt": {"height": "9 m", "spacing": "1 m"}}
    )
    shunt = [(18, (1, 0, 0), (1, 0, 9), 1e-3), (2, (1, 0, 9), (0, 0, 9), 1e-3)]
    theirs = oracles.pymininec(1.83e6, [*shunt, (18, (0, 0, 0), (0, 0, 9), 0.125), (54, (0, 0, 9), (0, 0, 36), 0.125)])
    ours = tune(design).impedance
    assert (ours.real, ours.imag) == approx((theirs.real, theirs.imag), rel=0.06)


def test_a_whip_on_a_tripod_has_the_reactance_that_pymininec_tends_to():
    """Its error halves with its segments. NEC-2 does not converge with a source beside this joint."""
    radials = {"count": 3, "length": "7.5 m", "height": "1.2 m", "end_height": "0.6 m", "diameter": "1 mm"}
    whip = {"length": "3.6 m", "diameter": "10 mm"}
    design = cases.design(frequency="7.1 MHz", radiator=whip, ground={"resistance": 0, "radials": radials})
    hub, ends = (0, 0, 1.2), [(7.476 * math.cos(a), 7.476 * math.sin(a), 0.6) for a in np.radians([0, 120, 240])]
    coarse, fine = (
        oracles.pymininec(7.1e6, [(n, hub, (0, 0, 4.8), 5e-3), *((2 * n, hub, end, 5e-4) for end in ends)]).imag
        for n in (12, 24)
    )
    assert tune(design).impedance.imag == approx(2 * fine - coarse, abs=4)


def test_equal_arms_are_found_to_be_copies_however_they_are_written():
    listed = [{"length": "9 m", "bearing": bearing} for bearing in (40, 160, 280)]
    one, other = (
        tune(cases.design(top_load=top)) for top in ({"arms": listed}, {"type": "star", "wires": 3, "length": "9 m"})
    )
    assert one.impedance == approx(other.impedance) and one.mesh.size == other.mesh.size


@pytest.mark.parametrize("kind", ["disc", "sphere"])
def test_a_hat_on_a_radiator_that_hardly_leans_is_the_solid_one(kind):
    upright, leaning = (
        tune(cases.design(radiator=wire(lean=lean), top_load={"type": kind, "radius": "1 m"})) for lean in (0, 0.1)
    )
    assert (leaning.impedance.real, leaning.impedance.imag) == approx(
        (upright.impedance.real, upright.impedance.imag), rel=0.025
    )


def test_a_folded_unipole_of_equal_wires_has_four_times_the_resistance():
    plain = cases.solved(radiator=wire(height="resonant", diameter="50 mm"))
    folded = cases.solved(
        radiator=wire(height="resonant"), feed={"shunt": {"height": "39 m", "spacing": "0.6 m"}}, frequency="1.8 MHz"
    )
    assert folded.fullwave.feed_resistance_ohm == approx(4 * plain.fullwave.feed_resistance_ohm, rel=0.12)


def test_the_optimum_tap_gives_the_lines_resistance_and_a_series_capacitor():
    result = cases.example("160m-shunt-fed-tower")
    assert result.fullwave.feed_resistance_ohm == approx(50, rel=1e-3) and result.station.system.drains_static
    parts = result.to_dict()["station"]["tuning"]["parts"]
    assert [(part["connection"], part["kind"]) for part in parts] == [("series", "capacitor")]


def test_the_height_for_resonance():
    data = cases.solved("7.1 MHz", "resonant").to_dict()
    assert data["fullwave"]["radiator"]["height_m"] == approx(10.26, abs=0.03)
    assert data["handbook"]["radiator"]["height_m"] == approx(299.792458 / 7.1 / 4)
    sections = [{"length": "3 m", "diameter": "30 mm"}, {"length": "resonant", "diameter": "10 mm"}]
    loaded = cases.solved("7.1 MHz", radiator={"sections": sections}, coils={"at": "centre", "inductance": "5 uH"})
    solved = loaded.fullwave.design
    assert abs(tune(solved).impedance.imag) < 0.5 and abs(loaded.handbook.feed_reactance_ohm) < 1e-3
    assert (solved.radiator.sections[0].length, solved.coils[0].place) == approx((3, solved.length / 2))


def test_the_frequency_of_resonance():
    ribs = {"type": "umbrella", "wires": 4, "angle": 45, "length": "16 ft", "diameter": "2 mm"}
    result = cases.solved("resonant", "56 ft 3 in", "2 in", top_load=ribs)
    assert (
        result.to_dict()["frequency_hz"] == approx(3.05e6, rel=0.015) and abs(result.fullwave.feed_reactance_ohm) < 0.5
    )
    loaded = cases.solved("resonant", coils={"inductance": "2 mH"})
    assert loaded.design.frequency == approx(
        1 / (2 * math.pi * math.sqrt(2e-3 * loaded.fullwave.capacitance_f)), rel=1e-3
    )


def test_a_half_wave_coil_puts_the_high_resistance_at_the_frequency():
    result = cases.solved("14.06 MHz", "541 cm", "0.6 mm", coils={"at": "230 cm", "inductance": "half-wave"})
    below, at, above = result.impedance(14.06e6 * np.array([0.99, 1, 1.01]))
    assert below.imag > 0 > above.imag and abs(at.imag) < 1 and at.real > 2000
    assert result.handbook.coils[0].inductance_h == approx(result.fullwave.coils[0].inductance_h, rel=0.3)


def test_a_top_load_in_picofarads_takes_that_charge():
    bare, loaded = (cases.solved("500 kHz", "6 m", "5 mm", top_load=top) for top in (None, {"capacitance": "35 pF"}))
    for method in ("fullwave", "handbook"):
        top = getattr(loaded, method)
        assert top.currents.mast.current[-1].real * top.capacitance_f == approx(35e-12, rel=0.02)
        assert top.capacitance_f > getattr(bare, method).capacitance_f + 28e-12
        assert getattr(loaded, method).radiation_resistance_ohm == approx(0.07, rel=0.15)


@pytest.mark.parametrize("lean", [12, 60])
def test_the_disc_for_a_capacitance_goes_by_its_height_however_the_radiator_leans(lean):
    upright, leaning = (
        cases.solved("500 kHz", radiator=wire(height="6 m", lean=degrees), top_load={"capacitance": "100 pF"})
        for degrees in (0, lean)
    )
    assert leaning.fullwave.design.top_load.radius == approx(upright.fullwave.design.top_load.radius, rel=1e-3)
    # Near the ground a disc holds more than the 8 ε₀ r of free space.
    assert 0.85 < leaning.fullwave.design.top_load.radius / (100e-12 / (8 * 8.854e-12)) < 1.02


def test_a_trap_at_its_resonance_cuts_off_what_is_above():
    trap = {"at": "5 m", "inductance": "2.5 uH", "capacitance": "50.25 pF", "q": 300}
    with_trap, alone = cases.solved("14.2 MHz", "9 m", coils=trap), cases.solved("14.2 MHz", "5 m")
    assert with_trap.fullwave.feed_resistance_ohm == approx(alone.fullwave.feed_resistance_ohm, rel=0.2)
    assert with_trap.fullwave.feed_resistance_ohm == approx(with_trap.impedance(np.array([14.2e6]))[0].real)


def test_a_tapered_tower_lies_between_its_faces_and_steps_can_be_given():
    def reactance(**keys):
        return tune(cases.design("1 MHz", radiator=keys)).impedance.imag

    wide, narrow = (reactance(height="30 m", lattice={"face": face}) for face in ("2 m", "0.5 m"))
    assert narrow < reactance(height="30 m", lattice={"face": "2 m", "top_face": "0.5 m"}) < wide
    assert reactance(sections=[{"length": "15 m", "face": "2 m"}] * 2) == approx(wide, rel=0.01)


def test_a_coating_carries_the_current_once_it_is_skin_depths_thick():
    clad = METALS["copper-clad steel"]
    assert clad.wire_impedance(1e-3, 7e6).real == approx(COPPER.wire_impedance(1e-3, 7e6).real, rel=0.02)
    assert COPPER.wire_impedance(1e-3, 1).real / clad.wire_impedance(1e-3, 1).real == approx(0.31, abs=0.02)
    zinc, steel = (METALS[name].wire_impedance(1e-3, 1.8e6).real for name in ("galvanised steel", "steel"))
    assert COPPER.wire_impedance(1e-3, 1.8e6).real < zinc < steel / 4


def test_the_handbook_works_unequal_arms_as_lines_in_parallel():
    result = cases.solved(top_load={"type": "t", "length": ["6 m", "20 m"]}).to_dict()
    beta = 2 * math.pi * 1.83e6 / 299_792_458
    expected = -60 * math.log(2 * 15 / 1e-3) / (math.tan(6 * beta) + math.tan(20 * beta))
    assert result["handbook_top_load"]["reactance_ohm"] == approx(expected)
    assert result["fullwave"]["top_load"]["arms_m"] == [6, 20] and result["fullwave"]["top_load"]["length_m"] == 6
    assert [each["name"] for each in result["fullwave_currents"]] == ["radiator", "arm 1", "arm 2"]


def test_a_grounded_support_costs_what_its_reverse_current_cancels():
    keys = {"coils": {"q": 1e6}, "ground": {"resistance": 30}}
    beside, alone = (
        cases.solved("475 kHz", **keys, supports=each) for each in ({"height": "15 m", "distance": "1 m"}, None)
    )
    ratio = alone.fullwave.radiation_resistance_ohm / beside.fullwave.radiation_resistance_ohm
    assert beside.station.supports_db == approx(10 * math.log10(ratio), abs=0.1) and ratio > 1.5


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"top_load": {"arms": [{"length": "9 m"}, {"length": "5 m", "bearing": 0}]}}, "cross"),
        ({"top_load": {"type": "t", "length": ["9 m", "5 m", "3 m"]}}, "3 arms are listed"),
        ({"top_load": {"type": "umbrella", "wires": 3, "angle": 20, "length": "9 m", "at": "6 m"}}, "reach the ground"),
        ({"top_load": {"type": "t", "length": "9 m", "at": "19 m"}}, "on the radiator"),
        ({"top_load": {"type": "t", "length": "9 m"}, "supports": {"height": "15 m", "distance": "9 m"}}, "touches"),
        (
            {
                "radiator": wire(lean=45, bearing=180),
                "top_load": {"type": "umbrella", "wires": 1, "angle": 45, "length": "9 m"},
            },
            "touch",
        ),
        ({"feed": {"shunt": {"height": "20 m", "spacing": "1 m"}}}, "between its base and its top"),
        ({"frequency": "resonant", "height": "0.2 λ"}, "no wavelength"),
        ({"height": "resonant", "coils": {"at": "base"}}, "only one value"),
        ({"coils": {"at": "base", "inductance": "half-wave"}}, "raise the coil"),
        ({"frequency": ["1.8 MHz", "50 MHz"]}, r"frequency\[2\]: at this frequency"),
    ],
)
def test_a_shape_that_cannot_stand_is_a_located_error(keys, says):
    with pytest.raises(DesignError, match=says):
        cases.solved(**keys)
