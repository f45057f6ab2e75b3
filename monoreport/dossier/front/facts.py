"""The rows of the first page."""

from dataclasses import replace

from monoreport.analysis import BandResult
from monoreport.dossier import words
from monoreport.dossier.fact import Fact
from monoreport.dossier.front.basis import CALCULATED
from monoreport.text import Text, _


def fact(name: object, shown: object, detail: object, anchor: str, source: Text = CALCULATED) -> Fact:
    return Fact(str(name), str(shown), str(detail), anchor, str(source))


def marked(row: Fact, usual: Text) -> Fact:
    """With its basis shown, where that is not the usual one of its list."""
    return row if row.basis == str(usual) else replace(row, mark=row.basis)


def for_band(band: BandResult) -> Text | None:
    return _("for {frequency}", frequency=words.frequency(band.typed)) if band.typed.is_multiband else None
