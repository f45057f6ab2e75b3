"""The output folder: every write is whole or not at all, and only our own files are ever removed.

A manifest in the folder records each unit of the site with the key of its inputs and the hash of
each file. A path is entered there before it is first written, so a build that is killed leaves no
file that the next one does not know for its own.

A file that another program goes on holding open cannot be replaced or removed on Windows. It is noted
and passed over, and stays in the manifest in a way that makes the next build try it again.
"""

import hashlib
import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from monoreport.errors import UserError
from monoreport.read.attachments import Fingerprint
from monoreport.write import whole_files

MANIFEST = ".monoreport.json"
_JOURNAL = ".monoreport.journal"
_SCRATCH = ".monoreport.part"
_UNREMOVED = "unremoved"
"""The unit of files that are ours and no longer wanted, but were locked."""


def digest(*parts: object) -> str:
    hashed = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else ascii(part).encode()
        hashed.update(len(data).to_bytes(8, "big") + data)
    return hashed.hexdigest()[:24]


@dataclass(frozen=True)
class Unit:
    key: str
    files: dict[str, str]
    warnings: list[str] = field(default_factory=list)
    card: dict[str, Any] = field(default_factory=dict)
    source: str = ""
    """The design file that it came from, as named under the folder that the build was given."""
    attachments: dict[str, Fingerprint] = field(default_factory=dict)
    """The files that its design names, as they were."""


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.units: dict[str, Unit] = {}
        self.touched: set[str] = set()
        """The files that have been written or removed."""
        self.locked: list[str] = []
        """An error message for each locked file."""
        with suppress(OSError, ValueError, TypeError, KeyError, AttributeError):  # without one, all is built again
            entries = json.loads((folder / MANIFEST).read_bytes())["units"]
            self.units = {
                name: Unit(**unit | {"files": dict(unit["files"]), "attachments": dict(unit.get("attachments", {}))})
                for name, unit in entries.items()
            }
        self.owned = {path for unit in self.units.values() for path in unit.files}
        with suppress(OSError), (folder / _JOURNAL).open(encoding="ascii", errors="replace") as journal:
            for line in journal:
                with suppress(ValueError, TypeError):
                    self.owned.update(map(str, json.loads(line)))

    @property
    def slugs(self) -> dict[str, str]:
        """The name of each design file's folder in the site."""
        return {unit.source: name.split("/")[1] for name, unit in self.units.items() if unit.source}

    def _read(self, path: str) -> bytes | None:
        try:
            return (self.folder / path).read_bytes()
        except (OSError, ValueError):
            return None

    def is_current(self, name: str, key: str) -> bool:
        unit = self.units.get(name)
        return bool(unit and unit.key == key and all(digest(self._read(p)) == h for p, h in unit.files.items()))

    def _write(self, path: str, data: bytes) -> bool:
        """Whether the file now holds the data, which a locked one does not."""
        if self._read(path) == data:
            return True
        target, scratch = self.folder / path, self.folder / f"{_SCRATCH}{os.getpid()}"
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(data)
            whole_files.replace(scratch, target)
        except OSError as error:
            with suppress(OSError):
                scratch.unlink()
            if isinstance(error, whole_files.HeldError):
                self.locked.append(_locked(target, "replaced", error))
                return False
            raise _cannot_write(target, error) from None
        self.touched.add(path)
        return True

    def put(self, name: str, key: str, files: dict[str, bytes], **details: Any) -> None:
        if new := sorted(files.keys() - self.owned):
            try:
                self.folder.mkdir(parents=True, exist_ok=True)
                with (self.folder / _JOURNAL).open("a", encoding="ascii") as journal:
                    journal.write(f"\n{json.dumps(new)}")
            except OSError as error:
                raise _cannot_write(self.folder, error) from None
            self.owned.update(new)
        for path, data in files.items():
            self._write(path, data)
        self.units[name] = Unit(key, {path: digest(data) for path, data in files.items()}, **details)

    def _remove(self, path: str, kept: dict[str, str]) -> bool:
        """Whether we are done with the file, which we are not with a locked one."""
        root, target = self.folder.resolve(), self.folder / path
        with suppress(OSError, ValueError):
            # The manifest may have been edited, and on some disks a renamed design differs from its old self only in case.
            twin = kept.get(path.casefold())
            if not target.parent.resolve().is_relative_to(root) or (twin and target.samefile(self.folder / twin)):
                return True
            if target.is_dir() and not target.is_symlink():
                return True
            try:
                whole_files.remove(target)
            except whole_files.HeldError as error:
                self.locked.append(_locked(target, "removed", error))
                return False
            self.touched.add(path)
            for parent in target.parents:
                if parent.resolve() == root:
                    break
                parent.rmdir()
        return True

    def finish(self, names: Iterable[str]) -> None:
        """Keep these units, and remove every other file of ours."""
        self.units = {name: self.units[name] for name in sorted(names) if name in self.units}
        kept = {path for unit in self.units.values() for path in unit.files}
        folded = {path.casefold(): path for path in kept}
        if locked := [path for path in sorted(self.owned - kept) if not self._remove(path, folded)]:
            self.units[_UNREMOVED] = Unit("", dict.fromkeys(locked, ""))
        self.owned = kept.union(locked)
        manifest = {"format": 1, "units": {name: vars(unit) for name, unit in self.units.items()}}
        if not self._write(MANIFEST, json.dumps(manifest, separators=(",", ":")).encode()):
            return  # the journal is then the only record of the new files
        for leftover in (self.folder / _JOURNAL, *self.folder.glob(f"{_SCRATCH}*")):
            with suppress(OSError):
                leftover.unlink()


def _locked(path: Path, action: str, error: OSError) -> str:
    return f"{path}: cannot be {action} ({error.strerror}); {whole_files.LET_GO}, and build again"


def _cannot_write(path: Path, error: OSError) -> UserError:
    return UserError(
        f"{path}: cannot be written ({error.strerror}); no file is half written: free some space or choose another folder, and build again"
    )
