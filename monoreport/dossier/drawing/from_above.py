"""The plan: lengths, bearings and turns, with bearing 0 at the top."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from monoreport.design.setup import Setup
from monoreport.design.wires import Wire
from monoreport.dossier import words
from monoreport.dossier.composer import metres
from monoreport.dossier.drawing import bodies, symbols, wording
from monoreport.dossier.drawing.labels import Label, along, dimension, largest, wrapped
from monoreport.dossier.drawing.members import Members, ends, furthest, has_many_radial_lengths, members, reach, spreads
from monoreport.dossier.drawing.sheet import DOTTED, KEY_INDENT, POINTS_PER_MM, THIN, Pen, Sheet, arc, key_height
from monoreport.dossier.figures.colours import BLUE, INK, MUTED, VERMILION
from monoreport.physics.arrays import Reals, norm
from monoreport.text import _

_DWARFED = 3.0
"""Buried wires that reach this many times as far as those in the air are drawn cut short."""
_CUT_AT = 1.4
"""Buried wires that are drawn cut short end at this many times the reach of those in the air."""
_MOST_DIMENSIONED = 4
"""Among more copies there is no room for a dimension line."""


@dataclass(frozen=True)
class Boundary:
    """A further outline for the plan, such as a plot's or a house's."""

    corners: Sequence[tuple[float, float]]
    """In metres, as the wires' x and y: x is along bearing 0, and y along bearing 270°."""
    label: str = ""
    pen: Pen = Pen(MUTED, 0.8, "6 2 1 2")


def _from_above(points: Reals) -> Reals:
    return np.stack([-points[..., 1], points[..., 0]], axis=-1)


