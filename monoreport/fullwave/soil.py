"""What real soil adds to the matrix that `kernel` fills over perfect ground.

With currents I and I′, their slopes D and D′, the level and upright parts t_h and t_z of their tangents, and
Sommerfeld's integrals U, W, V and C:

    Z = η₀/jk (Z_charges + Z_cross − k² Z_currents)                                  (1)

    Z_currents = ∬ [(g + U) t_h·t_h′ + (g + W) t_z t_z′] I I′ dl dl′                 (2)
    Z_charges  = ∬ (g/ε + V) D D′ dl dl′                                             (3)
    Z_cross    = ∬ C (D t_z′ I′ + t_z I D′) dl dl′                                   (4)

    g = (exp(−jk₂R)/R − exp(−jk₂R′)/R′) / 4π                                         (5)

R′ is the distance to the image. (5) holds between two buried points; otherwise g is zero here.
On a segment, x runs from 0 to 1 and the current has two halves, I = 1 − x and I = x. So D dl = ∓dx, and t dl is the
segment's span times dx.
The potential is continuous at the surface, so a current may cross it like any other joint.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from monoreport.constants import ETA_0
from monoreport.fullwave.coupling import MIRROR, Coupling, Couplings, Turns, crowded_ring, even_ring
from monoreport.fullwave.mesh import Mesh, Piece
from monoreport.physics.arrays import Indices, Phasors, Reals, dot, gauss, lagging, norm
from monoreport.physics.materials import Soil
from monoreport.physics.memo import Memo
from monoreport.physics.sommerfeld import HalfSpace, Span, Table, widened

_NEAR = 1.1
"""Segments whose middles are within this many times their summed lengths need more than two Gauss points."""
_CLOSE = 0.35
"""Segments with a gap under this share of the longer one need more than three Gauss points."""
_FAR_POINTS, _NEAR_POINTS, _CLOSE_POINTS = 2 * 2, 3 * 3, 6 * 10
_STOUT = 0.2
"""A band wider than this share of its length and of its height is averaged round; else one line stands for it."""
_EVERY_OTHER = np.array([2.0, 0.0, 2.0, 0.0])
"""Of the lines round a band, as a wire sees them."""
_POINTS_AT_ONCE = 12_000
"""Few enough for the arrays to stay in the processor's cache."""
_PAIRS_AT_ONCE = 100_000
_SLOPES = np.array([[-1.0], [1.0]])

_Kernels = tuple[Phasors, Phasors, Phasors, Phasors]
"""g + U and g + W of (2), g/ε + V of (3), and C of (4)."""

_level_kernels = Memo["_LevelKernels"](2, lambda kernels: kernels.nbytes)
_half_space = lru_cache(maxsize=4)(HalfSpace)
_blocks = Memo[list[Phasors]](32, lambda blocks: sum(block.nbytes for block in blocks))
"""The latest results. The variations of one antenna share most of theirs, those of the radials above all."""


def _distance_span(coupling: Coupling) -> Span:
    """Bounds on ρ."""
    rows, columns = coupling.rows, coupling.columns
    if not rows.family.is_revolved:
        thinnest, thickest = (max(pick(rows.radii), pick(columns.radii)) for pick in (np.min, np.max))
        return float(thinnest), float(rows.reach + columns.reach + thickest)
    if not coupling.test[:, 1, 0].any() and not coupling.source[0, :, 1, :2].any():
        apart = norm(coupling.test[:, None, 0, :2] - coupling.source[:, None, :, 0, :2])
        return float(apart.min()), float(apart.max())
    turn = abs(np.arctan2(coupling.source[:, 0, 0, 1], coupling.source[:, 0, 0, 0])).min()
    return float(turn * norm(rows.ends[0, :, :2]).min() / 2), rows.reach + columns.reach


def _union(spans: Iterable[Span]) -> Span:
    lows, highs = zip(*spans, strict=True)
    return min(lows), max(highs)


def _outgoing(k: complex, distance: Reals) -> Phasors:
    """exp(−jkR)/R, from real functions, which are faster than a complex exponential."""
    return lagging(k.real * distance) * (np.exp(k.imag * distance) / distance)


def _kernels(
    space: HalfSpace, table: Table, buried: tuple[bool, bool], rho: Reals, z: Reals, other_z: Reals
) -> _Kernels:
    """Between points at two heights and ρ apart. `buried` says which of them are."""
    heights: Reals = np.zeros(())
    depths: Reals = np.zeros(())
    for is_buried, place in zip(buried, (z, other_z), strict=True):
        if is_buried:
            depths = depths + abs(place)
        else:
            heights = heights + abs(place)
    u, w, v, c = table(rho, heights, depths)
    if not all(buried):
        return u, w, v, c
    direct = np.sqrt(rho * rho + (z - other_z) ** 2)
    image = np.sqrt(rho * rho + depths**2)
    g = (_outgoing(space.k_soil, direct) - _outgoing(space.k_soil, image)) * (1 / (4 * math.pi))  # (5)
    return u + g, w + g, v + g * (1 / space.permittivity), c


