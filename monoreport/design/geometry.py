"""Where the top wires run. The checks, the drawings, the solver and the NEC deck all read it from here.

An arm is laid out along x from the z axis, and then turned to its bearing and moved to where it is fixed.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from monoreport.design import arm_coils, limits
from monoreport.design.coil import Coil
from monoreport.design.free_wire import furthest_joint
from monoreport.design.origin import KeyPath
from monoreport.design.setup import Setup
from monoreport.design.topload import Arms
from monoreport.errors import Code
from monoreport.physics.arrays import Reals, distinct, dot, norm, turned
from monoreport.text import Quantity, Text, _

_UP = np.array([0.0, 0.0, 1.0])
Role = Literal["arm", "link", "rim"]
Fault = tuple[KeyPath, Text, Text, Code]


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


def point_on_radiator(setup: Setup, along: float) -> Reals:
    radiator = setup.radiator
    out = along * math.sin(radiator.lean)
    return (
        np.array([out * math.cos(radiator.bearing), -out * math.sin(radiator.bearing), radiator.height_at(along)]) + 0.0
    )


def _in_place(setup: Setup, points: Reals, bearing: float) -> Reals:
    return turned(points, -bearing) + point_on_radiator(setup, setup.top_place) * (1 - _UP)


def centre_line(setup: Setup, arms: Arms) -> tuple[Reals, Reals]:
    """The corners of the first of these arms, and how far along it each lies."""
    corners = _in_place(setup, _frame(arms, setup.top_height)[0], arms.bearing)
    return corners, np.cumsum([0.0, *(leg.length for leg in arms.legs)])


def coil_points(setup: Setup, coil: Coil) -> Reals:
    """Where the coil is on the radiator, or each of those in the arms; shape (copies, 3)."""
    if coil.arm is None:
        return point_on_radiator(setup, coil.place)[None]
    points = []
    for arms in _top(setup).kinds:
        corners, along = _frame(arms, setup.top_height)[0], centre_line(setup, arms)[1]
        point = np.array([np.interp(coil.arm, along, axis) for axis in corners.T])
        points += [_in_place(setup, point, arms.bearing + math.tau * copy / arms.count) for copy in range(arms.count)]
    return np.array(points)


def _top(setup: Setup) -> Arms:
    assert setup.arms is not None
    return setup.arms


def _mast_radius(setup: Setup) -> float:
    return setup.radiator.radius_at(setup.top_place * (1 - 1e-9))


def _least_turn(top: Arms) -> float:
    """Between neighbouring arms."""
    bearings = np.sort(np.array(top.bearings) % math.tau)
    return float(np.diff(bearings, append=bearings[0] + math.tau).min())


def _has_spreader(top: Arms) -> bool:
    return top.bundle is not None and top.bundle.kind == "flat" and _least_turn(top) > math.pi - 1e-9


def _fan_length(setup: Setup, arms: Arms) -> float:
    """How far from the mast a bundle that starts at a point reaches its full width, clear of its neighbours."""
    if arms.bundle is None or _has_spreader(_top(setup)):
        return 0.0
    from_mast = arms.angle or math.pi / 2
    room = math.sin(from_mast) * min(1.0, math.tan(min(max(_least_turn(_top(setup)), 1e-6) / 2, math.pi / 3)))
    return 1.25 * (arms.bundle.half_width + _mast_radius(setup) + arms.wire_radius) / room


def runs(setup: Setup, arms: Arms) -> list[Run]:
    """The wires of one of these arms, laid out along x, each after the run that it hangs from."""
    corners, directions, lefts = _frame(arms, setup.top_height)
    along = centre_line(setup, arms)[1]
    # At a corner the wires of a bundle keep their spacing by meeting on the mitre.
    before, after = np.concatenate([lefts[:1], lefts]), np.concatenate([lefts, lefts[-1:]])
    mitres = (before + after) / (1 + dot(before, after))[:, None]
    ups = np.cross(directions, lefts)
    ups = (np.concatenate([ups[:1], ups]) + np.concatenate([ups, ups[-1:]])) / 2
    fan = _fan_length(setup, arms)

    result: list[Run] = []
    spreader: dict[float, int] = {}
    offsets = arms.bundle.offsets if arms.bundle else ((0.0, 0.0),)
    tips = []
    for strand, (left, up) in enumerate(sorted(offsets, key=lambda offset: abs(offset[0]))):
        path, stations, parent = corners + left * mitres + up * ups, along.copy(), -1
        if _has_spreader(_top(setup)):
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


def placed(setup: Setup) -> list[tuple[Run, int, Arms]]:
    """Every top wire where it is, with the number of its arm, and that arm."""
    top, found, number = _top(setup), list[tuple[Run, int, Arms]](), 0
    for arms in top.kinds:
        sector = runs(setup, arms)
        if number and _has_spreader(top):  # the first arm has brought the spreader
            sector = [run for run in sector if run.role != "link"]
        ends = np.array([[run.start, run.end] for run in sector])
        for copy in range(arms.count):
            number, moved = number + 1, _in_place(setup, ends, arms.bearing + math.tau * copy / arms.count)
            found += [(replace(run, start=a, end=b), number, arms) for run, (a, b) in zip(sector, moved, strict=True)]
    if top.uneven and top.rim:
        tips = sorted(found, key=lambda each: each[2].bearing % math.tau)
        found += [(Run(a.end, b.end, 0, "rim"), n, arm) for (a, n, arm), (b, _n, _arm) in pairwise([*tips, tips[0]])]
    return found


def all_wires(setup: Setup) -> Reals:
    """The two ends of every top wire: shape (wires, 2, 3)."""
    return np.array([[run.start, run.end] for run, _number, _arms in placed(setup)])


def _shortest_arm(setup: Setup, arms: Arms) -> float:
    """Below this an arm is lost in the thickness of the mast and of its own wire."""
    level = math.sin(arms.angle) if arms.angle else 1.0
    return (1.5 * _mast_radius(setup) + 3 * arms.wire_radius) / level


def is_negligible(setup: Setup) -> bool:
    """Whether the top load hardly stands out from the mast, so that the solver leaves it out."""
    if setup.arms:
        return all(arms.size < _shortest_arm(setup, arms) for arms in setup.arms.kinds)
    return setup.hat is not None and setup.hat.radius < 1.02 * _mast_radius(setup)


def _radiator_range(setup: Setup) -> tuple[float, float]:
    radiator, top = setup.radiator, setup.arms
    fixed = [coil.place for coil in setup.coils if not (coil.share or coil.is_in_arms)]
    fixed += [10 * s.radius for s in radiator.sections]
    fixed.append(setup.highest_fixture)
    fixed += [radiator.along_at(setup.feed.shunt.height)] if setup.feed.shunt else []
    if radiator.open_section is not None:
        fixed.append(setup.length - radiator.sections[radiator.open_section].length)
    high = math.inf
    for arms in top.kinds if top and top.place is None else ():
        if arms.angle:
            fixed.append(radiator.along_at(arms.drop(0.0) + 3 * arms.wire_radius))
        elif arms.end_height is not None:
            fixed.append(radiator.along_at(arms.end_height - 0.95 * arms.size))
            high = min(high, radiator.along_at(arms.end_height + 0.99 * arms.size))
    longest = setup.wavelength * (1 if setup.wire_feed else 1 / 2)  # a J-pole's is three quarters of a wave
    return max(1.02 * max(fixed), 1e-4 * setup.wavelength, limits.LOWEST), min(high, longest)


def size_range(setup: Setup) -> tuple[float, float]:
    """The values between which the open size may be solved for."""
    match setup.open_size:
        case "radials":
            own = (r for r in setup.ground.radials if r.is_open)
            shortest = max(max(1.05 * abs(r.drop), r.fixed_length + 20 * r.outer_radius) for r in own)
            shortest = max(shortest, 1.02 * furthest_joint(setup.wires, "radial"))
            return max(shortest, 3 * setup.radiator.sections[0].radius, setup.wavelength / 200), setup.wavelength / 2
        case "radiator":
            return _radiator_range(setup)
        case "shunt" if setup.feed.shunt:
            return setup.radiator.height_at(max(setup.length / 50, 20 * setup.feed.shunt.radius)), setup.height
        case "frequency":
            return limits.FREQUENCY
    return top_size_range(setup)


def top_size_range(setup: Setup) -> tuple[float, float]:
    """The sizes between which a top load may be solved for or varied."""
    height = setup.top_height
    if setup.hat:
        return max(1.1 * _mast_radius(setup), 1e-5 * height), setup.wavelength / 4
    top = _top(setup)
    width = top.bundle.half_width if top.bundle else 0.0
    free = max(1.05 * _shortest_arm(setup, top), 1.2 * _fan_length(setup, top), 1e-5 * height)
    low = top.fixed_length + free + (width if len(top.legs) > 1 else 0.0)
    past_the_coils = max(arm_coils.shortest_size(setup.coils), setup.shortest_arm)
    past_the_coils = max(past_the_coils, arm_coils.ROOM * furthest_joint(setup.wires, "arm"))
    in_proportion = top.uneven and not any(arms.is_open for arms in top.uneven)
    low = max(low, past_the_coils * (top.size / min(top.lengths) if in_proportion else 1.0))
    high = min(
        top.fixed_length + setup.wavelength / 2, limits.BUNDLE_WAVELENGTHS * setup.wavelength / top.wires_per_arm
    )
    if top.angle is None:
        drops = (abs(arms.drop(height)) for arms in (top, *(arms for arms in top.uneven if arms.is_open)))
        return max(low, 1.01 * max(drops)), high
    sag = width if top.bundle and top.bundle.kind == "cage" else 0.0
    return low, min(high, (0.98 * height - 2 * top.wire_radius - sag) / max(math.cos(top.angle), 1e-9))


def best_size_range(setup: Setup, guess: float) -> tuple[float, float]:
    """Where to look for the optimum rib length: near the closed form's, and not out toward antiresonance."""
    low, high = top_size_range(setup)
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


