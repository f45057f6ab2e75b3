"""A design file to a `Design`."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from monoreport.design.model import Design
from monoreport.errors import DesignError
from monoreport.read import source, units
from monoreport.read.assemble import assemble
from monoreport.read.attachments import Attachments
from monoreport.read.draft import Draft
from monoreport.read.files import read_bytes
from monoreport.read.validate import validate

_FREE_TEXT = {"title", "station", "author", "location", "date", "revision", "notes", "photos"}


def _in_feet(tree: dict[str, source.Tree]) -> bool:
    """Whether the radiator's height is given in feet or inches."""
    radiator = tree["radiator"]
    assert isinstance(radiator, dict)
    sections = radiator.get("sections")
    first = sections[0] if isinstance(sections, list) and sections else {}
    height = (
        radiator.get("height") or radiator.get("length") or (first.get("length") if isinstance(first, dict) else "")
    )
    return units.is_imperial(str(height))


def _typed(tree: source.Tree) -> Iterator[tuple[float, str]]:
    """Every size that is not in metres, with its words."""
    if isinstance(tree, dict):
        for key, value in tree.items():
            yield from () if key in _FREE_TEXT else _typed(value)
    elif isinstance(tree, list):
        for value in tree:
            yield from _typed(value)
    elif isinstance(tree, str) and (units.is_imperial(tree) or units.is_gauge(tree)):
        with suppress(units.BadValue):
            yield (
                units.parse(tree, units.WIRE if units.is_gauge(tree) else units.LENGTH, 0.0, math.inf),
                units.tidy(tree),
            )


def loads_with(data: bytes, file: str, attachments: Attachments) -> Design:
    """As `loads`, for a caller that wants to know which files the design asked for."""
    parsed = source.read(data, file)
    keys, faulty, problems = validate(parsed)
    problems = parsed.problems + problems
    draft = Draft(parsed.origin, faulty, problems, warnings=parsed.warnings, attachments=attachments)
    design = assemble(draft, keys)
    if design is None:
        raise DesignError(file, draft.problems)
    feet = _in_feet(parsed.tree)
    bands = tuple(replace(band, in_feet=feet) for band in design.bands)
    return replace(design, in_feet=feet, typed=tuple(dict.fromkeys(_typed(parsed.tree))), bands=bands)


def loads(data: bytes, file: str, folder: Path | None = None) -> Design:
    """Read a design from a file's bytes. `file` names it in messages, and `folder` holds the files that it names."""
    return loads_with(data, file, Attachments(folder))


def load(path: str | os.PathLike[str]) -> Design:
    return loads(read_bytes(Path(path)), str(path), Path(path).parent)
