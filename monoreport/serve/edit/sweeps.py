"""The analyser file that was added in the workbench, which is saved beside its design."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path

from monoreport.serve.edit.refusal import Refusal
from monoreport.text import _
from monoreport.write import whole_files

_NAME = re.compile(r'(?i)(?!\.)[^\0-\x1f\ud800-\udfff<>:"/\\|?*]+\.(s[0-9]+p|ts|csv|tsv|nwl|asd|txt|dat)')
_NAME_BYTES = 255


@dataclass(frozen=True)
class Sweep:
    name: str
    data: bytes
    may_replace: bool = False
    """The user has agreed to lose a different file of this name."""

    def is_in(self, folder: Path) -> bool:
        path = folder / self.name
        with suppress(OSError):
            return path.is_file() and path.stat().st_size == len(self.data) and path.read_bytes() == self.data
        return False


def _check_name(name: str) -> None:
    if not _NAME.fullmatch(name) or len(name.encode()) > _NAME_BYTES or whole_files.is_device(name):
        reason = _(
            "An analyser file cannot be saved as {name}. Give it a plain name with an ending such as .s1p or .csv, "
            "and add it again.",
            name=name,
        )
        raise Refusal(HTTPStatus.BAD_REQUEST, reason)


def _check_replacing(target: Path, sweep: Sweep) -> None:
    if not target.is_file() or whole_files.is_read_only(target):
        reason = _(
            "{name} cannot be replaced. Give your analyser file another name, and add it again.", name=sweep.name
        )
        raise Refusal(HTTPStatus.FORBIDDEN, reason)
    if not sweep.may_replace:
        reason = _("A different file named {name} is already beside the design, so nothing was saved.", name=sweep.name)
        raise Refusal(HTTPStatus.PRECONDITION_REQUIRED, reason)


@contextmanager
def written_after(sweep: Sweep | None, folder: Path) -> Iterator[None]:
    """Refuses before the design is written, and puts the sweep in its place only once that has succeeded.

    If that last step fails, the design is saved all the same, and `Sweep.is_in` tells of it.
    """
    if sweep:
        _check_name(sweep.name)
    if sweep is None or sweep.is_in(folder):
        yield
        return
    target = folder / sweep.name
    is_taken = os.path.lexists(target)
    if is_taken:
        _check_replacing(target, sweep)
    with whole_files.drafted(target, sweep.data) as draft:
        yield
        with suppress(OSError):
            if is_taken:
                whole_files.replace(draft, target)
            else:
                whole_files.place(draft, target)
