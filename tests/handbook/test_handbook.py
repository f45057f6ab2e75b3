"""Expected values are the handbook's own figures, or its formulas written out again here."""

import cmath
import csv
from math import atan, cos, log, pi, radians, sin, sqrt, tan

import cases
import pytest
from pytest import approx
from scipy.integrate import quad

from monoreport.dossier.misprints import misprints, short_radiator
from monoreport.handbook import long, umbrella
from monoreport.handbook.current import unrolled
from monoreport.handbook.solve import solve
from monoreport.station.antenna.solutions import by_handbook

BETA = 2 * pi * 1.83e6 / 299_792_458
Z0 = 60 * (log(2 * 15 / 1e-3) - 1)
T = {"type": "t", "length": "8 m"}
RIBS = {"type": "umbrella", "wires": 8, "angle": 45, "length": "optimum"}


def handbook(*args, **keys):
    return by_handbook(solve(cases.design(*args, **keys)))


@pytest.mark.parametrize("which", ["r", "m"])
def test_all_cells_equal_the_printed_table(which):
    with (cases.REFERENCE / f"umbrella-{which}-printed.csv").open() as file:
        assert umbrella.table(which) == list(csv.reader(file))


def test_any_two_of_ribs_angle_and_length_give_the_third():
    ratio = umbrella.BEST_RATIO(n=6, alpha=radians(50))
    assert (umbrella.angle_for(6, ratio), umbrella.wires_for(radians(50), ratio)) == approx((radians(50), 6))
    factors = [umbrella.FACTOR(n=6, alpha=radians(50), x=ratio * k) for k in (0.99, 1, 1.01)]
    assert max(factors) == factors[1] == approx(umbrella.BEST_FACTOR(n=6, alpha=radians(50)))


def test_the_misprints_page_reproduces_the_known_figures():
    found = {c.misprint.anchor: (c.printed.result.value, c.used.result.value, c.fullwave) for c in misprints()}
    for anchor, (printed, used, by_nec2c) in {
        "resonant-length": (12.75, 29.68, 29.13),
        "raised-coil": (9.93, 3.49, 3.74),
        "hat-and-coil": (-166, 0.563, 0.59),
        "any-top-load": (0.81, 0.563, 0.59),
    }.items():
        assert found[anchor][:2] == approx((printed, used), rel=4e-3)
        assert found[anchor][2] == approx(by_nec2c, rel=0.04)
    assert found["long-reactance"][0] < 0 < found["long-reactance"][1]
    assert short_radiator()[:2] == approx((-2762, -2526), rel=1e-3)


def test_a_quarter_wave_has_the_classic_resistance():
    assert handbook(height="0.25 λ").feed_impedance == approx(36.6)


def test_a_base_coil_cancels_the_reactance_and_adds_its_loss():
    result = handbook(coils={"q": 100}, ground={"resistance": 10}, losses={"other": 2}, power=50)
    x, rr = Z0 / tan(BETA * 15), 36.6 * tan(BETA * 15 / 2) ** 2
    total = rr + 12 + x / 100
    assert (result.coils[0].reactance_ohm, result.feed_impedance, result.efficiency) == approx((x, total, rr / total))
    assert (result.feed_current_a, result.coils[0].voltage_v) == approx((sqrt(50 / total), x * sqrt(50 / total)))


def test_a_raised_coil_follows_the_chapter():
    result, a, c = handbook(coils={"at": "6 m"}), BETA * 6, BETA * 9
    x = Z0 / tan(c) - Z0 * tan(a)
    assert (result.coils[0].reactance_ohm, result.feed_reactance_ohm) == approx((x, 0))
    assert result.radiation_resistance_ohm == approx(36.6 * (sin(a) + cos(a) * tan(c / 2)) ** 2)
    assert result.losses_ohm.coils == approx(cos(a) ** 2 * x / 200)
    _name, length, current = unrolled(solve(cases.design(coils={"at": "6 m"})).electrical_lengths, BETA)[1]
    assert (*(BETA * length), *current) == approx((a, pi / 2 - c, cos(a), sin(c)))


