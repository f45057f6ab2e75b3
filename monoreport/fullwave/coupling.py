"""Which segments must be integrated against which, and what each result counts for.

Between two families only the angle from one copy to the other matters. So one copy is tested against the other
family turned through a few angles, and `weights[angle, mode, mode′]` gathers the results into their modes.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monoreport.constants import C0
from monoreport.fullwave.mesh import Mesh, Piece
from monoreport.fullwave.repeats import Repeats, within
from monoreport.fullwave.symmetry import Family
from monoreport.physics.arrays import Phasors, Reals, gauss, turned
from monoreport.physics.interpolation import Axis, Stencil
from monoreport.physics.memo import Memo

Turns = tuple[Reals, Reals]
"""Angles, and their weights."""
MIRROR = np.array([1.0, 1.0, -1.0])
_MOST_TURNS = 72
_kept_turns = Memo[Turns](4, lambda turns: turns[1].nbytes)


@dataclass(frozen=True, eq=False)
class Coupling:
    """Segments are (start, span) pairs of vectors. Nothing is worked out until it is asked for."""

    rows: Piece
    columns: Piece
    k: float
    """The greatest wavenumber that it is to serve."""
    ring: Turns | None = None
    """Where the columns are bands: each is the average of the line that sweeps it out, by this rule."""

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Equal for couplings whose blocks are equal, in whichever mesh they are."""
        rule = tuple(array.tobytes() for array in self.ring) if self.ring else None if self._is_single else self.k
        return self.rows is self.columns, self.rows.key, self.columns.key, rule

    @property
    def _is_single(self) -> bool:
        """Whether neither has copies, so that one turn serves every frequency."""
        return len(self.rows.family.angles) == len(self.columns.family.angles) == 1

    @property
    def repeats(self) -> Repeats | None:
        """For a grid against itself, the only pairs that need be integrated."""
        return within(self.rows) if self.rows is self.columns and self.rows.is_grid else None

    @cached_property
    def _turns(self) -> Turns:
        if not self.ring and self._is_single:
            return _turns(self.rows.family, self.columns.family, 1.0, 1.0)
        if not self.ring:
            return _between_wires(self.rows, self.columns, self.k)
        angles, weights = self.ring
        return angles, weights[:, None, None] * np.eye(self.rows.shape[0], 1)  # only the mean mode

    @property
    def weights(self) -> Reals:
        """Shape (turns, the rows' modes, the columns' modes)."""
        return self._turns[1]

    @cached_property
    def test(self) -> Reals:
        """Shape (tests, 2, 3). Against a band, each is turned to face it."""
        segments = self.rows.segments
        if not self.ring:
            return segments
        middle = segments[:, 0] + segments[:, 1] / 2
        return turned(segments, -np.arctan2(middle[:, 1], middle[:, 0])[:, None])

    @cached_property
    def source(self) -> Reals:
        """Shape (turns, sources, 2, 3)."""
        return turned(self.columns.segments, self._turns[0][:, None, None])

    @property
    def shape(self) -> tuple[int, int, int]:
        """How many turns, tests and sources."""
        return len(self.weights), self.rows.shape[1], self.columns.shape[1]

    @property
    def is_symmetric(self) -> bool:
        """Whether a test and a source may change places at every turn, so that half of the pairs are enough.

        So it is for a flat wire against its own copies, and for any wires that have no copy but an opposite one.
        """
        family = self.rows.family
        return self.rows is self.columns and (family.is_planar or len(family.angles) == family.order <= 2)

    def gather(self, values: Phasors) -> Phasors:
        """From (…, turns, tests, sources) to (…, row elements, column elements)."""
        *leading, turns, tests, sources = values.shape
        if self.weights.size == 1:
            return np.asarray(self.weights.item() * values[..., 0, :, :])
        _turns, modes, other_modes = self.weights.shape
        summed = self.weights.reshape(turns, -1).T @ values.reshape(-1, turns, tests * sources)
        by_mode = summed.reshape(-1, modes, other_modes, tests, sources).transpose(0, 1, 3, 2, 4)
        return by_mode.reshape(*leading, modes * tests, other_modes * sources)

    def place(self, matrix: Phasors, block: Phasors) -> None:
        """Put a gathered block and its transpose into a symmetric matrix of elements, with or without axes for the halves.

        A grid's block has only the pairs of its `repeats`.
        """
        transposed = block.transpose(1, 0, 3, 2) if block.ndim == 4 else block.T
        if repeats := self.repeats:
            repeats.spread(block, matrix[..., self.rows.elements, self.rows.elements])
        elif self.rows is self.columns:
            own = np.add(block, transposed, out=matrix[..., self.rows.elements, self.rows.elements])
            own *= 0.5
        else:
            matrix[..., self.rows.elements, self.columns.elements] = block
            matrix[..., self.columns.elements, self.rows.elements] = transposed


