"""The solved currents, in the forms that the later stages take. `halves` has the shape (2, elements)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander

from monoreport.constants import C0
from monoreport.design.wires import Gap, Wire
from monoreport.fullwave.mesh import Mesh, Piece, Stretch
from monoreport.physics.arrays import Phasors, Reals, gauss, norm, turned
from monoreport.physics.currents import Filaments, Profile
from monoreport.physics.nearfield import Segments

_ALIKE = 0.01
"""Copies whose currents differ by less than this share are listed once."""
_MOST_LISTED = 64
_SPOKES = 16


@dataclass(frozen=True, eq=False)
class WireCurrent:
    """One real wire's own current at points along it, per ampere at the feed."""

    wire: Wire
    number: int
    points: Reals
    along: Reals
    current: Phasors
    is_hat: bool


@dataclass(frozen=True, eq=False)
class LiveWire:
    """A wire in the air and its copies round the axis, with their state at each node, per ampere at the feed."""

    wire: Wire
    nodes: Reals
    """Of the copy along bearing 0; shape (nodes, 3)."""
    angles: Reals
    """Of each copy, anticlockwise."""
    current: Phasors
    """Shape (copies, nodes)."""
    potential: Phasors
    """The potential to ground, in the shape of `current`."""
    is_hat: bool
    feed: Gap | None = None
    """The feed's gap, where that is somewhere in this wire's conductor."""


def _at_nodes(mesh: Mesh, halves: Phasors) -> Iterator[tuple[Piece, Stretch, Phasors]]:
    """Each stretch with its modes' currents at its nodes; shape (modes, nodes)."""
    for piece in mesh.pieces:
        starts, ends = halves[:, piece.elements].reshape(2, *piece.shape)
        for stretch, own in piece.spans():
            yield piece, stretch, np.concatenate([starts[:, own], ends[:, own][:, -1:]], axis=1)


def on_wires(mesh: Mesh, halves: Phasors) -> list[WireCurrent]:
    """On every wire that is not part of the earth. Of copies that carry the same, only the first is listed."""
    found: list[WireCurrent] = []
    for piece, stretch, modes in _at_nodes(mesh, halves):
        family, own = piece.family, halves[0, piece.elements].reshape(piece.shape)
        if stretch.wire.is_earth:
            continue
        differ = abs(own[1:]).max(initial=0.0) > _ALIKE * abs(own[0]).max()
        index = next((i for i, wire in enumerate(family.wires) if wire is stretch.wire), 0)
        for copy in range(min(len(family.angles), _MOST_LISTED) if differ else 1):
            points, current = turned(stretch.nodes, family.angles[copy]), family.shares[:, copy] @ modes
            found.append(
                WireCurrent(stretch.wire, family.numbers[copy][index], points, stretch.along, current, stretch.is_hat)
            )
    return found


def greatest(mesh: Mesh, halves: Phasors) -> Iterator[tuple[Wire, float]]:
    """Each wire in the air with the greatest current in any copy of it."""
    for piece, stretch, modes in _at_nodes(mesh, halves):
        if not stretch.is_hat and not piece.is_buried:
            yield stretch.wire, float(abs(piece.family.shares.T @ modes).max())


def backward_share(mesh: Mesh, halves: Phasors) -> float:
    """The most current that runs against the feed's, on the radiator or the top load.

    It shows that they are past their first resonance. With the feed in a further wire it shows nothing, and is zero.
    """
    if mesh.structure.feed.part == "wire":
        return 0.0
    own = (modes for _piece, stretch, modes in _at_nodes(mesh, halves) if stretch.wire.part in ("radiator", "arm"))
    return max(-float(modes[0].real.min()) for modes in own)


def profiles(mesh: Mesh, halves: Phasors) -> tuple[Profile, Profile | None]:
    """The radiator's current; and that of the whole top load, against the distance from the radiator."""
    stretches = [(stretch, modes[0]) for _piece, stretch, modes in _at_nodes(mesh, halves)]
    own = sorted((each for each in stretches if each[0].wire.part == "radiator"), key=lambda each: each[0].along[0])
    mast = Profile(np.concatenate([s.along for s, _current in own]), np.concatenate([current for _s, current in own]))
    arms = [(stretch, current) for stretch, current in stretches if stretch.wire.part == "arm"]
    if not arms:
        return mast, None
    if arms[0][0].is_hat:
        return mast, Profile(arms[0][0].along, arms[0][1])
    along = np.linspace(0, max(stretch.wire.whole for stretch, _current in arms), 41)
    total = np.zeros(len(along), complex)
    for stretch, current in arms:
        first, last = stretch.wire.along
        within = (along >= first) & ((along < last) | (last > along[-1] * (1 - 1e-9)))
        total += within * np.interp(along, stretch.along, current)
    return mast, Profile(along, total)


