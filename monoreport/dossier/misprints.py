"""The method's page of misprints: each worked on one example, beside the form used and the full-wave value."""

import math
from dataclasses import dataclass, replace
from functools import cache

from monoreport.analysis import Analysis, BandResult, analyse
from monoreport.dossier import model, words
from monoreport.dossier.chapter import departures, notes
from monoreport.dossier.chapter.departures import Letters, Misprint
from monoreport.dossier.chapter.place import values_in
from monoreport.dossier.composer import Composer, link, rich
from monoreport.dossier.model import Document
from monoreport.formula.symbols import symbol
from monoreport.formula.worksheet import WorkedStep, Working
from monoreport.handbook import line
from monoreport.read.load import loads
from monoreport.text import Quantity, Text, _


@dataclass(frozen=True)
class Example:
    misprint: Misprint
    antenna: Text
    printed: WorkedStep
    used: WorkedStep
    fullwave: float | None

    @classmethod
    def of(cls, misprint: Misprint, antenna: Text, band: BandResult, fullwave: float | None) -> "Example":
        values, working = values_in(band.handbook.working), Working(misprint.anchor)
        printed, used = (notes.worked(formula, values, working) for formula in (misprint.printed, misprint.used))
        return cls(misprint, antenna, printed, replace(used, sentence=_("As used.")), fullwave)


class _Page(Composer):
    def printed(self, step: WorkedStep, letters: Letters) -> None:
        """Show a step in the chapter's own symbols, each with the meaning that it has there."""
        head = step.result.anchor or "", str(self._next("step")), rich(step.sentence)
        self.add(model.Step(*head, *notes.equations(step, letters), notes.meanings(step, letters)))


@cache
def _example(frequency: str, height: str, rest: str = "") -> Analysis:
    radiator = f"{{height: {height}, radius: 1 mm, material: perfect}}"
    return analyse(loads(f"frequency: {frequency}\nradiator: {radiator}\n{rest}".encode(), "example"))


def misprints() -> list[Example]:
    ell = _example("1.83 MHz", "12 m", "top_load: {type: inverted-l, length: resonant}").first
    long = _example("7.1 MHz", "120°").first
    whip = _example("1.83 MHz", "15 m", "coils: {at: 0.75 m, q: 1e9}").first
    tee = _example("475 kHz", "15 m", "top_load: {type: t, length: 15 m}\ncoils: {q: 1e9}").first
    disc = _example("137 kHz", "12 m", "top_load: {type: disc, radius: 1.5 m}").first
    bare = _example("137 kHz", "12 m").first
    added = (1 / bare.solution.feed_reactance_ohm - 1 / disc.solution.feed_reactance_ohm) / disc.typed.omega
    the_tee = _("A T at 475 kHz, 15 m high, with two arms of 15 m and a base coil.")
    the_disc = _("A disc of 1.5 m radius on a 12 m wire. The full-wave value is what it adds at the feed.")
    the_whip = _("A 15 m wire at 1.83 MHz, with its coil 0.75 m up.")
    assert ell.solved.top_load is not None
    examples = (
        (departures.RESONANT_LENGTH, _("An inverted-L at 1.83 MHz, 12 m high."), ell, ell.solved.top_load.size),
        (departures.LONG_REACTANCE, _("A wire 120° tall at 7.1 MHz."), long, long.solution.feed_reactance_ohm),
        (departures.RAISED_COIL, the_whip, whip, whip.solution.radiation_resistance_ohm),
        (departures.HAT_AND_COIL, the_tee, tee, tee.solution.radiation_resistance_ohm),
        (departures.ANY_TOP_LOAD, the_tee, tee, tee.solution.radiation_resistance_ohm),
        (departures.RESIDUAL_COIL, the_tee, tee, tee.solution.coils[0].reactance_ohm),
        (departures.DISC_CAPACITANCE, the_disc, disc, added),
        (departures.PERMITTIVITY, _("No antenna is needed to show it."), disc, None),
    )
    return [Example.of(*each) for each in examples]


def short_radiator() -> tuple[float, float, float]:
    """The reactance of a 10° wire by the handbook's Z0, by the short radiator's, and by the full-wave method."""
    example = _example("1.83 MHz", "10°")
    setup = example.first.typed
    short = -line.Z0_SHORT(H=setup.height, a=setup.radiator.top_radius) / math.tan(setup.beta * setup.height)
    return example.first.handbook.feed_reactance_ohm, short, example.first.solution.feed_reactance_ohm


def document() -> Document:
    out, cases = _Page(), misprints()
    out.section("overview", _("Overview"))
    out.say(
        _(
            "The chapter behind the handbook method prints several formulas wrongly. No printed form below feeds any result. All examples use lossless wire 2 mm thick over perfect ground."
        )
    )
    rows = []
    for case in cases:
        misprint, unit = case.misprint, symbol(case.used.result.name).unit
        printed = _("no formula") if misprint.is_prose else Quantity(case.printed.result.value, unit)
        solved = "–" if case.fullwave is None else Quantity(case.fullwave, unit)
        title = link(f"#{misprint.anchor}", misprint.title)
        rows.append((title, printed, Quantity(case.used.result.value, unit), solved))
    out.table(
        "misprints",
        _("Each misprint on one example."),
        (_("Quantity"), _("Printed"), _("Used"), words.FULL_WAVE),
        rows,
        "lrrr",
    )
    for case in cases:
        misprint, printed_step = case.misprint, case.printed
        out.section(misprint.anchor, misprint.title)
        out.say(misprint.reason, case.antenna)
        if misprint.is_prose:
            out.alias(printed_step.result.anchor or "")
            out.say(printed_step.sentence, notes.in_words(printed_step))
        else:
            out.printed(printed_step, misprint.letters)
        out.step(case.used)
    return out.document(_("Reference"), _("Misprints"), _("The chapter's formulas as printed, and as used"))
