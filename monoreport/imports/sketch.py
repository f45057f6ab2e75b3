"""A design in the making: the keys so far, and the runs that no key describes yet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from monoreport.findings import Finding
from monoreport.imports.model import Deck
from monoreport.imports.notes import Notes
from monoreport.imports.pen import Keys, Pen
from monoreport.imports.runs import Chain, Joints, Run, joints, without

Shape = Literal["top_load", "supports", "lead", "radials"]
"""Those that may give way to plain wires, in this order."""


@dataclass(frozen=True)
class Layout:
    """The whole antenna, with a choice of radiator. Its foot is on the z axis."""

    runs: list[Run]
    mast: Chain
    notes: tuple[Finding, ...] = ()
    """What was changed for the sake of that choice."""
    is_shunt_fed: bool = False


@dataclass
class Sketch:
    deck: Deck
    pen: Pen
    runs: list[Run]
    mast: Chain
    """The runs of the radiator."""
    notes: Notes
    shapes: frozenset[Shape]
    """Those that may be named,"""
    named: set[Shape] = field(default_factory=set)
    """and those that have been."""
    keys: Keys = field(default_factory=dict)
    taken: list[Run] = field(default_factory=list)
    solid: list[Run] = field(default_factory=list)
    """The runs that a solid hat stands for."""
    has_screen: bool = False
    """Whether the last set of radials is one that the model states, and does not draw."""

    @cached_property
    def meeting(self) -> Joints:
        return joints(self.runs)

    @property
    def left(self) -> list[Run]:
        return without(self.runs, self.taken)

    @property
    def is_fed_in_a_wire(self) -> bool:
        """Whether the source is on a run that no named shape has taken."""
        return any(run.has_the_source for run in self.left)

    def take(self, runs: Iterable[Run], shape: Shape | None = None) -> None:
        for run in runs:
            self.taken.append(run)
            if shape:
                self.named.add(shape)

    def change(self, old: Sequence[Run], new: list[Run]) -> list[Run]:
        """The design is checked against the runs, so what is changed on purpose is changed in them."""
        self.runs = [*without(self.runs, old), *new]
        vars(self).pop("meeting", None)
        return new

    def group(self, name: str) -> Keys:
        keys: Keys = self.keys.setdefault(name, {})
        return keys

    def add(self, name: str, entries: Iterable[Keys]) -> None:
        self.keys.setdefault(name, []).extend(entries)
