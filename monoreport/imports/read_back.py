"""A sketch's keys, read as any design file is. Their faults become refusals at the model's own lines."""

import re
from collections.abc import Sequence

from monoreport.design import limits
from monoreport.design.setup import Setup
from monoreport.design.wires import Wire, structure
from monoreport.errors import DesignError, Problem
from monoreport.imports.junctions import too_many_runs
from monoreport.imports.model import Refusal
from monoreport.imports.pen import Keys
from monoreport.imports.proof import cannot_hold
from monoreport.imports.shapes.rest import name_wires
from monoreport.imports.sketch import Sketch
from monoreport.read.load import loads
from monoreport.text import _
from monoreport.write.yaml_text import as_yaml

_ORDER = ("title", "frequency", "radiator", "top_load", "coils", "wires", "supports", "ground", "losses", "feed")
_MOST_NEAR_MISSES = 3


def text_of(keys: Keys) -> str:
    return as_yaml({name: keys[name] for name in _ORDER if keys.get(name)})


def design_of(keys: Keys) -> Setup:
    return loads(text_of(keys).encode(), "imported.yaml").setups[0]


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


def _with_near_misses(sketch: Sketch, lines: Sequence[int]) -> Setup:
    """A near miss stays as the model has it. Where there are many, every wire is marked."""
    tries = 0
    while True:
        try:
            return design_of(sketch.keys)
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
    return [wire for wire in structure(design_of(keys)).wires if wire.part != "wire"]


def completed(sketch: Sketch) -> Setup:
    """The design, once all that no shape has taken is under `wires`. Raises `Refusal`."""
    if len(left := sketch.left) > limits.WIRE_LEGS:
        raise too_many_runs(left, limits.WIRE_LEGS)
    lines: list[int] = []
    try:
        if left:
            lines = name_wires(sketch, _named_wires(sketch))
        return _with_near_misses(sketch, lines)
    except DesignError as error:
        raise _refusal(sketch, error.problems[0], lines) from None
