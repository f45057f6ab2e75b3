"""Hats and top wires: the reactance that each puts on the radiator, and the height that it stands for."""

import math
from itertools import product

from monoreport.design.setup import Setup
from monoreport.design.topload import Arms, Bundle, Hat
from monoreport.formula.worksheet import Formula, Worksheet
from monoreport.text import _

DISC_ISOLATED = Formula("C_i = 8 * epsilon_0 * r", _("The disc has this capacitance by itself,"))
DISC_FACING = Formula("C_p = epsilon_0 * pi * r**2 / H", _("and this much as a plate facing the ground."))
DISC = Formula("C_t = C_i + C_p", _("Their sum holds for small and large discs alike."))
SPHERE = Formula("C_t = 4 * pi * epsilon_0 * r", _("The capacitance of the sphere."))
HAT_REACTANCE = Formula("X_t = -1 / (omega * C_t)", _("The hat's reactance."))
HAT_LENGTHENING = Formula("H_prime = 1 / beta * arctan(-Z_0 / X_t)", _("It acts as this much more radiator."))

_HOWE_LENGTH = _("Howe's short cut, for comparison: it takes the tangent of the angle as the angle.")
_HOWE_RADIUS = _("The radius that Howe's short cut would give for the exact lengthening.")
HOWE = {
    "disc": (
        Formula("H_prime_Howe = r * Z_0 / (15 * pi)", _HOWE_LENGTH),
        Formula("r_Howe = 15 * pi * H_prime / Z_0", _HOWE_RADIUS),
    ),
    "sphere": (
        Formula("H_prime_Howe = r * Z_0 / 30", _HOWE_LENGTH),
        Formula("r_Howe = 30 * H_prime / Z_0", _HOWE_RADIUS),
    ),
}

CAGE = Formula("a_e = D_c / 2 * (2 * k * a_w / D_c) ** (1 / k)", _("A cage acts as one wire of this radius."))
SLOPING_HEIGHT = Formula("h = (H + h_t) / 2", _("A sloping arm counts at its mean height."))
RIB_HEIGHT = Formula("h = H - L * cos(alpha) / 2", _("The ribs count as a star at their mean height."))
ARM_IMPEDANCE = Formula("Z_OL = 60 * ln(2 * h / a_w)", _("Each arm is a line over the ground."))
ARM_REACTANCE = Formula("X_t = -Z_OL / (n * tan(beta * L))", _("The arms are open lines in parallel."))
_LENGTHENING = _("They act as this much more radiator.")
ARM_LENGTHENING = Formula("H_prime = 1 / beta * arctan(Z_OH / Z_OL * n * tan(beta * L))", _LENGTHENING)
LONG_ARM_LENGTHENING = Formula("H_prime = 1 / beta * arccot(-X_t / Z_OH)", _LENGTHENING)
RESONANT_LENGTH = Formula(
    "L_res = 1 / beta * arctan(Z_OL / (n * Z_OH * tan(beta * H)))",
    _("Arms of this length, at the same height, would resonate the antenna with no coil."),
)


_MOST_SHOWN = 4
"""Unequal arms; with more, the sum would not fit on a page."""


def bundle_radius(bundle: Bundle, wire_radius: float) -> float:
    """The geometric mean of all distances between the wires, a wire's distance to itself being its radius.

    >>> round(bundle_radius(Bundle("flat", 2, 1.0), 1e-4), 6)
    0.01
    """
    logs = [math.log(math.dist(a, b) or wire_radius) for a, b in product(bundle.offsets, repeat=2)]
    return math.exp(sum(logs) / len(logs))


def _hat(hat: Hat, sheet: Worksheet) -> None:
    if hat.capacitance:
        sheet.found("C_t", hat.capacitance, _("The design gives the top load's capacitance."))
        for formula in (HAT_REACTANCE, HAT_LENGTHENING):
            sheet.work(formula)
        return
    for formula in (DISC_ISOLATED, DISC_FACING, DISC) if hat.kind == "disc" else (SPHERE,):
        sheet.work(formula)
    for formula in (HAT_REACTANCE, HAT_LENGTHENING, *HOWE[hat.kind]):
        sheet.work(formula)


def arm_impedance(setup: Setup, arm: Arms) -> float:
    radius = bundle_radius(arm.bundle, arm.wire_radius) if arm.bundle else arm.wire_radius
    return ARM_IMPEDANCE(h=setup.height - arm.drop(setup.height) / 2, a_w=radius)


def _uneven_arms(setup: Setup, arms: Arms, sheet: Worksheet) -> None:
    terms = []
    for n, arm in enumerate(arms.uneven, start=1):
        sheet.give(**{f"L__{n}": arm.size, f"h__{n}": setup.height - arm.drop(setup.height) / 2})
        if len(arms.uneven) > _MOST_SHOWN:
            sheet.give(**{f"Z_OL__{n}": arm_impedance(setup, arm)})
        else:
            sheet.work(ARM_IMPEDANCE, a_w="a_e" if arms.bundle else "a_w", h=f"h__{n}", Z_OL=f"Z_OL__{n}")
        terms.append(f"tan(beta * L__{n}) / Z_OL__{n}")
    parallel = Formula(f"X_t = -1 / ({' + '.join(terms)})", _("Unequal arms are unequal open lines in parallel."))
    if len(arms.uneven) > _MOST_SHOWN:
        sheet.found("X_t", sheet.trial().work(parallel), parallel.sentence)
    else:
        sheet.work(parallel)
    sheet.work(LONG_ARM_LENGTHENING)


def _arms(setup: Setup, arms: Arms, sheet: Worksheet) -> None:
    sheet.give(n=arms.count, a_w=arms.wire_radius)
    if arms.bundle and arms.bundle.kind == "cage":
        sheet.give(k=arms.bundle.wires, D_c=arms.bundle.size)
        sheet.work(CAGE)
    elif arms.bundle:
        sentence = _(
            "A flat top acts as one wire whose radius is the geometric mean of all distances between its wires."
        )
        sheet.found("a_e", bundle_radius(arms.bundle, arms.wire_radius), sentence)
    if arms.uneven:
        _uneven_arms(setup, arms, sheet)
        return
    if arms.angle is not None:
        sheet.give(alpha=arms.angle)
    if setup.height != setup.length:
        sheet.found(
            "h", setup.height - arms.drop(setup.height) / 2, _("The arms count at their mean height above the soil.")
        )
    elif arms.angle is not None:
        sheet.work(RIB_HEIGHT)
    elif arms.end_height is not None:
        sheet.give(h_t=arms.end_height)
        sheet.work(SLOPING_HEIGHT)
    radius, height = "a_e" if arms.bundle else "a_w", "h" if "h" in sheet else "H"
    sheet.work(ARM_IMPEDANCE, a_w=radius, h=height)
    sheet.work(ARM_REACTANCE)
    sheet.work(ARM_LENGTHENING if sheet["beta"] * arms.size < math.pi / 2 else LONG_ARM_LENGTHENING)
    if sheet["theta_H"] < math.pi / 2 and sheet.work(RESONANT_LENGTH) < 1e-9 * setup.length:
        sheet.round_to_zero("L_res")  # a quarter wave needs no arms


def top_load(setup: Setup, sheet: Worksheet) -> None:
    """Work out X_t and H′ on a sheet that has the top load's size."""
    if setup.hat:
        _hat(setup.hat, sheet)
    elif setup.arms:
        _arms(setup, setup.arms, sheet)