def _table(space: HalfSpace, distances: Span, buried: tuple[bool, bool], levels: tuple[Span, Span]) -> Table:
    """For two pieces, with each one's least and greatest distance from the surface."""
    spans = np.zeros((2, 2))
    for is_buried, own in zip(buried, levels, strict=True):
        spans[int(is_buried)] += own
    return space.table(distances, tuple(spans[0]), tuple(spans[1]), not any(buried))


class _LevelKernels:
    """Between two level pieces the kernels depend on ρ alone, so they are worked out once, along a close row of distances."""

    def __init__(self, space: HalfSpace, buried: tuple[bool, bool], z: float, other_z: float) -> None:
        self._axis = space.close_distances
        rho = self._axis.nodes
        table = _table(space, (rho[0], rho[-1]), buried, ((abs(z), abs(z)), (abs(other_z), abs(other_z))))
        level, _upright, charge, _cross = _kernels(space, table, buried, rho, np.array(z), np.array(other_z))
        self._values = np.stack([level, charge])
        self._steps = np.diff(self._values, append=self._values[:, -1:])
        self.nbytes: int = 2 * self._values.nbytes

    def __call__(self, rho: Reals, _z: Reals, _other_z: Reals) -> _Kernels:
        place = self._axis.place(rho)
        node = place.astype(np.intp)
        values = self._steps.take(node, axis=1, mode="clip")
        values *= place - node
        values += self._values.take(node, axis=1, mode="clip")
        unused = np.zeros((), complex)
        return values[0], unused, values[1], unused


def _kernels_of(coupling: Coupling, space: HalfSpace, distances: Span) -> Callable[[Reals, Reals, Reals], _Kernels]:
    """As a function of ρ and the two heights."""
    rows, columns = coupling.rows, coupling.columns
    buried = rows.is_buried, columns.is_buried
    if rows.is_level and columns.is_level:
        heights = float(rows.ends[0, 0, 2]), float(columns.ends[0, 0, 2])
        return _level_kernels.get((space.key, buried, heights), partial(_LevelKernels, space, buried, *heights))
    return partial(_kernels, space, _table(space, distances, buried, (rows.levels, columns.levels)), buried)


def _listed(coupling: Coupling) -> tuple[Indices, Indices]:
    """Each pair's test, and its source among those of all turns. The two broadcast to (turns, tests, sources)."""
    if repeats := coupling.repeats:
        return repeats.tests[None], repeats.sources[None, None]
    turns, tests, sources = coupling.shape
    return np.arange(tests)[:, None], np.arange(turns * sources).reshape(turns, 1, sources)


def _are_stout(bands: Piece) -> NDArray[np.bool_]:
    radius, height = abs(bands.ends[..., ::2]).mean(axis=0).T
    return np.asarray(radius > _STOUT * np.maximum(bands.lengths, height))


def _counted(coupling: Coupling) -> Reals:
    """How often each pair of segments counts. Where half of them are enough, the transpose is added later.

    The ring suits the stoutest band. From a grid, two opposite lines of it give the mean round a slender one.
    """
    if coupling.ring and coupling.rows.is_grid and len(coupling.weights) == len(_EVERY_OTHER):
        return np.where(_are_stout(coupling.columns), 1.0, _EVERY_OTHER[:, None, None])
    count = len(coupling.test)
    return np.tri(count) + np.tri(count, k=-1) if coupling.is_symmetric and not coupling.repeats else np.ones(())


def _foot(points: Reals, segments: Reals) -> tuple[Reals, Reals]:
    """The nearest place to each point on its segment, from 0 to 1, and its distance."""
    offset, span = points - segments[:, 0], segments[:, 1]
    foot = np.clip(dot(offset, span) / dot(span, span), 0, 1)
    return foot, norm(offset - foot[..., None] * span)


