"""The elevation: lengths beside their wires, and heights on a scale at the right."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from monoreport.design.geometry import point_on_radiator
from monoreport.design.radiator import Section
from monoreport.design.setup import Setup
from monoreport.design.wires import Wire
from monoreport.dossier import cut_words, words
from monoreport.dossier.composer import metres
from monoreport.dossier.drawing import bodies, symbols, wording
from monoreport.dossier.drawing.earth import earth, footprint
from monoreport.dossier.drawing.heights import heights, levels
from monoreport.dossier.drawing.labels import Label, along, dimension, largest, wrapped
from monoreport.dossier.drawing.members import Members, ends, furthest, members
from monoreport.dossier.drawing.sheet import (
    DOTTED,
    KEY_INDENT,
    POINTS_PER_MM,
    THIN,
    Pen,
    Sheet,
    arc,
    key_height,
    text_width,
    unit,
)
from monoreport.dossier.drawing.views import RECEDING, Frame, View, best_view, hat_outline
from monoreport.dossier.figures.colours import BLUE, INK, MUTED
from monoreport.physics.arrays import Reals, norm
from monoreport.text import NBSP, Quantity, _

_SHUNT_GAP = 10.0
"""The least that is drawn between a shunt wire and the radiator."""
_MOST_TUBES = 9
"""More are listed under the drawing."""
_MOST_LOADS = 6
"""Any more are only dots."""
_LEAST_HALF_WIDTH = 62.0
"""Of the soil that is drawn."""


def _has_tubes(setup: Setup) -> bool:
    """The steps in which a tapered tower is solved are not parts to be cut."""
    radiator = setup.radiator
    return len(radiator.sections) > 1 and not (radiator.lattice and radiator.lattice.top_face)


def _key(setup: Setup, width: float) -> list[tuple[str, str]]:
    sections = setup.radiator.sections
    if not _has_tubes(setup) or len(sections) <= _MOST_TUBES:
        return []
    tubes = zip(sections, setup.radiator.tops, strict=True)
    sizes = "; ".join(wording.section(setup, section, top).replace(" ", NBSP) for section, top in tubes)
    return [("", row) for row in wrapped(_("Sections, from the base up: {sizes}", sizes=sizes), width - KEY_INDENT)]


def _frame(
    setup: Setup, parts: Members, view: View, size: Reals, scale_width: float, share: float, margin: float
) -> Frame:
    """At a share of the greatest scale that fits."""
    girth = max(section.face or 2 * section.radius for section in setup.radiator.sections) / 2
    under = footprint(parts, view)
    feet = under * (1, 0) + under[:, 1:] * RECEDING if view.is_oblique else under * (1, 0)
    in_air = view.flattened(ends(parts.in_air).reshape(-1, 3))
    extent = np.concatenate([in_air, feet, *hat_outline(parts, view), [[-girth, 0], [girth, 0]]])
    span = np.ptp(extent, axis=0)
    below = 40.0 if len(parts.in_air) < len(parts.wires) else 16.0
    above = 30.0 if setup.is_top_loaded or setup.wires else 8.0
    room = np.maximum(size - (scale_width + 22, below + above), 20.0)
    scale = share * float((room / span).min())
    spare = room - scale * span
    corner = np.array([18 + 0.7 * spare[0], margin + below + spare[1] / 2])
    origin = corner - scale * extent.min(axis=0)
    left = max(min(corner[0] - 16, origin[0] - _LEAST_HALF_WIDTH), 2.0)
    right = max(corner[0] + scale * span[0] + 14, origin[0] + _LEAST_HALF_WIDTH + 20)
    return Frame(view, origin, scale, left, min(right, size[0] - scale_width + 10))


class Elevation:
    """One attempt, at one scale."""

    def __init__(self, setup: Setup, parts: Members, view: View, sheet: Sheet, size: Reals, share: float = 1.0) -> None:
        """It is drawn at this `size`, half way up the sheet."""
        self.setup = setup
        self.parts = parts
        self.view = view
        self.levels = levels(setup, parts, view)
        self.sheet = sheet
        scale_width = 24 + max(text_width(level.text) for level in self.levels)
        self.frame = _frame(setup, parts, view, size, scale_width, share, (sheet.height - size[1]) / 2)
        self.scale = self.frame.scale
        self.at = self.frame.at

    def on_radiator(self, place: float) -> Reals:
        return self.at(point_on_radiator(self.setup, place))

    def half_width(self, section: Section) -> float:
        """Never thinner than a line, and a tube a little bolder than a wire."""
        if section.face:
            return max(self.scale * section.face / 2, 2.2)
        thickest = max(each.radius for each in self.setup.radiator.sections)
        least = 0.5 + 0.9 * section.radius / thickest if thickest > 3e-3 else 0.6
        return max(self.scale * section.radius, least)

    @property
    def girth(self) -> float:
        return max(map(self.half_width, self.setup.radiator.sections))

    def is_beside(self, wire: Wire) -> bool:
        """Whether it belongs to a shunt, or to an antenna that is fed in a further wire."""
        if self.setup.wire_feed:
            return wire.part == "wire" and wire.number - 1 in self.driven
        return wire.part in ("shunt", "bar")

    @cached_property
    def driven(self) -> set[int]:
        return self.setup.driven_wires

    @cached_property
    def spacing(self) -> float:
        """How far those wires stand from the radiator's axis."""
        if shunt := self.setup.feed.shunt:
            return shunt.spacing
        beside = list(filter(self.is_beside, self.parts.in_air))
        return furthest(beside) if beside else 0.0

    def spread(self, points: Reals) -> Reals:
        """Points of those wires, moved out far enough to be told from the radiator."""
        if self.setup.radiator.lean or self.spacing <= self.setup.radiator.top_radius:
            return points
        factor = max(1.0, (self.girth + _SHUNT_GAP) / (self.scale * self.spacing))
        return points * (factor, factor, 1.0)

    def on_wire(self, point: Reals, wire: Wire) -> Reals:
        return self.at(self.spread(point) if self.is_beside(wire) else point)

    def lines_of(self, wires: Sequence[Wire]) -> Reals:
        points = ends(wires)
        is_beside = np.array([self.is_beside(wire) for wire in wires], bool)
        points[is_beside] = self.spread(points[is_beside])
        return self.at(points)

    def conductors(self) -> None:
        others = [wire for wire in self.parts.in_air if wire.part not in ("radiator", "vehicle")]
        for wire in self.parts.of_part("support"):
            if lattice := self.setup.supports[wire.number - 1].lattice:
                half_width = max(self.scale * wire.radius / lattice.radius_per_face / 2, 2.2)
                symbols.tube(self.sheet, self.at(wire.start), self.at(wire.end), half_width, True, MUTED)
                others.remove(wire)
        symbols.wires(self.sheet, others, self.lines_of(others))
        radiator = self.setup.radiator
        for section, top in zip(radiator.sections, radiator.tops, strict=True):
            foot = self.on_radiator(top - section.length)
            symbols.tube(self.sheet, foot, self.on_radiator(top), self.half_width(section), section.face is not None)

    def radiator(self) -> Iterator[Label]:
        setup = self.setup
        radiator = setup.radiator
        foot = self.on_radiator(0.0)
        tip = self.on_radiator(setup.length)
        clear = (
            self.girth
            + 8
            + (self.scale * self.spread(np.array([setup.feed.shunt.spacing, 0, 0]))[0] if setup.feed.shunt else 0)
        )
        length = words.radiator_length(setup)
        has_tubes = _has_tubes(setup)
        rows: list[object] = [] if length == metres(setup.height, setup.in_feet) else [length]
        if has_tubes:
            for section, top in zip(radiator.sections, radiator.tops, strict=True):
                targets = dimension(
                    self.sheet, self.on_radiator(top - section.length), self.on_radiator(top), clear, True
                )
                if len(radiator.sections) <= _MOST_TUBES:
                    yield Label([wording.section(setup, section, top)], targets[:1])
            rows = [_("{length} in all", length=length)] if rows else []
        targets = dimension(self.sheet, foot, tip, clear, True) if rows and not has_tubes else along(foot, tip)
        if not has_tubes:
            rows += wording.to_cut(cut_words.radiator(setup))
        if radiator.lattice:
            rows.append(words.thickness(setup))
        elif not has_tubes:
            rows.append(wording.diameter(radiator.top_radius, setup.in_feet))
        if radiator.lean:
            self.sheet.lines([[foot, foot + (0, 34)]], DOTTED)
            self.sheet.lines([arc(foot, 28, math.atan2(*(tip - foot)[::-1]), math.pi / 2)], THIN)
            rows.append(_("{angle} from the vertical", angle=Quantity(radiator.lean, "rad")))
        if rows:
            yield Label(rows, targets)

    def in_wires(self, rows: list[object], copies: list[tuple[Reals, Wire]]) -> Label:
        """A part away from the radiator. Copies that would cover each other, or that are seen end on, are dots."""
        lines = self.lines_of([wire for _point, wire in copies])
        longest_first = np.argsort(-norm(lines[:, 1] - lines[:, 0]), kind="stable")
        drawn: list[Reals] = []
        for index in longest_first:
            middle, (start, end) = self.on_wire(*copies[index]), lines[index]
            is_clear = all(math.dist(middle, other) > symbols.COIL_LENGTH for other in drawn)
            if is_clear and math.dist(start, end) > symbols.COIL_LENGTH:
                symbols.coil(self.sheet, middle, unit(end - start), 0.5)
            else:
                self.sheet.dot(middle, 1.3, BLUE, BLUE)
            drawn.append(middle)
        return Label(rows, np.concatenate([middle + np.array([[0, 4.0], [0, -4.0]]) for middle in drawn[:4]]), BLUE)

    def feed_and_coils(self) -> Iterator[Label]:
        """Coils that would cover the feed, the tip or each other are moved along their wire."""
        feed, above_the_soil = self.at(self.spread(self.parts.feed)), self.frame.origin[1] + 2.5
        feed[1] = max(feed[1], above_the_soil) if self.setup.wire_feed else feed[1] + 2.5
        taken = [feed]
        for coil, copies in zip(self.setup.coils, self.parts.coils, strict=True):
            if coil.is_in_arms:
                yield self.in_wires(wording.coil(self.setup, coil), copies)
                continue
            point, wire = copies[0]
            start, end = self.lines_of([wire])[0]
            direction = unit(end - start)
            if wire.part == "wire" and direction[1] < 0.5:  # the fed wire runs down, or is level and may be seen end on
                direction = -direction if direction[1] < -0.5 else np.array([0.0, 1.0])
            middle = self.on_wire(point, wire)
            if math.dist(middle, self.on_radiator(self.setup.length)) < symbols.COIL_LENGTH / 2 + 2:
                middle = self.on_radiator(self.setup.length) - (symbols.COIL_LENGTH / 2 + 2) * direction
            while any(math.dist(middle, other) < symbols.COIL_LENGTH for other in taken):
                middle = middle + direction
            taken.append(middle)
            symbols.coil(self.sheet, middle, direction, self.girth if wire.part == "radiator" else 0.5)
            yield Label(wording.coil(self.setup, coil), middle + np.array([[4.0, 0], [-4.0, 0]]), BLUE)
        self.sheet.dot(feed, 2.3, BLUE)
        yield Label([_("Feed")], feed + np.array([[2.0, 2.0], [-2.0, 2.0]]), BLUE)

    def loads(self) -> Iterator[Label]:
        for index, (load, (point, wire)) in enumerate(zip(self.setup.loads, self.parts.loads, strict=True)):
            if load.inductance and index < _MOST_LOADS:
                yield self.in_wires(wording.load(load), [(point, wire)])
                continue
            self.sheet.dot(self.on_wire(point, wire), 1.8, BLUE, BLUE)
            if index < _MOST_LOADS:
                yield Label(wording.load(load), self.on_wire(point, wire)[None], BLUE)

    def top_load(self) -> Iterator[Label]:
        top = self.setup.top_load
        hub = self.at(self.parts.hub)
        if hat := self.parts.hat:
            shape = self.frame.origin + self.scale * hat_outline(self.parts, self.view)[0]
            self.sheet.lines([shape], Pen(INK, 2.2 if hat.kind == "disc" else 1.1))
            crown = np.array([hub[0], shape[:, 1].max()])
            edge = crown + (self.scale * hat.radius, 0)
            yield Label(
                wording.hat(self.setup, hat),
                along(crown, edge) if hat.capacitance else dimension(self.sheet, crown, edge),
            )
        elif top and not self.parts.of_part("arm"):
            yield Label([words.top_size(self.setup)], hub[None])
        elif (arms := self.setup.arms) and arms.angle and not arms.uneven:
            self.sheet.lines(
                [arc(hub, min(22, self.scale * arms.size / 2), -math.pi / 2, arms.angle - math.pi / 2)], THIN
            )

    def runs(self) -> Iterator[Label]:
        top = self.setup.arms
        shared = [*wording.arms(self.setup, top), words.bundle(self.setup)] if top else []
        half_bundle = top.bundle.half_width if top and top.bundle else 0.0
        for copies in self.parts.sets:
            run = self.view.nearest(copies)
            if run.is_earth or (run.part == "rim" and self.setup.ground.vehicle):  # its plan has room for that label
                continue
            length = wording.run_length(self.setup, copies)
            mark = self.parts.marks.get(run)
            rows: list[object] = [f"{mark}:{NBSP}{length}" if mark else length]
            if run.part == "wire" and not run.along[0]:
                rows += [words.conductor("wire", run.number), wording.diameter(run.radius)]
            elif run.part == "arm":
                rows += [*wording.to_cut(cut_words.arm(self.setup, run.whole, run.along)), *shared]
                shared = []
            elif not run.is_top_load and not run.along[0]:
                rows.append(wording.diameter(run.radius))
            start, end = self.lines_of([run])[0]
            clear = 7 + (0.5 * self.scale * half_bundle if run.is_top_load else 0.0)
            is_foreshortened = np.ptp(self.view.depth(ends([run]))) > 1e-6
            yield Label(
                rows,
                along(start, end)
                if is_foreshortened or run.part == "rim"
                else dimension(self.sheet, start, end, clear),
            )

    def shunt(self) -> Iterator[Label]:
        if shunt := self.setup.feed.shunt:
            feet = self.setup.in_feet
            foot, head = self.lines_of([self.view.nearest(self.parts.of_part("shunt"))])[0]
            yield Label([_("joined {height} up", height=metres(shunt.height, feet, 3))], head[None])
            size = wording.diameter(shunt.radius)
            apart = _("{spacing} from the radiator's axis", spacing=metres(shunt.spacing, feet))
            yield Label(
                [_("Shunt feed"), f"{shunt.wires} × {size}" if shunt.wires > 1 else size, apart], along(foot, head)
            )

    def supports(self) -> Iterator[Label]:
        feet = self.setup.in_feet
        for support, wire in zip(self.setup.supports, self.parts.supports, strict=False):
            height = _("{height} high", height=metres(support.height, feet))
            size = (
                words.lattice(self.setup, support.lattice)
                if support.lattice
                else wording.diameter(support.radius, feet)
            )
            rows = [words.conductor("support", wire.number), height, size]
            yield Label(rows, along(*self.lines_of([wire])[0]))

    def antenna(self) -> tuple[list[Label], list[Label]]:
        """Draw it and its ground. The labels of each are left to be placed."""
        below = list(earth(self.sheet, self.frame, self.setup, self.parts))
        below += bodies.vehicle_from_the_side(self.sheet, self.at, self.setup, self.scale)
        below += bodies.screen_from_the_side(self.at, self.setup, self.view)
        self.conductors()
        labels = [*self.top_load(), *self.radiator(), *self.feed_and_coils(), *self.loads(), *self.runs()]
        labels += bodies.beams_from_the_side(self.sheet, self.at, self.setup)
        return labels, below

    def drawn(self) -> tuple[Sheet, list[Label]]:
        labels, below = self.antenna()
        return self.sheet, [
            *labels,
            *self.shunt(),
            *heights(self.sheet, self.frame, self.parts, self.levels),
            *self.supports(),
            *below,
        ]


def elevation(setup: Setup, width: float = 110, height: float = 95) -> str:
    """Of a design whose values are solved, to be printed this many millimetres wide and at most this high."""
    parts = members(setup)
    view = best_view(parts)
    size = POINTS_PER_MM * np.array([width, height])
    key = _key(setup, size[0])
    size[1] = max(size[1] - key_height(key), 0.7 * size[1])

    def attempt(share: float, margin: float) -> tuple[Sheet, list[Label]]:
        return Elevation(setup, parts, view, Sheet(size[0], size[1] + 2 * margin), size, share).drawn()

    return largest(attempt).svg(key)
