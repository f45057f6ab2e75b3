"""A design file to a `Design`."""

import os
from dataclasses import replace
from pathlib import Path

from monoreport.design.model import Design
from monoreport.errors import DesignError
from monoreport.read import source
from monoreport.read.assemble import assemble
from monoreport.read.attachments import Attachments
from monoreport.read.draft import Draft
from monoreport.read.files import read_bytes
from monoreport.read.units import is_imperial
from monoreport.read.validate import validate


def _in_feet(tree: dict[str, source.Tree]) -> bool:
    """Whether the radiator's height is given in feet or inches."""
    radiator = tree["radiator"]
    assert isinstance(radiator, dict)
    sections = radiator.get("sections")
    first = sections[0] if isinstance(sections, list) and sections else {}
    height = (
        radiator.get("height") or radiator.get("length") or (first.get("length") if isinstance(first, dict) else "")
    )
    return is_imperial(str(height))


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
    return replace(design, in_feet=feet, bands=tuple(replace(band, in_feet=feet) for band in design.bands))


def loads(data: bytes, file: str, folder: Path | None = None) -> Design:
    """Read a design from a file's bytes. `file` names it in messages, and `folder` holds the files that it names."""
    return loads_with(data, file, Attachments(folder))


def load(path: str | os.PathLike[str]) -> Design:
    return loads(read_bytes(Path(path)), str(path), Path(path).parent)
