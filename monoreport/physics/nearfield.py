"""The whole field, near and far, of straight wires over a conducting plane; and that of a coil."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from monoreport.constants import ETA_0
from monoreport.physics.arrays import Indices, Phasors, Reals, dot, norm, versine_and_sine

_PAIRS_AT_ONCE, _POINTS_AT_ONCE = 24_000, 400
"""Few enough for the arrays to stay in the processor's cache."""
_GRAIN = 1e-10
"""Lengths and directions that differ by less than this share are equal."""


@dataclass(frozen=True, eq=False)
class Segments:
    """Straight pieces of wire, whose current is continuous from one to the next."""

    ends: Reals
    """Shape (2, segments, 3)."""
    currents: Phasors
    """The current at each end of each segment; shape (2, segments)."""
    radii: Reals
    offsets: Reals | None = None
    """How far each stands from the line between its ends, toward the observer and across; shape (segments, 2)."""

    def with_images(self) -> "Segments":
        return Segments(
            np.concatenate([self.ends, self.ends * [1, 1, -1]], axis=1),
            np.concatenate([self.currents, -self.currents], axis=1),
            np.tile(self.radii, 2),
            None if self.offsets is None else np.tile(self.offsets, (2, 1)),
        )


def _on_waves(factors: Phasors) -> Reals:
    """What gives the real and imaginary parts of Σ factor · (cos − j sin) from the cosines and then the sines.

    From the shape (lines, sums, terms) to (lines, 2 · sums, 2 · terms).
    """
    parts = np.block([[factors.real, factors.imag], [factors.imag, -factors.real]])
    return np.ascontiguousarray(parts)


@dataclass(frozen=True, eq=False)
class _Lines:
    """Straight lines of segments, with the same number of nodes on each."""

    start: Reals
    along: Reals
    """With `start`, a point on each and its direction; shape (lines, 3)."""
    radii: Reals
    offsets: Reals | None
    nodes: Reals
    """How far each lies from `start`; shape (lines, nodes)."""
    current: Phasors
    """By how much I falls across each node."""
    slope: Phasors
    """The same for I′."""


def _alike(*columns: Reals | Indices) -> tuple[Indices, Indices]:
    """The first row of each kind, and each row's kind. Rows are of a kind if they are equal to a whole unit."""
    rows = np.rint(np.column_stack(columns) + 0.123)
    order = np.lexsort(rows.T[::-1])
    is_first = np.append(True, np.diff(rows[order], axis=0).any(axis=1))
    kinds = np.empty_like(order)
    kinds[order] = np.cumsum(is_first) - 1
    return order[is_first], kinds


def _in_lines(wires: Segments, k: float) -> Iterator[_Lines]:
    start, span = wires.ends[0], wires.ends[1] - wires.ends[0]
    length = norm(span)
    along, (first, last) = span / length[:, None], wires.currents
    sin, cos = np.sin(k * length), np.cos(k * length)
    current = np.concatenate([-first, last])
    slope = (k * np.stack([first * cos - last, last * cos - first]) / sin).ravel()

    grain = _GRAIN * float(abs(wires.ends).max())
    sizes = [np.cross(start, along), wires.radii, *([] if wires.offsets is None else [wires.offsets])]
    leaders, line = _alike(along / _GRAIN, np.column_stack(sizes) / grain)
    places, line = dot(wires.ends - start[leaders[line]], along).ravel(), np.tile(line, 2)
    ends, node = _alike(line, places / grain)
    falls = np.zeros((len(ends), 2), complex)
    np.add.at(falls, node, np.column_stack([current, slope]))
    counts = np.bincount(line[ends])
    for count in sorted(set(counts.tolist())):
        own, nodes = leaders[counts == count], np.flatnonzero(counts[line[ends]] == count).reshape(-1, count)
        offsets = None if wires.offsets is None else wires.offsets[own]
        yield _Lines(start[own], along[own], wires.radii[own], offsets, places[ends[nodes]], *falls.T[:, nodes])