def _touches(setup: Setup, arms: Arms) -> bool:
    """Whether wires of these arms that are not joined meet each other or an upright mast."""
    sector = runs(setup, arms)
    ends = np.array([[run.start, run.end] for run in sector])
    wires = turned(ends, math.tau / arms.count * np.arange(arms.count)[:, None, None]).reshape(-1, 2, 3)
    own = wires[: len(sector)]
    joined = (norm(own[:, None, :, None] - wires[None, :, None, :]) < 1e-9 * arms.size).any(axis=(2, 3))
    if len(arms.legs) > 1 and (~joined & (distances(own, wires) < 2 * arms.wire_radius)).any():
        return True
    free = np.array([run.parent >= 0 and run.role == "arm" and run.along[0] > 0 for run in sector])
    mast = np.array([[setup.radiator.base * _UP, setup.height * _UP]])
    return not setup.radiator.lean and bool(
        (free & (distances(own, mast)[:, 0] < _mast_radius(setup) + arms.wire_radius)).any()
    )


def fault(setup: Setup) -> Fault | None:
    """The key at fault, what is wrong and the fix, if the top load cannot be built at its size."""
    return next(filter(None, (_fault(setup, arms) for arms in setup.arms.kinds)), None) if setup.arms else None


def fault_in_fixed_arms(setup: Setup) -> Fault | None:
    """An arm that cannot reach its end's height, whatever the open size turns out to be."""
    if setup.arms is None or setup.open_size == "radiator":
        return None
    fixed = setup.arms.kinds
    if setup.open_size == "top load":
        fixed = tuple(arms for arms in fixed if not arms.is_open) if any(arms.is_open for arms in fixed) else ()
    return next(filter(None, (_too_short(setup, arms) for arms in fixed)), None)


