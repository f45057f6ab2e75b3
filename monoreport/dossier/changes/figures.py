"""The differences between the key figures of two designs, where those mean something."""

from collections.abc import Sequence
from dataclasses import dataclass

from monoreport.analysis import BandResult
from monoreport.dossier.changes.bands import paired_bands as paired_bands
from monoreport.dossier.key_figures.definitions import COMPARED, KeyFigure
from monoreport.dossier.key_figures.values import ABSENT, Value, compared, value
from monoreport.text import NBSP, Text, _, fixed, number

_LARGE_RATIO = 3
"""Beyond this a factor reads better than a percentage."""


@dataclass(frozen=True)
class FigureChange:
    key: str
    name: Text
    before: Value
    after: Value
    difference: str
    """The change in the figure, or the reason why none is given."""


def _signed(step: float, digits: int) -> str:
    return ("+" if step > 0 else "") + number(step, digits)


def difference(figure: KeyFigure, before: Value, after: Value) -> str:
    if ABSENT in (before.shown, after.shown):
        return ""
    if not set(before.conditions) & set(after.conditions):
        return str(figure.unlike or "")
    step = after.value - before.value
    if figure.scale == "decibels":
        return f"{fixed(step, 1, signed=True)}{NBSP}dB"
    if figure.scale == "points":
        return str(_("{change} points", change=_signed(100 * step, 2)))
    if figure.scale == "plain":
        return fixed(step, 1, signed=True)
    if figure.scale == "ohms":
        return f"{fixed(step, 1 if abs(step) < 100 else 0, signed=True)}{NBSP}Ω"
    if not before.value:
        return ""
    ratio = after.value / before.value
    if ratio > _LARGE_RATIO:
        return f"×{NBSP}{number(ratio, 3)}"
    return f"{_signed(round(100 * (ratio - 1), 1), 4)}{NBSP}%"


def changed_figures(
    before: BandResult, after: BandResult, figures: Sequence[KeyFigure] = COMPARED
) -> list[FigureChange]:
    """Those that read differently, on one band of each design."""
    old, new = compared(before), compared(after)
    pairs = (
        (each, old.get(each.key) or value(each, before), new.get(each.key) or value(each, after)) for each in figures
    )
    return [
        FigureChange(figure.key, figure.label, was, now, difference(figure, was, now))
        for figure, was, now in pairs
        if was.shown != now.shown
    ]
