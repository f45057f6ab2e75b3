"""The user's cache folder, where the runtime waits between builds. Whoever reads from it checks what they get."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from monoreport.errors import UserError
from monoreport.write import whole_files

VARIABLE = "MONOREPORT_CACHE"


def folder() -> Path:
    if named := os.environ.get(VARIABLE):
        return Path(named).expanduser()
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local") / "monoreport" / "Cache"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches" / "monoreport"
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "monoreport"


def read(name: str) -> bytes:
    """Empty if it is not there."""
    try:
        return (folder() / name).read_bytes()
    except OSError:
        return b""


def write(name: str, data: bytes) -> None:
    """Whole or not at all, since another build may be reading."""
    target = folder() / name
    scratch = target.with_name(f".{target.name}.part{os.getpid()}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_bytes(data)
        whole_files.replace(scratch, target)
    except OSError as error:
        with suppress(OSError):
            scratch.unlink()
        raise UserError(
            f"{folder()}: the workbench's runtime cannot be kept here ({error.strerror}); "
            f"set {VARIABLE} to a folder that can be written"
        ) from None


def prune(pattern: str, keep: int) -> None:
    """Remove all but the newest of the files that match."""
    with suppress(OSError):
        newest_first = sorted(folder().glob(pattern), key=lambda path: path.stat().st_mtime, reverse=True)
        for path in newest_first[keep:]:
            path.unlink()