def _too_short(setup: Setup, arms: Arms) -> Fault | None:
    drop = arms.drop(setup.top_height)
    if arms.angle is None and abs(drop) > 0.995 * arms.size:
        size, step = Quantity(arms.size, "m"), Quantity(abs(drop), "m")
        what = (
            _("an arm of {size} cannot fall {step} clear of the mast", size=size, step=step)
            if drop > 0
            else _("an arm of {size} cannot rise {step} clear of the mast", size=size, step=step)
        )
        return (
            ("top_load", "end_height"),
            what,
            _("lengthen the arm, or bring end_height nearer the radiator's height"),
            "does-not-fit",
        )
    return None


def _fault(setup: Setup, arms: Arms) -> Fault | None:
    key, drop = setup.top_size_key, arms.drop(setup.top_height)
    if min(leg.length for leg in arms.legs) <= 0:
        return key, _("no length is left for a leg"), _("lengthen the arm"), "does-not-fit"
    if short := _too_short(setup, arms):
        return short
    if arms.size > limits.ARM_WAVELENGTHS * setup.wavelength * (1 + 1e-12):
        return key, _("the arm's length is over the limit of 2 λ"), _("shorten it"), "out-of-range"
    if arms.size * arms.wires_per_arm > limits.BUNDLE_WAVELENGTHS * setup.wavelength * (1 + 1e-12):
        return (
            key,
            _("the wire in one arm is over the limit of 16 λ"),
            _("shorten it, or use fewer wires"),
            "out-of-range",
        )
    if _top(setup).uneven and arms.size < _shortest_arm(setup, arms) and not is_negligible(setup):
        return key, _("one arm hardly stands out from the mast"), _("check the units, or leave it out"), "does-not-fit"
    if is_negligible(setup):
        if arms.size > 10 * arms.wire_radius and arms.angle and arms.size > setup.height / 20:
            return (
                ("top_load", "angle"),
                _("the ribs lie against the mast"),
                _("use a wider angle, or longer ribs"),
                "touching",
            )
        if drop < setup.top_height:
            return None
    if arms.legs[0].length < 1.1 * _fan_length(setup, arms):
        return (
            ("top_load", "bundle"),
            _("the bundle is too wide for its arm"),
            _("narrow it, or lengthen the arm"),
            "does-not-fit",
        )
    if float(min(run.end[2] for run in runs(setup, arms))) <= 1.5 * arms.wire_radius:
        if arms.angle:
            what = _("ribs of {size} reach the ground or pass below it", size=Quantity(arms.size, "m"))
            return (
                key,
                what,
                _("keep them under {value}, or widen the angle", value=Quantity(top_size_range(setup)[1], "m")),
                "does-not-fit",
            )
        return ("top_load", "end_height"), _("the wires reach the ground"), _("raise their ends"), "does-not-fit"
    if min(leg.length for leg in arms.legs) < 2 * arms.wire_radius:
        return ("top_load", "legs"), _("a leg is shorter than its wire is thick"), _("check the units"), "does-not-fit"
    if _touches(setup, arms):
        path = ("top_load", "legs" if len(arms.legs) > 1 else "bundle")
        return (
            path,
            _("the wires cross each other or touch the mast"),
            _("change the turns, lengths or spacing"),
            "touching",
        )
    return None


def between(taken: Reals, count: int) -> float:
    """The first bearing that puts `count` evenly spaced wires as far as can be from those `taken`."""
    if not len(taken):
        return 0.0
    step = math.tau / count
    folded = distinct(np.round(taken / step, 9) % 1)
    gaps = np.round(np.diff(folded, append=folded[0] + 1), 7)
    return float(step * (folded[gaps.argmax()] + gaps.max() / 2))
