"""A length in words. `calc` prints these too, so nothing here may import the document."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction

from monoreport.constants import FOOT, INCH
from monoreport.physics.gauges import awg_of
from monoreport.text import NBSP, Quantity, localised, number, rounded_up

_TYPED: ContextVar[tuple[tuple[float, str], ...]] = ContextVar("typed", default=())
_SAME_SIZE = 0.0161
"""A shop sells 25 mm as 1 in, which is this share more."""
_HALF_A_MARK = 0.032
"""In inches, on a rule of sixteenths."""
_THICKEST_GAUGE = 6


@contextmanager
def as_typed(sizes: Iterable[tuple[float, str]]) -> Iterator[None]:
    """While this holds, `metres` gives these sizes back as their owner wrote them."""
    token = _TYPED.set(tuple(sizes))
    try:
        yield
    finally:
        _TYPED.reset(token)


def inches(length: float) -> str:
    """The simplest mark of a rule that is as good as the length, or else the shortest decimal.

    >>> [inches(millimetres / 1000).replace(NBSP, " ") for millimetres in (1.63, 2.5, 20, 32, 50, 231)]
    ['0.064 in', '0.1 in', '0.8 in', '1 1/4 in', '2 in', '9 1/8 in']
    """
    exact = abs(length) / INCH
    allowed, sign = min(_SAME_SIZE * exact, _HALF_A_MARK), "−" if length < 0 else ""
    for parts in (1, 2, 4, 8, 16):
        marks = round(exact * parts)
        if abs(marks / parts - exact) <= allowed:
            whole, rest = divmod(marks, parts)
            figures = [str(whole)] if whole else []
            figures += [f"{rest}/{parts}"] if rest else []
            return sign + NBSP.join([*figures, "in"])
    digits = next(count for count in (1, 2, 3) if abs(float(f"{exact:.{count}g}") - exact) <= allowed)
    return f"{sign}{number(exact, digits)}{NBSP}in"


def _typed(length: float) -> str | None:
    return next((text for size, text in _TYPED.get() if math.isclose(size, length, rel_tol=1e-9)), None)


def metres(length: float, feet: bool, digits: int = 4) -> str:
    """A length, with beside it its gauge or its feet as they were typed, or else feet for a design given in feet."""
    metric = str(Quantity(length, "m", min(digits, 3) if feet and length < 1 else digits))
    if typed := _typed(length):
        typed = re.sub(r"\d*\.\d", lambda figures: localised(figures[0]), typed)
        return f"{metric} ({typed.replace(' ', NBSP).replace('mm2', 'mm²')})"
    if not feet or not length:
        return metric
    imperial = f"{number(length / FOOT, digits)}{NBSP}ft" if abs(length) >= 2 * FOOT else inches(length)
    return f"{metric} ({imperial})"


def wire_on_sale(diameter: float, feet: bool) -> str:
    """For a design in feet, with the nearest even gauge, or the nearest tube in sixteenths of an inch.

    >>> [wire_on_sale(millimetres / 1000, True).replace(NBSP, " ") for millimetres in (1, 2.5, 4, 6, 12)]
    ['1 mm (≈ 18 AWG)', '2.5 mm (≈ 10 AWG)', '4 mm (≈ 6 AWG)', '6 mm (≈ 1/4 in)', '12 mm (≈ 1/2 in)']
    """
    metric = metres(diameter, False, 3)
    if not feet or _typed(diameter):
        return metric
    gauge = 2 * round(awg_of(diameter) / 2)
    size = f"{gauge}{NBSP}AWG" if gauge >= _THICKEST_GAUGE else inches(round(16 * diameter / INCH) * INCH / 16)
    return f"{metric} (≈{NBSP}{size})"


def on_a_tape(length: float, feet: bool) -> str:
    """For a piece to cut, since no tape is marked in thousandths of a foot.

    >>> [on_a_tape(each, True).replace(NBSP, " ") for each in (0.858, 1.218, 0.2)]
    ['858 mm (2 ft 9 3/4 in)', '1.218 m (4 ft)', '200 mm (7 7/8 in)']
    """
    if not feet or length < 2 * FOOT:
        return metres(length, feet)
    whole, eighths = divmod(round(8 * length / INCH), 96)
    marks = [str(each) for each in (eighths // 8, Fraction(eighths % 8, 8)) if each]
    imperial = NBSP.join([str(whole), "ft", *([*marks, "in"] if marks else [])])
    return f"{Quantity(length, 'm', 4 if length >= 1 else 3)} ({imperial})"


def to_order(length: float, feet: bool) -> str:
    """Rounded up to two figures, and to whole feet.

    >>> to_order(13.62, True).replace(NBSP, " ")
    '14 m (45 ft)'
    """
    metric = str(Quantity(rounded_up(length), "m"))
    return f"{metric} ({number(rounded_up(math.ceil(length / FOOT)), 6)}{NBSP}ft)" if feet else metric
