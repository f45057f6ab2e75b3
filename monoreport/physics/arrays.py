"""Array types, and the few array helpers that several modules share."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.floating[Any]]
Phasors = NDArray[np.complexfloating[Any, Any]]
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
    return np.stack(np.broadcast_arrays(x * cos - y * sin, x * sin + y * cos, z), axis=-1)


def dot(a: Reals, b: Reals) -> Reals:
    """The scalar product along the last axis."""
    product: Reals = np.einsum("...i,...i->...", a, b)
    return product


def norm(vectors: Reals) -> Reals:
    return np.sqrt(dot(vectors, vectors))
