"""A line of a model's file, and what both formats must satisfy."""

from collections.abc import Iterable
from dataclasses import dataclass

from monoreport.errors import Code
from monoreport.imports import limits
from monoreport.imports.model import Refusal, SeriesLoad, Wire
from monoreport.text import Quantity, Text, _, printable


@dataclass(frozen=True)
class Line:
    name: str
    """Of its card, or of its section."""
    line: int

    def refusal(self, what: Text | str, fix: Text | str, code: Code) -> Refusal:
        return Refusal(self.line, self.name, what, fix, code)

    def array_refusal(self, sources: int) -> Refusal:
        what = _("there are {count} sources, and arrays are not modelled", count=sources)
        return self.refusal(what, _("keep one element and its source to get a dossier of that element"), "not-modelled")

    def check_count(self, noun: Text, count: int, limit: int) -> None:
        if count > limit:
            what = _("{noun} come to more than the limit of {limit}", noun=noun, limit=limit)
            raise self.refusal(what, _("use fewer"), "out-of-range")

    def check_wire(self, wire: Wire) -> None:
        if not all(abs(value) <= limits.REACH for value in (*wire.start, *wire.end, wire.radius)):
            what = _("a wire reaches over the limit of {limit} km", limit=Quantity(limits.REACH / 1000.0, digits=6))
            raise self.refusal(what, _("check its ends, its radius and the scale"), "out-of-range")
        if wire.length < limits.THINNEST:
            raise self.refusal(_("a wire has no length"), _("part its ends, or remove it"), "bad-value")
        if wire.radius < limits.THINNEST:
            raise self.refusal(_("a wire has no radius"), _("give one above zero"), "bad-value")

    def hertz(self, megahertz: float) -> float:
        low, high = limits.FREQUENCY
        if not low <= megahertz * 1e6 <= high:
            what = _("{megahertz} MHz is not a radio frequency", megahertz=Quantity(megahertz, digits=6))
            raise self.refusal(what, _("give it in MHz, such as 7.1"), "out-of-range")
        return megahertz * 1e6


def has_parts(load: SeriesLoad) -> bool:
    return any((load.resistance, load.reactance, load.inductance, load.capacitance))


def tidy_comments(lines: Iterable[str]) -> tuple[str, ...]:
    tidied = (" ".join(printable(line).split())[: limits.COMMENT_CHARACTERS] for line in lines)
    return tuple(filter(None, tidied))[: limits.COMMENT_LINES]
