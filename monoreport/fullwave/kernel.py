"""The Green's function between segments, summed over their copies round the mast and their images.

Each segment is sampled at two Gauss points, which is exact for its linear current. The kernel
``exp(−jkR)/R`` is split into ``1/R``, integrated once and in closed form for close pairs, and a
smooth rest. A band of a surface of revolution is the average of the line that sweeps it out, so
the kernel is exact for a mast of any thickness.

With currents I and I′ along unit tangents t and t′, the mixed-potential equation tested by Galerkin's
method (Harrington, Field Computation by Moment Methods, 1968, chapter 4) is

    Z = η₀/4π ∬ (jk t·t′ I I′ + (dI/dl)(dI′/dl′) / jk) exp(−jkR)/R dl dl′

Arrays of kernel values have the shape (test point, source point, test segment, source segment).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from monoreport.fullwave.mesh import Mesh
from monoreport.physics.arrays import Phasors, Reals, dot, gauss, norm, turned

POINTS = gauss(2)[0]
_PAIRS_AT_ONCE = 60_000
"""Keeps a block's arrays to a few megabytes."""
_CLOSE = 1.25
"""Segments nearer than this many times their summed lengths are too close for two Gauss points."""
_SLENDER = 0.1
"""A band whose radius is under this share of its length is nearly a filament, and needs few angles."""
_SERIES_PHASE = 0.5
"""Below this kR the series for the smooth rest is good to ten digits."""
_MIRROR = np.array([1.0, 1.0, -1.0])


def _lagrange(x: Reals) -> Reals:
    """The two straight lines that are 1 at one Gauss point and 0 at the other."""
    return np.stack([POINTS[1] - x, x - POINTS[0]]) / (POINTS[1] - POINTS[0])


# Along a test segment the potential of a neighbour is logarithmic at the ends, so the points crowd there.
_T, _W = gauss(10)
_OUTER = _T**2 * (3 - 2 * _T)
_OUTER_WEIGHTS = _lagrange(_OUTER) * 6 * _T * (1 - _T) * _W


@dataclass(frozen=True, eq=False)
class _Block:
    """Some test segments against some source segments. Each is an array of (start, span) vectors."""

    rows: slice
    columns: slice
    test: Reals
    source: Reals
    """With a leading axis for the copies and images,"""
    weights: Reals
    """which count this much each: an image has the opposite charge."""
    radius: float

    def distances(self) -> Reals:
        """R = √(|r − r′|² + a²) between Gauss points; shape (2, 2, copies, tests, sources)."""
        here = self.test[None, :, 0] + POINTS[:, None, None] * self.test[None, :, 1]
        there = self.source[None, :, :, 0] + POINTS[:, None, None, None] * self.source[None, :, :, 1]
        squared = sum((here[:, None, None, :, None, i] - there[None, :, :, None, :, i]) ** 2 for i in range(3))
        return np.sqrt(squared + (self.radius**2 + 1e-60))

    def sums(self, values: Reals) -> tuple[Reals, Reals]:
        """Σ w (t·t′) G over the copies, for currents; and the mean of Σ w G, shape (tests, sources), for charges."""
        alignment = (self.test[:, 1] @ self.source[:, :, 1].transpose(0, 2, 1)) * self.weights[:, None, None]
        currents = np.einsum("pqcts,cts->pqts", values, alignment) / 4
        return currents, np.tensordot(self.weights, values.sum(axis=(0, 1)), 1) / 4


def _ring(count: int, whole: bool) -> tuple[Reals, Reals]:
    """Angles round a band, crowded toward the test point where the kernel is logarithmic."""
    points, weights = gauss(count)
    angles, weights = math.pi * points**3, 3 * points**2 * weights
    return (np.concatenate([angles, -angles]), np.tile(weights / 2, 2)) if whole else (angles, weights)


def _even(count: int, span: float, offset: float) -> tuple[Reals, Reals]:
    """Evenly spaced angles and their weights: the trapezium rule, which is best for a smooth periodic kernel."""
    return span * (np.arange(count) + offset) / count, np.full(count, 1 / count)


