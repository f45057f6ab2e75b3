"""What has changed since the revision before, and what that did."""

from collections.abc import Iterable, Sequence

from monoreport.analysis import Analysis, BandResult
from monoreport.design.inputs import InputChange, differing
from monoreport.design.model import Design
from monoreport.design.setup import Setup
from monoreport.dossier import words
from monoreport.dossier.changes.bands import every_band, paired_bands
from monoreport.dossier.changes.changed_parts import changed_parts
from monoreport.dossier.changes.figures import changed_figures, difference
from monoreport.dossier.changes.previous import previous_revision
from monoreport.dossier.changes.worded_inputs import worded
from monoreport.dossier.composer import Composer
from monoreport.dossier.key_figures import definitions, values
from monoreport.dossier.key_figures.definitions import KeyFigure
from monoreport.dossier.key_figures.values import ABSENT
from monoreport.text import NBSP, Text, _

_BEFORE, _NOW, _DIFFERENCE = _("Before"), _("Now"), _("Difference")
_HEIGHT = definitions.HEIGHT.key
"""The one key figure that all bands share."""


def _named(previous: Design) -> Text:
    revision = previous.revision and _("revision {revision}", revision=previous.revision)
    details = words.listed(revision or _("the previous revision"), previous.date)
    return _("This design is compared with “{title}” ({details}).", title=previous.title, details=details)


def _verdicts(before: Analysis, after: Analysis) -> list[Text]:
    old, new = before.verdict, after.verdict
    if (old.status, old.failed) == (new.status, new.failed):
        return [_("The verdict is still “{verdict}”.", verdict=new.headline)]
    changed = _("The verdict was “{before}”, and is now “{after}”.", before=old.headline, after=new.headline)
    return [changed, _("What was wrong before:"), *old.reasons] if old.status == "over" else [changed]


def _inputs(out: Composer, changes: list[InputChange], before: Setup, after: Setup) -> None:
    def cell(setup: Setup, name: str, typed: str | None) -> object:
        if typed is not None:
            return typed
        assumed = dict(setup.defaults).get(name)
        return _("not given, so {value}", value=assumed) if assumed else _("not given")

    rows = [(each.label, cell(before, each.name, each.before), cell(after, each.name, each.after)) for each in changes]
    if rows:
        out.table("changed-inputs", _("What was changed in the design."), (_("Item"), _BEFORE, _NOW), rows, "lww")


def _unbroken(figures: Iterable[str]) -> str:
    """A line may break only between them."""
    return "; ".join(figure.replace(" ", NBSP) for figure in figures)


def _bands(out: Composer, before: Analysis, after: Analysis) -> tuple[KeyFigure, ...]:
    """A row for each band of either revision. It gives back the figures that it has shown."""
    grounds = {values.ground_of(band.solved) for band in (*before.results, *after.results)}
    gain = definitions.LOW_ANGLE_GAIN if len(grounds) == 1 else definitions.PERFECT_GAIN
    figures = gain, definitions.EFFICIENCY

    def shown(band: BandResult | None) -> str:
        return "; ".join(values.shown(figure, band) for figure in figures) if band else ABSENT

    def change(old: BandResult | None, new: BandResult | None) -> object:
        if not (old and new):
            return _("new band") if new else _("band dropped")
        pairs = ((figure, values.value(figure, old), values.value(figure, new)) for figure in figures)
        return _unbroken(difference(*each) for each in pairs if each[1].shown != each[2].shown) or _("no change")

    def name(old: BandResult | None, new: BandResult | None) -> object:
        was, *now = dict.fromkeys(str(words.frequency(band.solved)) for band in (old, new) if band)
        return _("{frequency}, was {before}", frequency=now[0], before=was) if now else was

    rows = [(name(old, new), shown(old), shown(new), change(old, new)) for old, new in every_band(before, after)]
    caption = _("Band by band. {gain}; and the efficiency.", gain=gain.label)
    out.table("changed-bands", caption, (_("Band"), _BEFORE, _NOW, _DIFFERENCE), rows, "lrrr")
    return (definitions.FREQUENCY, *figures)


def _figures(out: Composer, before: Analysis, after: Analysis, wanted: Sequence[KeyFigure], by_band: bool) -> None:
    rows = [
        (
            words.listed(change.name, by_band and change.key != _HEIGHT and words.frequency(new.typed)),
            change.before.shown,
            change.after.shown,
            change.difference,
        )
        for index, (old, new) in enumerate(paired_bands(before, after))
        for change in changed_figures(old, new, wanted)
        if not (index and change.key == _HEIGHT)
    ]
    if rows:
        head = (_("Quantity"), _BEFORE, _NOW, _DIFFERENCE)
        caption = _("The other key figures that changed.") if by_band else _("The key figures that changed.")
        out.table("changed-figures", caption, head, rows, "lwwr")
    elif by_band:
        out.alias("table-changed-figures")
    else:
        out.say(_("No key figure has changed."))


def _parts(out: Composer, before: Analysis, after: Analysis, brief: bool) -> None:
    changes = changed_parts(before, after, brief)
    if brief and not (before.first.typed.goal or after.first.typed.goal):  # the table of inputs has said it all
        changes = [each for each in changes if each.role not in ("radiator", "radials")]
    if rows := [(each.name, each.before or ABSENT, each.after or ABSENT) for each in changes]:
        caption = _("The wires and parts that changed.")
        out.table("changed-parts", caption, (_("Part"), _BEFORE, _NOW), rows, "lww")


def write(out: Composer, analysis: Analysis) -> None:
    """For a client it keeps to the first page's figures, and to the parts that are made differently."""
    before = previous_revision(analysis)
    if before is None:
        return
    brief = out.reader == "client"
    changes = differing(worded(before.design), worded(analysis.design))
    out.section("changes", _("Changes since the previous revision"))
    out.say(_named(before.design), not changes and _("No input differs."), *_verdicts(before, analysis))
    _inputs(out, changes, before.first.typed, analysis.first.typed)
    if before.is_multiband or analysis.is_multiband:
        shown = _bands(out, before, analysis)
        others = [] if brief else [each for each in definitions.COMPARED if each not in shown]
        _figures(out, before, analysis, others, by_band=True)
    else:
        leading = (definitions.FREQUENCY, *values.leading(analysis.first), definitions.SWR)
        _figures(out, before, analysis, leading if brief else definitions.COMPARED, by_band=False)
    _parts(out, before, analysis, brief)
