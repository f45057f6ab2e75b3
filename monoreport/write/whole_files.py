"""Writing a file so that it is either as it was or wholly new, whatever happens meanwhile.

Windows refuses to replace or remove a file that another program has open. A virus scanner, an indexer or a folder's
synchroniser lets go in a moment, so each such step is tried again before it fails.
"""

import errno
import os
import re
import shutil
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

LET_GO = "close the program that has it open, or make it and its folder writable"
"""The remedy for a `HeldError`."""
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.3, 0.3)
"""Seconds between the tries."""
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?")


class HeldError(OSError):
    """A file was refused at every try, most likely because another program has it open."""


def _is_held(error: OSError) -> bool:
    """Windows refuses permission for an open file; a share mounted from it says that the file is busy."""
    return isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY)


def patiently(step: Callable[[], T]) -> T:
    """Tries the step for about a second while its file is held, and then raises `HeldError`."""
    pauses = list(_PAUSES)
    while True:
        try:
            return step()
        except OSError as error:
            if not _is_held(error):
                raise
            if not pauses:
                raise HeldError(error.errno, error.strerror) from error
        time.sleep(pauses.pop(0))


def replace(draft: Path, target: Path) -> None:
    patiently(lambda: draft.replace(target))


def remove(target: Path) -> None:
    patiently(lambda: target.unlink(missing_ok=True))


def is_read_only(path: Path) -> bool:
    return not (os.access(path, os.W_OK) and path.stat().st_mode & stat.S_IWUSR)


def is_device(name: str) -> bool:
    """Whether Windows keeps this name from files."""
    return bool(_WINDOWS_DEVICE.fullmatch(name))


@contextmanager
def drafted(target: Path, data: bytes) -> Iterator[Path]:
    """A hidden file beside the target that holds the data, with the target's permissions and owner if it exists."""
    draft = target.with_name(f".monoreport-{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # the target may be new, and some disks have no permissions
                shutil.copymode(target, draft)
                if sys.platform != "win32":
                    os.chown(draft, -1, target.stat().st_gid)
                    os.chown(draft, target.stat().st_uid, -1)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    finally:
        with suppress(OSError):
            remove(draft)


def place(draft: Path, target: Path) -> None:
    """Raises `FileExistsError` if anything has that name."""
    try:
        os.link(draft, target)
    except FileExistsError:
        raise
    except OSError:  # a disk with no hard links, such as a memory stick
        target.touch(exist_ok=False)
        try:
            replace(draft, target)
        except OSError:
            remove(target)
            raise


def create(target: Path, data: bytes) -> None:
    with drafted(target, data) as draft:
        place(draft, target)