class _Plan:
    """One attempt, at one scale."""

    def __init__(
        self, setup: Setup, parts: Members, boundaries: Sequence[Boundary], size: Reals, share: float, margin: float
    ) -> None:
        self.setup = setup
        self.parts = parts
        self.boundaries = boundaries
        self.sheet = Sheet(size[0], size[1] + 2 * margin)
        is_dwarfed = furthest(parts.wires) > _DWARFED * furthest(parts.in_air) and spreads(setup, parts.in_air)
        # Unequal wires that were cut short would look equal.
        is_plain = sum(copies[0].is_earth for copies in parts.sets) == 1 and not (boundaries or setup.ground.screen)
        self.cut_at = _CUT_AT * furthest(parts.in_air) if is_dwarfed and is_plain else math.inf

        corners = [np.array(boundary.corners) for boundary in boundaries]
        extent = _from_above(np.concatenate([self.cut(parts.wires).reshape(-1, 2), *corners]))
        span = np.maximum(np.ptp(extent, axis=0), 1e-9)
        self.scale = share * float(((size - 22) / span).min())
        middle = extent.min(axis=0) + span / 2
        self.origin = size / 2 + (0, margin) - self.scale * middle
        self.top_left = size / 2 + (0, margin) + self.scale * span / 2 * (-1, 1)

    def cut(self, wires: Sequence[Wire]) -> Reals:
        points = ends(wires)[..., :2]
        return points * np.minimum(1.0, self.cut_at / np.maximum(norm(points), 1e-9))[..., None]

    def at(self, points: Reals) -> Reals:
        return self.origin + self.scale * _from_above(points)

    def conductors(self) -> None:
        seen = (wire for wire in self.parts.wires if reach(wire) > 1e-9 and wire.part != "vehicle")
        lying = sorted(seen, key=lambda wire: not wire.is_earth)
        symbols.wires(self.sheet, lying, self.at(self.cut(lying)))
        if hat := self.parts.hat:
            self.sheet.lines([arc(self.at(self.parts.hub), self.scale * hat.radius)], Pen(INK, 1.0))
        for part, radius, colour in (("rod", 1.3, VERMILION), ("shunt", 0.8, VERMILION), ("support", 2.0, MUTED)):
            for foot in self.at(self.cut(self.parts.of_part(part)))[:, 0]:
                self.sheet.dot(foot, radius, colour, colour)
        if self.setup.wire_feed:
            self.sheet.dot(self.origin, 1.5, INK, INK)
        self.sheet.dot(self.at(self.parts.feed) if self.setup.wire_feed else self.origin, 2.3, BLUE)

    def outlines(self) -> Iterator[Label]:
        for boundary in self.boundaries:
            corners = self.at(np.array([*boundary.corners, boundary.corners[0]]))
            self.sheet.lines([corners], boundary.pen)
            if boundary.label:
                middles = (corners[:-1] + corners[1:]) / 2
                yield Label([boundary.label], middles[:: 1 + len(middles) // 12], boundary.pen.colour)

    def north(self) -> None:
        tip = np.array([max(self.top_left[0] - 24, 5.0), min(self.top_left[1] + 8, self.sheet.height - 3)])
        self.sheet.lines([[tip - (0, 15), tip]], THIN)
        self.sheet.arrowhead(tip, np.array([0.0, 1.0]))
        self.sheet.text(tip - (3, 26), [str(words.bearing(0.0))], MUTED)

    def runs(self) -> Iterator[Label]:
        marks = self.parts.marks
        has_radials = bool(self.parts.of_part("radial"))
        for copies in sorted(self.parts.sets, key=lambda copies: copies[0] not in marks):
            run = copies[0]
            lines = self.at(self.cut(copies))
            length = wording.run_length(self.setup, copies)
            if run in marks:
                yield Label([marks[run]], along(*lines[0]))
            elif run.part == "rim":
                yield Label([length], lines.mean(axis=1)[:8])
            elif reach(run) > 1e-6:
                is_cut = math.hypot(*run.end[:2]) > self.cut_at
                course = wording.course(self.setup, copies, self.parts.before(run))
                rows = [length, *course, is_cut and _("drawn cut short")]
                # A dimension line would be lost among radials, and too short for a run that slopes.
                if has_radials or len(copies) > _MOST_DIMENSIONED or wording.ground_covered(self.setup, run):
                    sample = lines[:: 1 + len(lines) // 12]
                    if run.part == "radial":  # labelled from below, which leaves the top to the arms
                        sample = sample[np.argsort(sample[:, 1, 1], kind="stable")]
                    targets = along(*lines[0]) if len(copies) == 1 else 0.04 * sample[:, 0] + 0.96 * sample[:, 1]
                else:
                    targets = dimension(self.sheet, *lines[0])
                yield Label(rows, targets, VERMILION if run.part == "radial" else INK)

    def uneven_radials(self) -> Iterator[Label]:
        """Within a boundary there is no room for this, and the elevation says it too."""
        if has_many_radial_lengths(self.setup) and not self.boundaries:
            lines = self.at(self.cut([wire for wire in self.parts.of_part("radial") if wire.is_earth]))
            tips = lines[np.argsort(lines[:, 1, 1], kind="stable"), 1]
            yield Label(wording.all_buried(self.setup), tips[:: 1 + len(tips) // 8], VERMILION)

    def uprights(self) -> Iterator[Label]:
        setup = self.setup
        for support, wire in zip(setup.supports, self.parts.supports, strict=False):
            foot = self.at(wire.start)
            self.sheet.lines([[self.origin, foot]], DOTTED)
            distance = metres(support.distance, setup.in_feet)
            where = _("{distance} away on bearing {bearing}", distance=distance, bearing=words.bearing(support.bearing))
            yield Label([words.conductor("support", wire.number), where], foot[None])
        if setup.radiator.lean:
            radiator = self.parts.of_part("radiator")
            toward = _("on bearing {bearing}", bearing=words.bearing(setup.radiator.bearing))
            yield Label([_("Radiator"), toward], along(self.origin, self.at(radiator[-1].end)))
        if (rods := setup.ground.rods) and rods.count > 1:
            apart = _("{spacing} from the mast", spacing=metres(rods.spacing, setup.in_feet))
            heads = self.at(self.cut(self.parts.of_part("strap")))[:8, 1]
            yield Label([words.rods(setup, rods), apart], heads, VERMILION)

    def drawn(self) -> tuple[Sheet, list[Label]]:
        under = [
            *bodies.screen_from_above(self.sheet, self.at, self.setup),
            *bodies.vehicle_from_above(self.sheet, self.at, self.setup, self.scale),
        ]
        self.conductors()
        outlines = list(self.outlines())
        self.north()
        beams = bodies.beams_from_above(self.sheet, self.at, self.setup)
        return self.sheet, [*self.runs(), *self.uneven_radials(), *beams, *self.uprights(), *under, *outlines]


def _key(setup: Setup, parts: Members, width: float) -> list[tuple[str, str]]:
    """The rows that describe each run that has a mark."""
    marks = parts.marks
    rows: list[tuple[str, str]] = []
    for copies in sorted(
        (each for each in parts.sets if each[0] in marks), key=lambda each: list(marks).index(each[0])
    ):
        run = copies[0]
        is_level = math.isclose(run.start[2], run.end[2])
        end = not is_level and _("its end {height} high", height=wording.end_height(setup, run, run.end[2]))
        course = wording.course(setup, copies, parts.before(run))
        name = run.part == "wire" and words.conductor("wire", run.number)
        described = words.listed(name, wording.run_length(setup, copies), *course, end)
        first, *others = wrapped(described, width - KEY_INDENT)
        rows += [(marks[run], first), *(("", row) for row in others)]
    return rows


def plan(setup: Setup, width: float = 65, height: float = 65, boundaries: Sequence[Boundary] = ()) -> str | None:
    """To be printed this many millimetres wide and at most this high, unless its key is long. None where it would be a dot."""
    parts = members(setup)
    if not boundaries and not spreads(setup, parts.wires):
        return None
    size = POINTS_PER_MM * np.array([width, height])
    key = _key(setup, parts, size[0])
    size[1] = max(size[1] - key_height(key), 0.7 * size[1])
    return largest(lambda share, margin: _Plan(setup, parts, boundaries, size, share, margin).drawn()).svg(key)