class _Sources:
    """A sinusoidal current has a field in closed form (Schelkunoff and Friis, Antennas: Theory and Practice).

    With u the distance along the wire from the point's foot, ρ that from its axis, R² = u² + ρ², and [ ] the
    difference between a segment's two ends:

        E_z = jη/4πk [I′ e^(−jkR) / R]
        E_ρ = jη/4πkρ [(I′ u/R + jk I) e^(−jkR)]
        H_φ = 1/4πρ [(I u/R − j I′/k) e^(−jkR)]

    The point charges at its ends are left out: its neighbours' cancel them. Outside a tube its current acts as if it
    were on the axis, so ρ is the true distance down to the surface, and is held at the radius within.

    The segments of one line share ρ, and neighbours share R, so there is one term for each node. All that is complex
    belongs to a node alone, so the work for each pair is real, and the sums are products of matrices.
    """

    def __init__(self, lines: _Lines, k: float) -> None:
        self._lines, self._k = lines, k
        along, current, slope = lines.along, lines.current, lines.slope
        axes = np.eye(3)[:, None]
        rows = np.stack([along, *(axes - along.T[..., None] * along), *np.cross(axes, along)])
        self._places = np.concatenate([rows, -dot(rows, lines.start)[..., None]], axis=2)
        """Times (x, y, z, 1): the place of the point's foot, the vector ρ, and that turned a quarter round the wire."""
        self._axial = _on_waves(slope[:, None])
        radial, circling = np.hstack([slope, 1j * k * current]), np.hstack([current, -1j / k * slope])
        self._across = _on_waves(np.stack([radial, circling], axis=1))

    def _of_some(self, some: slice, points: Reals) -> Reals:
        lines, places = self._lines, self._places[:, some] @ points
        foot, outward, around = places[0], places[1:4], places[4:]
        rho2 = np.einsum("isn,isn->sn", outward, outward)
        if lines.offsets is not None:
            toward, across = lines.offsets[some].T[..., None] / np.maximum(np.sqrt(rho2), 1e-12)
            outward, around = (1 - toward) * outward - across * around, (1 - toward) * around + across * outward
            rho2 *= (1 - toward) ** 2 + across**2
        np.maximum(rho2, lines.radii[some, None] ** 2, out=rho2)
        u = lines.nodes[some, None, :, None] - foot[:, None, None]
        distance = np.sqrt(u * u + rho2[:, None, None])
        waves = np.empty((len(u), 2, 2, *u.shape[2:]))  # cosine and sine; times u/R and as they are; at each node
        versine, waves[:, 1:, 1] = versine_and_sine(self._k * distance)
        np.subtract(1, versine, out=waves[:, :1, 1])
        spreading = waves[:, :, 1] * np.reciprocal(distance, out=distance)
        np.multiply(spreading, u, out=waves[:, :, 0])

        by_line = len(u), -1, points.shape[1]
        sizes = self._across[some] @ waves.reshape(by_line)
        sizes *= np.reciprocal(rho2)[:, None]
        axial = lines.along[some].T @ (self._axial[some] @ spreading.reshape(by_line)).swapaxes(0, 1)
        electric = np.einsum("spn,isn->pin", sizes[:, ::2], outward) + axial
        return np.stack([electric, np.einsum("spn,isn->pin", sizes[:, 1::2], around)])

    def parts(self, points: Reals) -> Iterator[Reals]:
        """What adds up to the real and imaginary parts of E and of H, but for their constants; shape (2, 2, 3, points)."""
        count, nodes = self._lines.nodes.shape
        step, columns = max(1, _PAIRS_AT_ONCE // (nodes * len(points))), np.vstack([points.T, np.ones(len(points))])
        return (self._of_some(slice(i, i + step), columns) for i in range(0, count, step))


@lru_cache(maxsize=2)
def _sources(wires: Segments, k: float) -> list[_Sources]:
    """A search asks for the fields of the same wires many times."""
    return [_Sources(lines, k) for lines in _in_lines(wires.with_images(), k)]


def fields(wires: Segments, k: float, points: Reals) -> tuple[Reals, Reals]:
    """|E| and |H| over perfect ground, RMS if the currents are. `points` has the shape (…, 3)."""
    flat, squares = points.reshape(-1, 3), []
    for some in np.array_split(flat, math.ceil(len(flat) / _POINTS_AT_ONCE)):
        total = sum(part for sources in _sources(wires, k) for part in sources.parts(some))
        squares.append(np.square(total).sum(axis=(1, 2)))
    electric, magnetic = np.sqrt(np.concatenate(squares, axis=1)) * [[ETA_0 / k], [1]] / (4 * math.pi)
    return electric.reshape(points.shape[:-1]), magnetic.reshape(points.shape[:-1])


def solenoid_field(ampere_turns: float, radius: float, length: float, distance: Reals) -> Reals:
    """|H| on a coil's axis, this far from its middle. Well outside the coil no other direction has more."""
    far, near = distance + length / 2, distance - length / 2
    return ampere_turns / (2 * length) * (far / np.hypot(far, radius) - near / np.hypot(near, radius))
