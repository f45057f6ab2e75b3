"""Build a site, and build it again on every change."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from monoreport.errors import UserError
from monoreport.publish.build import Progress, Report, refresh
from monoreport.publish.options import Options
from monoreport.publish.pool import Pool
from monoreport.read.files import misnamed
from monoreport.serve.changes import Changes
from monoreport.serve.web_server import Server

_RETRY_SECONDS = 5
"""How long to wait before trying a locked file again."""


class Watcher:
    """Keeps a server's site up to date, and tells the terminal and the open pages how that goes."""

    def __init__(
        self, paths: Sequence[Path], options: Options, server: Server, pool: Pool, say: Callable[[str], None]
    ) -> None:
        self._paths = paths
        self._options = options
        self._server = server
        self._pool = pool
        self._say = say
        self._site = server.site.resolve()
        self._files = [path for path in paths if path.is_file()]
        """The paths that are designs, and not folders of them."""
        self._changes = Changes([*paths, *filter(None, [options.templates])], self._site)
        self._report = Report(server.site)
        self._said: list[str] = []
        server.language = options.language

    def _publish(self, report: Report, changed: bool) -> None:
        self._changes.include(report.attachments)
        was_awaited = self._server.awaits_pages
        self._server.awaits_pages = False
        if changed or was_awaited or report.errors != self._server.errors:
            self._server.announce(report.errors)
        messages = report.errors + report.warnings + misnamed(self._paths, self._site)
        for message in messages:
            if message not in self._said:
                self._say(message)
        self._said = messages
        self._report = report

    def _refresh(self, pdfs_later: bool = False) -> tuple[Report, bool]:
        """A design that has gone leaves the site, even the last. A folder that has gone is an error, until it is back."""
        gone = [path for path in self._files if not path.exists()]
        paths = [path for path in self._paths if path not in gone]
        stop = None if pdfs_later else self._server.outdated  # PDFs give way to the page of a design just saved
        report, changed = refresh(
            paths, self._server.site, self._options, self._pool, None, pdfs_later, stop, may_be_empty=True
        )
        report.errors.extend(f"{path}: no such file; put it back, or start again with its new name" for path in gone)
        return report, changed

    def _update(self) -> None:
        """The pages first, because a reader is waiting for them."""
        try:
            pages, changed = self._refresh(pdfs_later=True)
            if self._options.pdf:  # a locked PDF stays reported until it has been tried again
                pages = replace(pages, errors=list(dict.fromkeys(pages.errors + self._report.locked)))
            self._publish(pages, changed)
            if self._options.pdf:  # this pass also makes the pages of any edit since the first
                self._publish(*self._refresh())
        except (UserError, OSError) as error:  # such as a file that an editor is just replacing
            self._publish(Report(self._server.site, errors=[str(error)]), False)

    def _say_built(self) -> None:
        if self._server.outdated.is_set():
            return
        count = len(self._report.dossiers)
        outcome = "Built with errors" if self._report.errors else "Built"
        self._say(f"{outcome}: {count} {'dossier' if count == 1 else 'dossiers'} up to date")

    def build(self, progress: Progress | None, pages_first: bool = False) -> None:
        """The first build. Unlike the later ones, it raises an error if the command cannot be carried out."""
        self._say(f"Building {self._server.site} …")
        self._publish(*refresh(self._paths, self._server.site, self._options, self._pool, progress, pages_first))
        self._pool.warm()
        next(self._changes)  # from here on no change is missed,
        self._update()  # and this catches any made during the first build
        self._say_built()

    def follow(self) -> None:
        """Runs until interrupted."""
        updated = time.monotonic()
        for has_changed in self._changes:
            if self._server.outdated.is_set():
                self._server.awaits_pages = True
                self._server.outdated.clear()
            if has_changed or self._server.awaits_pages:
                self._say("Building after a change …")
                self._update()
                self._say_built()
            elif self._report.locked and time.monotonic() > updated + _RETRY_SECONDS:
                self._update()
            else:
                continue
            updated = time.monotonic()


def serve(
    paths: Sequence[Path],
    out: Path,
    options: Options,
    port: int,
    jobs: int | None,
    say: Callable[[str], None],
    progress: Progress | None = None,
) -> None:
    """Runs until interrupted."""
    with Server(out, port) as server, Pool(jobs) as pool:
        watcher = Watcher(paths, options, server, pool, say)
        watcher.build(progress)
        with server.running() as address:
            say(f"Serving {out} at {address} (Ctrl+C stops it)")
            watcher.follow()
