"""The current along the antenna."""

from dataclasses import replace

import numpy as np

from monoreport.design.wires import Part
from monoreport.dossier import words
from monoreport.dossier.figures.colours import BLUE, INK, MUTED, PAPER, VERMILION
from monoreport.dossier.plot import (
    Axis,
    CartesianPlot,
    Curve,
    Marker,
    Note,
    Rule,
    Shading,
    Stroke,
    values,
)
from monoreport.dossier.plots.strokes import BOUNDARY, CHAIN, DASHED, DOTTED, SOLID
from monoreport.formula.symbols import symbol
from monoreport.fullwave.currents import WireCurrent
from monoreport.handbook.current import unrolled
from monoreport.handbook.solve import Handbook
from monoreport.physics.arrays import Reals
from monoreport.station.antenna.budget import Solution
from monoreport.text import Quantity, _

_CONDUCTORS = tuple(
    replace(stroke, width=1.6)
    for stroke in (SOLID, DASHED, DOTTED, CHAIN, replace(SOLID, dashes=(2, 2)), replace(DASHED, dashes=()))
)


def along(solution: Solution) -> tuple[Reals, Reals]:
    """Metres from the feed, up the radiator and on along the top load, and the RMS amperes there."""
    mast, arm = solution.currents.mast, solution.currents.arm
    distance, current = mast.distance, mast.current
    if arm and solution.setup.top_place == solution.setup.length:
        distance, current = np.append(distance, distance[-1] + arm.distance), np.append(current, arm.current)
    return distance, abs(current) * solution.feed_current_a


def against_height(handbook: Solution, fullwave: Solution | None = None) -> CartesianPlot:
    setup = (fullwave or handbook).setup
    curves = [(handbook, words.HANDBOOK, DASHED if fullwave else SOLID)]
    if fullwave:
        curves.insert(0, (fullwave, words.FULL_WAVE, SOLID))
    profiles = [along(each) for each, _label, _style in curves]
    greatest = max(float(current.max()) for _distance, current in profiles)
    amperes, unit = Quantity(greatest, "A").scaled()
    factor = amperes / greatest
    has_top = any(each.currents.arm for each, _label, _style in curves) and setup.top_place == setup.length
    y_label = _("Height, then along the top load (m)") if has_top else _("Height (m)")
    if setup.radiator.base > 0.01 * setup.length or setup.radiator.lean:
        y_label = _("Distance from the feed (m)")
    lines = []
    for (distance, current), (_solution, label, stroke) in zip(profiles, curves, strict=True):
        lines.append(Curve.of(factor * current, distance, stroke, label))
        lines.append(Curve.of(factor * current, -distance, replace(stroke, opacity=0.35)))
    distance, current = profiles[0]
    upright = distance <= setup.length * (1 + 1e-9)
    reach = 1.04 * max(float(each[-1]) for each, _current in profiles)
    rules = [Rule(0, Stroke(INK, 1))]
    zones = [(setup.length / 2, _("radiator")), (-reach / 2, _("image"))]
    if has_top:
        rules += [Rule(-setup.length, BOUNDARY), Rule(setup.length, BOUNDARY)]
        zones = [zones[0], (-setup.length / 2, zones[1][1]), ((setup.length + reach) / 2, _("top load"))]
    notes = [
        Note(1.21 * amperes, y, str(name), MUTED, "right", 9.5) for y, name in zones if 0.04 < abs(y) / reach < 0.96
    ]
    drawn = [coil for coil in setup.coils if coil.place and (has_top or not coil.is_in_arms)]
    if heights := [coil.place + (coil.arm or 0.0) for coil in drawn]:
        at_coils = factor * np.interp(heights, distance, current)
        lines.append(Curve.of(at_coils, heights, None, _("Coil"), Marker(5, PAPER, INK)))
    return CartesianPlot(
        Axis.linear(_("Current, RMS ({unit})", unit=unit), 0, 1.22 * amperes),
        Axis.linear(y_label, -reach, reach, 5),
        tuple(lines),
        tuple(rules),
        (Shading(values(factor * current[upright]), values(distance[upright]), BLUE),),
        tuple(notes),
        upright=True,
        has_grid=False,
        legend_columns=3 if fullwave else 0,
        height=270 if fullwave else 235,
    )


def against_electrical_length(handbook: Handbook) -> CartesianPlot:
    pieces = unrolled(handbook.electrical_lengths, handbook.antenna.setup.beta)
    degrees = 360 / handbook.antenna.setup.wavelength
    widest = max(float(abs(current).max()) for _name, _along, current in pieces)
    whole = degrees * pieces[-1][1][-1]
    curves, shadings, notes = [], [], []
    for name, length, current in pieces:
        is_coil = name[0] == "B"
        stroke, label = (DASHED, _("Across the coil")) if is_coil else (SOLID, _("Radiator"))
        curve = Curve.of(abs(current), degrees * length, stroke, label)
        curves.append(curve)
        if name[0] in "AC":
            shadings.append(Shading(curve.x, curve.y, BLUE))
        if curve.y[-1] - curve.y[0] > 0.055 * whole:
            letter = symbol(name).letter + "′" * symbol(name).primed + symbol(name).subscript
            notes.append(Note(1.12 * widest, degrees * float(length.mean()), letter, VERMILION if is_coil else INK))
    return CartesianPlot(
        Axis.linear(_("Current, as a share of the feed's"), 0, 1.2 * widest),
        Axis.linear(_("Electrical length from the feed (°)"), 0, 1.02 * whole, 5),
        tuple(curves),
        tuple(Rule(curve.y[-1], BOUNDARY) for curve in curves),
        tuple(shadings),
        tuple(notes),
        upright=True,
        has_grid=False,
        height=270,
    )


def conductors(wires: list[WireCurrent]) -> dict[tuple[Part, int], tuple[Reals, Reals]]:
    """Each conductor's current per ampere at the feed, against the distance along it. The wires of a bundle add up."""
    found = {}
    named = [
        each
        for each in wires
        if each.wire.part in ("radiator", "arm", "radial", "shunt", "support", "wire") and not each.is_hat
    ]
    for key in dict.fromkeys((each.wire.part, each.number) for each in named):
        own = [each for each in named if (each.wire.part, each.number) == key]
        distance = np.unique(np.concatenate([each.along for each in own]).round(9))
        inside = np.clip(distance, 1e-8, distance[-1] - 1e-8) + 1e-9
        found[key] = (
            distance,
            abs(sum(np.interp(inside, each.along, each.current, 0, 0) for each in own) + 0 * distance),
        )
    return found


def by_conductor(currents: dict[tuple[Part, int], tuple[Reals, Reals]], feed_current: float) -> CartesianPlot:
    shown = sorted(currents.items(), key=lambda each: (each[0][0] != "radiator", each[0][1] > 2, each[0]))[
        : len(_CONDUCTORS)
    ]
    greatest = feed_current * max(float(current.max()) for _key, (_distance, current) in shown)
    amperes, unit = Quantity(greatest, "A").scaled()
    curves = tuple(
        Curve.of(distance, current * feed_current * amperes / greatest, stroke, words.conductor(*key))
        for (key, (distance, current)), stroke in zip(shown, _CONDUCTORS, strict=False)
    )
    return CartesianPlot(
        Axis.linear(_("Along each conductor (m)"), 0, 1.05 * max(curve.x[-1] for curve in curves)),
        Axis.linear(_("Current, RMS ({unit})", unit=unit), 0, 1.05 * amperes, 5),
        curves,
        height=270,
    )