def _copies(piece: Piece, k: float) -> tuple[Reals, Reals]:
    """Angles and shares that look from afar as the family does: a band as spokes, and many radials as fewer."""
    family, girth = piece.family, k * float(abs(piece.segments[:, :, 0].sum(axis=1)).max())
    if family.is_revolved:
        count = 12 + 2 * int(2 * girth)
        return math.tau * np.arange(count) / count, np.full((1, count), 1 / count)
    total = len(family.angles)
    enough = 16 + int(4 * girth) + 2 * len(family.shares)
    if total <= enough or piece.stretches[0].wire.part not in ("radial", "screen"):
        return family.angles, family.shares
    order = np.argsort((family.angles - family.angles[0] + 1e-9) % math.tau)
    groups = np.array_split(order, next((n for n in range(enough, 2 * enough) if total % n == 0), enough))
    angles = np.array([np.angle(np.exp(1j * family.angles[group]).sum()) for group in groups])
    return angles, np.stack([family.shares[:, group].sum(axis=1) for group in groups], axis=1)


def _gathered(piece: Piece, mean: Phasors, k: float) -> tuple[Reals, Reals, Phasors]:
    """Starts, ends and the modes' currents of a few filaments to each wire, which look from afar as its segments do.

    A plane wave's phase along a level wire is nearly a polynomial, so it follows from its values at a few Gauss points.
    Each point takes the segments' moments in the shares of its Lagrange polynomial.
    """
    parts = []
    for stretch, own in piece.spans():
        start, span = stretch.nodes[0], stretch.nodes[-1] - stretch.nodes[0]
        length = float(norm(span))
        count = 4 + int(k * length)
        if not stretch.wire.is_earth or abs(span[2]) > 1e-9 * length or count >= len(stretch.nodes) - 1:
            parts.append((stretch.nodes[:-1], stretch.nodes[1:], mean[:, own]))
            continue
        points, weights = gauss(count)
        edges = norm(stretch.nodes - start) / length
        middles = (edges[:-1] + edges[1:]) / 2
        at_points, at_middles = (legvander(2 * each - 1, count - 1).T for each in (points, middles))
        moments = (mean[:, own] * np.diff(edges)) @ np.linalg.solve(at_points, at_middles).T
        first, last = (start + np.outer(points + side * weights / 2, span) for side in (-1, 1))
        parts.append((first, last, moments / weights))
    starts, ends, currents = zip(*parts, strict=True)
    return np.concatenate(starts), np.concatenate(ends), np.concatenate(currents, axis=1)


def filaments(mesh: Mesh, halves: Phasors, frequency: float) -> Filaments:
    k, parts, symmetry = math.tau * frequency / C0, list[tuple[Phasors, ...]](), 0
    for piece in mesh.pieces:
        start, end = piece.segments[:, 0], piece.segments.sum(axis=1)
        mean = halves[:, piece.elements].mean(axis=0).reshape(piece.shape)
        if piece.family.is_revolved and k * end[:, 0].max() < 0.02 and not piece.stretches[-1].is_hat:
            parts.append((start * [0, 0, 1], end * [0, 0, 1], mean[0]))
            continue
        start, end, mean = _gathered(piece, mean, k)
        angles, shares = _copies(piece, k)
        parts.append(
            (*(turned(points, angles[:, None]).reshape(-1, 3) for points in (start, end)), (shares.T @ mean).ravel())
        )
        symmetry = symmetry if piece.family.is_revolved else math.gcd(symmetry, piece.family.order)
    start, end, current = (np.concatenate(each) for each in zip(*parts, strict=True))
    return Filaments(start, end, current, symmetry)


