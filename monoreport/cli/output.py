"""Where a command's result goes: to standard output, or with -o to a file."""

import functools
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from monoreport.cli import console
from monoreport.errors import UserError
from monoreport.write import whole_files


def _taken(path: Path) -> UserError:
    return UserError(f"{path}: is already there; choose another name, or add --force to replace it")


@dataclass(frozen=True)
class Output:
    path: Path | None
    may_replace: bool

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower() if self.path else ""

    def check(self) -> None:
        """Refuses at once what could not be written after a long solution."""
        path = self.path
        if path is None:
            return
        if (path.exists() and not path.is_file()) or (os.name == "nt" and whole_files.is_device(path.name)):
            raise UserError(f"{path}: is not an ordinary file; give -o the name of a file")
        if os.path.lexists(path) and not self.may_replace:
            raise _taken(path)
        if path.exists() and whole_files.is_read_only(path):
            raise UserError(f"{path}: is read-only; choose another name")

    def write(self, text: str) -> None:
        if self.path:
            self._save(self.path, text)
        else:
            console.result(text)

    def write_design(self, text: str) -> None:
        """A design is UTF-8 on standard output too, whatever the console's encoding."""
        if self.path:
            self._save(self.path, text)
        else:
            click.echo(text.encode(), nl=False)

    def _save(self, path: Path, text: str) -> None:
        target = Path(os.path.realpath(path))  # a link stays a link
        try:
            if not target.parent.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
            with whole_files.drafted(target, text.replace("\n", os.linesep).encode(errors="replace")) as draft:
                (whole_files.replace if self.may_replace else whole_files.place)(draft, target)
        except FileExistsError:
            raise _taken(path) from None
        except whole_files.HeldError as error:
            raise UserError(
                f"{path}: cannot be replaced ({error.strerror}); {whole_files.LET_GO}, and try again"
            ) from None
        except OSError as error:
            raise UserError(f"{path}: cannot be written ({error.strerror}); no file has been changed") from None
        console.say(f"Wrote {path}")


def with_output(command: Callable[..., None]) -> Callable[..., None]:
    """Adds -o and --force to a command, which gets them as its `output`."""

    @click.option(
        "-o",
        "--out",
        "--output",
        "out",
        metavar="FILE",
        type=click.Path(dir_okay=False, readable=False, allow_dash=True, path_type=Path),
        help="Write to this file, in UTF-8, in place of printing.",
    )
    @click.option("--force", is_flag=True, help="Let -o replace a file that is already there.")
    @functools.wraps(command)
    def run(out: Path | None, force: bool, **arguments: Any) -> None:
        output = Output(None if out == Path("-") else out, force)
        output.check()
        command(output=output, **arguments)

    return run
