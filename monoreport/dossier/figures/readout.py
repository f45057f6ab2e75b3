"""A plot's values, for readout.js to show under the pointer. They travel in a `data-readout` attribute of the SVG."""

import json
import math
from html import escape
from typing import Any

import numpy as np

from monoreport.dossier.plot import Axis, CartesianPlot, Curve, PolarPlot
from monoreport.physics.arrays import Reals

_ENOUGH_POINTS = 200
_CLOSE = 0.02
"""In points: how near to the line through the others a point must lie to be left out."""
_LEAST_FIELD = 1e-10


def _element(readout: dict[str, Any]) -> str:
    text = escape(json.dumps(readout, ensure_ascii=False, separators=(",", ":")), quote=False)
    return "<g data-readout='{}'/>".format(text.replace("'", "&#39;"))


def _needed(along: Reals, across: Reals) -> Any:
    """Which of these points on the paper to keep, as an analyser's sweep may have thousands."""
    kept = np.arange(len(along)) % (1 + len(along) // _ENOUGH_POINTS) == 0
    kept[-1] = True
    while True:
        missed = np.flatnonzero(~kept & (abs(np.interp(along, along[kept], across[kept]) - across) > _CLOSE))
        if not missed.size:
            return kept
        kept[missed[::8]] = True


def _rounded(values: Reals) -> list[float]:
    """To a part in 10⁴ of each value or of their span, whichever is finer."""
    span = float(np.ptp(values))
    extra = math.ceil(math.log10(float(abs(values).max()) / span) - 0.3) if span else 0
    return [float(f"{value:.{min(5 + max(extra, 0), 9)}g}") for value in values.tolist()]


def _scale(axis: Axis, ends: tuple[float, float]) -> dict[str, Any]:
    limits = [float(f"{limit:.9g}") for limit in axis.limits]
    return {"label": axis.label, "ends": list(ends), "limits": limits, "log": axis.scale == "log"}


def _rises(values: Reals) -> bool:
    return bool((np.diff(values) >= -1e-9 * np.ptp(values)).all())


def _colour(curve: Curve) -> str:
    if curve.stroke:
        return curve.stroke.colour
    assert curve.marker is not None
    return curve.marker.outline if curve.marker.shape == "circle" else curve.marker.fill


def cartesian(plot: CartesianPlot) -> str:
    """For an SVG whose origin is its upper left corner. Empty if a curve doubles back, as a number might be wrong."""
    frame = plot.frame
    axes = [(plot.x, (frame.left, frame.right)), (plot.y, (plot.height - frame.bottom, plot.height - frame.top))]
    (free, free_ends), (dependent, dependent_ends) = reversed(axes) if plot.upright else axes
    curves: list[dict[str, Any]] = []
    last_at = None
    for curve in plot.curves:
        if not (curve.name and curve.x and np.isfinite([curve.x, curve.y]).all()):
            continue
        at, values = np.array([curve.y, curve.x] if plot.upright else [curve.x, curve.y])
        if curve.stroke:
            if not _rises(at):
                return ""
            kept = _needed(free.share(at) * np.ptp(free_ends), dependent.share(values) * np.ptp(dependent_ends))
            at, values = at[kept], values[kept]
        entry: dict[str, Any] = {"name": curve.name, "colour": _colour(curve), "values": _rounded(values)}
        # A curve with no `at` has that of the one before it.
        if _rounded(at) != last_at:
            entry["at"] = last_at = _rounded(at)
        curves.append(entry if curve.stroke else entry | {"dots": True})
    scales = {"along": _scale(free, free_ends), "value": _scale(dependent, dependent_ends)}
    return _element({"upright": plot.upright, **scales, "curves": curves}) if curves else ""


def polar(plot: PolarPlot, centre: tuple[float, float], radius: float) -> str:
    """`centre` is in the SVG's own coordinates. Each curve is given at every whole degree, anticlockwise from 0."""
    degrees = plot.on_paper(0) + np.arange(min(plot.span + 1, 360))

    def levels(curve: Curve) -> list[float]:
        # It is the field that is interpolated, as that is straight beside a null.
        drawn_at = [plot.on_paper(angle) for angle in curve.x]
        field = np.interp(degrees, drawn_at, 10 ** (np.array(curve.y) / 20), period=360)
        return [round(level, 1) for level in (20 * np.log10(np.maximum(field, _LEAST_FIELD))).tolist()]

    return _element(
        {
            "centre": centre,
            "along": {"label": plot.angle_label},
            "value": _scale(plot.level, (0, radius)),
            "curves": [{"name": each.name, "colour": _colour(each), "values": levels(each)} for each in plot.curves],
        }
    )
