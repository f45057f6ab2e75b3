"""A `Deck` to the text of a design file. Named shapes are tried first, and give way to `wires` where they fail `proof`."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from monoreport.design import limits
from monoreport.design.setup import Setup
from monoreport.design.wires import Wire, structure
from monoreport.errors import DesignError, Problem
from monoreport.imports.crossings import parted
from monoreport.imports.ground_contact import standing
from monoreport.imports.heading import heading
from monoreport.imports.junctions import joined, too_many_runs
from monoreport.imports.main_vertical import layouts
from monoreport.imports.model import Deck, Refusal
from monoreport.imports.notes import Notes
from monoreport.imports.pen import Keys, Pen, hertz, metal_of
from monoreport.imports.proof import cannot_hold, prove
from monoreport.imports.runs import joints, size
from monoreport.imports.shapes.grounds import name_ground
from monoreport.imports.shapes.lumped_loads import name_feed
from monoreport.imports.shapes.mast import name_mast
from monoreport.imports.shapes.rest import name_supports, name_wires
from monoreport.imports.shapes.shunts import name_shunt
from monoreport.imports.shapes.tops import name_top
from monoreport.imports.sketch import Layout, Shape, Sketch
from monoreport.imports.source import Fed, fed, not_a_vertical
from monoreport.physics.materials import METALS
from monoreport.read.load import loads
from monoreport.text import Quantity, _, printable
from monoreport.write.yaml_text import as_yaml

_SHAPES: tuple[Shape, ...] = ("top_load", "supports", "lead", "radials")
_ORDER = ("title", "frequency", "radiator", "top_load", "coils", "wires", "supports", "ground", "losses", "feed")
_MOST_NEAR_MISSES = 3


def _ordered(keys: Keys) -> Keys:
    return {name: keys[name] for name in _ORDER if keys.get(name)}


def _design(keys: Keys) -> Setup:
    return loads(as_yaml(_ordered(keys)).encode(), "imported.yaml").setups[0]


def _name_shapes(sketch: Sketch, feed: Fed) -> None:
    name_mast(sketch)
    if "top_load" in sketch.shapes:
        name_top(sketch)
    is_earthed = name_ground(sketch)
    if "supports" in sketch.shapes:
        name_supports(sketch)
    sketch.group("feed")["match"] = "none"
    name_feed(sketch, feed.loads, feed.links, is_earthed)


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


def _wire_index(problem: Problem) -> int | None:
    """Of the entry in `wires` that it is about."""
    found = re.match(r"wires(?:\[([0-9]+)\]|(?=\.))", problem.key)
    return int(found[1] or 1) - 1 if found else None


def _refusal(sketch: Sketch, problem: Problem, lines: Sequence[int]) -> Refusal:
    """At the model's line for what the design's key holds."""
    index, what = _wire_index(problem), problem.wording[0]
    if index is not None and problem.code == "touching":  # its own words number the design's wires
        what = _("the wire lies within another conductor, or against it")
    if problem.key.startswith("wires") and lines:
        return cannot_hold(lines[-1 if index is None else index], "wire", what)
    if problem.key.startswith("radiator"):
        return cannot_hold(sketch.mast[0].line, "wire", what)
    if problem.key.startswith("ground"):
        return cannot_hold(sketch.deck.ground.line, "ground", what)
    if problem.key.startswith(("coils", "feed", "losses")) and sketch.deck.loads:
        return cannot_hold(sketch.deck.loads[0].place.line, "load", what)
    return cannot_hold(sketch.deck.source.place.line, "source", what)


def _read_back(sketch: Sketch, lines: Sequence[int]) -> Setup:
    """A near miss stays as the model has it. Where there are many, every wire is marked."""
    tries = 0
    while True:
        try:
            return _design(sketch.keys)
        except DesignError as error:
            index, entries = _wire_index(error.problems[0]), sketch.keys.get("wires", [])
            if index is None or error.problems[0].code != "near-miss" or "apart" in entries[index]:
                raise
            tries += 1
            for entry in entries if tries > _MOST_NEAR_MISSES else [entries[index]]:
                entry["apart"] = "true"
            sketch.notes.caution(
                "model-joints",
                _(
                    "The wire of line {line} nearly meets another conductor, and is left apart. Check that this is meant.",
                    line=lines[index],
                ),
            )


def _named_wires(sketch: Sketch) -> list[Wire]:
    """As the keys so far describe them. A stub under a high feed stands for its counterpoise, which is not named yet."""
    keys: Keys = {**sketch.keys, "coils": []}
    base = sketch.mast[0].start[2]
    if base > sketch.pen.wavelength and not sketch.named & {"radials", "lead"}:
        heights = (keys["radiator"]["base"], sketch.pen.length(base - sketch.pen.wavelength / 10))
        keys["wires"] = [{"points": [["0", "0", height] for height in heights], "apart": "true"}]
    return [wire for wire in structure(_design(keys)).wires if wire.part != "wire"]


def _complete(sketch: Sketch, feed: Fed) -> None:
    """Gives the sketch all its keys, and proves them. Raises `Refusal`."""
    _name_shapes(sketch, feed)
    if len(left := sketch.left) > limits.WIRE_LEGS:
        raise too_many_runs(left, limits.WIRE_LEGS)
    lines: list[int] = []
    try:
        if left:
            lines = name_wires(sketch, _named_wires(sketch))
        setup = _read_back(sketch, lines)
    except DesignError as error:
        raise _refusal(sketch, error.problems[0], lines) from None
    if prove(sketch, setup):
        sketch.notes.note(
            "model-ground", _("Where a wire ends on the solved soil, a rod or a buried strap is added to earth it.")
        )
    if setup.has_a_minor_radiator:
        text = _(
            "The radiator is the tallest straight conductor, which here is only {length} of the antenna. The rest is solved with it, but what is said of the radiator alone is about that piece.",
            length=Quantity(setup.length, "m", 2),
        )
        sketch.notes.note("model-shape", text)


def _fed(deck: Deck, weld: bool, notes: Notes) -> Fed:
    feed = fed(deck, parted(standing(deck, joined(deck, notes, weld), notes), notes), notes)
    if not deck.ground.joins and any(not node[2] and len(here) == 1 for node, here in joints(feed.runs).items()):
        notes.note(
            "model-ground",
            _("Wires that end on the ground are joined to it, though the GE card does not ask for that."),
        )
    return feed


def _best(deck: Deck, feed: Fed, layout: Layout, pen: Pen, notes: Notes) -> Sketch:
    """With as many named shapes as pass. The refusal is that of plain wires, which are nearest to what the user wrote."""
    waiting = [frozenset(_SHAPES)]
    while True:
        shapes = waiting.pop(0)
        sketch = Sketch(deck, pen, layout.runs, layout.mast, Notes([*notes, *layout.notes]), shapes)
        sketch.keys["frequency"] = hertz(deck.frequency)
        if layout.is_shunt_fed:
            name_shunt(sketch)
        try:
            _complete(sketch, feed)
            return sketch
        except Refusal:
            fewer = (shapes - {shape} for shape in _SHAPES if shape in sketch.named)
            waiting += [each for each in fewer if each not in waiting]
            if not waiting:
                raise


def _in_any_layout(deck: Deck, weld: bool) -> Sketch:
    notes = Notes(deck.notes)
    feed = _fed(deck, weld, notes)
    pen, refusals = Pen.of(deck, size(feed.runs)), []
    for layout in layouts(deck, feed.runs, pen):
        try:
            return _best(deck, feed, layout, pen, notes)
        except Refusal as refusal:
            refusals += [] if layout.is_shunt_fed else [refusal]
    raise next(iter(refusals), not_a_vertical(deck, _("its wires are level, or nearly so")))


def _proven(deck: Deck) -> Sketch:
    try:
        return _in_any_layout(deck, weld=False)
    except Refusal as refusal:
        try:
            return _in_any_layout(deck, weld=True)
        except Refusal:
            raise refusal from None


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
    sketch = _proven(deck)
    _note_metals(sketch)
    title = (deck.title or printable(PurePath(name).stem))[: limits.LINE_OF_TEXT].strip()
    return heading(deck, PurePath(name).name, sketch.notes) + as_yaml(_ordered(sketch.keys | {"title": title}))