def crowded_ring(count: int, whole: bool, power: int = 3) -> Turns:
    """Angles round a band, crowded toward the test point where the kernel is logarithmic."""
    points, weights = gauss(count)
    angles, weights = math.pi * points**power, power * points ** (power - 1) * weights
    return (np.concatenate([angles, -angles]), np.tile(weights / 2, 2)) if whole else (angles, weights)


def even_ring(count: int, span: float) -> Turns:
    """The midpoint rule, which is best for a smooth periodic kernel."""
    return span * (np.arange(count) + 0.5) / count, np.full(count, 1 / count)


def _stencil(differences: Reals, planar: bool, closest: float, wave: float) -> tuple[Reals, Stencil]:
    """The angles to integrate at, and how each difference follows from them. Many are interpolated from a few."""
    distinct, which = np.unique(np.round(differences, 9), return_inverse=True)
    exact: Stencil = [(which.reshape(differences.shape), 1.0)]
    if len(distinct) < 8:
        return distinct, exact
    if planar:  # the kernel is logarithmic in the angle, and a wire's own term stands apart
        axis = Axis(distinct[distinct > 0][0], distinct[-1], lambda angle: 2 * np.log(angle + closest) + angle / wave)
    else:
        axis = Axis(0.0, math.tau, lambda angle: angle / max(min(closest / 2, wave, 0.35), math.tau / _MOST_TURNS))
    if len(distinct) <= len(axis.nodes) + 3:
        return distinct, exact
    own = planar & (differences < 1e-9)
    spread = axis.stencil(np.maximum(differences, axis.nodes[0]))
    return np.append(axis.nodes, 0.0), [*((i, w * ~own) for i, w in spread), (len(axis.nodes), 1.0 * own)]


def _turns(first: Family, second: Family, closest: float, wave: float) -> Turns:
    """weights[c, m, m′] = Σ shares[m, n] shares′[m′, n′] over the pairs of copies that are turned by angle c."""
    angles, shares = first.angles, first.shares
    other_angles, other_shares = second.angles, second.shares
    planar = first.is_planar and second.is_planar
    differences = (other_angles - angles[:, None] + 1e-10) % math.tau - 1e-10
    if planar:
        differences = abs(np.minimum(differences, math.tau - differences))
    turns, stencil = _stencil(differences, planar, closest, wave)
    weights, rows = np.zeros((len(turns), len(shares), len(other_shares))), len(turns) * np.arange(len(angles))[:, None]
    for index, weight in stencil:
        places = np.broadcast_to(rows + index, differences.shape).ravel()
        for mode, other in enumerate(other_shares):
            spread = np.broadcast_to(weight * other, differences.shape).ravel()
            weights[:, :, mode] += (
                shares @ np.bincount(places, spread, rows.size * len(turns)).reshape(-1, len(turns))
            ).T
    used = weights.any(axis=(1, 2))
    return turns[used], weights[used]


def _between_wires(rows: Piece, columns: Piece, k: float) -> Turns:
    (rho, z), (other_rho, other_z) = rows.profile, columns.profile
    apart = np.hypot(rho[:, None] - other_rho, z[:, None] - other_z) / np.sqrt(np.outer(rho, other_rho) + 1e-300)
    wave = min(0.6, 0.8 / (k * min(rho.max(), other_rho.max()) + 1e-9))
    closest, wave = (2.0 ** math.floor(math.log2(min(max(value, 1e-6), 1.0))) for value in (apart.min(), wave))
    a, b = rows.family, columns.family
    copies = ((each.angles.tobytes(), each.shares.tobytes(), each.is_planar) for each in (a, b))
    return _kept_turns.get((*copies, closest, wave), lambda: _turns(a, b, closest, wave))


class Couplings:
    """Every pair of a mesh's pieces, once."""

    def __init__(self, mesh: Mesh, pieces: list[Piece]) -> None:
        k = math.tau * mesh.frequency / C0
        self._pairs = [Coupling(a, b, k) for i, a in enumerate(pieces) for b in pieces[: i + 1]]

    def each(self, bands: Turns, bands_from_wires: Turns) -> Iterator[Coupling]:
        """A band is seen by one rule from another band, and by one from a wire."""
        for pair in self._pairs:
            ring = bands if pair.rows.family.is_revolved else bands_from_wires
            yield replace(pair, ring=ring) if pair.columns.family.is_revolved else pair
