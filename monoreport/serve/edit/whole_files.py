"""Writing a user's file so that it is either as it was or wholly new, whatever happens meanwhile."""

import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?")


def is_device(name: str) -> bool:
    """Whether Windows keeps this name from files."""
    return bool(_WINDOWS_DEVICE.fullmatch(name))


@contextmanager
def drafted(target: Path, data: bytes) -> Iterator[Path]:
    """A hidden file beside the target that holds the data, with the target's permissions and owner if it exists."""
    draft = target.with_name(f".monoreport-{secrets.token_hex(8)}.part")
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
            draft.unlink()


def place(draft: Path, target: Path) -> None:
    """Raises `FileExistsError` if anything has that name."""
    try:
        os.link(draft, target)
    except FileExistsError:
        raise
    except OSError:  # a disk with no hard links, such as a memory stick
        target.touch(exist_ok=False)
        draft.replace(target)


def create(target: Path, data: bytes) -> None:
    with drafted(target, data) as draft:
        place(draft, target)
