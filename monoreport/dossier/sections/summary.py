"""The page to take into the garden: the verdict, the few figures that matter, the drawings and what to build."""

import math
from collections.abc import Iterable
from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, rich
from monoreport.dossier.exposure_words import worst_band
from monoreport.dossier.front import drawings
from monoreport.dossier.front.basis import explained
from monoreport.dossier.front.key_figures import by_band, key_figures
from monoreport.dossier.front.listings import banner_and_warnings, listings
from monoreport.dossier.front.windings import to_be_built
from monoreport.dossier.model import Fact, Figure, Figures, Listing, Summary, Warnings
from monoreport.text import _

_ELEVATION_WIDTH, _PLAN_WIDTH = 104, 62
"""In millimetres, as are the heights."""
_LEAST_HEIGHT, _PLAN_HEIGHT, _GREATEST_HEIGHT = 62, 76, 150
_FREE_HEIGHT = 164
"""What an A4 page leaves for the drawings and the lists' rows."""
_LINE_HEIGHT, _ROW_PADDING = 3.3, 1.7
_STEPS_FRAME = 14
"""The box round the steps, with its title."""
_BAND_HEIGHT = 4.3
"""Of a row in the table of the bands. With four, it is as tall as one band's figures."""
_PAGE_LETTERS, _CELL_LETTERS, _COLUMN_LETTERS = 120, 80, 32
"""About how many fit on a line: across the page, in the parts list, and under the plan."""


def _text_height(texts: Iterable[str], letters: int) -> float:
    return sum(_LINE_HEIGHT * math.ceil(len(text) / letters) for text in texts)


def _list_height(listing: Listing, letters: int) -> float:
    sizes = (f"{row.value} {row.detail}" for row in listing.rows)
    settings = ("      ".join(row.settings) for row in listing.rows)
    return _text_height(sizes, letters) + _text_height(settings, _PAGE_LETTERS) + _ROW_PADDING * len(listing.rows)


def _drawings(out: Composer, analysis: Analysis, room: float, beside: Listing) -> tuple[Figure, Figure | None]:
    """The elevation, and the plan where it shows something."""
    setup, exposure = to_be_built(analysis), worst_band(analysis).station.exposure.governing
    height = min(max(room, _LEAST_HEIGHT), _GREATEST_HEIGHT)
    plan_height = max(height - _list_height(beside, _COLUMN_LETTERS), min(height, _PLAN_HEIGHT))
    elevation = drawings.elevation(out, setup, _ELEVATION_WIDTH, height)
    return elevation, drawings.plan(out, setup, _PLAN_WIDTH, plan_height, exposure)


def _in_one_line(row: Fact) -> Fact:
    """A row of the parts list for a template that has no columns for it."""
    return replace(row, detail="; ".join(filter(None, (row.detail, *row.settings, row.span, row.rating, row.mark))))


def _for_a_plain_list(analysis: Analysis, rests_on: str) -> str:
    """A template that has no table of the bands shows the first band's figures."""
    first = _("The figures at the top are for {frequency}.", frequency=words.frequency(analysis.first.typed))
    return f"{rests_on} {first}" if analysis.is_multiband else rests_on


def write(out: Composer, analysis: Analysis) -> None:
    banner, warnings = banner_and_warnings(analysis)
    rests_on = " ".join(map(str, explained(analysis)))
    to_do, to_cut, to_buy, in_use = listings(analysis)
    bands = by_band(analysis)

    room = _FREE_HEIGHT - _text_height((*banner.reasons, *map(str, warnings), rests_on), _PAGE_LETTERS)
    room -= (
        _list_height(to_do, _PAGE_LETTERS) + _list_height(to_buy, _CELL_LETTERS) + _list_height(in_use, _PAGE_LETTERS)
    )
    if to_do.rows:
        room -= _STEPS_FRAME
    room -= _BAND_HEIGHT * max(len(bands) - 4, 0)
    out.section("summary", _("Summary"))
    elevation, plan = _drawings(out, analysis, room, to_cut)

    every_row = (
        Fact(str(_("Verdict")), banner.headline, " ".join(banner.reasons), "summary"),
        *to_do.rows,
        *to_cut.rows,
        *map(_in_one_line, to_buy.rows),
        *in_use.rows,
        Fact(str(_("Basis")), "", _for_a_plain_list(analysis, rests_on), "summary"),
    )
    out.add(
        Summary(
            drawing=elevation,
            key_figures=key_figures(analysis.first),
            by_band=bands,
            parts_title=str(_("What to do now, and the antenna after it")) if to_do.rows else to_cut.title,
            parts=every_row,
            verdict=banner,
            rests_on=rests_on,
            plan=plan,
            steps=to_do,
            wires=to_cut,
            parts_list=to_buy,
            operating=in_use,
        )
    )
    if plan:
        out.add(Figures((plan,), in_summary=True))
    if warnings:
        out.add(Warnings(str(_("Warnings")), tuple(map(rich, warnings))))
