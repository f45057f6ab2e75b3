"""Formulas as the handbook prints them, each worked beside the form used. Nothing here feeds a result."""

import math
from dataclasses import dataclass

from monoreport.analysis import Analysis, analyse
from monoreport.constants import EPSILON_0
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, link
from monoreport.dossier.model import Document
from monoreport.formula.symbols import symbol
from monoreport.formula.worksheet import Formula, Step, Working
from monoreport.handbook import current, line, toploads
from monoreport.read.load import loads
from monoreport.text import Quantity, Text, _

_PRINTED = _("As printed.")
_USED = _("As used.")


@dataclass(frozen=True)
class Misprint:
    anchor: str
    title: Text
    reason: Text
    example: Text
    printed: Step
    used: Step
    fullwave: float | None


def _example(frequency: str, height: str, rest: str = "") -> Analysis:
    radiator = f"{{height: {height}, radius: 1 mm, material: perfect}}"
    return analyse(loads(f"frequency: {frequency}\nradiator: {radiator}\n{rest}".encode(), "example"))


def _both(anchor: str, source: Working, printed: str, used: Formula) -> tuple[Step, Step]:
    """Work both forms from the example's values, on a sheet that refers to no other steps."""
    values = {term.name: term.value for step in source.steps for term in step.terms.values()}
    values = {step.result.name: step.result.value for step in source.steps} | values
    sheet, wrong = Working(anchor).sheet(""), Formula(printed, _PRINTED)
    for formula, sentence in ((wrong, _PRINTED), (used, _USED)):
        sheet.give(**{name: values[name] for name in formula.inputs if name in values})
        sheet.work(formula, sentence)
    return sheet.working.steps[0], sheet.working.steps[1]


