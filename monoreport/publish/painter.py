"""Plots as SVG for the built site: matplotlib in the house style, with its output made small and repeatable."""

import io
import re
from functools import cache
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from monoreport.dossier.drawing import polar
from monoreport.dossier.figures import readout
from monoreport.dossier.figures.colours import GRID, INK, MUTED
from monoreport.dossier.plot import FONT_SIZE, WIDTH, CartesianPlot, Plot, PolarPlot
from monoreport.publish.axes import draw_cartesian
from monoreport.resources import TEMPLATES

_FURTHER_DECIMALS = re.compile(r"(?<=\.\d\d)\d+")


@cache
def _style() -> dict[Any, Any]:
    font_manager.fontManager.addfont(TEMPLATES / "pdf" / "fonts" / "SourceSans3_400Regular.ttf")
    # Start from the defaults, so that a user's matplotlibrc changes nothing.
    changed = {
        key: value
        for key, value in matplotlib.rcParamsDefault.items()
        if key != "backend" and matplotlib.rcParams[key] != value
    }
    return changed | {
        "svg.fonttype": "none",
        "svg.hashsalt": "monoreport",
        "font.family": ["Source Sans 3", "DejaVu Sans"],
        "font.size": FONT_SIZE,
        "text.parse_math": False,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.facecolor": "none",
        "axes.axisbelow": True,
        "axes.grid": True,
        "axes.linewidth": 0.7,
        "grid.linewidth": 0.6,
        "grid.color": GRID,
        "xtick.bottom": False,
        "ytick.left": False,
        "xtick.major.size": 0,
        "ytick.major.size": 0,
        "xtick.major.pad": 4.5,
        "ytick.major.pad": 4.5,
        "legend.frameon": False,
        **dict.fromkeys(("text.color", "axes.labelcolor"), INK),
        **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), MUTED),
    }


def _tidy(svg: str) -> str:
    svg = svg[svg.index("<svg") :]
    svg = re.sub(r"<metadata>.*?</metadata>|<defs>\s*<style.*?</defs>", "", svg, flags=re.S)
    svg = re.sub(r'<g id="[^"]*"/>| transform="rotate\(-?0 [^)]*\)"', "", svg)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r"<[^>]+>", lambda tag: _FURTHER_DECIMALS.sub("", tag[0]), svg)
    return (
        re.sub(r"\s*\n\s*", " ", svg).replace("> <", "><").replace("<svg ", '<svg stroke-linejoin="round" ', 1).strip()
    )


@cache
def _kept_axes() -> tuple[Figure, Axes]:
    """Making axes and their ticks is a third of a plot's time, so one pair serves for all."""
    figure = Figure(dpi=72, frameon=False)
    return figure, figure.add_axes((0, 0, 1, 1))


def _empty_axes() -> tuple[Figure, Axes]:
    """`draw_cartesian` and `_figure` set all else anew."""
    figure, ax = _kept_axes()
    for drawn in filter(None, (*figure.texts, *ax.lines, *ax.collections, *ax.texts, ax.get_legend())):
        drawn.remove()
    ax.set(xscale="linear", yscale="linear")
    return figure, ax


def _figure(plot: CartesianPlot) -> Figure:
    """Its margins are fixed, which is twice as quick as a layout engine, and tells the read-out where the axes are."""
    frame, height = plot.frame, plot.height
    figure, ax = _empty_axes()
    figure.set_size_inches(WIDTH / 72, height / 72)
    size = (frame.right - frame.left) / WIDTH, (frame.top - frame.bottom) / height
    ax.set_position((frame.left / WIDTH, frame.bottom / height, *size))
    draw_cartesian(plot, ax)
    ax.set_title("", y=1)
    for axis, data in ((ax.xaxis, plot.x), (ax.yaxis, plot.y)):
        axis.set_ticks(data.ticks, data.tick_labels)
        for tick in axis.majorTicks:
            tick.label1.set_in_layout(False)  # or each is measured a second time, to place what is not shown
        axis.label.set_visible(False)
        axis.set_label_coords(0, 0)
    figure.text((frame.left + frame.right) / 2 / WIDTH, 4 / height, plot.x.label, ha="center")
    figure.text(2 / WIDTH, (frame.bottom + frame.top) / 2 / height, plot.y.label, rotation=90, va="center")
    if plot.legend:
        ax.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1.01),
            ncols=plot.legend_columns,
            borderaxespad=0,
            borderpad=0.1,
            columnspacing=1.3,
            handletextpad=0.5,
            labelspacing=0.25,
        )
    return figure


def svg(plot: Plot) -> str:
    """With its ticks in the current language. For one thread at a time, since matplotlib's settings are global."""
    if isinstance(plot, PolarPlot):
        return polar.svg(plot)
    out = io.StringIO()
    with matplotlib.rc_context(_style()):
        FigureCanvasSVG(_figure(plot)).print_svg(out, metadata={"Date": None})  # type: ignore[no-untyped-call]
    return f"{_tidy(out.getvalue()).removesuffix('</svg>')}{readout.cartesian(plot)}</svg>"
