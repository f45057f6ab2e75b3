"""A step in its place in the working, which is all that decides whether the chapter differs there."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from monoreport.formula.symbols import symbol
from monoreport.formula.worksheet import Formula, WorkedStep, Working


def values_in(working: Working) -> dict[str, float]:
    """Every symbol's first value. A numbered one, such as one coil's A, also has its plain name if it is the only one."""
    values: dict[str, float] = {}
    for step in working.steps:
        for term in (*step.terms.values(), step.result):
            values.setdefault(term.name, term.value)
    counts = Counter(symbol(name).entry for name in values)
    return values | {symbol(name).entry: value for name, value in values.items() if counts[symbol(name).entry] == 1}


@dataclass(frozen=True)
class Place:
    step: WorkedStep
    working: Working

    @cached_property
    def values(self) -> dict[str, float]:
        return values_in(self.working)

    def works(self, formula: Formula) -> bool:
        return self.step.formula == formula

    def count(self, entry: str) -> int:
        """How many of a symbol the working has: one `X_c` to each raised coil, and one `X_b` to each coil."""
        return len({name for name in self.values if name.startswith(f"{entry}__")}) or int(entry in self.values)

    @property
    def has_top_load(self) -> bool:
        return "H_prime" in self.values

    @property
    def is_long(self) -> bool:
        """Whether the radiator itself is over a quarter wave."""
        return self.values["theta_H"] > math.pi / 2 + 1e-9

    @property
    def ends_the_resistance(self) -> bool:
        """Whether this is the last step to a short radiator's radiation resistance, before any base insulator."""
        steps = [s for s in self.working.steps if s.result.name == "R_r" and s.part in ("radiation", "long")]
        return not self.is_long and self.step is steps[-1]
