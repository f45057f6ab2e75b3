"""The command that finds the best antenna for a plot."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monoreport.cli import console
from monoreport.cli.parameters import FILE
from monoreport.errors import UserError
from monoreport.read.files import read_bytes
from monoreport.text import NBSP
from monoreport.write import whole_files

if TYPE_CHECKING:
    from monoreport.propose.proposals import Proposal


def _table(proposals: Sequence["Proposal"]) -> str:
    from monoreport.propose.choice import NAMES
    from monoreport.propose.comparison import figures

    columns = [
        {"": NAMES[each.kind]} | {name.plain(): cell for name, cell in figures(each).items()} for each in proposals
    ]
    rows = [[name, *(str(column[name]).replace(NBSP, " ") for column in columns)] for name in columns[0]]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


@click.command()
@FILE
@click.option(
    "-o", "--out", metavar="DIR", type=click.Path(file_okay=False, path_type=Path), help="Default: beside FILE."
)
@click.option("--json", "as_json", is_flag=True, help="Print each file, its kind and its gain, the best first.")
def propose(file: Path, out: Path | None, as_json: bool) -> None:
    """Write the best antenna of each kind that fits a design's plot."""
    from monoreport.propose.choice import KINDS
    from monoreport.propose.comparison import remarks
    from monoreport.propose.proposals import best_of, ranked
    from monoreport.propose.requirements import read_requirements

    requirements = read_requirements(read_bytes(file), str(file))
    paths = {kind: (out or file.parent) / f"{file.stem}-{kind}.yaml" for kind in KINDS}
    if taken := [str(path) for path in paths.values() if path.exists() or path.is_symlink()]:
        raise UserError(
            "\n".join(f"{path}: is already there; move it, or choose another folder with -o" for path in taken)
        )
    (out or file.parent).mkdir(parents=True, exist_ok=True)
    found = []
    with console.progress("Searching", every=0) as progress:
        for done, kind in enumerate(KINDS):
            progress(done, len(KINDS))
            found.append(best_of(requirements, kind))
        progress(len(KINDS), len(KINDS))
    best, reasons = ranked(found)
    if not best:
        raise UserError("\n".join(f"{file}: {reason.plain()}" for reason in reasons))
    for each in best:
        whole_files.create(paths[each.kind], each.text.encode())
        console.say(f"Wrote {paths[each.kind]}")
    listed = [{"file": str(paths[each.kind]), "kind": each.kind, "low_angle_gain_dbi": each.gain_dbi} for each in best]
    console.result(json.dumps(listed, indent=2) + "\n" if as_json else _table(best))
    for remark in (*remarks(best), *reasons, *requirements.remarks):
        console.say(remark.plain())
    console.say(f'Next: run "monoreport serve" on {"them" if best[1:] else "it"}, and open Compare.')
