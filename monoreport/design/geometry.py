"""Where the top wires run. The checks, the drawings, the solver and the NEC deck all read it from here.

The mast stands on the z axis and the first arm points along x. The wires of one sector are
listed; the others are copies of it, turned about the mast.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from monoreport.design import limits
from monoreport.design.model import Arms, Design, Hat
from monoreport.design.origin import KeyPath
from monoreport.physics.arrays import Reals, dot, norm, turned
from monoreport.text import show

_UP = np.array([0.0, 0.0, 1.0])
Role = Literal["arm", "link", "rim"]


@dataclass(frozen=True, eq=False)
class Run:
    """One straight piece of wire."""

    start: Reals
    end: Reals
    parent: int
    """The run at whose end this one starts, or −1 at the top of the radiator."""
    role: Role = "arm"
    """A link spreads the wires of a bundle. A rim run is half a side, from a tip to the middle."""
    along: tuple[float, float] = (0.0, 0.0)
    """How far along the arm it starts and ends."""
    strand: int = 0
    """Which wire of a bundle it belongs to."""

    @property
    def length(self) -> float:
        return float(norm(self.end - self.start))


def _frame(arms: Arms, height: float) -> tuple[Reals, Reals, Reals]:
    """The corners of an arm, and for each leg its direction and the level direction to its left."""
    fall = arms.drop(height) / arms.size
    level = math.sqrt(max(0.0, 1 - fall**2))
    bearings = np.cumsum([leg.turn for leg in arms.legs])
    directions = turned(np.array([level, 0.0, -fall]), bearings)
    steps = directions * np.array([[leg.length] for leg in arms.legs])
    corners = height * _UP + np.concatenate([np.zeros((1, 3)), np.cumsum(steps, axis=0)])
    return corners, directions, turned(np.array([0.0, 1.0, 0.0]), bearings)


def centre_line(design: Design) -> tuple[Reals, Reals]:
    """The corners of the first arm, and how far along it each lies."""
    arms = design.top_load
    assert isinstance(arms, Arms)
    return _frame(arms, design.height)[0], np.cumsum([0.0, *(leg.length for leg in arms.legs)])


def _has_spreader(arms: Arms) -> bool:
    return arms.bundle is not None and arms.bundle.kind == "flat" and arms.count <= 2


def _fan_length(design: Design, arms: Arms) -> float:
    """How far from the mast a bundle that starts at a point reaches its full width, clear of its neighbours."""
    if arms.bundle is None or _has_spreader(arms):
        return 0.0
    from_mast = arms.angle or math.pi / 2
    room = math.sin(from_mast) * min(1.0, math.tan(math.pi / max(arms.count, 3)))
    return 1.25 * (arms.bundle.half_width + design.radiator.top_radius + arms.wire_radius) / room


def runs(design: Design) -> list[Run]:
    """The top wires of one sector, each after the run that it hangs from."""
    arms = design.top_load
    assert isinstance(arms, Arms)
    corners, directions, lefts = _frame(arms, design.height)
    along = centre_line(design)[1]
    # At a corner the wires of a bundle keep their spacing by meeting on the mitre.
    before, after = np.concatenate([lefts[:1], lefts]), np.concatenate([lefts, lefts[-1:]])
    mitres = (before + after) / (1 + dot(before, after))[:, None]
    ups = np.cross(directions, lefts)
    ups = (np.concatenate([ups[:1], ups]) + np.concatenate([ups, ups[-1:]])) / 2
    fan = _fan_length(design, arms)

    result: list[Run] = []
    spreader: dict[float, int] = {}
    offsets = arms.bundle.offsets if arms.bundle else ((0.0, 0.0),)
    tips = []
    for strand, (left, up) in enumerate(sorted(offsets, key=lambda offset: abs(offset[0]))):
        path, stations, parent = corners + left * mitres + up * ups, along.copy(), -1
        if _has_spreader(arms):
            if arms.count == 2 and left < 0:  # the two arms of a T share a spreader: a sector has one half of it
                path, left = turned(path, math.pi), -left
            if left and left not in spreader:
                inner = max((place for place in spreader if place * left > 0), key=abs, default=None)
                start = corners[0] if inner is None else result[spreader[inner]].end
                result.append(Run(start, path[0], -1 if inner is None else spreader[inner], "link", strand=strand))
                spreader[left] = len(result) - 1
            parent = spreader.get(left, -1)
        elif fan:
            path[0], stations[0] = path[0] + fan * directions[0], fan
            result.append(Run(corners[0], path[0], -1, "arm", (0.0, fan), strand))
            parent = len(result) - 1
        for i in range(len(arms.legs)):
            result.append(Run(path[i], path[i + 1], parent, "arm", (stations[i], stations[i + 1]), strand))
            parent = len(result) - 1
        tips.append(((left, up), parent))
    if arms.rim:
        outer = {side: max(tips, key=lambda t: (round(side * t[0][0], 9), t[0][1]))[1] for side in (1, -1)}
        for side in (1, -1):
            tip, neighbour = result[outer[side]].end, turned(result[outer[-side]].end, side * math.tau / arms.count)
            result.append(Run(tip, (tip + neighbour) / 2, outer[side], "rim"))
    return result


def all_wires(design: Design) -> Reals:
    """The two ends of every top wire of every sector: shape (wires, 2, 3)."""
    assert isinstance(design.top_load, Arms)
    count = design.top_load.count
    sector = np.array([[run.start, run.end] for run in runs(design)])
    return turned(sector, math.tau / count * np.arange(count)[:, None, None]).reshape(-1, 2, 3)


def _shortest_arm(design: Design, arms: Arms) -> float:
    """Below this an arm is lost in the thickness of the mast and of its own wire."""
    level = math.sin(arms.angle) if arms.angle else 1.0
    return (1.5 * design.radiator.top_radius + 3 * arms.wire_radius) / level


def is_negligible(design: Design) -> bool:
    """Whether the top load hardly stands out from the mast, so that the solver leaves it out."""
    top = design.top_load
    if isinstance(top, Arms):
        return top.size < _shortest_arm(design, top)
    return top is not None and top.radius < 1.02 * design.radiator.top_radius


def size_range(design: Design) -> tuple[float, float]:
    """The values between which the open size may be solved for."""
    if design.open_size == "radials":
        shortest = max(
            max(1.05 * abs(each.drop), 20 * each.outer_radius) for each in design.ground.radials if each.is_open
        )
        return max(shortest, 3 * design.radiator.sections[0].radius, design.wavelength / 200), design.wavelength / 2
    return top_size_range(design)


def top_size_range(design: Design) -> tuple[float, float]:
    """The sizes between which a top load may be solved for or varied."""
    top = design.top_load
    if isinstance(top, Hat):
        return max(1.1 * design.radiator.top_radius, 1e-5 * design.height), design.wavelength / 4
    assert top is not None
    width = top.bundle.half_width if top.bundle else 0.0
    free = max(1.05 * _shortest_arm(design, top), 1.2 * _fan_length(design, top), 1e-5 * design.height)
    low = top.fixed_length + free + (width if len(top.legs) > 1 else 0.0)
    high = min(
        top.fixed_length + design.wavelength / 2, limits.BUNDLE_WAVELENGTHS * design.wavelength / top.wires_per_arm
    )
    if top.angle is None:
        return max(low, 1.01 * abs(top.drop(design.height))), high
    sag = width if top.bundle and top.bundle.kind == "cage" else 0.0
    return low, min(high, (0.98 * design.height - 2 * top.wire_radius - sag) / max(math.cos(top.angle), 1e-9))


def best_size_range(design: Design, guess: float) -> tuple[float, float]:
    """Where to look for the optimum rib length: near the closed form's, and not out toward antiresonance."""
    low, high = top_size_range(design)
    return max(low, min(guess / 4, high / 2)), min(high, max(3 * guess, 2 * low))


