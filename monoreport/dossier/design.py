"""A design's dossier: the sections that its reader gets, and its title block."""

from collections.abc import Callable
from dataclasses import replace

from monoreport.analysis import Analysis
from monoreport.design.contents import SECTIONS, Reader
from monoreport.design.model import Design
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
    particulars,
    photos,
    power,
    ratings,
    revision,
    signatures,
    summary,
    tuning,
    verdict,
    working,
)
from monoreport.text import _

_Writer = Callable[[Composer, Analysis], None]

_WRITERS: dict[str, _Writer] = {
    "summary": summary.write,
    "particulars": particulars.write,
    "changes": revision.write,
    "advice": advice.write,
    "as-built": as_built.write,
    "bands": bands.write,
    "match": tuning.write,
    "coils": coils_and_bandwidth.coils,
    "losses": power.losses,
    "stress": ratings.write,
    "bandwidth": coils_and_bandwidth.response,
    "radiation": power.radiation,
    "coverage": coverage.write,
    "exposure": exposure.write,
    "rules": power.rules,
    "design": given.write,
    "photos": photos.write,
    "notes": given.notes,
    "handbook": methods.worked,
    "current": current_plots.write,
    "fullwave": methods.comparison,
    "working": working.write,
    "symbols": lambda out, _analysis: out.glossary(),
    "signatures": signatures.write,
}
"""Each writes nothing where its section does not apply."""

_FOR_READER: dict[Reader, tuple[str, ...]] = {
    "all": tuple(anchor for anchor in SECTIONS if anchor not in ("particulars", "signatures")),
    "builder": ("summary", "changes", "as-built", "bands", "match", "coils", "stress", "design", "photos", "notes"),
    "client": (
        *("summary", "particulars", "changes", "as-built", "match", "bandwidth", "radiation"),
        *("coverage", "exposure", "rules", "photos", "notes", "signatures"),
    ),
    "student": (
        *("handbook", "current", "fullwave", "losses", "radiation", "working"),
        *("design", "photos", "notes", "symbols"),
    ),
}


def _anchors(design: Design) -> tuple[str, ...]:
    chosen = _FOR_READER[design.contents] if isinstance(design.contents, str) else design.contents
    return (*chosen, "signatures") if design.checked_by and "signatures" not in chosen else chosen


def _byline(design: Design) -> list[Fact]:
    named = (
        (_("Client"), design.client),
        (_("Station"), design.station),
        (_("Author"), design.author),
        (_("Checked by"), design.checked_by),
        (_("Location"), design.location),
        (_("Date"), design.date),
        (_("Revision"), design.revision),
    )
    return [Fact(str(name), value) for name, value in named if value]


def dossier(analysis: Analysis) -> Document:
    design = analysis.design
    anchors = _anchors(design)
    out = Composer(anchors, design.contents if isinstance(design.contents, str) else "all")
    with as_typed(design.antenna.spellings):
        for anchor in anchors:
            _WRITERS[anchor](out, analysis)
        if "summary" not in anchors:
            verdict.write(out, analysis)
        height = metres(analysis.first.solved.stated_height, design.antenna.in_feet)
    frequencies = words.listed(*map(words.frequency, design.all_bands))
    subtitle = f"{words.kind(analysis.first.solved)} · {frequencies} · {height}"
    is_for_a_client = out.reader == "client"
    kicker = _("Antenna engineering report") if is_for_a_client else _("Antenna design dossier")
    document = out.document(kicker, design.title, subtitle, _byline(design), design.author or design.station)
    return replace(document, compact=is_for_a_client)