@pytest.mark.parametrize(
    ("kind", "farads"), [("disc", 8.8541878e-12 * (16 + 4 * pi / 15)), ("sphere", 8 * pi * 8.8541878e-12)]
)
def test_a_hat_lengthens_the_radiator(kind, farads):
    result = handbook(top_load={"type": kind, "radius": "2 m"})
    extra = atan(Z0 * 2 * pi * 1.83e6 * farads)
    assert result.feed_reactance_ohm == approx(-Z0 / tan(BETA * 15 + extra))
    assert result.effective_height_m == approx((cos(extra) - cos(BETA * 15 + extra)) / sin(BETA * 15 + extra) / BETA)


def test_howes_disc_is_40_per_cent_too_small_at_60_degrees():
    design = cases.design(height="30°", top_load={"type": "disc", "radius": "resonant"})
    top = solve(design).top_load
    assert top.howe_radius_m == approx(pi * top.equivalent_height_m / (4 * (log(2 * design.height / 1e-3) - 1)))
    assert top.howe_radius_m / (top.capacitance_f / (8 * 8.8541878e-12)) == approx(0.6, abs=0.01)


@pytest.mark.parametrize("top", [{"type": "inverted-l"}, {"type": "t"}, {"type": "star", "wires": 5}])
def test_resonant_arms_have_the_closed_form_length(top):
    result = handbook(top_load=top | {"length": "resonant"})
    length = atan(log(30e3) / (result.design.top_load.count * log(15e3) * tan(BETA * 15))) / BETA
    assert (result.design.top_load.size, result.feed_impedance) == approx((length, 36.6 * sin(BETA * 15) ** 2))


@pytest.mark.parametrize(
    ("shape", "same"),
    [
        ({"length": "8 m", "bundle": {"wires": 2, "spacing": "1 m"}}, {"diameter": f"{2 * sqrt(1e-3)} m"}),
        ({"length": "8 m", "bundle": {"wires": 6, "diameter": "1 m"}}, {"diameter": f"{(6e-3 / 0.5) ** (1 / 6)} m"}),
        ({"legs": [{"length": "5 m"}, {"length": "3 m", "turn": 90}]}, {}),
    ],
)
def test_bundles_and_folds_count_as_one_straight_wire(shape, same):
    assert handbook(top_load={"type": "t"} | shape).feed_impedance == approx(handbook(top_load=T | same).feed_impedance)


@pytest.mark.parametrize(
    ("radiator", "radius"),
    [
        ({"sections": [{"length": "10 m", "radius": "8 mm"}, {"length": "5 m", "radius": "1 mm"}]}, 4e-3),
        ({"height": "15 m", "lattice": {"face": "0.2 m", "sides": 3}}, 0.084),
        ({"height": "15 m", "lattice": {"face": "0.2 m", "sides": 4}}, 0.118),
    ],
)
def test_tapers_and_lattices_have_their_equivalent_radius(radiator, radius):
    assert handbook(radiator=radiator).feed_reactance_ohm == approx(-60 * (log(30 / radius) - 1) / tan(BETA * 15))


def test_a_design_may_override_z0():
    assert handbook(radiator={"height": "45°", "diameter": "2 mm", "z0": 400}).feed_reactance_ohm == approx(-400)


def test_the_best_umbrella_multiplies_the_resistance_as_printed():
    result, bare = handbook("300 kHz", "30 m", top_load=RIBS), handbook("300 kHz", "30 m")
    assert result.design.top_load.size / 30 == approx(0.31, abs=0.005)
    assert result.radiation_resistance_ohm / bare.radiation_resistance_ohm == approx(2.42, abs=0.005)


