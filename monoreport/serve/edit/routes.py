"""The routes that only `monoreport edit` has, and the guard that keeps them for the workbench page.

POST /.live/ask                  a request to the engine; closing the connection cancels it
GET  /.live/designs/<stem>.yaml  {text, version}
PUT  /.live/designs/<stem>.yaml  the text, with its version in If-Match unless it is new; {version, dossier}
                                 ?with=sweep: {text, sweep: {name, base64, replace}}; the answer has sweep_saved too
"""

import json
import re
import secrets
import select
import socket
import threading
from base64 import b64decode
from collections.abc import Callable
from contextlib import suppress
from html import escape
from http import HTTPStatus
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from monoreport.design import limits
from monoreport.errors import UserError
from monoreport.serve.edit.designs import Designs, too_large
from monoreport.serve.edit.refusal import Refusal
from monoreport.serve.edit.solvers import Solver, Stopped
from monoreport.serve.edit.sweeps import Sweep
from monoreport.serve.web_server import Handler, Server, content_type
from monoreport.text import LANGUAGES, _, speaking
from monoreport.workbench.engine import answer

_DESIGN = re.compile(r"/\.live/designs/(.*)\.yaml", re.DOTALL)
_BODY_BYTES = 8 * limits.FILE_BYTES
"""A request to the engine holds two designs, which JSON makes longer."""
_JSON = "application/json"


class EditServer(Server):
    def __init__(self, site: Path, port: int, designs: Designs, quick: Solver, slow: Solver) -> None:
        super().__init__(site, port, _EditHandler)
        self.designs = designs
        self.quick = quick
        self.slow = slow
        self.token = secrets.token_urlsafe(32)
        self.early_files: dict[str, bytes] = {}
        """The workbench and what it loads, by their paths in the site, until the first build has written them."""
        self.reading = threading.Lock()
        self.awaits_pages = True

    def announce(self, errors: list[str]) -> None:
        self.early_files = {}
        super().announce(errors)


