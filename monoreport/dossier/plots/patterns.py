"""Radiation patterns, in decibels."""

import math
from collections.abc import Sequence

import numpy as np

from monoreport.analysis import BandResult
from monoreport.dossier import words
from monoreport.dossier.plot import Axis, Curve, PolarPlot
from monoreport.dossier.plots.strokes import DASHED, SOLID
from monoreport.physics.arrays import Reals
from monoreport.physics.farfield import Pattern
from monoreport.text import Text, _

_RANGE_DB = 30


def _level(label: Text, top: float) -> Axis:
    return Axis(str(label), (top - _RANGE_DB, top), (top - 20, top - 10, top))


def _decibels(ratio: Reals) -> Reals:
    return 10 * np.log10(np.maximum(ratio, 1e-30))


def elevation(patterns: Sequence[tuple[Pattern, float, object]]) -> PolarPlot:
    """One or two patterns on one scale, each with its peak gain in dBi and its name."""
    top = math.ceil(max(gain for _pattern, gain, _name in patterns))
    curves = (
        Curve.of(np.degrees(each.elevations), gain + _decibels(each.elevation_cut / each.directivity), stroke, name)
        for (each, gain, name), stroke in zip(patterns, (SOLID, DASHED), strict=False)
    )
    return PolarPlot("elevation", str(_("Elevation (°)")), _level(_("Gain (dBi)"), top), tuple(curves))


def elevation_of(band: BandResult) -> PolarPlot:
    """Over the soil and over perfect ground or, where no soil is known, by both methods."""
    over, perfect, gain = band.station.over_soil, band.solution.pattern, band.station.radiated.gain_dbi
    if over:
        return elevation([(over.pattern, over.gain_dbi, _("Over the soil")), (perfect, gain, _("Over perfect ground"))])
    if not band.shows_the_handbook:
        return elevation([(perfect, gain, _("Over perfect ground"))])
    return elevation([(perfect, gain, words.FULL_WAVE), (band.handbook.pattern, gain, words.HANDBOOK)])


def azimuth(pattern: Pattern) -> PolarPlot:
    if pattern.azimuth_cut is None:
        curve = Curve.of(np.arange(361), np.zeros(361), SOLID)
    else:
        clockwise, levels = 360 - np.degrees(pattern.bearings), pattern.azimuth_cut / pattern.azimuth_cut.max()
        curve = Curve.of(clockwise[::-1], _decibels(levels)[::-1], SOLID)
    return PolarPlot("azimuth", str(_("Bearing (°)")), _level(_("Against the best bearing (dB)"), 0), (curve,))