def distances(first: Reals, second: Reals) -> Reals:
    """The least distance between each wire of `first` and each of `second`."""
    u, v = (first[:, 1] - first[:, 0])[:, None], (second[:, 1] - second[:, 0])[None]
    w = first[:, None, 0] - second[None, :, 0]
    uu, uv, vv, uw, vw = dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)
    s = np.clip((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-14 * uu * vv), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    return norm(w + s[..., None] * u - t[..., None] * v)


def _touches(design: Design, arms: Arms) -> bool:
    """Whether wires that are not joined meet each other or the mast."""
    sector, wires = runs(design), all_wires(design)
    own = wires[: len(sector)]
    joined = (norm(own[:, None, :, None] - wires[None, :, None, :]) < 1e-9 * arms.size).any(axis=(2, 3))
    if len(arms.legs) > 1 and (~joined & (distances(own, wires) < 2 * arms.wire_radius)).any():
        return True
    free = np.array([run.parent >= 0 and run.role == "arm" and run.along[0] > 0 for run in sector])
    mast = np.array([[design.radiator.base * _UP, design.height * _UP]])
    return bool((free & (distances(own, mast)[:, 0] < design.radiator.top_radius + arms.wire_radius)).any())


def fault(design: Design) -> tuple[KeyPath, str, str] | None:
    """The key at fault, what is wrong and the fix, if the top load cannot be built at its size."""
    arms, key = design.top_load, replace(design, open_size="top load").size_key
    if not isinstance(arms, Arms):
        return None
    drop = arms.drop(design.height)
    if arms.angle is None and abs(drop) > 0.995 * arms.size:
        what = f"an arm of {show(arms.size, 'm')} cannot {'fall' if drop > 0 else 'rise'} {show(abs(drop), 'm')} clear of the mast"
        return ("top_load", "end_height"), what, "lengthen the arm, or bring end_height nearer the radiator's height"
    if arms.size > limits.ARM_WAVELENGTHS * design.wavelength * (1 + 1e-12):
        return key, "the arm's length is over the limit of 2 λ", "shorten it"
    if arms.size * arms.wires_per_arm > limits.BUNDLE_WAVELENGTHS * design.wavelength * (1 + 1e-12):
        return key, "the wire in one arm is over the limit of 16 λ", "shorten it, or use fewer wires"
    if is_negligible(design):
        if arms.size > 10 * arms.wire_radius and arms.angle and arms.size > design.height / 20:
            return ("top_load", "angle"), "the ribs lie against the mast", "use a wider angle, or longer ribs"
        if drop < design.height:
            return None
    if arms.legs[0].length < 1.1 * _fan_length(design, arms):
        return ("top_load", "bundle"), "the bundle is too wide for its arm", "narrow it, or lengthen the arm"
    if float(min(run.end[2] for run in runs(design))) <= 1.5 * arms.wire_radius:
        if arms.angle:
            what = f"ribs of {show(arms.size, 'm')} reach the ground or pass below it"
            return key, what, f"keep them under {show(top_size_range(design)[1], 'm')}, or widen the angle"
        return ("top_load", "end_height"), "the wires reach the ground", "raise their ends"
    if min(leg.length for leg in arms.legs) < 2 * arms.wire_radius:
        return ("top_load", "legs"), "a leg is shorter than its wire is thick", "check the units"
    if _touches(design, arms):
        path = ("top_load", "legs" if len(arms.legs) > 1 else "bundle")
        return path, "the wires cross each other or touch the mast", "change the turns, lengths or spacing"
    return None


def between(taken: Reals, count: int) -> float:
    """The first bearing that puts `count` evenly spaced wires as far as can be from those `taken`."""
    if not len(taken):
        return 0.0
    step = math.tau / count
    folded = np.unique(np.round(taken / step, 9) % 1)
    gaps = np.round(np.diff(folded, append=folded[0] + 1), 7)
    return float(step * (folded[gaps.argmax()] + gaps.max() / 2))
