"""Formulas, and the record of a calculation made with them."""

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from numpy.polynomial.legendre import leggauss

from monoreport.constants import C0, EPSILON_0, MU_0
from monoreport.text import Text


@cache
def _gauss_rule() -> tuple[list[float], list[float]]:
    """Points and weights from 0 to 1, enough for a pattern of four lobes to ten digits."""
    points, weights = leggauss(48)
    return ((points + 1) / 2).tolist(), (weights / 2).tolist()


def _integral(function: Callable[[float], float], low: float, high: float) -> float:
    points, weights = _gauss_rule()
    return (high - low) * sum(w * function(low + (high - low) * x) for x, w in zip(points, weights, strict=True))


FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "tanh", "sqrt", "exp", "log10")},
    "ln": math.log,
    "arctan": math.atan,
    "arccot": lambda x: math.atan2(1, x),  # from 0 to π, so that it runs on smoothly past a quarter wave
    "abs": abs,
    "min": min,
    "max": max,
    "integral": _integral,
}
CONSTANTS = {"pi": math.pi, "c": C0, "epsilon_0": EPSILON_0, "mu_0": MU_0}


class _Expression:
    """The right side of an equation, with the symbols that it reads and the function that works it from them."""

    def __init__(self, source: str) -> None:
        self.tree = ast.parse(source, mode="eval")
        nodes = list(ast.walk(self.tree))
        bound = {node.arg for node in nodes if isinstance(node, ast.arg)} | FUNCTIONS.keys()
        names = sorted((node for node in nodes if isinstance(node, ast.Name)), key=lambda node: node.col_offset)
        self.inputs = tuple(dict.fromkeys(node.id for node in names if node.id not in bound))
        keywords = "".join(f"{name}={name}, " if name in CONSTANTS else f"{name}, " for name in self.inputs)
        self.function: Callable[..., float] = eval(
            f"lambda {'*, ' if keywords else ''}{keywords}**unused: {source}",
            {"__builtins__": {}, **FUNCTIONS, **CONSTANTS},
        )


_parsed = lru_cache(maxsize=512)(_Expression)
"""Some formulas are put together for the design in hand, and so again for each of its variations."""


@dataclass(frozen=True)
class Formula:
    """An equation in Python's syntax, and the sentence that introduces it. Only our own source supplies one.

    >>> from monoreport.text import _
    >>> Formula("lambda_ = c / f", _("The wavelength."))(f=299_792_458 / 2)
    2.0
    """

    equation: str
    sentence: Text

    @cached_property
    def result(self) -> str:
        return self.equation.partition(" = ")[0]

    @cached_property
    def _expression(self) -> _Expression:
        return _parsed(self.equation.partition(" = ")[2])

    @property
    def tree(self) -> ast.Expression:
        return self._expression.tree

    @property
    def inputs(self) -> tuple[str, ...]:
        """The symbols that it reads, in the order in which they are written."""
        return self._expression.inputs

    def __call__(self, **values: float) -> float:
        return float(self._expression.function(**values)) + 0.0


@dataclass(frozen=True)
class Term:
    """A symbol with its value, and the step that produced it, if one did."""

    name: str
    value: float
    anchor: str | None = None


_CONSTANT_TERMS = {name: Term(name, value) for name, value in CONSTANTS.items()}


@dataclass(frozen=True)
class WorkedStep:
    part: str
    """The part of the calculation that it belongs to."""
    sentence: Text
    result: Term
    formula: Formula | None
    """None for a value that was found numerically."""
    terms: Mapping[str, Term]
    """The values that were put in, by the formula's own names for them."""


class Working:
    """The steps of one method, in order, for the reader. It hands out sheets, and no values."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.steps: list[WorkedStep] = []
        self._latest: dict[str, Term] = {}
        self._anchors: set[str] = set()

    def continued(self) -> "Working":
        """A record of further steps, which may cite these."""
        working = Working(self.name)
        working._latest, working._anchors = dict(self._latest), set(self._anchors)
        return working

    def sheet(self, part: str, /, **values: float) -> "Worksheet":
        """A sheet for one part of the calculation, which knows only the values that it is given."""
        sheet = Worksheet(self, part)
        sheet.give(**values)
        return sheet

    def term(self, name: str, value: float) -> Term:
        """A value with a link to the step that produced it, if one did."""
        earlier = self._latest.get(name)
        return earlier if earlier and earlier.value == value else Term(name, value)

    def anchored(self, name: str, value: float) -> Term:
        """The result of a new step, with an anchor of its own."""
        anchor = stem = f"{self.name}-{name.replace('__', '-').strip('_')}"
        repeat = 1
        while anchor in self._anchors:
            repeat += 1
            anchor = f"{stem}--{repeat}"
        self._anchors.add(anchor)
        return Term(name, value, anchor)

    def record(self, step: WorkedStep, citable: bool = True) -> Term:
        """Add a step, and give its result."""
        self.steps.append(step)
        if citable:
            self._latest[step.result.name] = step.result
        return step.result

    def zero_last_result(self) -> Term:
        result = replace(self.steps[-1].result, value=0.0)
        self.steps[-1], self._latest[result.name] = replace(self.steps[-1], result=result), result
        return result


class Worksheet:
    """Evaluates formulas against its own values, and records each step in a `Working`."""

    def __init__(self, working: Working, part: str) -> None:
        self.working, self.part = working, part
        self._terms = dict(_CONSTANT_TERMS)

    def __getitem__(self, name: str) -> float:
        return self._terms[name].value

    def __contains__(self, name: str) -> bool:
        return name in self._terms

    def get(self, name: str) -> float | None:
        return term.value if (term := self._terms.get(name)) else None

    def trial(self) -> "Worksheet":
        """A sheet with these values, whose steps the reader will not see."""
        sheet = Worksheet(self.working.continued(), self.part)
        sheet._terms = dict(self._terms)
        return sheet

    def give(self, **values: float) -> None:
        """Set values that come from the design or from an earlier stage."""
        self._terms.update({name: self.working.term(name, float(value)) for name, value in values.items()})

    def found(self, name: str, value: float, sentence: Text) -> float:
        """Record a value that has no closed form."""
        result = self.working.anchored(name, float(value))
        return self._keep(self.working.record(WorkedStep(self.part, sentence, result, None, {})))

    def work(self, formula: Formula, sentence: Text | None = None, /, **names: str) -> float:
        """Evaluate and record `formula`. `names` maps its symbols to others on this sheet."""
        return self._keep(self.working.record(self._evaluate(formula, sentence, names)))

    def check(self, formula: Formula, /, **names: str) -> float:
        """Record a second way to a value, and go on with the first."""
        return self.working.record(self._evaluate(formula, None, names), citable=False).value

    def round_to_zero(self, name: str) -> None:
        """Make the last step's result, which is zero but for rounding, exactly zero."""
        assert self.working.steps[-1].result.name == name
        self._keep(self.working.zero_last_result())

    def _evaluate(self, formula: Formula, sentence: Text | None, names: Mapping[str, str]) -> WorkedStep:
        terms = {own: self._terms[names.get(own, own)] for own in formula.inputs}
        value = formula(**{own: term.value for own, term in terms.items()})
        result = self.working.anchored(names.get(formula.result, formula.result), value)
        return WorkedStep(self.part, sentence or formula.sentence, result, formula, terms)

    def _keep(self, term: Term) -> float:
        self._terms[term.name] = term
        return term.value
