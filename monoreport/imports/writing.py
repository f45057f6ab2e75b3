"""A `Deck` to the text of a design file, which opens with a comment that says what was assumed."""

import textwrap
from collections.abc import Sequence
from pathlib import PurePath

from monoreport.design import limits
from monoreport.findings import Finding
from monoreport.imports.attempts import proven
from monoreport.imports.model import Deck, Refusal
from monoreport.imports.pen import metal_of
from monoreport.imports.read_back import text_of
from monoreport.imports.sketch import Sketch
from monoreport.physics.materials import METALS
from monoreport.read.assumed import listed
from monoreport.text import Quantity, _, printable
from monoreport.write.yaml_text import as_comment

_WIDTH = 110


def _heading(deck: Deck, name: str, notes: Sequence[Finding]) -> str:
    lines = [_("Imported from {file}.", file=printable(name)).plain()]
    if deck.comments:
        lines.append(_("The model's own comments:").plain())
        wrapper = textwrap.TextWrapper(_WIDTH, "  ", "  ")
        lines += [row for each in deck.comments for row in wrapper.wrap(each)]
    if notes:
        lines += [_("Assumed, or left out. Each is a finding until you delete it:").plain(), *listed(notes, _WIDTH)]
    return as_comment("\n".join(lines))


def _note_metals(sketch: Sketch) -> None:
    frequency = sketch.deck.frequency
    for make in dict.fromkeys(run.make for run in sketch.runs):
        name = sketch.pen.metal(make)
        own, taken = (each.wire_impedance(make.radius, frequency).real for each in (metal_of(make), METALS[name]))
        if name == "perfect":
            sketch.notes.note(
                "model-metal", _("Wire with no loss in the model is perfect here. Name its metal to count that loss.")
            )
        elif abs(taken / own - 1) > 0.03:
            given = Quantity(make.conductivity / 1e6, digits=3)
            sketch.notes.note(
                "model-metal", _("Metal of {given} MS/m is taken as {metal}.", given=given, metal=METALS[name].name)
            )


def write_design(deck: Deck, name: str) -> str:
    """`name` is the file's. The design has been read back, and checked against the model. Raises `Refusal`."""
    low, high = limits.FREQUENCY
    if not low <= deck.frequency <= high:
        what = _(
            "{frequency} is outside the limits of {low} to {high}",
            frequency=Quantity(deck.frequency, "Hz"),
            low=Quantity(low, "Hz"),
            high=Quantity(high, "Hz"),
        )
        raise Refusal(
            deck.source.place.line, "frequency", what, _("scale the model to a frequency between them"), "out-of-range"
        )
    sketch = proven(deck)
    _note_metals(sketch)
    title = (deck.title or printable(PurePath(name).stem))[: limits.LINE_OF_TEXT].strip()
    return _heading(deck, PurePath(name).name, sketch.notes) + text_of(sketch.keys | {"title": title})
