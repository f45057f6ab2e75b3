"""The chapter's formulas worked on one design, in the chapter's own symbols, and the notes that show them at a step."""

import math
from collections.abc import Mapping
from dataclasses import replace

from monoreport.dossier import model
from monoreport.dossier.chapter.departures import MISPRINTS, OTHER_WAYS, Departure, Letters, Misprint
from monoreport.dossier.chapter.place import Place
from monoreport.dossier.composer import rich, spaced
from monoreport.formula import printer
from monoreport.formula.notations import MathML, Typst
from monoreport.formula.printer import Equation
from monoreport.formula.symbols import Symbol, symbol
from monoreport.formula.worksheet import CONSTANTS, Formula, Term, WorkedStep, Working
from monoreport.text import Quantity, Text, _

_INFINITE = 1e12
_NO_OHMS = 1e-9
"""The tangent of a whole number of quarter waves is infinite or zero, but for rounding."""


def _lettered(own: Symbol, letters: Letters) -> Symbol:
    letter, primed, subscript = letters.get(own.entry, (own.letter, own.primed, own.subscript))
    return replace(own, letter=letter, primed=primed, subscript=subscript)


def equations(step: WorkedStep, letters: Letters) -> tuple[Equation, Equation]:
    """For the page and for the PDF. A formula with no value stands in symbols alone."""

    class ChapterMathML(MathML):
        def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
            return super().symbol(_lettered(symbol, letters), anchor)

    class ChapterTypst(Typst):
        def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
            return super().symbol(_lettered(symbol, letters), anchor)

    if step.formula and math.isinf(step.result.value):
        return printer.general(step.formula, ChapterMathML()), printer.general(step.formula, ChapterTypst())
    return printer.worked(step, ChapterMathML()), printer.worked(step, ChapterTypst())


def meanings(step: WorkedStep, letters: Letters) -> tuple[model.Meaning, ...]:
    """Of a step's symbols, each as the chapter prints it."""
    shown = [_lettered(symbol(name), letters) for name in (step.result.name, *step.terms) if name != "pi"]
    # The factor j stands in the formula, but is no part of the symbol that the legend explains.
    shown = [replace(each, letter=each.letter.removeprefix("j")) for each in shown]
    return tuple(
        model.Meaning(model.Maths(MathML(explained=False).symbol(each), Typst().symbol(each)), str(each.meaning), "")
        for each in shown
    )


def worked(formula: Formula, values: Mapping[str, float], working: Working) -> WorkedStep:
    """As a step of `working`. Its result is infinity where the formula has no real, finite value."""
    if "Z_OH" not in values:  # under a hat the radiator keeps its own impedance
        values = {**values, "Z_OH": values["Z_0"]}
    given = {name: (CONSTANTS | dict(values))[name] for name in formula.inputs}
    try:
        value = formula(**given)
    except (ArithmeticError, ValueError):
        value = math.inf
    if not abs(value) < _INFINITE:
        value = math.inf
    elif formula.result.startswith("X") and abs(value) < _NO_OHMS:
        value = 0.0
    terms = {name: Term(name, each) for name, each in given.items()}
    return WorkedStep("", formula.sentence, working.anchored(formula.result, value), formula, terms)


def in_words(printed: WorkedStep) -> Text:
    """The value of a mistake that the chapter makes in its prose."""
    if math.isinf(printed.result.value):
        return _("For this antenna that has no finite value.")
    return _("The coil's reactance would then be {value}.", value=Quantity(printed.result.value, "Ω"))


def _outcome(printed: WorkedStep, used: WorkedStep) -> Text | None:
    """What the bare figure does not say."""
    value, unit = printed.result.value, symbol(printed.result.name).unit
    if math.isinf(value):
        return _("For this antenna that has no finite value.")
    if value < 0 and printed.result.name == "R_r":
        return _("That is negative, which a radiation resistance cannot be.")
    if value < 0 and unit == "m":
        return _("That is negative, which a length cannot be.")
    if str(Quantity(value, unit)) == str(Quantity(used.result.value, symbol(used.result.name).unit)):
        return _("For this antenna the two agree.")
    return None


def _to_hundredths(printed: WorkedStep) -> WorkedStep:
    """No later step takes these ohms, so they need no more digits than a student would compare."""
    if symbol(printed.result.name).unit != "Ω" or not 1 <= abs(printed.result.value) < 10:
        return printed
    return replace(printed, result=replace(printed.result, value=round(printed.result.value, 2)))


def _note(departure: Departure, at: Place) -> model.Note:
    title = str(_("Misprint in the chapter.") if isinstance(departure, Misprint) else _("In the chapter."))
    if departure.printed is None:
        return model.Note(title, rich(departure.reason))
    printed = worked(departure.printed, at.values, Working("printed"))
    if isinstance(departure, Misprint) and departure.is_prose:
        return model.Note(title, spaced(departure.reason, printed.sentence, in_words(printed)))
    text, outcome = spaced(departure.reason, printed.sentence), spaced(_outcome(printed, at.step))
    return model.Note(title, text, *equations(_to_hundredths(printed), departure.letters), outcome)


def at_step(step: WorkedStep, working: Working) -> tuple[model.Note, ...]:
    at = Place(step, working)
    return tuple(_note(departure, at) for departure in (*MISPRINTS, *OTHER_WAYS) if departure.is_at(at))


def in_a_line(note: model.Note) -> model.Prose:
    """A note as a paragraph, for a step that is told in words."""
    formula: model.Rich = ()
    if note.mathml and note.typst:
        sides = ("".join((each.symbol, *each.symbols, each.result)) for each in (note.mathml, note.typst))
        formula = (" ", model.Maths(*sides), ".")
    content = (model.Element("strong", (note.title,)), " ", *note.text, *formula, " ", *note.outcome)
    return model.Prose((model.Element("p", content),))
