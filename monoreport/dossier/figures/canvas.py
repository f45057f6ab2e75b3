"""One look for every figure, and matplotlib's SVG made small and repeatable.

Sizes are in points. A figure is narrow enough for its labels to be read on a phone.
"""

import io
import re
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, ParamSpec

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from monoreport.resources import TEMPLATES
from monoreport.text import number

WIDTH = 330
FONT_SIZE = 10.5

# Blue and vermilion stay apart for colour-blind readers; dashes keep them apart in grey.
INK, MUTED, GRID, BLUE, VERMILION, PAPER = "#1b2631", "#5c6b7a", "#dce2e8", "#0b5fa5", "#c4540a", "#ffffff"
PALETTE = {"ink": INK, "muted": MUTED, "rule": GRID, "accent": BLUE, "second": VERMILION, "paper": PAPER}
"""By the names of the stylesheet's variables, which replace them on a web page."""

SOLID: dict[str, Any] = {"color": BLUE, "linewidth": 1.9}
DASHED: dict[str, Any] = {"color": VERMILION, "linewidth": 1.5, "dashes": (4, 2)}

P = ParamSpec("P")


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
    svg = re.sub(r"<[^>]+>", lambda tag: re.sub(r"(\.\d\d)\d+", r"\1", tag[0]), svg)
    return (
        re.sub(r"\s*\n\s*", " ", svg).replace("> <", "><").replace("<svg ", '<svg stroke-linejoin="round" ', 1).strip()
    )


def svg(draw: Callable[P, Figure]) -> Callable[P, str]:
    """Run a drawing function in the house style, and give its figure as SVG."""

    @wraps(draw)
    def rendered(*args: P.args, **kwargs: P.kwargs) -> str:
        with matplotlib.rc_context(_style()):
            out = io.StringIO()
            FigureCanvasSVG(draw(*args, **kwargs)).print_svg(out, metadata={"Date": None})  # type: ignore[no-untyped-call]
        return _tidy(out.getvalue())

    return rendered


def blank(height: float, width: float = WIDTH) -> Figure:
    return Figure(figsize=(width / 72, height / 72), dpi=72, frameon=False)


def axes(x_label: object, y_label: object, height: float = 225, legend_rows: int = 1) -> tuple[Figure, Axes]:
    """Axes with fixed margins, which is twice as quick as a layout engine, and room for a legend above."""
    figure, left, bottom = blank(height), 52, 36
    top = 9 + 15 * legend_rows
    plot = figure.add_axes((left / WIDTH, bottom / height, 1 - (left + 12) / WIDTH, 1 - (bottom + top) / height))
    figure.text((left + WIDTH - 12) / 2 / WIDTH, 4 / height, str(x_label), ha="center")
    figure.text(2 / WIDTH, (bottom + height - top) / 2 / height, str(y_label), rotation=90, va="center")
    plot.set_title("", y=1)
    for axis, ticks in ((plot.xaxis, 6), (plot.yaxis, 5)):
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _position: number(round(value, 12), 6)))
        axis.set_label_coords(0, 0)
    return figure, plot


def legend(plot: Axes, columns: int = 3) -> None:
    """Above the plot, where it covers no line."""
    plot.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1.01),
        ncols=columns,
        borderaxespad=0,
        borderpad=0.1,
        columnspacing=1.3,
        handletextpad=0.5,
        labelspacing=0.25,
    )
