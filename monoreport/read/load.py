"""A design file to a `Design`."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from monoreport.design import limits
from monoreport.design.model import Design, Previous
from monoreport.errors import DesignError
from monoreport.read import assumed, source, units
from monoreport.read.assemble import assemble
from monoreport.read.attachments import Attachments, relative
from monoreport.read.draft import Draft
from monoreport.read.files import SUFFIXES, read_bytes
from monoreport.read.inputs import ABOUT_THE_DOCUMENT, inputs
from monoreport.read.powers import dots_in_doubt
from monoreport.read.validate import validate
from monoreport.text import Text, _, language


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
            yield from () if key in ABOUT_THE_DOCUMENT else _typed(value)
    elif isinstance(tree, list):
        for value in tree:
            yield from _typed(value)
    elif isinstance(tree, str) and (units.is_imperial(tree) or units.is_gauge(tree)):
        with suppress(units.BadValue):
            yield (
                units.parse(tree, units.WIRE if units.is_gauge(tree) else units.LENGTH, 0.0, math.inf),
                units.tidy(tree),
            )


def faulty_previous(name: str, error: DesignError) -> tuple[Text, Text]:
    """The fault and its fix. Nothing of the file is quoted, since it may be no design and errors are published."""
    return (
        _("“{name}” has an error on line {line}", name=name, line=error.problems[0].line),
        _("run “monoreport calc” on that file and correct it, or remove this key"),
    )


def _previous(draft: Draft, typed: str) -> Previous | None:
    """Its photographs and its own `previous` are not read, so a chain or a circle of revisions ends here."""
    try:
        name = relative(typed)
        if not name.lower().endswith(SUFFIXES):
            raise units.BadValue(
                _("this is not a design file"), _("name a .yaml or .yml file, as in previous: t-rev-a.yaml"), "bad-file"
            )
        parsed = source.read(draft.attachments.read(name, limits.FILE_BYTES), name)
        for key in ("previous", "photos"):
            parsed.tree.pop(key, None)
        return Previous(name, design_of(parsed, draft.attachments.beside(name)))
    except units.BadValue as error:
        draft.fault(("previous",), *error.wording, error.code)
    except DesignError as error:
        draft.fault(("previous",), *faulty_previous(name, error), "bad-file")
    return None


def design_of(parsed: source.Source, attachments: Attachments) -> Design:
    keys, faulty, problems = validate(parsed)
    problems = parsed.problems + problems
    warnings = parsed.warnings + assumed.findings(parsed.origin.text)
    draft = Draft(parsed.origin, faulty, problems, warnings=warnings, attachments=attachments)
    design = assemble(draft, keys)
    previous = _previous(draft, keys.previous) if keys.previous else None
    if design is None or draft.problems:
        raise DesignError(parsed.origin.file, draft.problems)
    antenna = replace(
        design.antenna, in_feet=_in_feet(parsed.tree), spellings=tuple(dict.fromkeys(_typed(parsed.tree)))
    )
    given = inputs(parsed, keys)
    findings = (*dots_in_doubt(given, design.language or language()), *design.findings)
    return replace(design, antenna=antenna, inputs=given, findings=findings, previous=previous)


def loads_with(data: bytes, file: str, attachments: Attachments) -> Design:
    """As `loads`, for a caller that wants to know which files the design asked for."""
    design = design_of(source.read(data, file), attachments)
    folder = attachments.folder and attachments.folder.absolute()
    return replace(design, origin=replace(design.origin, folder=folder))


def loads(data: bytes, file: str, folder: Path | None = None) -> Design:
    """Read a design from a file's bytes. `file` names it in messages, and `folder` holds the files that it names."""
    return loads_with(data, file, Attachments(folder))


def load(path: str | os.PathLike[str]) -> Design:
    return loads(read_bytes(Path(path)), str(path), Path(path).parent)
