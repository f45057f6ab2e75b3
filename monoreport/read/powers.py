"""Powers that may have been meant a thousand times as high as they are read."""

from collections.abc import Iterable, Iterator

from monoreport.design import limits
from monoreport.design.inputs import Input
from monoreport.findings import Finding, caution, note, subjects
from monoreport.read import units
from monoreport.text import Quantity, _


def _is_a_power(path_end: object, typed: str) -> bool:
    """A part's rating is one only by its unit."""
    return path_end in ("power", "eirp", "erp") or (units.is_of_kind(typed, units.POWER) and typed[-1].isalpha())


def dots_in_doubt(inputs: Iterable[Input], language: str) -> Iterator[Finding]:
    """In Spanish a dot separates thousands, and too low a power makes every safety distance too short."""
    for each in inputs:
        for typed, _value in each.entries:
            if not ((thousands := units.as_thousands(typed)) and _is_a_power(each.path[-1], typed)):
                continue
            watts = units.parse(typed, units.POWER, *limits.POWER)
            if 1000 * watts <= limits.POWER[1]:
                text = _(
                    "{key}: {text} is read as {power}, since a dot is a decimal point. For a thousand times as much, write {thousands}.",
                    key=each.name,
                    text=units.quoted(typed),
                    power=Quantity(watts, "W", 6),
                    thousands=thousands,
                )
                yield (caution if language == "es" else note)("dot-in-power", subjects.FILE, text)