class _Integrator:
    """Couplings that share their kernels, at one frequency. Their pairs of segments stand in one row."""

    def __init__(self, couplings: list[Coupling], space: HalfSpace, distances: Span) -> None:
        self._couplings, self._space, self._distances = couplings, space, distances
        self._kernels = _kernels_of(couplings[0], space, distances)
        self._test = np.concatenate([each.test for each in couplings])
        self._source = np.concatenate([each.source.reshape(-1, 2, 3) for each in couplings])
        self._test_radii = np.concatenate([each.rows.radii for each in couplings])
        self._source_radii = np.concatenate([np.tile(each.columns.radii, len(each.source)) for each in couplings])
        is_in_air = not (couplings[0].rows.is_buried or couplings[0].columns.is_buried)
        self._singular = self._source * MIRROR if is_in_air else self._source  # in the air, only the image is left

    def _radii(self, row: Indices, column: Indices) -> Reals:
        return np.maximum(self._test_radii[row], self._source_radii[column])

    def _integrate(self, row: Indices, column: Indices, x: Reals, wx: Reals, y: Reals, wy: Reals) -> Phasors:
        """The bracket of (1), between the halves of each pair of segments; shape (2, 2, pairs).

        Test points `x` (i,) and source points `y` (i, j, pairs) run from 0 to 1, with the weights `wx` and `wy`.
        """
        start, span = np.ascontiguousarray(self._test.take(row, axis=0).transpose(1, 2, 0))
        other_start, other_span = np.ascontiguousarray(self._source.take(column, axis=0).transpose(1, 2, 0))
        rise = span[2]
        other_rise = other_span[2]

        here = start[:, None, None] + x[:, None, None] * span[:, None, None]
        dx = here[0] - other_start[0] - y * other_span[0]
        dy = here[1] - other_start[1] - y * other_span[1]
        rho = np.clip(np.sqrt(dx * dx + dy * dy + self._radii(row, column) ** 2), *self._distances)
        # A level segment has one height for all its points, which saves work in the table.
        z = here[2] if rise.any() else start[2]
        other_z = other_start[2] + y * other_rise if other_rise.any() else other_start[2]
        level, upright, charge, cross = self._kernels(rho, z, other_z)

        test_halves = np.stack([1 - x, x]) * wx + 0j

        def moments(kernel: Phasors) -> Phasors:
            """∬ kernel I I′ dx dy, for each half I and each half I′."""
            weighted = kernel * wy
            whole = test_halves @ weighted.sum(axis=1)
            rising = test_halves @ (weighted * y).sum(axis=1)
            return np.stack([whole - rising, rising], axis=1)

        along_currents = level * (span[0] * other_span[0] + span[1] * other_span[1])  # (2), level part
        z_charges = wx @ (charge * wy).sum(axis=1) * _SLOPES[:, None] * _SLOPES  # (3)
        z_cross: Phasors = np.zeros((), complex)
        if rise.any() or other_rise.any():
            along_currents += upright * (rise * other_rise)  # (2), upright part
            # The two halves add up to one, so a sum over them takes that current out of the integral.
            crossed = moments(cross)
            on_test_current = rise * crossed.sum(axis=1, keepdims=True) * _SLOPES
            on_source_current = other_rise * crossed.sum(axis=0) * _SLOPES[:, None]
            z_cross = on_test_current + on_source_current  # (4)
        z_currents = moments(along_currents)  # (2)
        return np.asarray(z_charges + z_cross - self._space.k**2 * z_currents)

    def _by_gauss(self, count: int, row: Indices, column: Indices) -> Phasors:
        points, weights = gauss(count)
        return self._integrate(row, column, points, weights, points[:, None], weights[:, None])

    def _close(self, row: Indices, column: Indices) -> Phasors:
        """Test points crowd to the ends. Source points go as s₀ + d sinh τ either side of the nearest place s₀, d away."""
        (t, wt), (s, ws) = gauss(6), gauss(5)
        x, wx = t * t * (3 - 2 * t), 6 * t * (1 - t) * wt
        test, singular = self._test[row], self._singular[column]
        foot, gap = _foot(test[:, 0] + x[:, None, None] * test[:, 1], singular)
        length = norm(singular[:, 1])
        aside = (np.hypot(gap, np.maximum(self._radii(row, column), 1e-9 * length)) / length)[:, None]
        limits = np.repeat(np.arcsinh(np.stack([-foot, 1 - foot], axis=1) / aside), len(s), axis=1)
        grown = np.exp(limits * np.tile(s, 2)[:, None])
        y, dy = foot[:, None] + aside * (grown - 1 / grown) / 2, aside * (grown + 1 / grown) / 2
        return self._integrate(row, column, x, wx, y, dy * abs(limits) * np.tile(ws, 2)[:, None])

    def _pairs(self) -> tuple[Indices, Indices, Indices]:
        """Each one's test and source segment, and how many points it needs."""
        (middle, length), (other_middle, other_length) = (
            (each[:, 0] + each[:, 1] / 2, norm(each[:, 1])) for each in (self._test, self._singular)
        )
        rows, columns, rules, tests, sources = [], [], [], 0, 0
        for each in self._couplings:
            row, column = _listed(each)
            row, column = tests + row, sources + column
            tests, sources = tests + len(each.test), sources + each.source.size // 6
            is_near = norm(middle.take(row, axis=0) - other_middle.take(column, axis=0)) < _NEAR * (
                length[row] + other_length[column]
            )
            rules.append((np.where(is_near, _NEAR_POINTS, _FAR_POINTS) * (_counted(each) > 0)).ravel())
            rows.append(np.broadcast_to(row, is_near.shape).ravel())
            columns.append(np.broadcast_to(column, is_near.shape).ravel())
        row, column, rule = np.concatenate(rows), np.concatenate(columns), np.concatenate(rules)
        near = np.flatnonzero(rule == _NEAR_POINTS)
        test, singular = self._test[row[near]], self._singular[column[near]]
        gap = _foot(test[:, 0] + np.linspace(0, 1, 5)[:, None, None] * test[:, 1], singular)[1].min(axis=0)
        rule[near[gap < _CLOSE * np.maximum(length[row[near]], other_length[column[near]])]] = _CLOSE_POINTS
        return row, column, rule

    def blocks(self) -> Iterator[Phasors]:
        """Ohms between halves; each of the shape (2, 2, row elements, column elements), or of a grid's repeats."""
        row, column, rule = self._pairs()
        values = np.zeros((2, 2, len(rule)), complex)
        for points in (_FAR_POINTS, _NEAR_POINTS, _CLOSE_POINTS):
            chosen, step = np.flatnonzero(rule == points), _POINTS_AT_ONCE // points
            integrate = self._close if points == _CLOSE_POINTS else partial(self._by_gauss, math.isqrt(points))
            for first in range(0, len(chosen), step):
                some = chosen[first : first + step]
                values[:, :, some] = integrate(row[some], column[some])
        for each in self._couplings:
            shape = np.broadcast(*_listed(each)).shape
            own, values = np.split(values, [math.prod(shape)], axis=2)
            own = own.reshape(2, 2, *shape)
            own *= _counted(each) * (ETA_0 / (1j * self._space.k))
            yield each.gather(own)


