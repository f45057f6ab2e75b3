"""Array types, and the few array helpers that several modules share."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.floating[Any]]
Phasors = NDArray[Any]
"""Complex. numpy's types lose that through arithmetic with real arrays."""
Indices = NDArray[np.intp]


@cache
def gauss(count: int) -> tuple[Reals, Reals]:
    """Gauss–Legendre points and weights on the interval from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def turned(points: Reals, angle: Reals | float) -> Reals:
    """Points (…, 3) turned about the vertical axis; `angle` broadcasts against their leading axes."""
    cos, sin = np.cos(angle), np.sin(angle)
    x, y, z = points[..., 0], points[..., 1], points[..., 2]
    east = x * cos - y * sin
    result = np.empty((*east.shape, 3))
    result[..., 0] = east
    result[..., 1] = x * sin + y * cos
    result[..., 2] = z
    return result


def dot(a: Reals, b: Reals) -> Reals:
    """The scalar product along the last axis."""
    product: Reals = np.einsum("...i,...i->...", a, b)
    return product


def norm(vectors: Reals) -> Reals:
    return np.sqrt(dot(vectors, vectors))


def triangle(matrix: Phasors) -> Phasors:
    """The lower one, row after row, which holds a symmetric matrix in half the room."""
    return np.asarray(matrix[np.tri(len(matrix), dtype=bool)])


def symmetric(lower: Phasors) -> Phasors:
    """The matrix whose `triangle` this is.

    >>> symmetric(np.array([1, 2, 3])).tolist()
    [[1, 2], [2, 3]]
    """
    size = math.isqrt(2 * len(lower))
    matrix, is_lower = np.empty((size, size), lower.dtype), np.tri(size, dtype=bool)
    matrix[is_lower] = matrix.T[is_lower] = lower
    return matrix


_OVER_TANGENT = (55, -25740, 2837835, -91891800, 654729075)
_UNDER_TANGENT = (-1, 1485, -315315, 18918900, -310134825, 654729075)
"""Lambert's continued fraction to ten terms: tan x = x P(x²)/Q(x²). Up to a right angle, x is right to 2e-15."""
_FEW = 500


def _polynomial(coefficients: Sequence[float], x: Reals) -> Reals:
    value = coefficients[0] * x
    for coefficient in coefficients[1:-1]:
        value += coefficient
        value *= x
    value += coefficients[-1]
    return value


def versine_and_sine(phase: Reals) -> tuple[Reals, Reals]:
    """1 − cos and sin, from the tangent of half the angle, which keeps the digits of small angles.

    For many values a fraction is some times faster than numpy's own functions, which take them one by one.
    """
    half = 0.5 * phase
    if phase.size < _FEW:
        return 2 * np.sin(half) ** 2, np.sin(phase)
    half -= math.pi * np.rint(half * (1 / math.pi))
    square = half * half
    over, under = _polynomial(_OVER_TANGENT, square), _polynomial(_UNDER_TANGENT, square)
    over *= half
    scale = over / (0.5 * (over * over + under * under))
    over *= scale
    under *= scale
    return over, under


def lagging(phase: Reals) -> Phasors:
    """e^(−j phase), from real functions, which are faster than a complex exponential."""
    versine, sine = versine_and_sine(phase)
    wave = np.empty(phase.shape, complex)
    wave.real = 1 - versine
    wave.imag = -sine
    return wave


_TOWARD_AN_END = np.concatenate([[0.0], np.geomspace(1e-7, 0.02, 40), np.linspace(0.03, 0.5, 30)])
_SAMPLES = np.concatenate([_TOWARD_AN_END, 1 - _TOWARD_AN_END[-2::-1]])


@lru_cache(maxsize=1500)
def _cells(
    low: float, high: float, fine: tuple[tuple[float, float], ...], growth: float, longest: float
) -> tuple[Reals, Reals]:
    """Places along the way, and how many cells lie before each. A design's meshes ask for the same again and again."""
    along = low + (high - low) * _SAMPLES
    middles = (along[1:] + along[:-1]) / 2
    places, spacings = np.array(fine).T[:, :, None]
    wanted = np.minimum(longest, (spacings + growth * abs(middles - places)).min(axis=0))
    return along, np.concatenate([[0.0], np.cumsum(np.diff(along) / wanted)])


@lru_cache(maxsize=1500)
def _nodes(
    number: int, low: float, high: float, fine: tuple[tuple[float, float], ...], growth: float, longest: float
) -> Reals:
    along, cells = _cells(low, high, fine, growth, longest)
    return np.interp(np.linspace(0, cells[-1], number + 1), cells, along) if number > 1 else along[[0, -1]]


def graded(
    low: float,
    high: float,
    fine: Sequence[tuple[float, float]],
    growth: float,
    longest: float,
    count: Callable[[float], int] = math.ceil,
) -> Reals:
    """Nodes from `low` to `high` whose spacing grows away from each (place, spacing) in `fine`.

    `count` turns the number of cells that this asks for into the number to use.
    """
    grading = low, high, tuple(fine), growth, longest
    return _nodes(count(float(_cells(*grading)[1][-1])), *grading).copy()


def distinct(values: Iterable[float]) -> Reals:
    """In rising order. `numpy.unique` would import the masked arrays, which takes longer than a solution."""
    return np.array(sorted(set(values)))
