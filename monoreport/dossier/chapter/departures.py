"""Each place where the working departs from the chapter: what is printed, what is used, why, and at which step."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from monoreport.constants import EPSILON_0
from monoreport.dossier.chapter.place import Place
from monoreport.formula.worksheet import Formula
from monoreport.handbook import coils, current, line, long, toploads, umbrella
from monoreport.physics.circuits import SERIES_COIL
from monoreport.text import Text, _

Letters = Mapping[str, tuple[str, bool, str]]
"""Where the chapter's symbols differ from the glossary's: the letter, prime and subscript that it prints."""


@dataclass(frozen=True, kw_only=True)
class Departure:
    reason: Text
    is_at: Callable[[Place], bool]
    printed: Formula | None = None
    """In the chapter's shape, and the glossary's symbols. Its sentence introduces it."""
    letters: Letters = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Misprint(Departure):
    anchor: str
    title: Text
    printed: Formula
    used: Formula
    is_prose: bool = False
    """The mistake is in the chapter's words. `printed` is our reading of them, so only its value is shown."""


_PRINTED = _("As printed:")
_USED = _("As used.")


def _is_a_plain_long_line(at: Place) -> bool:
    return at.works(line.OPEN) and at.step.result.name == "X_0" and at.is_long


def _is_the_one_coil_under_a_top_load(at: Place) -> bool:
    if not at.has_top_load or at.count("X_c") or at.values["H"] + at.values["H_prime"] >= at.values["lambda_"] / 4:
        return False
    return at.works(coils.BASE_COIL) or (at.works(SERIES_COIL) and not at.count("X_b"))


def _is_any_top_load(at: Place) -> bool:
    """But for those with a formula of their own in the chapter: an umbrella, and a top load with a base coil."""
    if not (at.has_top_load and at.ends_the_resistance) or at.works(current.TOP_ALONE) or at.works(current.UMBRELLA):
        return False
    return not (at.works(current.TOP_AND_BASE_COIL) and at.count("X_b"))


RESONANT_LENGTH = Misprint(
    anchor="resonant-length",
    title=_("Resonant length of top wires"),
    printed=Formula("L_res = arctan(Z_OL / Z_OH * n * tan(beta * H)) / beta", _PRINTED),
    used=toploads.RESONANT_LENGTH,
    reason=_(
        "The number of arms and the tangent belong below the line: a taller radiator needs less wire on top, not more."
    ),
    letters={"L_res": ("L", False, "RES")},
    is_at=lambda at: at.works(toploads.RESONANT_LENGTH),
)
LONG_REACTANCE = Misprint(
    anchor="long-reactance",
    title=_("Reactance of a long monopole"),
    printed=Formula("X_a = Z_0 * tan(beta * H)", _("As printed, with a j that the numbers leave out:")),
    used=Formula(line.OPEN.equation.replace("* l", "* H"), _USED),
    reason=_("The printed form is that of a shorted line, and an antenna is an open one. Its sign is always wrong."),
    letters={"X_a": ("X", False, "l"), "Z_0": ("jZ", False, "o")},
    is_at=_is_a_plain_long_line,
)
RAISED_COIL = Misprint(
    anchor="raised-coil",
    title=_("Radiation resistance with a coil in the radiator"),
    printed=Formula("R_r = 36.6 * (1 - sin(pi / 2 - beta * C)**2 + sin(beta * A)**2)", _PRINTED),
    used=current.RAISED_COIL,
    reason=_(
        "As the coil comes down to the base, the formula must become that of a base coil. The printed one does not."
    ),
    is_at=lambda at: at.ends_the_resistance and at.count("X_c") == 1 and not at.has_top_load,
)
HAT_AND_COIL = Misprint(
    anchor="hat-and-coil",
    title=_("Radiation resistance with a top load and a base coil"),
    printed=Formula(
        "R_r = 36.6 * ((sin(beta * H) - sin(beta * B)) / cos(beta * B)**2)",
        _("As printed, where $H_prime$ means the coil's length $B$:"),
    ),
    used=current.TOP_AND_BASE_COIL,
    reason=_("The printed form lacks a square, and the coil's length in its first term."),
    letters={"B": ("H", True, "")},
    is_at=lambda at: at.works(current.TOP_AND_BASE_COIL),
)
ANY_TOP_LOAD = Misprint(
    anchor="any-top-load",
    title=_("Radiation resistance with any top load"),
    printed=Formula(current.TOP_ALONE.equation, _("It is printed for any top load:")),
    used=current.TOP_AND_BASE_COIL,
    reason=_("The printed form holds only for a level top load that gives resonance with no coil lower down."),
    is_at=_is_any_top_load,
)
RESIDUAL_COIL = Misprint(
    anchor="residual-coil",
    title=_("The coil that completes a top load"),
    printed=Formula(
        "X_b = Z_OH / tan(beta * H_prime)",
        _("The chapter prints no formula for this. Its text sizes the coil for a radiator only $H_prime$ tall."),
    ),
    used=Formula("X_b = Z_OH / tan(beta * (H + H_prime))", _USED),
    reason=_("The coil must be sized for the radiator and the lengthening together, not for the lengthening alone."),
    is_prose=True,
    is_at=_is_the_one_coil_under_a_top_load,
)
DISC_CAPACITANCE = Misprint(
    anchor="disc-capacitance",
    title=_("Capacitance of a disc near the ground"),
    printed=Formula(
        "C_t = 8.854 * 1e-12 * pi * r**2 / H",
        _("The chapter takes a small disc as isolated, and for any other prints:"),
    ),
    used=Formula("C_t = 8 * epsilon_0 * r + epsilon_0 * pi * r**2 / H", _USED),
    reason=_("The plate formula alone leaves out the disc's own capacitance, to which the ground can only add."),
    letters={"C_t": ("C", False, "")},
    is_at=lambda at: at.works(toploads.DISC),
)
PERMITTIVITY = Misprint(
    anchor="permittivity",
    title=_("Permittivity of free space"),
    printed=Formula("epsilon_0 = 8.854 + 1e-12", _PRINTED),
    used=Formula(f"epsilon_0 = {round(EPSILON_0 * 1e12, 3)} * 1e-12", _USED),
    reason=_("A plus sign stands where a multiplication belongs."),
    letters={"epsilon_0": ("ε", False, "")},
    is_at=lambda at: at.works(toploads.DISC_FACING),
)