def vertical_moment(mesh: Mesh, halves: Phasors) -> float:
    """|∫ I dz| over all that is in the air: the effective height."""
    pieces = (piece for piece in mesh.pieces if not piece.is_buried)
    moments = (complex(p.segments[:, 1, 2] @ halves[:, p.elements][:, : p.shape[1]].mean(axis=0)) for p in pieces)
    return abs(sum(moments, 0j))


def in_earth(mesh: Mesh) -> Reals:
    """1 for each element that is in the soil or on it."""
    return np.concatenate(
        [
            np.tile(piece.each([float(s.wire.is_earth) for s in piece.stretches]), piece.shape[0])
            for piece in mesh.pieces
        ]
    )


def end_potential(mesh: Mesh, halves: Phasors, volts: Phasors) -> float:
    """The greatest potential at a free end of the radiator or the top load. A folded unipole has none, and its top counts."""
    volts = abs(volts)
    found, at_top = list[float](), 0.0
    for piece in mesh.pieces:
        for stretch, own in piece.spans():
            last = piece.first + own.stop - 1
            if stretch.wire.part == "rim" or (stretch.wire.part in ("radiator", "arm") and halves[1, last] == 0):
                found.append(float(volts[last]))
            if stretch.wire.part == "radiator":
                at_top = float(volts[last])
                if halves[0, piece.first + own.start] == 0:  # a foot that nothing is joined to
                    found.append(float(volts[piece.first + own.start]))
    return max(found, default=at_top)


def live_wires(mesh: Mesh, halves: Phasors, volts: Phasors) -> Iterator[LiveWire]:
    """Every wire that is not part of the earth. A tube is its axis, and a hat is spokes that each show its whole current.

    A mode's potential is Σₙ shares[m, n] · Vₙ over the copies, and is a segment's mean: it stands for its middle.
    """
    segments_of = {stretch: own for piece in mesh.pieces for stretch, own in piece.spans()}
    for piece, stretch, modes in _at_nodes(mesh, halves):
        if stretch.wire.is_earth or piece.is_buried:
            continue
        family, own = piece.family, segments_of[stretch]
        means = (family.shares.T / (family.shares**2).sum(axis=1)) @ volts[piece.elements].reshape(piece.shape)[:, own]
        along = np.append(0.0, np.cumsum(piece.lengths[own]))
        potential = np.array([np.interp(along, (along[:-1] + along[1:]) / 2, each) for each in means])
        nodes, angles, current = stretch.nodes, family.angles, family.shares.T @ modes
        if stretch.is_hat:
            angles = math.tau * np.arange(_SPOKES) / _SPOKES
            current, potential = (np.tile(each, (_SPOKES, 1)) for each in (current, potential))
        elif family.is_revolved:
            nodes = nodes * [0, 0, 1]
        feed = mesh.structure.feed if mesh.structure.feed.is_in(stretch.wire) else None
        yield LiveWire(stretch.wire, nodes, angles, current, potential, stretch.is_hat, feed)


def in_the_air(mesh: Mesh, halves: Phasors) -> Segments:
    """Every real wire that is not part of the earth. A hat stands as spokes, and a tube as its axis."""
    ends, currents, radii = [], [], []
    for piece, stretch, modes in _at_nodes(mesh, halves):
        if stretch.wire.is_earth or piece.is_buried:
            continue
        nodes, angles, shares, radius = stretch.nodes, piece.family.angles, piece.family.shares, stretch.wire.radius
        if piece.family.is_revolved and stretch.is_hat:
            angles, shares, radius = math.tau * np.arange(_SPOKES) / _SPOKES, np.full((1, _SPOKES), 1 / _SPOKES), 1e-3
        elif piece.family.is_revolved:
            nodes, angles, shares = nodes * [0, 0, 1], np.zeros(1), np.ones((1, 1))
        points, flowing = turned(nodes, angles[:, None]), shares.T @ modes
        ends.append(np.stack([points[:, :-1], points[:, 1:]]).reshape(2, -1, 3))
        currents.append(np.stack([flowing[:, :-1], flowing[:, 1:]]).reshape(2, -1))
        radii.append(np.full(currents[-1].shape[1], radius))
    joined = np.concatenate(ends, axis=1)
    kept = norm(joined[1] - joined[0]) > 1e-9
    return Segments(joined[:, kept], np.concatenate(currents, axis=1)[:, kept], np.concatenate(radii)[kept])
