"""Finds the pairs of a grid's segments that repeat, so that only one of each is integrated.

The ground is the same everywhere, so two segments act on each other alike wherever they are moved together on the level.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monoreport.fullwave.mesh import Piece
from monoreport.physics.arrays import Indices, Phasors, Reals, turned
from monoreport.physics.memo import Memo

_GRAIN = 1e-10
"""Lengths that differ by less than this share of the grid's reach are equal."""

_kept = Memo["Repeats"](16, lambda found: found.nbytes)


@dataclass(frozen=True, eq=False)
class Repeats:
    tests: Indices
    sources: Indices
    """With `tests`, the segments of one pair of each kind."""
    _kinds: NDArray[np.int32]
    """Shape (segments, segments). The kinds are numbered a second time, for the pairs that are the other way round."""

    @property
    def nbytes(self) -> int:
        return self.tests.nbytes + self.sources.nbytes + self._kinds.nbytes

    def spread(self, values: Phasors, block: Phasors) -> None:
        """From (1, kinds) into the symmetric block (segments, segments), with or without two leading axes for the halves."""
        kinds = self._kinds.astype(np.intp)
        for halves in np.ndindex(values.shape[:-2]):
            block[halves] = np.append(values[halves], values[halves[::-1]])[kinds]


def _numbered(values: Reals) -> Indices:
    """From 0 up, with one number for those that are equal to a whole unit."""
    return np.unique(np.rint(values + 0.123), return_inverse=True)[1].reshape(values.shape)


def _together(*numbers: Indices) -> Indices:
    """One number for each combination."""
    return np.asarray(np.ravel_multi_index(numbers, [int(each.max()) + 1 for each in numbers]))


def _found(piece: Piece) -> Repeats:
    grain = _GRAIN * piece.reach
    start, span = turned(piece.segments, piece.family.angles[0]).transpose(1, 2, 0) / grain
    shapes = _together(*map(_numbered, (start[2], *span, piece.radii / grain)))
    shapes = np.unique(shapes, return_inverse=True)[1]
    tests, sources = np.tril_indices(len(shapes))
    shifts = []
    for places in start[:2]:  # a grid has few places along each axis, and so few steps between them
        _numbers, first, place = np.unique(_numbered(places), return_index=True, return_inverse=True)
        shifts.append(_numbered(places[first, None] - places[first])[place[tests], place[sources]])
    pairs = _together(shapes[tests], shapes[sources], *shifts)
    _numbers, first, kind = np.unique(pairs, return_index=True, return_inverse=True)
    kinds = np.empty((len(shapes), len(shapes)), np.int32)
    kinds[sources, tests] = kind + len(first)
    kinds[tests, sources] = kind
    return Repeats(tests[first], sources[first], kinds)


def within(piece: Piece) -> Repeats:
    return _kept.get(piece.key, lambda: _found(piece))
