"""The design files that the workbench may open and save, each known by the name of its dossier's folder."""

import codecs
import os
import re
import threading
import unicodedata
from collections.abc import Sequence
from http import HTTPStatus
from pathlib import Path

from monoreport.design import limits
from monoreport.errors import DesignError
from monoreport.imports.convert import import_design, is_model
from monoreport.publish import slugs
from monoreport.publish.store import Store, digest
from monoreport.read.files import SUFFIXES, discover, read_bytes
from monoreport.read.source import decode
from monoreport.serve.edit.refusal import Refusal
from monoreport.serve.edit.sweeps import Sweep, written_after
from monoreport.text import _
from monoreport.write import whole_files


def too_large() -> Refusal:
    reason = _("This design is over the limit of {size} MB.", size=limits.FILE_BYTES // 1_000_000)
    return Refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)


def _taken(name: str) -> Refusal:
    return Refusal(HTTPStatus.CONFLICT, _("There is already a file named {name}. Choose another name.", name=name))


def _folded(name: str) -> str:
    """The same for two names that some disk would take for one."""
    return unicodedata.normalize("NFC", name).casefold()


def _version(path: Path, data: bytes) -> str:
    return digest(os.path.realpath(path), data)


def _encoded(text: str, earlier: bytes = b"") -> bytes:
    """As UTF-8, with the line ends and the byte-order mark of the file's earlier contents."""
    line_end = "\r\n" if b"\r\n" in earlier.replace(b"\0", b"") else "\n"
    mark = codecs.BOM_UTF8 if earlier.startswith(codecs.BOM_UTF8) else b""
    data = mark + re.sub(r"\r\n?|\n", line_end, text.removeprefix("\ufeff")).encode()
    if len(data) > limits.FILE_BYTES:
        raise too_large()
    return data


def _imported(data: bytes, name: str) -> str:
    try:
        return import_design(data, name)
    except DesignError as error:
        raise Refusal(HTTPStatus.UNPROCESSABLE_ENTITY, str(error)) from None


def _held(name: str) -> Refusal:
    reason = _(
        "{name} cannot be replaced, most likely because another program has it open. Close it there, and save again.",
        name=name,
    )
    return Refusal(HTTPStatus.LOCKED, reason)


def _contents(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(limits.FILE_BYTES + 1)


def _overwrite(path: Path, text: str, version: str) -> str:
    target = path.resolve()  # a link stays a link
    if target.suffix.lower() not in SUFFIXES:
        reason = _("{name} is not a .yaml file, so the workbench does not write to it.", name=target.name)
        raise Refusal(HTTPStatus.FORBIDDEN, reason)
    changed = Refusal(
        HTTPStatus.CONFLICT,
        _(
            "{name} has changed on disk since it was opened. Save yours under another name, or open it again.",
            name=path.name,
        ),
    )
    earlier = whole_files.patiently(lambda: _contents(target))
    if _version(target, earlier) != version:
        raise changed
    earlier_text, is_doubtful = decode(earlier)
    if text == earlier_text:
        return version
    if is_doubtful:
        reason = _(
            "{name} is not in UTF-8, and some of its letters would be lost. Choose another name.", name=path.name
        )
        raise Refusal(HTTPStatus.FORBIDDEN, reason)
    if whole_files.is_read_only(target):
        raise Refusal(HTTPStatus.FORBIDDEN, _("{name} is read-only. Choose another name.", name=path.name))
    data = _encoded(text, earlier)
    with whole_files.drafted(target, data) as draft:

        def replace_if_unchanged() -> None:
            """The draft may have taken a while to reach the disk, and a program that held the file may have written it."""
            if _contents(target) != earlier:
                raise changed
            draft.replace(target)

        whole_files.patiently(replace_if_unchanged)
    return _version(target, data)


class Designs:
    def __init__(self, paths: Sequence[Path], site: Path) -> None:
        self._paths = paths
        self._site = site
        self._saving = threading.Lock()

    def entries(self) -> dict[str, slugs.Entry]:
        """As the disk has them now, by slug."""
        files, _passed_over = discover(self._paths, skip=self._site, may_be_none=True)
        found, _renamed = slugs.entries(files, self._paths, Store(self._site).slugs)
        return {entry.slug: entry for entry in found}

    def _find(self, name: str) -> slugs.Entry | None:
        entries = self.entries()
        return entries.get(name) or next((entry for entry in entries.values() if entry.path.stem == name), None)

    def folder(self, name: str) -> Path:
        """Where the files that a design names are looked for. One not yet saved looks where it would be saved."""
        if name and (entry := self._find(name)):
            return entry.path.parent.resolve()
        return next((path for path in self._paths if path.is_dir()), self._paths[0].parent).resolve()

    def open(self, name: str) -> tuple[str, str]:
        """The text and its version."""
        entry = self._find(name)
        if entry is None:
            raise Refusal(HTTPStatus.NOT_FOUND, _("There is no design named {name}.", name=name))
        data = read_bytes(entry.path)
        if len(data) > limits.FILE_BYTES:
            raise too_large()
        text = _imported(data, entry.path.name) if is_model(entry.path) else decode(data)[0]
        return text, _version(entry.path, data)

    def save(
        self, name: str, text: str, version: str | None, made_from: str = "", sweep: Sweep | None = None
    ) -> tuple[str, str]:
        """Gives the slug and the new version.

        With no version the design is new. It goes beside the one that it was made from, so that the files
        which it names are still found.
        """
        with self._saving:
            if version and (entry := self._find(name)):
                try:
                    with written_after(sweep, entry.path.parent):
                        return entry.slug, _overwrite(entry.path, text, version)
                except whole_files.HeldError:
                    raise _held(entry.path.name) from None
            name = unicodedata.normalize("NFC", name)
            target, data = self._new_path(name, made_from), _encoded(text)
            try:
                with written_after(sweep, target.parent):
                    whole_files.create(target, data)
            except FileExistsError:
                raise _taken(target.name) from None
            return name, _version(target, data)

    def _new_path(self, name: str, made_from: str) -> Path:
        if name != slugs.safe(name) or name.startswith("~$") or whole_files.is_device(name):
            reason = _("That name cannot be a file’s on every system. Choose another, of letters, digits and hyphens.")
            raise Refusal(HTTPStatus.BAD_REQUEST, reason)
        for entry in self.entries().values():
            if _folded(name) in (_folded(entry.slug), _folded(entry.path.stem)):
                raise _taken(entry.path.name)
        roots = [path.resolve() for path in self._paths if path.is_dir()]
        if not roots:
            reason = _("A new design needs a folder. Start “monoreport edit” with a folder in place of a file.")
            raise Refusal(HTTPStatus.FORBIDDEN, reason)
        beside = self.folder(made_from)
        folder = beside if any(beside.is_relative_to(root) for root in roots) else roots[0]
        for neighbour in folder.iterdir():
            if _folded(neighbour.name) == _folded(f"{name}.yaml"):
                raise _taken(neighbour.name)
        return folder / f"{name}.yaml"
