"""Formulas, and the record of a calculation made with them."""

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from monoreport.physics.arrays import gauss
from monoreport.physics.constants import C0, EPSILON_0, MU_0
from monoreport.text import Text


def _integral(function: Callable[[float], float], low: float, high: float) -> float:
    points, weights = gauss(48)
    return (high - low) * sum(
        float(w) * function(low + (high - low) * float(x)) for x, w in zip(points, weights, strict=True)
    )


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
    def tree(self) -> ast.Expression:
        return ast.parse(self.equation.partition(" = ")[2], mode="eval")

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The symbols that it reads, in the order in which they are written."""
        nodes = list(ast.walk(self.tree))
        bound = {node.arg for node in nodes if isinstance(node, ast.arg)} | FUNCTIONS.keys()
        names = sorted((node for node in nodes if isinstance(node, ast.Name)), key=lambda node: node.col_offset)
        return tuple(dict.fromkeys(node.id for node in names if node.id not in bound))

    @cached_property
    def _function(self) -> Callable[..., float]:
        source = f"lambda {', '.join(self.inputs)}: {ast.unparse(self.tree)}"
        function: Callable[..., float] = eval(source, {"__builtins__": {}, **FUNCTIONS})
        return function

    def __call__(self, **values: float) -> float:
        known = CONSTANTS | values
        return float(self._function(*(known[name] for name in self.inputs))) + 0.0


@dataclass(frozen=True)
class Term:
    """A symbol with its value, and the step that produced it, if one did."""

    name: str
    value: float
    anchor: str | None = None


@dataclass(frozen=True)
class Step:
    part: str
    """The part of the calculation that it belongs to."""
    sentence: Text
    result: Term
    formula: Formula | None
    """None for a value that was found numerically."""
    terms: Mapping[str, Term]
    """By the formula's own names for them."""


class Worksheet:
    """Evaluates formulas against the values so far, and keeps each step for the reader."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.part = ""
        self.steps: list[Step] = []
        self._terms = {name: Term(name, value) for name, value in CONSTANTS.items()}
        self._anchors: set[str] = set()

    def __getitem__(self, name: str) -> float:
        return self._terms[name].value

    def __contains__(self, name: str) -> bool:
        return name in self._terms

    def continued(self) -> "Worksheet":
        """A sheet that knows these values, for further steps."""
        sheet = Worksheet(self.name)
        sheet._terms, sheet._anchors = dict(self._terms), set(self._anchors)
        return sheet

    def give(self, **values: float) -> None:
        """Set values that come from the design."""
        self._terms.update({name: Term(name, float(value)) for name, value in values.items()})

    def found(self, name: str, value: float, sentence: Text) -> float:
        """Record a value that has no closed form."""
        return self._record(name, float(value), sentence, None, {})

    def work(self, formula: Formula, sentence: Text | None = None, /, **names: str) -> float:
        """Evaluate and record `formula`. `names` maps its symbols to others on this sheet."""
        terms = {own: self._terms[names.get(own, own)] for own in formula.inputs}
        value = formula(**{own: term.value for own, term in terms.items()})
        return self._record(
            names.get(formula.result, formula.result), value, sentence or formula.sentence, formula, terms
        )

    def check(self, formula: Formula, /, **names: str) -> float:
        """Record a second way to a value, and go on with the first."""
        kept = self._terms[names.get(formula.result, formula.result)]
        value = self.work(formula, **names)
        self._terms[kept.name] = kept
        return value

    def round_to_zero(self, name: str) -> None:
        """Make the last step's result, which is zero but for rounding, exactly zero."""
        assert self.steps[-1].result.name == name
        self._terms[name] = replace(self._terms[name], value=0.0)
        self.steps[-1] = replace(self.steps[-1], result=self._terms[name])

    def _record(
        self, name: str, value: float, sentence: Text, formula: Formula | None, terms: dict[str, Term]
    ) -> float:
        anchor = stem = f"{self.name}-{name.replace('__', '-').strip('_')}"
        repeat = 1
        while anchor in self._anchors:
            repeat += 1
            anchor = f"{stem}--{repeat}"
        self._anchors.add(anchor)
        self._terms[name] = Term(name, value, anchor)
        self.steps.append(Step(self.part, sentence, self._terms[name], formula, terms))
        return value
