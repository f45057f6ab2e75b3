"""The search for a design that passes `proof`. What reads best is tried first, and gives way to what is plainer.

For each choice of radiator, named shapes give way to `wires`. If no choice passes, wires that touch are joined.
"""

from typing import get_args

from monoreport.imports.crossings import parted
from monoreport.imports.ground_contact import standing
from monoreport.imports.junctions import joined
from monoreport.imports.main_vertical import layouts
from monoreport.imports.model import Deck, Refusal
from monoreport.imports.notes import Notes
from monoreport.imports.pen import Pen, hertz
from monoreport.imports.proof import prove
from monoreport.imports.read_back import completed
from monoreport.imports.runs import size
from monoreport.imports.shapes.feed import name_feed
from monoreport.imports.shapes.grounds import name_ground
from monoreport.imports.shapes.mast import name_mast
from monoreport.imports.shapes.rest import name_supports
from monoreport.imports.shapes.shunts import name_shunt
from monoreport.imports.shapes.tops import name_top
from monoreport.imports.sketch import Layout, Shape, Sketch
from monoreport.imports.source import Fed, fed, not_a_vertical
from monoreport.text import Quantity, _


def _name_shapes(sketch: Sketch, feed: Fed, is_shunt_fed: bool) -> None:
    sketch.keys["frequency"] = hertz(sketch.deck.frequency)
    name_mast(sketch)
    if is_shunt_fed:
        name_shunt(sketch)
    if "top_load" in sketch.shapes:
        name_top(sketch)
    is_earthed = name_ground(sketch)
    if "supports" in sketch.shapes:
        name_supports(sketch)
    name_feed(sketch, feed, is_earthed)


def _check(sketch: Sketch) -> None:
    """Raises `Refusal`, or notes what the design has that the model has not."""
    setup = completed(sketch)
    if prove(sketch, setup):
        sketch.notes.note(
            "model-ground", _("Where a wire ends on the solved soil, a rod or a buried strap is added to earth it.")
        )
    if setup.wire_feed and setup.needs_a_choke:
        text = _("A model has no cable, so the shield is taken to be on the side of the fed wire's first point.")
        sketch.notes.note("model-shield", text)
    if setup.has_a_minor_radiator:
        text = _(
            "The radiator is the tallest straight conductor, which here is only {length} of the antenna. The rest is solved with it, but what is said of the radiator alone is about that piece.",
            length=Quantity(setup.length, "m", 2),
        )
        sketch.notes.note("model-shape", text)


def _with_most_shapes(deck: Deck, feed: Fed, layout: Layout, pen: Pen, notes: Notes) -> Sketch:
    """The refusal is that of plain wires, which are nearest to what the user wrote."""
    waiting = [frozenset[Shape](get_args(Shape))]
    while True:
        shapes = waiting.pop(0)
        sketch = Sketch(deck, pen, layout.runs, layout.mast, Notes([*notes, *layout.notes]), shapes)
        try:
            _name_shapes(sketch, feed, layout.is_shunt_fed)
            _check(sketch)
            return sketch
        except Refusal:
            fewer = (shapes - {shape} for shape in get_args(Shape) if shape in sketch.named)
            waiting += [each for each in fewer if each not in waiting]
            if not waiting:
                raise


def _in_any_layout(deck: Deck, weld: bool) -> Sketch:
    notes = Notes(deck.notes)
    runs = joined(deck, notes, weld)
    runs = standing(deck, runs, notes)
    feed = fed(deck, parted(runs, notes), notes)
    pen, refusals = Pen.of(deck, size(feed.runs)), []
    for layout in layouts(deck, feed.runs, pen):
        try:
            return _with_most_shapes(deck, feed, layout, pen, notes)
        except Refusal as refusal:
            refusals += [] if layout.is_shunt_fed else [refusal]
    raise next(iter(refusals), not_a_vertical(deck, _("its wires are level, or nearly so")))


def proven(deck: Deck) -> Sketch:
    try:
        return _in_any_layout(deck, weld=False)
    except Refusal as refusal:
        try:
            return _in_any_layout(deck, weld=True)
        except Refusal:
            raise refusal from None
