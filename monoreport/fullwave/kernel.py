"""The Green's function between segments in the air over perfect ground: each source with its image.

Each segment is sampled at two Gauss points, which is exact for its linear current. The kernel
``exp(−jkR)/R`` is split into ``1/R``, integrated once and in closed form for close pairs, and a
smooth rest. A band of a surface of revolution is the average of the line that sweeps it out, so
the kernel is exact for a mast of any thickness.

With currents I and I′ along unit tangents t and t′, the mixed-potential equation tested by Galerkin's
method (Harrington, Field Computation by Moment Methods, 1968, chapter 4) is

    Z = η₀/4π ∬ (jk t·t′ I I′ + (dI/dl)(dI′/dl′) / jk) exp(−jkR)/R dl dl′

Arrays of kernel values have the shape (test point, source point, turn, test segment, source segment).
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from monoreport.fullwave.coupling import MIRROR, Coupling, Couplings, Turns, crowded_ring, even_ring
from monoreport.fullwave.mesh import Mesh, Piece
from monoreport.fullwave.repeats import Repeats
from monoreport.fullwave.spare import Spare
from monoreport.physics.arrays import Indices, Phasors, Reals, dot, gauss, norm, versine_and_sine
from monoreport.physics.memo import Memo

POINTS = gauss(2)[0]
_PAIRS_AT_ONCE = 12_000
"""Few enough for a block's arrays to stay in the processor's cache."""
_CLOSE = 1.25
"""Segments nearer than this many times their summed lengths are too close for two Gauss points."""
_SLENDER = 0.1
"""A band whose radius is under this share of its length is nearly a filament, and needs few angles."""
_FAR_FROM_A_BAND = 40
"""In its radii. From there on, three even angles give the mean of 1/R round it to five digits."""
_THIN = 0.02
"""Under this radius, in radians, two angles give the mean of the smooth rest round a band."""
_SERIES_PHASE = 0.5
"""Below this kR the series for the smooth rest is good to ten digits."""
_HALVES = np.kron(*[np.stack([1 - POINTS, POINTS]) / 2] * 2)
"""From values at pairs of Gauss points to integrals over pairs of halves."""
_kept_blocks, _kept_static = (
    Memo[tuple[Phasors, Phasors]](8, lambda blocks: blocks[0].nbytes + blocks[1].nbytes) for _each in range(2)
)
"""The air's part is the same over any soil, and a variation of an antenna leaves most pairs of its pieces alone.
Those of 1/R serve every frequency, so they are kept apart, where a sweep does not crowd them out."""


def _lagrange(x: Reals) -> Reals:
    """The two straight lines that are 1 at one Gauss point and 0 at the other."""
    return np.stack([POINTS[1] - x, x - POINTS[0]]) / (POINTS[1] - POINTS[0])


# Along a test segment the potential of a neighbour is logarithmic at the ends, so the points crowd there.
_T, _W = gauss(10)
_OUTER = _T**2 * (3 - 2 * _T)
_OUTER_WEIGHTS = _lagrange(_OUTER) * 6 * _T * (1 - _T) * _W


@dataclass(frozen=True, eq=False)
class _Block:
    """Some of a coupling's test segments against its sources, and then against their images.

    The last two axes of each array broadcast to (test segment, source segment), or to (1, pair).
    """

    test: Reals
    """Shape (start and span, 3, …)."""
    source: Reals
    """Shape (start and span, 3, turns, …)."""
    radii: Reals

    def distances(self) -> Reals:
        """R = √(|r − r′|² + a²) between Gauss points."""
        here = self.test[0][:, None] + POINTS[:, None, None] * self.test[1][:, None]
        there = self.source[0][:, None] + POINTS[:, None, None, None] * self.source[1][:, None]
        squared = self.radii**2 + 1e-60
        for own, other in zip(here, there, strict=True):
            apart = own[:, None, None] - other
            apart *= apart
            apart += squared
            squared = apart
        return np.sqrt(squared, out=squared)

    @cached_property
    def _alignments(self) -> Reals:
        return np.asarray(sum(own * other for own, other in zip(self.test[1], self.source[1], strict=True)))

    def sums(self, values: Reals, coupling: Coupling) -> tuple[Phasors, Phasors]:
        """∬ t·t′ G over each pair of halves, for currents; and the mean of G, for charges. An image counts against."""
        turns = len(coupling.weights)
        aligned = values * self._alignments
        currents = coupling.gather(aligned[:, :, :turns] - aligned[:, :, turns:])
        mean = values.mean(axis=(0, 1))
        return (_HALVES @ currents.reshape(4, -1)).reshape(currents.shape), coupling.gather(mean[:turns] - mean[turns:])


def _close_pairs(test: Reals, source: Reals, radius: Reals) -> Reals:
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


def _static_values(block: _Block) -> list[Reals]:
    """1/R, with close pairs given the values that make the Gauss rule exact."""
    distances = block.distances()
    reach = _CLOSE * (np.linalg.norm(block.test[1], axis=0) + np.linalg.norm(block.source[1, :, 0], axis=0))
    turn, row, column = np.nonzero(distances[0, 0] + distances[1, 1] < 2 * reach + 2 * block.radii)
    values = 1 / distances
    if not len(row):
        return [values]
    test, source = (
        np.moveaxis(np.broadcast_to(each, (2, 3, *values.shape[2:])), (0, 1), (3, 4))[turn, row, column]
        for each in (block.test[:, :, None], block.source)
    )
    values[:, :, turn, row, column] = _close_pairs(test, source, block.radii[row, column])
    return [values]


def _smooth_values(block: _Block, k: float) -> list[Reals]:
    """The real and imaginary parts of (exp(−jx) − 1 + jx) / x, with x = kR.

    For small x a series avoids the cancellation that would swamp the resistance at low frequencies.
    """
    phase = k * block.distances()
    if phase.max() < _SERIES_PHASE:
        square = phase * phase
        real = phase * (-1 / 2 + square * (1 / 24 + square * (-1 / 720 + square * (1 / 40320 - square / 3628800))))
        return [real, square * (1 / 6 + square * (-1 / 120 + square * (1 / 5040 - square / 362880)))]
    versine, sine = versine_and_sine(phase)
    inverse = -1 / phase
    return [versine * inverse, 1 + sine * inverse]


def _values(block: _Block, k: float | None) -> list[Reals]:
    return _static_values(block) if k is None else _smooth_values(block, k)


def _by_coordinate(coupling: Coupling) -> tuple[Reals, Reals]:
    """Its tests, and its sources with their images, each with the axes of a segment first."""
    source = np.concatenate([coupling.source, coupling.source * MIRROR])
    return coupling.test.transpose(1, 2, 0).copy(), source.transpose(2, 3, 0, 1).copy()


def _of_pairs(coupling: Coupling, tests: Indices, sources: Indices, k: float | None) -> tuple[Phasors, Phasors]:
    """As `_integrated`, for these pairs, where neither piece has copies; shapes (2, 2, 1, pairs) and (1, pairs)."""
    test, source = _by_coordinate(coupling)
    on_charges = np.zeros((1, len(tests)), float if k is None else complex)
    on_currents = np.zeros((2, 2, *on_charges.shape), on_charges.dtype)
    step = max(1, _PAIRS_AT_ONCE // (4 * len(coupling.weights)))
    for first in range(0, len(tests), step):
        some = slice(first, first + step)
        row, column = tests[None, some], sources[None, some]
        radii = np.maximum(coupling.rows.radii[row], coupling.columns.radii[column])
        block = _Block(test.take(row, axis=-1), source.take(column, axis=-1), radii)
        for part, each in zip((np.real, np.imag), _values(block, k), strict=False):
            part(on_currents)[..., some], part(on_charges)[..., some] = block.sums(each, coupling)
    return on_currents, on_charges


def _of_repeats(coupling: Coupling, repeats: Repeats, k: float | None) -> tuple[Phasors, Phasors]:
    on_currents, on_charges = _of_pairs(coupling, repeats.tests, repeats.sources, k)
    if k is not None:
        return on_currents, on_charges
    grid, pairs = coupling.rows, np.stack([repeats.tests, repeats.sources])
    here, there = grid.ends.mean(axis=0).take(pairs, axis=0)
    close = np.flatnonzero(norm(here - there) < (_CLOSE * grid.lengths + grid.radii)[pairs].sum(axis=0))
    back_currents, back_charges = _of_pairs(coupling, repeats.sources[close], repeats.tests[close], k)
    on_currents[..., close] = (on_currents[..., close] + back_currents.swapaxes(0, 1)) / 2
    on_charges[..., close] = (on_charges[..., close] + back_charges) / 2
    return on_currents, on_charges


def _of_all(coupling: Coupling, k: float | None) -> tuple[Phasors, Phasors]:
    test, source = _by_coordinate(coupling)
    (modes, tests), (other_modes, sources) = coupling.rows.shape, coupling.columns.shape
    on_charges = np.zeros((modes, tests, other_modes, sources), float if k is None else complex)
    on_currents = np.zeros((2, 2, *on_charges.shape), on_charges.dtype)
    is_half_enough = k is not None and coupling.is_symmetric
    step = max(1, _PAIRS_AT_ONCE // (source.size // 6))
    for first in range(0, tests, step):
        rows, columns = slice(first, first + step), slice(first + step if is_half_enough else None)
        radii = np.maximum.outer(coupling.rows.radii[rows], coupling.columns.radii[columns])
        block = _Block(test[..., rows, None], source[..., None, columns], radii)
        for part, each in zip((np.real, np.imag), _values(block, k), strict=False):
            for target, sums in zip((on_currents, on_charges), block.sums(each, coupling), strict=True):
                own = part(target)[..., rows, :, columns]
                own[...] = sums.reshape(own.shape)
                if is_half_enough:  # these stand for their transposes too
                    own[..., :first] *= 2
    return on_currents.reshape(2, 2, modes * tests, -1), on_charges.reshape(modes * tests, -1)


def _from_grid_to_bands(coupling: Coupling, k: float | None) -> tuple[Phasors, Phasors]:
    """The ring suits the thickest band and the nearest wire. Most of a grid's pairs do with a few even angles."""
    grid, bands = coupling.rows, coupling.columns
    radii = bands.ends[..., 0].max(axis=0)
    if k is None:
        apart = norm(grid.ends.mean(axis=0)[:, None] - bands.ends.mean(axis=0))
        needs_ring = apart - (grid.lengths[:, None] + bands.lengths) / 2 < _FAR_FROM_A_BAND * radii
    else:
        needs_ring = np.tile(k * radii >= _THIN, (len(grid.lengths), 1))
    on_currents, on_charges = _of_all(replace(coupling, ring=even_ring(3 if k is None else 2, math.tau)), k)
    tests, sources = np.nonzero(needs_ring)
    currents, charges = _of_pairs(coupling, tests, sources, k)
    on_currents[:, :, tests, sources], on_charges[tests, sources] = currents[:, :, 0], charges[0]
    return on_currents, on_charges


