"""Expected gains come from nec2c on decks written here, and from the NEC-4 figures in `radials.csv`."""

from math import cos, log10, radians, sin

import cases
import oracles
import pytest
from pytest import approx

from monoreport.dossier.design import dossier

T = {"frequency": "475 kHz", "top_load": {"type": "t", "length": "15 m"}, "ground": {"resistance": 20}}
TALL = {"height": "43 ft", "diameter": "30 mm", "ground": {"radials": {"count": 32, "length": "43 ft"}}}


def gains(result):
    return {change.what.plain().split(" (")[0]: change.gain_db for change in result.advise().changes}


def deck(megahertz, height, tips, *cards):
    """A lossless mast of 2 mm wire on perfect ground, with a wire from its top to each tip."""
    wires = [f"GW 1 88 0 0 0 0 0 {height} 0.001"]
    wires += [f"GW {tag} 40 0 0 {height} {x:.4f} {y:.4f} {z:.4f} 0.001" for tag, (x, y, z) in enumerate(tips, start=2)]
    control = ["GE 1", "GN 1", "EX 0 1 1 0 1 0", f"FR 0 1 0 0 {megahertz} 0"]
    return "\n".join(["CE", *wires, *control, *(cards or ["XQ"]), "EN", ""])


def loaded_db(impedance, ground=20, q=200):
    """The efficiency of a short antenna with a base coil. Its pattern hardly changes with its shape."""
    return 10 * log10(impedance.real / (impedance.real + ground - impedance.imag / q))


def test_the_gains_of_a_t_are_those_of_nec2c(nec2c):
    def t(height, arm):
        return nec2c(deck(0.475, height, [(arm, 0, height), (-arm, 0, height)]))

    found = gains(cases.solved(**T, coils={"q": 200}))
    designed = t(15, 15)
    for what, changed in {
        "10 % more height": loaded_db(t(16.5, 15)),
        "25 % more top load": loaded_db(t(15, 18.75)),
        "Twice the coil Q": loaded_db(designed, q=400),
        "Half the ground loss": loaded_db(designed, ground=10),
    }.items():
        assert found[what] == approx(changed - loaded_db(designed), abs=0.06), what


def test_twice_the_radials_gain_what_they_take_from_the_resistance_in_nec_4():
    ohms = {row["radials"]: float(row["average"]) for row in cases.rows("radials.csv")}
    ground = {"radials": {"count": 4, "length": "40.96 m", "diameter": "2 mm"}, "soil": "average"}
    found = gains(cases.solved("1.83 MHz", "40 m", "25 mm", "copper", ground=ground))
    assert found["Twice the radials"] == approx(10 * log10(ohms["4"] / ohms["8"]), abs=0.15)


def test_advice_is_ranked_and_equals_the_changed_design():
    base = cases.solved(**T, coils={"q": 200})
    found = gains(base)
    assert list(found.values()) == sorted(found.values(), reverse=True)
    for what, change in {
        "10 % more height": {"height": "16.5 m"},
        "25 % more top load": {"top_load": {"type": "t", "length": "18.75 m"}},
        "Twice the coil Q": {"coils": {"q": 400}},
    }.items():
        changed = cases.solved(**T | {"coils": {"q": 200}} | change)
        assert found[what] == approx(
            10 * log10(changed.station.system.efficiency / base.station.system.efficiency), abs=0.01
        )
    assert base.advise().coil_height.own == approx((0, base.station.system.efficiency))


def test_every_row_improves_on_the_summary_and_none_needs_a_coil_that_is_not_there():
    result = cases.solved("3.6 MHz", **TALL)
    changes = result.advise().changes
    assert changes and all(change.efficiency > result.station.system.efficiency for change in changes)
    assert "Twice the coil Q" not in gains(result)


def test_a_bare_short_mast_is_told_to_add_a_top_load(nec2c):
    found = gains(cases.solved(ground={"resistance": 20}, coils={"at": "base", "q": 200}))
    bare = nec2c(deck(1.83, 15, []))
    ribbed = nec2c(deck(1.83, 15, cases.rib_tips(3, 15, 6.8, 50)))
    expected = loaded_db(ribbed) - loaded_db(bare)
    assert found["A top load of three 6.8 m ribs, 50° from the mast"] == approx(expected, abs=0.2)