def test_falling_wires_lower_the_effective_height():
    falling, level, rising = (handbook(top_load=T | {"end_height": f"{h} m"}).effective_height_m for h in (10, 15, 20))
    assert falling < level == approx(handbook(top_load=T).effective_height_m) and level < rising


@pytest.mark.parametrize("degrees", [120, 180, 225, 270, 360])
def test_a_long_monopole_is_a_damped_line(degrees):
    theta, z0 = radians(degrees), 60 * (log(2 * radians(degrees) / BETA / 1e-3) - 1)
    loop = 60 * quad(lambda t: (cos(theta * cos(t)) - cos(theta)) ** 2 / sin(t), 0, pi / 2)[0]
    assert handbook(height=f"{degrees}°").feed_impedance == approx(z0 / cmath.tanh(loop / z0 + 1j * theta))


def test_five_eighths_has_a_high_lobe_about_nine_decibels_down():
    main, high = handbook(height="225°").pattern.lobes
    assert (main.elevation, high.elevation, high.level_db) == (0, approx(radians(59), abs=0.03), approx(-10, abs=1))


def test_a_coil_at_height_zero_is_a_base_coil():
    low, base = handbook(top_load=T, coils={"at": "0.001 mm"}), handbook(top_load=T, coils={"at": "base"})
    assert (low.feed_impedance, low.coils[0].inductance_h) == approx((base.feed_impedance, base.coils[0].inductance_h))


@pytest.mark.parametrize("height", ["15 m", "130°"])
def test_a_vanishing_hat_is_no_hat(height):
    hat = {"type": "disc", "radius": "0.01 mm"}
    assert handbook(height=height, top_load=hat).feed_impedance == approx(
        handbook(height=height).feed_impedance, rel=2e-3
    )


@pytest.mark.parametrize("free", range(3))
def test_any_one_of_several_coils_can_resonate(free):
    coils = [
        {"at": at, "inductance": "resonant" if i == free else "5 uH"} for i, at in enumerate(("base", "7 m", "top"))
    ]
    result = handbook(top_load=T, coils=coils)
    assert result.feed_reactance_ohm == 0 and result.coils[free].inductance_h > 5e-6
    # The steps and the drawn wave are worked apart, and must describe one current.
    mast = result.currents.mast
    assert (result.currents.radiating.end - result.currents.radiating.start)[
        :, 2
    ] @ result.currents.radiating.current == approx(result.effective_height_m, rel=1e-3)
    assert mast.current[-1].real == approx(result.coils[2].current_a / result.feed_current_a)


def test_conductor_loss_is_a_third_of_the_wires_for_a_triangular_current():
    skin = sqrt(pi * 1.83e6 * 4e-7 * pi / 5.8e7) / (pi * 0.02)
    assert handbook(height="1 m", diameter="20 mm", material="copper").losses_ohm.conductor == approx(
        skin / 3, rel=0.01
    )


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"diameter": "1 m"}, "too thick"),
        ({"height": "300°"}, "three quarters"),
        ({"top_load": {"type": "sphere", "radius": "5 m"}}, "too large"),
        ({"top_load": {"type": "t", "length": "50 m"}}, "quarter wave long"),
        ({"top_load": RIBS | {"wires": 24}}, "shield"),
    ],
)
def test_a_formula_outside_its_range_warns(keys, says):
    assert any(says in str(text) for text in solve(cases.design(**keys)).warnings)


@pytest.mark.parametrize("path", cases.EXAMPLES, ids=lambda path: path.stem)
def test_each_second_route_to_a_value_agrees_with_the_first(path):
    result = cases.example(path.stem).handbook
    values = [
        step.result.value for step in result.working.steps if step.result.name == "R_r" and step.part != "insulator"
    ]
    assert values == approx([result.radiation_resistance_ohm / result.antenna.base_share**2] * len(values))


def test_a_line_damped_without_end_presents_its_own_impedance():
    assert [formula(Z_0=500, u=1e4, theta_e=1) for formula in (long.RESISTANCE, long.REACTANCE)] == [500, 0]
