"""Build, serve, and build again on every change."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import watchfiles

from monoreport.errors import UserError
from monoreport.publish.build import Progress, Report, refresh
from monoreport.publish.options import Options
from monoreport.publish.pool import Pool
from monoreport.serve.web_server import HOST, Server

_RETRY_SECONDS = 5
"""How long to wait before trying a locked file again."""


def _folded(path: Path) -> Path:
    return Path(str(path).casefold())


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
    watched = [path.resolve() for path in (*paths, *filter(None, [options.templates]))]
    # An editor saves by replacing the file, so a file is watched through its folder.
    folders = {path if path.is_dir() else path.parent for path in watched}
    folders |= {path.parent.resolve() for path in paths if path.is_file()}
    site = out.resolve()
    named: set[Path] = set()  # the files that the designs have named, and where those lead if they are links

    def matters(change: watchfiles.Change, name: str) -> bool:
        path = Path(name)
        if path.is_relative_to(site):
            return False
        if any(path.is_relative_to(each) for each in watched) and not path.name.startswith("."):
            return True
        # A folder that is moved into place is one change, and some disks take a name in either case.
        return path not in folders and any(_folded(each).is_relative_to(_folded(path)) for each in named)

    with Server(out, port) as server, Pool(jobs) as pool:
        said: list[str] = []
        locked: list[str] = []

        def publish(report: Report, changed: bool) -> None:
            named.update(report.attachments, (Path(os.path.realpath(path)) for path in report.attachments))
            if changed or report.errors != server.errors:
                server.announce(report.errors)
            messages = report.errors + report.warnings
            for message in messages:
                if message not in said:
                    say(message)
            said[:], locked[:] = messages, report.locked

        def update() -> None:
            """The pages first, because a reader is waiting for them."""
            try:
                pages, changed = refresh(paths, out, options, pool, pdfs_later=True)
                if options.pdf:  # a locked PDF stays reported until it has been tried again
                    pages = replace(pages, errors=list(dict.fromkeys(pages.errors + locked)))
                publish(pages, changed)
                if options.pdf:  # this pass also makes the pages of any edit since the first
                    publish(*refresh(paths, out, options, pool))
            except (UserError, OSError) as error:  # such as a file that an editor is just replacing
                publish(Report(out, errors=[str(error)]), False)

        publish(*refresh(paths, out, options, pool, progress))
        pool.warm()
        changes = watchfiles.watch(
            *folders,
            watch_filter=matters,
            step=30,
            rust_timeout=200,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        next(changes)  # from here on no change is missed,
        update()  # and this catches any made during the first build
        threading.Thread(target=server.serve_forever, daemon=True).start()
        say(f"Serving {out} at http://{HOST}:{server.server_port}/ (Ctrl+C stops it)")
        try:
            updated = time.monotonic()
            for change in changes:
                if change or (locked and time.monotonic() > updated + _RETRY_SECONDS):
                    update()
                    updated = time.monotonic()
        finally:
            server.shutdown()
