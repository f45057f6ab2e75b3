"""A design's dossier."""

from monoreport.analysis import Analysis
from monoreport.dossier import notes, words
from monoreport.dossier.composer import Composer, metres
from monoreport.dossier.model import Document, Fact, Prose
from monoreport.dossier.sections import (
    advice,
    as_built,
    bands,
    coverage,
    exposure,
    given,
    methods,
    parts,
    photos,
    power,
    summary,
    tuning,
)
from monoreport.text import _

_SECTIONS = (
    summary.write,
    as_built.write,
    bands.write,
    given.write,
    methods.worked,
    methods.current,
    methods.comparison,
    power.losses,
    tuning.write,
    parts.coils,
    parts.stresses,
    parts.response,
    power.radiation,
    coverage.write,
    exposure.write,
    power.rules,
    advice.write,
    photos.write,
)


def dossier(analysis: Analysis) -> Document:
    design, out = analysis.design, Composer()
    for write in _SECTIONS:
        write(out, analysis)
    if design.notes.strip():
        out.section("notes", _("Notes"))
        out.add(Prose(notes.parse(design.notes)))
    out.glossary()
    solved, frequencies = analysis.fullwave.design, words.listed(*map(words.frequency, (design, *design.bands)))
    subtitle = f"{words.kind(solved)} · {frequencies} · {metres(solved.height, design.in_feet)}"
    named = ((_("Station"), design.station), (_("Author"), design.author), (_("Location"), design.location))
    byline = (Fact(str(name), value) for name, value in named if value)
    return out.document(_("Antenna design dossier"), design.title, subtitle, byline, design.author or design.station)
