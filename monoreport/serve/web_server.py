"""A web server for one site, on this machine only, that tells open pages when to reload."""

import errno
import mimetypes
import os
import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from html import escape
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from urllib.parse import quote, unquote, urlsplit

from monoreport.errors import CallError
from monoreport.resources import TEMPLATES
from monoreport.text import LANGUAGES, _, speaking

HOST = "127.0.0.1"
_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".jpg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
    **dict.fromkeys((".yaml", ".yml", ".nec", ".s1p", ".txt"), "text/plain; charset=utf-8"),
}
_BARE_PAGE = (
    '<!doctype html><html lang="{language}"><meta charset="utf-8"><title>monoreport</title>'
    '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">{style}'
    '<body><main><header class="title"><p>{words}</p><p><a href="/index.html">{link}</a></p></header></main></body></html>'
)
_STYLE = "/static/style.css"


def content_type(name: str) -> str:
    return _TYPES.get(Path(name).suffix) or mimetypes.guess_type(name)[0] or "application/octet-stream"


class Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # on Windows it would let two servers share a port
    request_queue_size = 128  # the workbench asks for all its scripts at once, and macOS resets what does not fit

    def __init__(self, site: Path, port: int, handler: type["Handler"] | None = None) -> None:
        self.site = site
        self.language = LANGUAGES[0]
        """Of the page that stands in for a missing one."""
        self.awaits_pages = False
        """Whether a page that is missing may only be waiting for its turn to be built."""
        self.outdated = threading.Event()
        """Set to ask for a build without waiting for the disk to report a change."""
        self.errors: list[str] = []
        self.edition = time.time_ns()
        self.news = threading.Condition()
        try:
            super().__init__((HOST, port), handler or Handler)
        except OSError as error:
            why = "is already in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
            raise CallError(f"port {port} {why}; choose another with --port") from None

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # without the look-up of this machine's name, which can hang offline
        self.server_port = self.server_address[1]

    @contextmanager
    def running(self) -> Iterator[str]:
        """Answers requests for the length of the block, at the address that it gives."""
        threading.Thread(target=self.serve_forever, daemon=True).start()
        try:
            yield f"http://{HOST}:{self.server_port}/"
        finally:
            self.shutdown()

    def announce(self, errors: list[str]) -> None:
        """Have every open page reload, and show these errors."""
        with self.news:
            self.errors, self.edition = errors, self.edition + 1
            self.news.notify_all()


class Handler(BaseHTTPRequestHandler):
    server: Server

    def log_message(self, format: str, *args: object) -> None:
        """Requests are of no interest beside the build's messages."""

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def _send(self, status: HTTPStatus, kind: str, body: bytes | None, location: str = "") -> None:
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        if location:
            self.send_header("Location", location)
        if body is not None:
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if body and self.command != "HEAD":
            self.wfile.write(body)

    def _page(self, status: HTTPStatus, page: bytes, edition: int) -> None:
        """A page with the reload script and the errors added. The files on the disk have neither."""
        extra = f'<script src="/.live/reload.js" data-edition="{edition}"></script>'
        if errors := self.server.errors:
            style = (
                "position:fixed;inset:auto 0 0;z-index:9;max-height:45vh;overflow:auto;margin:0;padding:1rem 1.5rem;"
            )
            style += "white-space:pre-wrap;overflow-wrap:anywhere;background:#7f1d1d;color:#fff;font:14px/1.6 monospace"
            extra += f'<pre role="alert" tabindex="0" style="{style}">{escape(chr(10).join(errors))}</pre>'
        before, end, after = page.rpartition(b"</body>")
        addition = extra.encode(errors="replace")
        self._send(status, _TYPES[".html"], before + addition + end + after if end else page + addition)

    def _events(self) -> None:
        self._send(HTTPStatus.OK, "text/event-stream", None)
        sent = None
        while True:
            with self.server.news:
                if sent == self.server.edition:
                    self.server.news.wait(10)
                sent = self.server.edition
            self.wfile.write(f"data: {sent}\n\n".encode())

    def _file(self, path: str) -> Path | None:
        """The file or folder at `path`, if it is inside the site and not hidden."""
        parts = [part for part in re.split(r"[/\\]", path) if part]
        if any(part.startswith(".") for part in parts):
            return None
        with suppress(OSError, ValueError):
            root = self.server.site.resolve()
            target = root.joinpath(*parts, *["index.html"] * path.endswith("/")).resolve()
            if target.is_relative_to(root) and target.exists():
                return target
        return None

    @property
    def route(self) -> str:
        return unquote(urlsplit("//site" + self.path).path)

    @property
    def is_for_this_machine(self) -> bool:
        """A web page elsewhere could point a name of its own at this address."""
        return bool(re.fullmatch(r"(127\.0\.0\.1|localhost)(:[0-9]+)?", self.headers.get("Host", HOST)))

    def _missing(self, edition: int) -> None:
        if self.server.awaits_pages or self.server.outdated.is_set():
            status = HTTPStatus.SERVICE_UNAVAILABLE
            words = _("The site is being built. This page will follow by itself.")
        else:
            status = HTTPStatus.NOT_FOUND
            words = _("There is no such page in this site. Its design may have been renamed or deleted.")
        style = f'<link rel="stylesheet" href="{_STYLE}">' if self._file(_STYLE) else ""
        with speaking(self.server.language):
            page = _BARE_PAGE.format(
                language=self.server.language, style=style, words=str(words), link=str(_("See all the stations"))
            )
        self._page(status, page.encode(), edition)

    def do_GET(self) -> None:
        # Read before the file, so that a page made stale in between is told to reload.
        edition, path = self.server.edition, self.route
        if not self.is_for_this_machine:
            self._send(HTTPStatus.FORBIDDEN, "text/plain", b"This server answers only to localhost.")
        elif path == "/.live/events":
            self._events()
        elif path == "/.live/reload.js":
            self._send(HTTPStatus.OK, _TYPES[".js"], (TEMPLATES / "serve" / "reload.js").read_bytes())
        elif (target := self._file(path)) is None:
            self._missing(edition)
        elif target.is_dir():
            self._send(HTTPStatus.FOUND, "text/plain", b"", f"/{quote(path.strip('/'))}/")
        elif target.suffix == ".html":
            self._page(HTTPStatus.OK, target.read_bytes(), edition)
        else:
            self._send(HTTPStatus.OK, content_type(target.name), target.read_bytes())

    def do_HEAD(self) -> None:
        self.do_GET()
