"""Whether the files that a site is built from have changed."""

import os
import time
from collections.abc import Collection, Generator, Iterator, Sequence
from contextlib import closing, suppress
from pathlib import Path

import watchfiles

_TICK_MS = 200


def _folded(path: Path) -> Path:
    return Path(str(path).casefold())


def _is_empty(folder: Path) -> bool:
    try:
        return not any(folder.iterdir())
    except OSError:
        return True


class Changes(Iterator[bool]):
    """Answers at each change, and about five times a second without one. It begins to watch when first asked.

    The system watches a folder and not its name, so the watch starts afresh when another folder takes that name.
    """

    def __init__(self, paths: Sequence[Path], site: Path) -> None:
        self._paths = paths
        self._files = {path for path in paths if not path.is_dir()}
        self._site = site
        self._watched: list[Path] = []
        self._folders: dict[Path, tuple[int, int]] = {}
        self._named: set[Path] = set()
        self._is_lost = False
        self._answers = self._follow()

    def __next__(self) -> bool:
        return next(self._answers)

    def include(self, named: Collection[Path]) -> None:
        """The files that the designs name, and where those lead if they are links."""
        self._named.update(named, (Path(os.path.realpath(path)) for path in named))

    def _present_folders(self) -> dict[Path, tuple[int, int]]:
        """Each with its identity on the disk. An editor saves by replacing a file, so one is watched through its folder."""
        found = {}
        for path in self._paths:
            with suppress(OSError):
                for folder in (path.parent, path.resolve().parent) if path in self._files else (path,):
                    status = folder.stat()
                    found[folder.resolve()] = (status.st_dev, status.st_ino)
        return found

    def _matters(self, change: watchfiles.Change, name: str) -> bool:
        path = Path(name)
        if path in self._folders and change != watchfiles.Change.modified:
            self._is_lost = True  # a new folder may get the identity of a deleted one
            return True
        if path.is_relative_to(self._site):
            return False
        if any(path.is_relative_to(each) for each in self._watched) and not path.name.startswith("."):
            return True
        # A folder that is moved into place is one change, and some disks take a name in either case.
        return path not in self._folders and any(_folded(each).is_relative_to(_folded(path)) for each in self._named)

    def _watch(self) -> Generator[bool, None, None]:
        while not self._folders:
            time.sleep(_TICK_MS / 1000)
            yield False
        with suppress(FileNotFoundError):  # a folder went just before the watch began
            batches = watchfiles.watch(
                *self._folders,
                watch_filter=self._matters,
                step=30,
                rust_timeout=_TICK_MS,
                yield_on_timeout=True,
                ignore_permission_denied=True,
            )
            with closing(batches):
                yield from map(bool, batches)
            return
        self._is_lost = True
        yield False

    def _follow(self) -> Iterator[bool]:
        was_replaced = False
        while True:
            self._watched = [path.resolve() for path in self._paths]
            self._folders, self._is_lost = self._present_folders(), False
            with closing(self._watch()) as answers:
                for has_changed in answers:
                    if self._is_lost or self._present_folders() != self._folders:
                        break
                    if has_changed and any(map(_is_empty, self._folders)):
                        break  # Windows may keep a deleted folder, empty, for as long as it is watched
                    # A replacement is told only once the new watch has begun, so that no later change is missed.
                    yield has_changed or was_replaced
                    was_replaced = False
                else:
                    return
            was_replaced = True
            time.sleep(_TICK_MS / 1000)  # for the system to let go of the old folder