def misprints() -> list[Misprint]:
    ell = _example("1.83 MHz", "12 m", "top_load: {type: inverted-l, length: resonant}")
    long = _example("7.1 MHz", "120°")
    whip = _example("1.83 MHz", "15 m", "coils: {at: 0.75 m, q: 1e9}")
    tee = _example("475 kHz", "15 m", "top_load: {type: t, length: 15 m}\ncoils: {q: 1e9}")
    disc = _example("137 kHz", "12 m", "top_load: {type: disc, radius: 1.5 m}")
    bare = _example("137 kHz", "12 m")
    added = (1 / bare.fullwave.feed_reactance_ohm - 1 / disc.fullwave.feed_reactance_ohm) / disc.design.omega
    the_tee = _("A T at 475 kHz, 15 m high, with two arms of 15 m and a base coil.")
    the_disc = _("A disc of 1.5 m radius on a 12 m wire. The full-wave value is what it adds at the feed.")
    assert ell.fullwave.design.top_load is not None

    def case(
        anchor: str,
        texts: tuple[Text, Text, Text],
        example: Analysis,
        printed: str,
        used: Formula,
        fullwave: float | None,
    ) -> Misprint:
        return Misprint(anchor, *texts, *_both(anchor, example.handbook.working, printed, used), fullwave)

    return [
        case(
            "resonant-length",
            (
                _("Resonant length of top wires"),
                _(
                    "The number of arms and the tangent belong below the line: a taller radiator needs less wire on top, not more."
                ),
                _("An inverted-L at 1.83 MHz, 12 m high."),
            ),
            ell,
            "L_res = 1 / beta * arctan(Z_OL / Z_OH * n * tan(beta * H))",
            toploads.RESONANT_LENGTH,
            ell.fullwave.design.top_load.size,
        ),
        case(
            "long-reactance",
            (
                _("Reactance of a long monopole"),
                _("The printed form is that of a shorted line. It makes an inductive antenna capacitive."),
                _("A wire 120° tall at 7.1 MHz."),
            ),
            long,
            "X_a = Z_0 * tan(beta * H)",
            Formula(line.OPEN.equation.replace("* l", "* H"), _USED),
            long.fullwave.feed_reactance_ohm,
        ),
        case(
            "raised-coil",
            (
                _("Radiation resistance with a coil in the radiator"),
                _(
                    "As the coil comes down to the base, the formula must become that of a base coil. The printed one does not."
                ),
                _("A 15 m wire at 1.83 MHz, with its coil 0.75 m up."),
            ),
            whip,
            "R_r = 36.6 * (1 - sin(pi / 2 - beta * C)**2 + sin(beta * A)**2)",
            current.RAISED_COIL,
            whip.fullwave.radiation_resistance_ohm,
        ),
        case(
            "hat-and-coil",
            (
                _("Radiation resistance with a top load and a base coil"),
                _("The printed form lacks a square and the coil's length in its first term, and it goes negative."),
                the_tee,
            ),
            tee,
            "R_r = 36.6 * ((sin(beta * H) - sin(beta * B)) / cos(beta * B)**2)",
            current.TOP_AND_BASE_COIL,
            tee.fullwave.radiation_resistance_ohm,
        ),
        case(
            "any-top-load",
            (
                _("Radiation resistance with any top load"),
                _("The printed form holds only where the top load alone brings the antenna to resonance."),
                the_tee,
            ),
            tee,
            current.TOP_ALONE.equation,
            current.TOP_AND_BASE_COIL,
            tee.fullwave.radiation_resistance_ohm,
        ),
        case(
            "residual-coil",
            (
                _("The coil that completes a top load"),
                _(
                    "The coil must be sized for the radiator and the lengthening together, not for the lengthening alone."
                ),
                the_tee,
            ),
            tee,
            "X_b = Z_OH / tan(beta * H_prime)",
            Formula("X_b = Z_OH / tan(beta * (H + H_prime))", _USED),
            tee.fullwave.coils[0].reactance_ohm,
        ),
        case(
            "disc-capacitance",
            (
                _("Capacitance of a disc near the ground"),
                _(
                    "The plate formula alone gives less than the isolated disc has, and the ground can only add to that."
                ),
                the_disc,
            ),
            disc,
            "C_t = epsilon_0 * pi * r**2 / H",
            Formula("C_t = 8 * epsilon_0 * r + epsilon_0 * pi * r**2 / H", _USED),
            added,
        ),
        case(
            "permittivity",
            (
                _("Permittivity of free space"),
                _("A plus sign stands where a multiplication belongs."),
                _("No antenna is needed to show it."),
            ),
            disc,
            "epsilon_0 = 8.854 + 1e-12",
            Formula(f"epsilon_0 = {round(EPSILON_0 * 1e12, 3)} * 1e-12", _USED),
            None,
        ),
    ]


def short_radiator() -> tuple[float, float, float]:
    """The reactance of a 10° wire by the handbook's Z0, by the short radiator's, and by the full-wave method."""
    example = _example("1.83 MHz", "10°")
    design = example.design
    short = -line.Z0_SHORT(H=design.height, a=design.radiator.top_radius) / math.tan(design.beta * design.height)
    return example.handbook.feed_reactance_ohm, short, example.fullwave.feed_reactance_ohm


def document() -> Document:
    out, cases = Composer(), misprints()
    out.section("overview", _("Overview"))
    out.say(
        _(
            "The chapter behind the handbook method prints several formulas wrongly. No printed form below feeds any result. All examples use lossless wire 2 mm thick over perfect ground."
        )
    )
    rows = []
    for case in cases:
        unit = symbol(case.used.result.name).unit
        values = (case.printed.result.value, case.used.result.value, case.fullwave)
        rows.append(
            (
                link(f"#{case.anchor}", case.title),
                *("–" if value is None else Quantity(value, unit) for value in values),
            )
        )
    out.table(
        "misprints",
        _("Each misprint on one example."),
        (_("Quantity"), _("Printed"), _("Used"), words.FULL_WAVE),
        rows,
        "lrrr",
    )
    for case in cases:
        out.section(case.anchor, case.title)
        out.say(case.reason, case.example)
        out.step(case.printed)
        out.step(case.used)
    return out.document(_("Reference"), _("Misprints"), _("The chapter's formulas as printed, and as used"))
