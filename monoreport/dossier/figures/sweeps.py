"""An analyser's sweep beside the predicted and the fitted curves."""

import math
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from monoreport.dossier.figures import canvas
from monoreport.dossier.figures.canvas import BLUE, DASHED, GRID, INK, MUTED, SOLID, VERMILION, WIDTH, svg
from monoreport.dossier.figures.charts import in_fitting_unit
from monoreport.dossier.figures.sketch import Sketch, arc
from monoreport.physics.arrays import Phasors, Reals
from monoreport.text import Quantity, Text, _

_NAMES = _("Predicted"), _("Fitted"), _("Measured")
_MOST_DOTS = 70
_RINGS = (0.2, 0.5, 1.0, 2.0, 5.0)

Traces = tuple[Phasors, Phasors, Phasors]
"""Predicted, fitted and measured impedances."""


@svg
def against_frequency(
    frequencies: Reals, traces: Traces, part: Callable[[Phasors], Reals], label: Text, top: float = math.inf
) -> Figure:
    shown, unit = in_fitting_unit(frequencies, "Hz")
    figure, plot = canvas.axes(_("Frequency ({unit})", unit=unit), label)
    predicted, fitted, measured = (part(trace) for trace in traces)
    dots = slice(None, None, 1 + len(shown) // _MOST_DOTS)
    plot.plot(shown, np.minimum(predicted, 10 * top), label=str(_NAMES[0]), **DASHED)
    plot.plot(shown, np.minimum(fitted, 10 * top), label=str(_NAMES[1]), **SOLID)
    plot.plot(shown[dots], np.minimum(measured[dots], 10 * top), "o", color=INK, markersize=2, label=str(_NAMES[2]))
    values = np.concatenate([predicted, fitted, np.percentile(measured, [10, 90])])
    margin = 0.15 * float(np.ptp(values)) or 1.0
    plot.set_ylim((1, top) if top < math.inf else (values.min() - margin, values.max() + margin))
    canvas.legend(plot)
    return figure


@svg
def smith(traces: Traces, line: float) -> Figure:
    centre, radius, sketch = np.array([WIDTH / 2, 100.0]), 96.0, Sketch(225)

    def place(normalised: Phasors) -> Reals:
        reflection = (normalised - 1) / (normalised + 1)
        reflection = reflection / np.maximum(abs(reflection) / 1.03, 1)
        return centre + radius * np.stack([reflection.real, reflection.imag], axis=-1)

    along = np.tan(np.linspace(0, 0.4999 * math.pi, 40))
    circles = [arc(centre + (radius * r / (1 + r), 0), radius / (1 + r)) for r in _RINGS]
    sketch.lines(
        [*circles, *(place(along * max(abs(x), 1) + 1j * x) for r in (0, *_RINGS) for x in {r, -r})], GRID, 0.7
    )
    sketch.lines([arc(centre, radius)], MUTED, 0.8)
    for side, ohms in ((-1, "0"), (1, "∞")):
        sketch.text(centre + (side * (radius + 9), 0), ohms, colour=MUTED)
    sketch.text((4, 8), _("centre {value}", value=Quantity(line, "Ω")), "left", MUTED)
    predicted, fitted, measured = (place(trace / line) for trace in traces)
    sketch.lines([predicted, np.array([(20, 216), (40, 216)])], VERMILION, 1.4, linestyle=(0, (4, 2)))
    sketch.lines([fitted, np.array([(122, 216), (142, 216)])], BLUE, 1.9)
    dots = [*measured[:: 1 + len(measured) // _MOST_DOTS], np.array([228.0, 216.0])]
    sketch.lines([np.array([dot, dot + 0.01]) for dot in dots], INK, 2.8)
    for x, name in zip((45, 147, 237), _NAMES, strict=True):
        sketch.text((x, 216), name, "left")
    return sketch.figure