class _EditHandler(Handler):
    server: EditServer

    def end_headers(self) -> None:
        self.send_header("X-Frame-Options", "SAMEORIGIN")  # or another site could lead a click to the Save button
        super().end_headers()

    def _page(self, status: HTTPStatus, page: bytes, edition: int) -> None:
        """The workbench gets the token in place of the reload script, since a reload would interrupt the work."""
        if status != HTTPStatus.OK or not self.route.startswith("/workbench/"):
            super()._page(status, page, edition)
            return
        found = re.search(rb'<html[^>]* lang="(\w+)"', page)
        with speaking(_known(found[1].decode() if found else "")):
            gone = str(_("“monoreport edit” does not answer."))
        meta = f'<meta name="monoreport-token" content="{self.server.token}" data-unreachable="{escape(gone)}">'
        self._send(status, content_type("index.html"), page.replace(b"</head>", f"{meta}</head>".encode(), 1))

    def do_GET(self) -> None:
        name = self.route.removeprefix("/") + ("index.html" if self.route.endswith("/") else "")
        early = self.server.early_files.get(name)
        if not self.is_for_this_machine:
            super().do_GET()
        elif self.route.startswith("/.live/designs/"):
            self._respond(self._open)
        elif self.route == "/workbench":
            self._send(HTTPStatus.FOUND, "text/plain", b"", self.path.replace("/workbench", "/workbench/", 1))
        elif early is None:
            super().do_GET()
        elif name.endswith(".html"):
            self._page(HTTPStatus.OK, early, self.server.edition)
        else:
            self._send(HTTPStatus.OK, content_type(name), early)

    def do_PUT(self) -> None:
        self._respond(self._save)

    def do_POST(self) -> None:
        self._respond(self._ask)

    def _respond(self, action: Callable[[str], str]) -> None:
        """`action` turns the request's body into JSON."""
        with speaking(_known(self.headers.get("Accept-Language", ""))):
            try:
                body = self._body()  # first, since a browser cannot read a refusal while it is still sending
                self._guard()
                status, reply = HTTPStatus.OK, action(_text(body))
            except Refusal as refusal:
                status, reply = refusal.status, json.dumps({"message": str(refusal.reason)})
            except (UserError, OSError) as error:
                why = error.strerror if isinstance(error, OSError) else str(error)
                reason = _("The disk refused ({why}). No file has been changed.", why=why)
                status, reply = HTTPStatus.INTERNAL_SERVER_ERROR, json.dumps({"code": "other", "message": str(reason)})
        self._send(status, _JSON, reply.encode(errors="backslashreplace"))

    def _body(self) -> bytes | None:
        """None if it is over the limit."""
        declared = self.headers.get("Content-Length", "" if self.command == "PUT" else "0")
        if not re.fullmatch(r"[0-9]{1,12}", declared):
            raise _malformed()
        length = int(declared)
        if length > _BODY_BYTES:
            while length > 0 and (unwanted := self.rfile.read(min(length, 2**16))):
                length -= len(unwanted)
            return None
        body = self.rfile.read(length)
        if len(body) < length:  # half a design must not be saved
            raise _malformed()
        return body

    def _guard(self) -> None:
        own = f"http://{self.headers.get('Host')}"
        # A browser names no origin when a page reads from its own.
        origin = self.headers.get("Origin", own if self.command == "GET" else None)
        token = self.headers.get("X-Monoreport-Token", "")
        has_token = secrets.compare_digest(token.encode(), self.server.token.encode())
        if not ("Host" in self.headers and self.is_for_this_machine and origin == own and has_token):
            raise Refusal(HTTPStatus.FORBIDDEN, _("Only the workbench page may do this. Reload it and try again."))

    @property
    def _name(self) -> str:
        """Of the design in the route."""
        if found := _DESIGN.fullmatch(self.route):
            return found[1]
        raise Refusal(HTTPStatus.NOT_FOUND, _("The workbench opens and saves only .yaml files."))

    def _open(self, _body: str) -> str:
        text, version = self.server.designs.open(self._name)
        return json.dumps({"text": text, "version": version})

    def _save(self, body: str) -> str:
        text, sweep = _with_sweep(body) if urlsplit(self.path).query == "with=sweep" else (body, None)
        version = self.headers.get("If-Match", "").strip('"')
        made_from = unquote(self.headers.get("X-Monoreport-Made-From", ""))
        slug, version = self.server.designs.save(self._name, text, version, made_from, sweep)
        self.server.outdated.set()
        of_sweep = {"sweep_saved": sweep.is_in(self.server.designs.folder(slug))} if sweep else {}
        return json.dumps({"version": version, "dossier": f"/designs/{quote(slug)}/", **of_sweep})

    def _is_awaited(self) -> bool:
        """Whether the page still holds the connection open."""
        try:
            is_readable = select.select([self.connection], [], [], 0)[0]
            return not is_readable or bool(self.connection.recv(1, socket.MSG_PEEK))
        except OSError:
            return False

    def _ask(self, request: str) -> str:
        if self.route != "/.live/ask":
            raise _malformed()
        try:
            fields = json.loads(request)
            operation, stem = fields["op"], str(fields.get("stem") or "")
        except (ValueError, TypeError, KeyError, RecursionError):
            raise _malformed() from None
        folder = self.server.designs.folder(stem)
        if operation in ("read", "edit", "convert"):  # these solve nothing, and the form must not wait for a solution
            with self.server.reading:
                return answer(request, folder)
        solver = self.server.quick if operation == "quick" else self.server.slow
        try:
            return solver.answer(request, folder, self._is_awaited)
        except Stopped:
            reason = _("The solver stopped, perhaps for want of memory. Change the design to try again.")
            return json.dumps(
                {"errors": [{"code": "other", "message": str(reason), "line": None, "column": None, "path": None}]}
            )


def _known(language: str) -> str:
    return language if language in LANGUAGES else LANGUAGES[0]


def _malformed() -> Refusal:
    return Refusal(HTTPStatus.BAD_REQUEST, _("The request was not understood, and no file has been changed."))


def _with_sweep(body: str) -> tuple[str, Sweep]:
    with suppress(ValueError, RecursionError):
        match json.loads(body):
            case {"text": str(text), "sweep": {"name": str(name), "base64": str(content), "replace": bool(replace)}}:
                text.encode()  # JSON can hold half a letter, which no file can
                return text, Sweep(name, b64decode(content, validate=True), replace)
    raise _malformed()


def _text(body: bytes | None) -> str:
    if body is None:
        raise too_large()
    try:
        return body.decode()
    except UnicodeDecodeError:
        raise _malformed() from None
