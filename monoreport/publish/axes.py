"""Plots drawn on matplotlib's Axes, whether the built site's or a caller's own."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import NullLocator

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier.plot import CartesianPlot, Curve, Plot, PolarPlot, Stroke
from monoreport.dossier.plots.named import NAMES as NAMES
from monoreport.dossier.plots.named import named_plot


def _line(stroke: Stroke | None) -> dict[str, Any]:
    if stroke is None:
        return {"linestyle": "none"}
    dashes = (0, stroke.dashes) if stroke.dashes else "-"
    alpha = stroke.opacity if stroke.opacity < 1 else None
    return {"color": stroke.colour, "linewidth": stroke.width, "linestyle": dashes, "alpha": alpha}


def _style(curve: Curve) -> dict[str, Any]:
    style = _line(curve.stroke)
    if marker := curve.marker:
        style |= {
            "marker": {"circle": "o", "diamond": "D"}[marker.shape],
            "markersize": marker.size,
            "markerfacecolor": marker.fill,
            "markeredgecolor": marker.outline,
            "clip_on": not marker.overhangs,
        }
    return style


def draw_cartesian(plot: CartesianPlot, ax: Axes) -> None:
    """All but the legend, and the ticks of a linear axis, which depend on the room that there is."""
    in_legend = {id(entry): entry.name for entry in plot.legend}
    ax.set(xscale=plot.x.scale, yscale=plot.y.scale, xlim=plot.x.limits, ylim=plot.y.limits)
    ax.set(xlabel=plot.x.label, ylabel=plot.y.label)
    for axis, data in ((ax.xaxis, plot.x), (ax.yaxis, plot.y)):
        if data.scale == "log":
            axis.set_ticks(data.ticks, data.tick_labels)
            axis.set_minor_locator(NullLocator())
    ax.grid(plot.has_grid)
    for shading in plot.shadings:
        ax.fill_betweenx(shading.y, shading.x, color=shading.colour, alpha=shading.opacity, linewidth=0)
    for index, curve in enumerate(plot.curves):
        order = 2.5 - index / 100 if plot.first_on_top else 2
        label = in_legend.get(id(curve), "")
        ax.plot(curve.x, curve.y, label=label, zorder=order if curve.stroke else 3, **_style(curve))
    for rule in plot.rules:
        ax.axhline(rule.y, label=in_legend.get(id(rule), ""), **_line(rule.stroke))
    for note in plot.notes:
        ax.text(note.x, note.y, note.text, color=note.colour, ha=note.align, va="center", fontsize=note.size)


def _draw_polar(plot: PolarPlot, ax: PolarAxes) -> None:
    for curve in plot.curves:
        ax.plot(np.radians(curve.x), np.maximum(curve.y, plot.level.limits[0]), label=curve.name, **_style(curve))
    if plot.cut == "azimuth":
        ax.set_theta_zero_location("N")
        ax.set_theta_direction("clockwise")
    ax.set_thetagrids(list(plot.spokes), list(plot.spokes.values()))
    ax.set_thetalim(0, np.radians(plot.span))
    ax.set_yticks(plot.level.ticks, plot.level.tick_labels)
    ax.set(ylim=plot.level.limits, xlabel=f"{plot.angle_label} · {plot.level.label}")


def _made_polar(ax: Axes) -> PolarAxes:
    """matplotlib cannot change the projection of an Axes, so a polar one takes the place of an empty one."""
    if isinstance(ax, PolarAxes):
        return ax
    if ax.has_data():
        raise ValueError("a pattern needs polar axes, or empty ones that it can replace")
    figure, place = ax.figure, ax.get_subplotspec()
    if place:
        made = figure.add_subplot(place, projection="polar")
    else:
        made = figure.add_axes(ax.get_position().bounds, projection="polar")
    ax.remove()
    assert isinstance(made, PolarAxes)
    return made


def draw(data: Plot, ax: Axes | None = None) -> Axes:
    """On these Axes or on those of a new figure, which are returned."""
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.figure(layout="constrained").add_subplot()
    if isinstance(data, PolarPlot):
        ax = _made_polar(ax)
        _draw_polar(data, ax)
    elif isinstance(ax, PolarAxes):
        raise ValueError("only the elevation and azimuth patterns can be drawn on polar axes")
    else:
        draw_cartesian(data, ax)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax


def plot(analysis: Analysis, name: str, ax: Axes | None = None, *, band: BandResult | None = None) -> Axes:
    """Draw the plot called `name`, one of `NAMES`, for one of `analysis.results`: the first, unless `band` is given.

    It goes on `ax`, or on a new figure, and the Axes are returned. A pattern replaces empty Axes with polar ones.
    """
    return draw(named_plot(name, band or analysis.first), ax)
