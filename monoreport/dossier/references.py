"""Where a document's links lead. Which sections a design has is known only at the end, so links are settled then."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from monoreport.dossier import model


@dataclass(frozen=True)
class Targets:
    """The anchors that a link may name, on the page and in the PDF alike."""

    anchors: frozenset[str]
    """Of the sections, and of the steps and values that are printed once."""
    aliases: Mapping[str, str]
    """For each thing that is left out, the anchor of the section that stands for it."""

    @classmethod
    def of(cls, printed: Iterable[str], aliases: Mapping[str, Iterable[str]]) -> "Targets":
        """`aliases` lists, for each section, the things that it stands for."""
        once = frozenset(anchor for anchor, count in Counter(printed).items() if count == 1)
        return cls(once, {alias: section for section, own in aliases.items() for alias in own})

    def find(self, anchor: str | None) -> str | None:
        """The anchor itself, or the section that stands for it; None if the document has neither."""
        return anchor if anchor in self.anchors else self.aliases.get(anchor or "")

    def summary(self, summary: model.Summary, section: str) -> model.Summary:
        """A row whose section this design does not have leads to `section`, which is the summary's own."""

        def rows(facts: Iterable[model.Fact]) -> tuple[model.Fact, ...]:
            return tuple(replace(fact, anchor=self.find(fact.anchor) or section) for fact in facts)

        for name, value in vars(summary).items():
            if isinstance(value, model.Listing):
                summary = replace(summary, **{name: replace(value, rows=rows(value.rows))})  # type: ignore[arg-type]
        by_band = tuple(replace(band, rows=rows(band.rows)) for band in summary.by_band)
        return replace(summary, key_figures=rows(summary.key_figures), by_band=by_band, parts=rows(summary.parts))
