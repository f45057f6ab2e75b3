"""A length in words. `calc` prints these too, so nothing here may import the document."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from monoreport.constants import FOOT, INCH
from monoreport.text import NBSP, Quantity, number

_TYPED: ContextVar[tuple[tuple[float, str], ...]] = ContextVar("typed", default=())


@contextmanager
def as_typed(sizes: Iterable[tuple[float, str]]) -> Iterator[None]:
    """While this holds, `metres` gives these sizes back as their owner wrote them."""
    token = _TYPED.set(tuple(sizes))
    try:
        yield
    finally:
        _TYPED.reset(token)


def metres(length: float, feet: bool, digits: int = 4) -> str:
    """A length, with beside it its gauge or its feet as they were typed, or else feet for a design given in feet."""
    metric = str(Quantity(length, "m", min(digits, 3) if feet and length < 1 else digits))
    if typed := next((text for size, text in _TYPED.get() if math.isclose(size, length, rel_tol=1e-9)), None):
        return f"{metric} ({typed.replace(' ', NBSP).replace('mm2', 'mm²')})"
    if not feet or not length:
        return metric
    imperial = (
        f"{number(length / FOOT, digits)}{NBSP}ft" if length >= 2 * FOOT else f"{number(length / INCH, 3)}{NBSP}in"
    )
    return f"{metric} ({imperial})"