def test_short_radials_are_told_to_grow():
    assert "Radials half as long again" in gains(cases.solved(**TALL, coils={"at": "base"}))


def test_gain_toward_the_zenith_is_no_gain(nec2c):
    def at_10_degrees(arm):
        """nec2c's gain with 5 Ω at the feed, summed over four bearings."""
        tips = [
            (arm * cos(radians(bearing)), arm * sin(radians(bearing)), 15) for bearing in (22.5, 67.5, 112.5, 157.5)
        ]
        decks = (deck(1.83, 15, [tip], "LD 4 1 1 1 5 0", "RP 0 1 1 1000 80 0 0 0") for tip in tips)
        return sum(10 ** (oracles.nec2c_gains(each)[0] / 10) for each in decks)

    assert at_10_degrees(1.25 * 37) < at_10_degrees(37)
    result = cases.solved(top_load={"type": "inverted-l", "length": "37 m"}, ground={"resistance": 5})
    assert "25 % more top load" not in gains(result)


STATED = {"ground": {"resistance": 10}, "transmitter": {"power": 100}}
COAX = {"type": "RG-58", "length": "30 m"}
UNUN = STATED | {
    "transmitter": {"power": 100, "tuner": True},
    "feed": {"parts": [{"transformer": "4:1"}], "cable": COAX},
}
SHUNT = STATED | {"material": "steel", "diameter": "0.3 m", "feed": {"shunt": {"height": "12 m", "spacing": "0.7 m"}}}


def typed_gain(keys, change):
    return cases.solved(**keys | change).station.low_angle_gain_dbi - cases.solved(**keys).station.low_angle_gain_dbi


@pytest.mark.parametrize(
    ("keys", "what", "change"),
    [
        (UNUN, "A match at the antenna, in place of the tuner and the given parts", STATED | {"feed": {"cable": COAX}}),
        (UNUN, "Half the length of cable", {"feed": UNUN["feed"] | {"cable": COAX | {"length": "15 m"}}}),
        (UNUN, "10 % more height", {"height": "16.5 m"}),
        (SHUNT, "Series feed across a base insulator, with a match there", {"feed": {}}),
        (STATED, "Twice the Q in the match's series inductor", {"coils": {"at": "base", "q": 400}}),
        (STATED | {"losses": {"other": 30}}, "Half the other losses", {"losses": {"other": 15}}),
    ],
)
def test_a_change_gains_what_the_typed_design_does(keys, what, change):
    assert gains(cases.solved(**keys))[what] == approx(typed_gain(keys, change), abs=0.02)


def test_the_better_cable_gains_what_the_typed_design_does():
    (change,) = (each for each in cases.solved(**UNUN).advise().changes if "better cable" in each.what.plain())
    name = change.what.plain().split("(")[1].rstrip(")")
    assert change.gain_db == approx(typed_gain(UNUN, {"feed": UNUN["feed"] | {"cable": COAX | {"type": name}}}))


def test_fixed_parts_are_tuned_again_for_each_change():
    free = STATED | {"feed": {"cable": COAX}}
    inductor, capacitor = cases.solved(**free).station.system.parts("match")
    parts = [{"series": f"{inductor.henries} H"}, {"shunt": f"{capacitor.farads} F"}]
    found = gains(cases.solved(**STATED, feed={"parts": parts, "cable": COAX}))
    assert found["10 % more height"] == approx(typed_gain(free, {"height": "16.5 m"}), abs=0.02)
    assert min(found.values()) >= 0.1


def test_no_gain_comes_from_a_worse_mismatch_at_the_transmitter():
    found = gains(cases.solved(**STATED, feed={"match": "none", "cable": COAX}))
    assert "The automatic match at the antenna" in found
    assert not [what for what in found if "cable" in what]


@pytest.mark.parametrize(("keys", "sink"), [(UNUN, "cable"), (STATED | {"losses": {"other": 30}}, "other")])
def test_the_largest_loss_is_named(keys, sink):
    assert cases.solved(**keys).advise().largest_loss.sink == sink


def test_the_dossier_covers_the_band_that_does_worst():
    written = repr(dossier(cases.solved(["7.1 MHz", "1.85 MHz"], **UNUN)))
    assert "The band that does worst is 1.85" in written and "table-advice-worst-band" in written