def _integrated(coupling: Coupling, k: float | None) -> tuple[Phasors, Phasors]:
    """One coupling's blocks for currents and for charges: of the smooth rest at `k`, or with None of 1/R.

    A close pair's 1/R depends a little on which is the test, so both ways are averaged.
    """
    if repeats := coupling.repeats:
        return _of_repeats(coupling, repeats, k)
    if coupling.ring and coupling.rows.is_grid:
        return _from_grid_to_bands(coupling, k)
    return _of_all(coupling, k)


def _renumbered(pieces: list[Piece]) -> list[Piece]:
    """With no gaps between their elements."""
    result, first = [], 0
    for piece in pieces:
        result.append(piece if piece.first == first else replace(piece, first=first))
        first = result[-1].elements.stop
    return result


def _parted(filled: Phasors) -> tuple[Phasors, Phasors]:
    return filled[:4].reshape(2, 2, *filled.shape[1:]), filled[4]


class Kernel:
    """The kernels between a mesh's elements in the air, at any frequency."""

    def __init__(self, mesh: Mesh, spare: Spare) -> None:
        self._spare = spare
        in_air = [piece for piece in mesh.pieces if not piece.is_buried]
        self.elements = np.concatenate([np.arange(mesh.size)[piece.elements] for piece in in_air])
        """The mesh's number for each row and column."""
        in_air = _renumbered(in_air)
        self._size, self._couplings = len(self.elements), Couplings(mesh, in_air)
        bands = [piece for piece in in_air if piece.family.is_revolved]
        radii = [piece.segments[:, :, 0].sum(axis=1) for piece in bands]
        self._girth, self._has_hat = max((float(each.max()) for each in radii), default=0.0), bool(mesh.structure.hat)
        is_slender = all((each / piece.lengths).max() < _SLENDER for each, piece in zip(radii, bands, strict=True))
        count = 4 if is_slender else 14 if self._has_hat else 8
        self._static_rings = crowded_ring(count, False), crowded_ring(3 if is_slender else count, True)
        self._rise = np.zeros(self._size)
        for piece in in_air:
            self._rise[piece.elements][: piece.shape[1]] = piece.segments[:, 1, 2]

    def _fill(self, bands: Turns, from_wires: Turns, k: float | None) -> Phasors:
        """The kernels for currents and for charges, as one array of five matrices."""
        filled = np.empty((5, self._size, self._size), float if k is None else complex)
        (currents, charges), kept = _parted(filled), _kept_static if k is None else _kept_blocks
        for coupling in self._couplings.each(bands, from_wires):
            on_currents, on_charges = kept.get((k, coupling.key), partial(_integrated, coupling, k))
            coupling.place(currents, on_currents)
            coupling.place(charges, on_charges)
        return filled

    def at(self, k: float) -> tuple[Phasors, Phasors]:
        """The kernels for currents, shape (2, 2, elements, elements) by halves, and for charges, (elements, elements)."""
        size = k * self._girth
        count = 1 if size < 1e-3 and not self._has_hat else 2 if size < _THIN else 4 + int(3 * size)
        static = self._spare.get("static", partial(self._fill, *self._static_rings, None))
        filled = self._fill(even_ring(count, math.pi), even_ring(max(2, count), math.tau), k)
        # The constant −jk left out above cancels against the image, except between vertical currents.
        filled.imag[:4] -= np.outer(0.5 * self._rise, self._rise)
        filled *= k
        filled.real += static
        return _parted(filled)
