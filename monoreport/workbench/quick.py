"""What one solution gives. Nothing here asks for the finer mesh, other soils or the near fields."""

from pathlib import Path
from typing import Any

from monoreport.analysis import Analysis, BandResult
from monoreport.design.inputs import differing
from monoreport.dossier import words
from monoreport.dossier.changes import curves
from monoreport.dossier.changes.bands import paired_bands
from monoreport.dossier.composer import Composer, as_typed
from monoreport.dossier.figures.inline import inline_svg
from monoreport.dossier.front import drawings
from monoreport.dossier.front.basis import explained
from monoreport.dossier.front.windings import to_be_built
from monoreport.dossier.key_figures.values import compared
from monoreport.dossier.model import Figure
from monoreport.dossier.plots import charts, painter
from monoreport.dossier.scene import scene
from monoreport.text import _
from monoreport.workbench.figures import figures
from monoreport.workbench.solved import solved, starting

_ELEVATION_SIZE, _PLAN_SIZE = (84, 80), (66, 60)
"""Width and greatest height, in millimetres as a dossier would print them."""

_WORDS = {
    "figures": _("Key figures"),
    "bands": _("Band"),
    "changes": _("Changed from the starting design"),
    "attention": _("What needs attention"),
    "drawings": _("The antenna"),
    "swr": _("SWR and the other figures"),
    "verdict": _("Verdict"),
    "build": _("What to build"),
    "formulas": _("Formulas"),
    "symbols": _("Symbols"),
    "pending": _("Calculating…"),
    "stale": _("Out of date"),
    "unknown": _("Not calculated"),
}


def _picture(figure: Figure | None) -> dict[str, str] | None:
    return {"svg": inline_svg(figure), "caption": "".join(map(str, figure.caption))} if figure else None


def _drawing(analysis: Analysis) -> dict[str, Any]:
    out, setup = Composer(), to_be_built(analysis, with_real_parts=False)
    return {
        "elevation": _picture(drawings.elevation(out, setup, *_ELEVATION_SIZE)),
        "plan": _picture(drawings.plan(out, setup, *_PLAN_SIZE)),
    }


def _swr_pictures(band: BandResult, start: BandResult | None) -> dict[str, dict[str, str] | None]:
    """Paper shows nothing of the starting design, so a curve that is compared is also drawn alone."""
    if start and curves.swr(start) != curves.swr(band):
        return {"swr": _swr(band, start), "swr_alone": _swr(band)}
    return {"swr": _swr(band)}


def _swr(band: BandResult, start: BandResult | None = None) -> dict[str, str] | None:
    caption = [_("SWR at the transmitter, around {frequency}.", frequency=words.frequency(band.typed))]
    behind = None
    if start:
        behind, frequency = start.station.response, words.frequency(start.typed)
        caption.append(_("The grey curve is that of the starting design, around {frequency}.", frequency=frequency))
    svg = painter.svg(charts.swr_beside(band.station.response, behind))
    return _picture(Figure("", "", (" ".join(map(str, caption)),), str(_("SWR against frequency.")), svg))


def _changed_inputs(start: Analysis | None, analysis: Analysis) -> list[dict[str, str]]:
    absent = str(_("not given"))
    return [
        {"name": each.name, "before": each.before or absent, "after": each.after or absent}
        for each in (differing(start.design.inputs, analysis.design.inputs) if start else ())
    ]


def _with_their_starts(start: Analysis | None, analysis: Analysis) -> list[tuple[BandResult, BandResult | None]]:
    earlier = {band: old for old, band in paired_bands(start, analysis)} if start else {}
    return [(band, earlier.get(band)) for band in analysis.results]


def quick(text: str, start_text: object, stem: object, folder: Path | None) -> dict[str, Any]:
    start = starting(start_text, stem, folder, compared)
    with solved(text, stem, folder) as analysis, as_typed(analysis.design.antenna.spellings):
        pairs = _with_their_starts(start, analysis)
        return {
            "words": {name: str(word) for name, word in _WORDS.items()},
            "figures": [figure for number, pair in enumerate(pairs) for figure in figures(number, *pair)],
            "changes": _changed_inputs(start, analysis),
            "drawing": _drawing(analysis),
            "bands": [
                {
                    "name": str(words.frequency(band.typed)),
                    "frequency": band.frequency,
                    "rests_on": " ".join(map(str, explained(analysis.only(band)))),
                    "scene": scene(band),
                    **_swr_pictures(band, old),
                }
                for band, old in pairs
            ],
        }
