"""The numbers and words of the "What if" panel, which `static/whatif-panel.js` shows.

Every step of the ground loss and of the coil's Q is worked out here, at the design's own power. The page only
picks a step, scales each figure by the power to the exponent that comes with it, and picks the verdict for that power.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import whatif_verdict
from monoreport.dossier.key_figures import definitions
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.errors import DesignError
from monoreport.physics.arrays import Reals
from monoreport.station.feed.drive import stated_power
from monoreport.station.station import Station
from monoreport.station.variants.retuning import is_fixed
from monoreport.station.whatif import steps
from monoreport.station.whatif.steps import Slider, SliderSettings
from monoreport.text import Joined, Quantity, Text, _, fixed, rounded_down, rounded_up

_POWER_RANGE = 100
_WORDS = {
    "title": _("What if"),
    "lead": _("Move a value, and the figures and the verdict follow."),
    "reset": _("Reset"),
    "figure": _("Figure"),
    "design": _("This design"),
    "changed": _("What if"),
    "change": _("Change"),
    "unmatched": _("The kind of match that the design asks for cannot work with these values."),
}


def _highest(band: BandResult) -> float:
    return rounded_up(_POWER_RANGE * stated_power(band.typed))


def _figures(band: BandResult) -> dict[str, KeyFigure]:
    """By the keys that the panel's script and a user's styles know them by."""
    return {
        "efficiency": definitions.EFFICIENCY,
        "transmitter": definitions.TRANSMITTER_POWER,
        "feed": definitions.FEED_POWER,
        "eirp": definitions.EIRP,
        "current": definitions.FEED_CURRENT,
        "voltage": definitions.voltage(band.typed),
        "swr": definitions.SWR,
        "bandwidth": definitions.BANDWIDTH,
    }


def _cell(analysis: Analysis, bandwidth_hz: float | None, is_open_ended: bool) -> dict[str, Any]:
    """The bandwidth is given, because the steps share one sweep for it."""
    figures = {
        key: bandwidth_hz if figure is definitions.BANDWIDTH else figure.of(analysis.first)
        for key, figure in _figures(analysis.first).items()
    }
    return {
        "figures": {key: whatif_verdict.short(value) for key, value in figures.items() if value is not None},
        "openEnded": is_open_ended,
        **whatif_verdict.data(analysis, _highest(analysis.first)),
    }


def _changed_cell(analysis: Analysis, stations: Sequence[Station], offsets: Reals | None) -> dict[str, Any]:
    pairs = zip(analysis.results, stations, strict=True)
    changed = replace(analysis, results=tuple(replace(band, station=station) for band, station in pairs))
    width = (None, False) if offsets is None else steps.swept_width(changed.first.station, offsets)
    return _cell(changed, *width)


def _axes(band: BandResult) -> dict[str, tuple[Text, str, Slider]]:
    """Measurements fix the total loss, so with them nothing but the power moves."""
    if band.measurement:
        return {}
    axes = {"ground": (_("Ground loss"), "Ω", steps.ground_axis(band.station))}
    if (coil := steps.movable_coil(band.station)) is not None:
        label = _("Q of coil {number}", number=coil + 1) if len(band.typed.coils) > 1 else _("Coil Q")
        axes["q"] = (label, "", steps.q_axis(band.station, coil))
    return axes


def _cells(analysis: Analysis, ground: Slider | None, q: Slider | None) -> Iterator[dict[str, Any] | None]:
    """With the Q changing fastest. None where the kind of match that the design asks for cannot work."""
    station, solution = analysis.first.station, analysis.first.solution
    own = _cell(analysis, station.response.bandwidth_hz, station.response.open_ended)
    if ground is None:
        yield own
        return
    by_q = solution.losses_ohm.coils * q.own / q.values[0] if q else 0.0
    offsets = steps.sweep_offsets(station, ground.values[-1] * solution.antenna.earth_share**2 + by_q)
    solver = steps.Steps([band.station for band in analysis.results])
    qs = [None if each == q.own else each for each in q.values] if q else [None]
    for change in (SliderSettings(ohms, each) for ohms in ground.values for each in qs):
        try:
            yield own if change == SliderSettings(ground.own) else _changed_cell(analysis, solver.at(change), offsets)
        except DesignError:
            yield None


def _notes(analysis: Analysis) -> Iterator[Text]:
    if analysis.first.measurement:
        yield _("The measurements fix the losses, so only the power can be moved.")
    elif len(steps.ground_axis(analysis.first.station).values) == 1:
        yield _("No one resistance stands for this antenna's ground, so its loss cannot be moved.")
    elif is_fixed(analysis.first.typed):
        yield _("This design has no match to adjust, so its SWR moves with the losses.")
    else:
        yield _("The antenna is tuned and matched anew at each step of the losses.")
    yield _("The parts stay the same as the power moves.")
    if analysis.is_multiband:
        frequency = Quantity(analysis.first.frequency, "Hz", 8)
        yield _("The figures are for {frequency}, and the verdict is for all bands.", frequency=frequency)
    if own := [band for band in analysis.results[1:] if not whatif_verdict.shares_power(band, analysis.first)]:
        bands = Joined([Quantity(band.frequency, "Hz", 8) for band in own])
        yield _("The power that is given for {bands} does not move.", bands=bands)


def data(analysis: Analysis) -> dict[str, Any]:
    watts = stated_power(analysis.first.typed)
    axes = _axes(analysis.first)
    ground, q = (axes[key][2] if key in axes else None for key in ("ground", "q"))
    return {
        "mark": fixed(0.5, 1)[1],
        "words": {key: str(text) for key, text in _WORDS.items()},
        "notes": [str(note) for note in _notes(analysis)],
        "power": {
            "label": str(definitions.stated_power(analysis.first.typed).label),
            "value": watts,
            "low": rounded_down(watts / _POWER_RANGE),
            "high": _highest(analysis.first),
        },
        "axes": [
            {"key": key, "label": str(label), "unit": unit, "values": axis.values, "own": axis.values.index(axis.own)}
            for key, (label, unit, axis) in axes.items()
            if len(axis.values) > 1
        ],
        "figures": {
            key: {
                "label": str(each.label),
                "meaning": str(each.meaning),
                "unit": each.unit,
                "exponent": each.power_exponent,
            }
            for key, each in _figures(analysis.first).items()
        },
        "cells": list(_cells(analysis, ground, q)),
    }


def script(analysis: Analysis) -> str:
    """The contents of `whatif.js` for one design, in the language that is being spoken."""
    return f"window.whatIf = {json.dumps(data(analysis), separators=(',', ':'))};\n"
