"""What the index and the comparison show of a design, as JSON that a later build can reuse."""

from dataclasses import asdict
from typing import Any

import numpy as np

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import words
from monoreport.dossier.changes import curves
from monoreport.dossier.changes.previous import previous_revision
from monoreport.dossier.changes.worded_inputs import worded
from monoreport.dossier.drawing import coils_in_outline, outline
from monoreport.dossier.drawing.unlabelled import unlabelled
from monoreport.dossier.figures.inline import in_page_colours
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.plots.currents import along
from monoreport.physics.arrays import Reals

_MOST_LINES = 40
_OF_AN_INPUT = ("key", "name", "label", "typed", "meaning")


def _rounded(points: Reals) -> list[list[float]]:
    return [[float(f"{value:.4g}") + 0.0 for value in point] for point in points]


def _figures(band: BandResult) -> dict[str, Any]:
    """A template may show `voltage` for any design, so for a shunt feed it holds the feed voltage."""
    listed = {each.key: each for each in definitions.LISTED} | {"voltage": definitions.voltage(band.solved)}
    shown = {key: values.in_brief(figure, band) for key, figure in listed.items()}
    gain, ground = shown["gain"], str(values.over_ground(band))
    return {
        "numbers": {key: float(f"{figure.of(band):.6g}") for key, figure in listed.items()},
        "shown": shown | {"gain": f"{gain} {ground}"},
        "gain": {"value": gain, "ground": ground},
        "figures": {key: asdict(value) for key, value in values.compared(band).items()},
        "ground": values.ground_of(band.solved),
    }


def _band(analysis: Analysis) -> dict[str, Any]:
    solution = analysis.first.solution
    setup = solution.setup
    lines = outline(setup)
    lines = lines[:: 1 + len(lines) // _MOST_LINES]
    extent = np.concatenate(lines)
    left, right, top = float(extent[:, 0].min()), float(extent[:, 0].max()), float(extent[:, 1].max())
    # The small drawing is 120 by 80, with the ground at 74.
    scale = min(104 / max(right - left, 1e-12), 66 / top)
    origin = np.array([60 - scale * (left + right) / 2, 74])
    coils = coils_in_outline(setup)
    distance, current = along(solution)
    picture = unlabelled(setup)
    return {
        "title": analysis.design.title,
        "station": analysis.design.station,
        "kind": str(words.kind(setup)),
        "band": words.band(setup.frequency),
        "edges": words.band_edges(setup.frequency),
        "warnings": len(analysis.findings),
        **_figures(analysis.first),
        "thumbnail": " ".join(
            "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in origin + scale * line * (1, -1)) for line in lines
        ),
        "thumbnail_coils": [
            [round(float(origin[0]) + scale * x, 1), round(min(74 - scale * y, 69), 1)] for x, y in coils
        ],
        "bands": [_band(analysis.only(band)) for band in analysis.results[1:]],
        "swr": curves.swr(analysis.first),
        "patterns": curves.patterns(analysis.first),
        "drawing": asdict(picture) | {"svg": in_page_colours(picture.svg)},
        "outline": [_rounded(line) for line in lines],
        "coils": [height for _across, height in coils],
        "coils_across": [across for across, _height in coils],
        "current": _rounded(np.stack([distance, current / current.max()], axis=1)[:: 1 + len(distance) // 90]),
    }


def _design(analysis: Analysis) -> dict[str, Any]:
    design, judged = analysis.design, analysis.verdict
    return _band(analysis) | {
        "author": design.author,
        "location": design.location,
        "revision": design.revision,
        "date": design.date,
        "previous_file": design.previous.file if design.previous else "",
        "verdict": {
            "status": judged.status,
            "label": str(judged.label),
            "headline": str(judged.headline),
            "reasons": [reason.plain() for reason in judged.reasons],
            "decisive": [reason.plain() for reason in judged.decisive],
            "milder": [reason.plain() for reason in judged.milder],
        },
        "cautions": analysis.warnings,
        "inputs": [{name: getattr(each, name) for name in _OF_AN_INPUT} for each in worded(design)],
    }


def card(analysis: Analysis) -> dict[str, Any]:
    """The first band's figures, with what holds for the whole design.

    It carries the card of its previous revision, which may have no dossier to give it one.
    """
    previous = previous_revision(analysis)
    return _design(analysis) | {"earlier": previous and _design(previous)}
