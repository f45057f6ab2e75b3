import cases
import pytest
from pytest import approx

from monoreport.station import site


def on_radials(frequency, height, count, length, **ground):
    design = cases.design(
        frequency, height, "30 mm", "copper", ground={"radials": {"count": count, "length": length}} | ground
    )
    solution = site.solved_again(design, 1.0)
    return solution.efficiency, site.over_soil(solution)


@pytest.mark.parametrize(
    ("frequency", "height", "grounds", "gains"),
    [
        ("7.1 MHz", "10.2 m", [(60, "3 m"), (60, "5 m"), (60, "10 m"), (60, "15 m"), (60, "20 m")], [0.1, 0.7, 1.0]),
        ("10.1 MHz", "43 ft", [(4, "43 ft"), (32, "43 ft"), (64, "43 ft"), (120, "43 ft")], [0.7, 1.0, 1.2]),
    ],
)
def test_a_better_ground_never_reads_worse(frequency, height, grounds, gains):
    efficiencies, patterns = zip(*(on_radials(frequency, height, *ground) for ground in grounds), strict=True)
    assert all(later > earlier - 1e-4 for earlier, later in zip(efficiencies, efficiencies[1:], strict=False))
    assert [each.gain_dbi for each in patterns[-3:]] == approx(gains, abs=0.15)


def test_the_ground_wave_orders_the_soils():
    found = [on_radials("1 MHz", "90°", 120, "90°", soil=soil)[1] for soil in ("very poor", "average", "very good")]
    assert [each.ground_wave_gain_dbi for each in found] == approx([4.4, 4.7, 4.9], abs=0.15)


def test_the_gain_over_soil_leads_where_a_soil_is_known(cli, write):
    ground = {"radials": {"count": 16, "length": "43 ft"}}
    over = cases.solved("14.2 MHz", "43 ft", ground=ground).to_dict()["station"]["over_soil"]
    assert over["gain_dbi"] == approx(1.1, abs=0.2) and over["elevation_deg"] == approx(16, abs=1)
    assert cases.solved(ground={"resistance": 5}).to_dict()["station"]["over_soil"] is None
    printed = cli("calc", write("a.yaml", cases.text("14.2 MHz", "43 ft", ground=ground))).stdout
    assert printed.index("Gain over the soil") < printed.index("Gain over perfect ground")


def test_a_stated_resistance_is_added_over_perfect_ground_and_a_soil_alone_is_lossless():
    perfect, soil = cases.solved().fullwave.feed_impedance, cases.solved(ground={"soil": "8 mS/m"})
    stated = cases.solved(ground={"resistance": 7, "radials": {"count": 4, "length": "9 m"}})
    assert (stated.fullwave.feed_impedance, soil.fullwave.feed_impedance) == approx((perfect + 7, perfect))
    assert stated.station.over_soil and any("lossless" in text for text in soil.warnings)


def test_a_garden_antenna_is_warned_of_trees_until_their_loss_is_given():
    keys = {"top_load": {"type": "inverted-l", "length": "40 m"}, "coils": {"at": "base"}}
    keys["ground"] = {"radials": {"count": 16, "length": "20 m"}}
    unknown, stated = (cases.solved("136 kHz", "8 m", **keys, losses=losses) for losses in (None, {"other": 37}))
    assert [any("lower bound" in text for text in each.warnings) for each in (unknown, stated)] == [True, False]
    assert unknown.station.likely.efficiency[0] < stated.fullwave.efficiency < unknown.fullwave.efficiency
    assert unknown.handbook.losses_ohm.ground == unknown.fullwave.losses_ohm.ground


def test_a_deck_stands_a_load_in_for_buried_wires(nec2c):
    result = cases.solved(coils={"at": "base"}, ground={"rods": {"length": "2 m"}})
    assert "stand in" in result.nec_deck().replace("\nCM", "")
    assert nec2c(result.nec_deck()).real == approx(result.fullwave.feed_resistance_ohm, rel=0.02)
