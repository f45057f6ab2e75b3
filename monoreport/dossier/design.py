"""A design's dossier."""

from monoreport.analysis import Analysis
from monoreport.dossier import words
from monoreport.dossier.composer import Composer, as_typed, metres
from monoreport.dossier.model import Document, Fact
from monoreport.dossier.sections import (
    advice,
    as_built,
    bands,
    coils_and_bandwidth,
    coverage,
    current_plots,
    exposure,
    given,
    methods,
    photos,
    power,
    ratings,
    revision,
    summary,
    tuning,
    working,
)
from monoreport.text import _

_ANSWERS = (
    summary.write,
    revision.write,
    advice.write,
    as_built.write,
    bands.write,
    tuning.write,
    coils_and_bandwidth.coils,
)
_PERFORMANCE = (
    power.losses,
    ratings.write,
    coils_and_bandwidth.response,
    power.radiation,
    coverage.write,
    exposure.write,
    power.rules,
)
_RECORD = (given.write, photos.write, given.notes)
_WORKING = (methods.worked, current_plots.write, methods.comparison, working.write)


def dossier(analysis: Analysis) -> Document:
    design, out = analysis.design, Composer()
    with as_typed(design.antenna.spellings):
        for write in (*_ANSWERS, *_PERFORMANCE, *_RECORD, *_WORKING):
            write(out, analysis)
        height = metres(analysis.first.solved.stated_height, design.antenna.in_feet)
    out.glossary()
    frequencies = words.listed(*map(words.frequency, design.all_bands))
    subtitle = f"{words.kind(analysis.first.solved)} · {frequencies} · {height}"
    named = (
        (_("Station"), design.station),
        (_("Author"), design.author),
        (_("Location"), design.location),
        (_("Date"), design.date),
        (_("Revision"), design.revision),
    )
    byline = (Fact(str(name), value) for name, value in named if value)
    return out.document(_("Antenna design dossier"), design.title, subtitle, byline, design.author or design.station)
