"""Roots and peaks of smooth functions of one variable.

Importing ``scipy.optimize`` alone takes longer than a whole ``monoreport calc``.
"""

from collections.abc import Callable
from functools import cache

Function = Callable[[float], float]


def root(function: Function, low: float, high: float, tolerance: float = 1e-12) -> float:
    """A zero between two points where `function` differs in sign (Anderson–Björck false position).

    >>> from math import cos
    >>> round(root(cos, 0, 3), 9)
    1.570796327
    """
    a, b, at_a, at_b = low, high, function(low), function(high)
    for _ in range(200):
        if at_b == 0 or at_a == at_b:
            break
        x = b - at_b * (b - a) / (at_b - at_a)
        if abs(x - b) <= tolerance * abs(x):
            return float(x)
        at_x = function(x)
        if (at_x > 0) != (at_b > 0):
            a, at_a = b, at_b
        else:
            at_a *= max(1 - at_x / at_b, 0.25)
        b, at_b = x, at_x
    return float(b)


def first_rise(function: Function, start: float, low: float, high: float, step: float) -> tuple[float, float] | None:
    """Step from `start` by the factor `step` to an interval where `function` rises through zero, if there is one."""
    x = min(max(start, low), high)
    upward = function(x) < 0
    while x < high if upward else x > low:
        following = min(x * step, high) if upward else max(x / step, low)
        if (function(following) < 0) != upward:
            return (x, following) if upward else (following, x)
        x = following
        step = step**1.5 if not upward else step
    return None


def peak(function: Function, start: float, low: float, high: float, tolerance: float = 1e-6) -> float:
    """The maximum nearest to `start` of a function of a positive variable, or the bound that it climbs to.

    >>> from math import sin
    >>> round(peak(sin, 0.5, 0.1, 3), 5)
    1.5708
    """
    value = cache(function)
    middle = min(max(start, low), high)
    while True:
        left, right = max(middle / 1.25, low), min(middle * 1.25, high)
        best = max(middle, left, right, key=value)
        if best == middle:
            break
        middle = best
    if middle in (low, high):
        return float(middle)
    for _ in range(60):
        before = (middle - left) * (value(middle) - value(right))
        after = (middle - right) * (value(middle) - value(left))
        if before == after:
            break
        x = middle - ((middle - left) * before - (middle - right) * after) / (2 * (before - after))
        if abs(x - middle) < tolerance * middle:
            return float(x)
        if value(x) > value(middle):
            left, middle, right = (left, x, middle) if x < middle else (middle, x, right)
        else:
            left, right = (x, right) if x < middle else (left, x)
    return float(middle)