def _blocks(mesh: Mesh, bands: tuple[Reals, Reals], bands_from_wires: tuple[Reals, Reals]) -> Iterator[_Block]:
    """The lower triangle of blocks, in pieces of bounded size."""
    segments = np.stack([mesh.start, mesh.end - mesh.start], axis=1)
    solid, wires = slice(0, mesh.solid), slice(mesh.solid, len(segments))
    middle = (mesh.start + mesh.end) / 2
    facing = turned(segments, -np.arctan2(middle[:, 1], middle[:, 0])[:, None])
    for rows, columns, test, (angles, weights), radius in (
        (solid, solid, segments, bands, 0.0),
        (wires, solid, facing, bands_from_wires, mesh.wire_radius),
        (wires, wires, segments, _even(mesh.copies, math.tau, 0), mesh.wire_radius),
    ):
        if rows.start == rows.stop:
            continue
        copies = turned(segments[columns], angles[:, None, None])
        source, signed = np.concatenate([copies, copies * _MIRROR]), np.concatenate([weights, -weights])
        step = max(1, _PAIRS_AT_ONCE // (source.size // 6))
        for first in range(rows.start, rows.stop, step):
            part = slice(first, min(first + step, rows.stop))
            yield _Block(part, columns, test[part], source, signed, radius)


def _close_pairs(test: Reals, source: Reals, radius: float) -> Reals:
    """The values at the Gauss points that give the true double integrals of 1/R. Shape (2, 2, pairs).

    Along the longer segment, from a point s along it and d aside, the integrals are closed:

        ∫ dl/R = asinh((l − s)/d) + asinh(s/d),    ∫ l dl/R = R(l) − R(0) + s ∫ dl/R
    """
    swap = dot(test[:, 1], test[:, 1]) > dot(source[:, 1], source[:, 1])
    short, long = np.where(swap[:, None, None], source, test), np.where(swap[:, None, None], test, source)
    length = norm(long[:, 1])
    direction, offset = long[:, 1] / length[:, None], short[:, 0] - long[:, 0]
    along = dot(offset, direction) + _OUTER[:, None] * dot(short[:, 1], direction)
    across = np.cross(offset, direction) + _OUTER[:, None, None] * np.cross(short[:, 1], direction)
    aside = np.sqrt(dot(across, across) + radius**2 + (1e-14 * length) ** 2)
    level = np.arcsinh((length - along) / aside) + np.arcsinh(along / aside)
    ramp = (np.hypot(length - along, aside) - np.hypot(along, aside) + along * level) / length
    inner = np.stack([POINTS[1] * level - ramp, ramp - POINTS[0] * level]) / (POINTS[1] - POINTS[0])
    values = 4 * np.einsum("po,qon->pqn", _OUTER_WEIGHTS, inner) / length
    return np.where(swap, values.transpose(1, 0, 2), values)


def _symmetric(mesh: Mesh, currents: Phasors, charges: Phasors) -> tuple[Phasors, Phasors]:
    """Whole kernels from their lower blocks."""
    currents[..., mesh.solid :, : mesh.solid] *= 2
    charges[mesh.solid :, : mesh.solid] *= 2
    return (currents + currents.transpose(1, 0, 3, 2)) / 2, (charges + charges.T) / 2


def _blank(mesh: Mesh) -> tuple[Phasors, Phasors]:
    size = len(mesh.start)
    return np.zeros((2, 2, size, size), complex), np.zeros((size, size), complex)


def _static_values(block: _Block) -> Reals:
    """1/R, shaped as `distances`, with close pairs given the values that make the Gauss rule exact."""
    distances = block.distances()
    reach = _CLOSE * (norm(block.test[:, 1])[:, None] + norm(block.source[0, :, 1]))
    copy, row, column = np.nonzero(distances[0, 0] + distances[1, 1] < 2 * reach + 2 * block.radius)
    values = 1 / distances
    values[:, :, copy, row, column] = _close_pairs(block.test[row], block.source[copy, column], block.radius)
    return values


class Kernel:
    """The kernels of one mesh, at any frequency."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._girth = float(mesh.end[: mesh.solid, 0].max())
        slender = float((mesh.end[:, 0] / mesh.length)[: mesh.solid].max())
        count = 4 if slender < _SLENDER else 8 if mesh.solid == mesh.mast else 14
        currents, charges = _blank(mesh)
        for block in _blocks(mesh, _ring(count, False), _ring(count if slender >= _SLENDER else 3, True)):
            where = (block.rows, block.columns)
            currents[..., *where], charges[where] = block.sums(_static_values(block))
        self._static = _symmetric(mesh, currents, charges)
        self._rise = (mesh.end - mesh.start)[:, 2]

    def at(self, k: float) -> tuple[Phasors, Phasors]:
        """The kernels for currents (times the segments' spans and Gauss weights) and for charges."""
        size = k * self._girth
        count = 1 if size < 1e-3 and self.mesh.solid == self.mesh.mast else 2 if size < 0.02 else 4 + int(3 * size)
        currents, charges = _blank(self.mesh)
        for block in _blocks(self.mesh, _even(count, math.pi, 0.5), _even(max(2, count), math.tau, 0.5)):
            phase = k * block.distances()
            # (exp(−jx) − 1 + jx) / x, without the cancellation that would swamp R at low frequencies.
            if phase.max() < _SERIES_PHASE:
                square = phase * phase
                real = phase * (
                    -1 / 2 + square * (1 / 24 + square * (-1 / 720 + square * (1 / 40320 - square / 3628800)))
                )
                imaginary = square * (1 / 6 + square * (-1 / 120 + square * (1 / 5040 - square / 362880)))
            else:
                real, imaginary = -2 * np.sin(phase / 2) ** 2 / phase, 1 - np.sin(phase) / phase
            where = (block.rows, block.columns)
            currents.real[..., *where], charges.real[where] = block.sums(real)
            currents.imag[..., *where], charges.imag[where] = block.sums(imaginary)
        currents, charges = _symmetric(self.mesh, k * currents, k * charges)
        # The constant −jk left out above cancels against the image, except between vertical currents.
        return self._static[0] + currents - 0.5j * k * np.outer(self._rise, self._rise), self._static[1] + charges