MISPRINTS = (
    RESONANT_LENGTH,
    LONG_REACTANCE,
    RAISED_COIL,
    HAT_AND_COIL,
    ANY_TOP_LOAD,
    RESIDUAL_COIL,
    DISC_CAPACITANCE,
    PERMITTIVITY,
)


def _has_other_ribs_than_the_best(at: Place) -> bool:
    return "M_max" in at.values and not math.isclose(at.values["M"], at.values["M_max"], rel_tol=1e-6)


OTHER_WAYS = (
    Departure(
        reason=_(
            "The current is drawn falling along the coil. But a small coil holds almost no charge, so what flows into it flows out, and this working keeps the current the same at both its ends."
        ),
        is_at=lambda at: at.works(current.FIRST_SHARE) and at.count("X_c") > 0,
    ),
    Departure(
        reason=_("That formula also assumes that this coil alone gives resonance, which here it does not."),
        is_at=lambda at: RAISED_COIL.is_at(at) and not at.works(current.RAISED_COIL),
    ),
    Departure(
        reason=_("The formula is the same, but for a speed of light rounded to 3 × 10⁸ m/s."),
        printed=Formula("C_i = 20 * r * 1e-10 / (9 * pi)", _PRINTED),
        letters={"C_i": ("C", False, ""), "r": ("R", False, "")},
        is_at=lambda at: at.works(toploads.DISC_ISOLATED),
    ),
    Departure(
        reason=_(
            "The disc is sized by Howe's short cut, which the next two steps work. The rest of this working uses the exact length."
        ),
        is_at=lambda at: at.works(toploads.HAT_LENGTHENING) and "C_i" in at.values,
    ),
    Departure(
        reason=_("The formula is for arms under a quarter wave. For longer ones it can be half a wavelength short."),
        printed=Formula("H_prime = arctan(Z_OH / Z_OL * n * tan(beta * L)) / beta", _PRINTED),
        is_at=lambda at: at.works(toploads.LONG_ARM_LENGTHENING) and "n" in at.values and at.count("Z_OL") == 1,
    ),
    Departure(
        reason=_("The formulas and tables call this share $r$, and the factor in the next step $M$."),
        is_at=lambda at: at.works(umbrella.BEST_RATIO),
    ),
    Departure(
        reason=_("The factor is given only for ribs of the best length, and these have another."),
        printed=Formula(current.UMBRELLA.equation.replace("M", "M_max"), _("That factor would give:")),
        is_at=lambda at: at.works(current.UMBRELLA) and _has_other_ribs_than_the_best(at),
    ),
    Departure(
        reason=_(
            "Past a half wave the text avoids that formula, and works a short monopole that is half a wave lower."
        ),
        printed=Formula(
            "X_0 = -Z_0 / tan(beta * (H - lambda_ / 2))", _("With this radiator's own impedance, that is:")
        ),
        is_at=lambda at: _is_a_plain_long_line(at) and math.pi + 1e-6 < at.values["theta_H"] < 1.5 * math.pi - 1e-6,
    ),
    Departure(
        reason=_(
            "The line has no loss, so the capacitor or the coil is sized for $X_0$. This working sizes it for $X_a$."
        ),
        is_at=lambda at: at.works(long.REACTANCE) and at.step.result.value != 0,
    ),
)
"""Where the chapter is not wrong, and yet a student who follows it gets another figure or another symbol."""