def _in_batches(couplings: list[Coupling]) -> Iterator[list[Coupling]]:
    """Small ones together, and a large one by itself."""
    batch, pairs = list[Coupling](), 0
    for coupling in couplings:
        own = math.prod(coupling.shape)
        if batch and pairs + own > _PAIRS_AT_ONCE:
            yield batch
            batch, pairs = [], 0
        batch.append(coupling)
        pairs += own
    yield batch


def _rings(mesh: Mesh) -> tuple[Turns, Turns]:
    if any(_are_stout(piece).any() for piece in mesh.pieces if piece.family.is_revolved):
        return crowded_ring(4, False, 2), even_ring(len(_EVERY_OTHER), math.tau)
    # The mean of ln R round a ring is ln a, which is its value one radius away.
    return (np.array([math.pi / 3]), np.ones(1)), (np.array([math.pi / 2]), np.ones(1))


def _layer(piece: Piece) -> object:
    """Level pieces at one height have the same kernels."""
    return (piece.is_buried, piece.levels) if piece.is_level else piece


class SoilKernel:
    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        groups = defaultdict(list)
        for each in Couplings(mesh, list(mesh.pieces)).each(*_rings(mesh)):
            groups[_layer(each.rows), _layer(each.columns)].append(each)
        self._groups = [(group, _union(map(_distance_span, group))) for group in groups.values()]
        nearest, furthest = _union(span for _group, span in self._groups)
        self.reach = max(furthest, 2 * max(piece.levels[1] for piece in mesh.pieces))
        """The longest path between two points, by way of the ground."""
        # In whole powers, so that the variations of one antenna share a contour.
        self._span: tuple[float, ...] = widened((nearest, self.reach))
        if min(piece.levels[0] for piece in mesh.pieces) > 2 * furthest:
            self._span += widened((nearest, furthest))[1:]

    def _filled(self, group: list[Coupling], distances: Span, soil: Soil, frequency: float) -> list[Phasors]:
        space = _half_space(soil, frequency, *self._span)
        return [block for batch in _in_batches(group) for block in _Integrator(batch, space, distances).blocks()]

    def at(self, frequency: float) -> Iterator[tuple[Piece, Phasors]]:
        """For each piece, ohms between its halves and those of all up to it; shape (2, 2, its elements, elements).

        These strips and their transposes add up to the matrix.
        """
        soil = self._mesh.structure.soil
        assert soil is not None
        blocks = defaultdict(list)
        for group, distances in self._groups:
            key = (soil, frequency, self._span, *(each.key for each in group))
            filled = _blocks.get(key, partial(self._filled, group, distances, soil, frequency))
            for each, block in zip(group, filled, strict=True):
                blocks[each.rows].append((each, block))
        for rows, beside in blocks.items():
            strip = np.zeros((2, 2, math.prod(rows.shape), self._mesh.size), complex)
            for each, block in beside:
                share = block / 2 if each.columns is rows else block
                if repeats := each.repeats:
                    repeats.spread(share, strip[..., rows.elements])
                else:
                    strip[..., each.columns.elements] = share
            yield rows, strip
