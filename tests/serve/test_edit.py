"""The command `edit`, its guard and its solvers. Every server here is the test's own, on the loopback address."""

import http.client
import json
import os
import re
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import cases
import pytest

from monoreport.publish.build import refresh
from monoreport.publish.options import Options
from monoreport.publish.pool import Pool
from monoreport.publish.store import Store
from monoreport.serve.edit.designs import Designs
from monoreport.serve.edit.routes import EditServer
from monoreport.serve.edit.solvers import Solver, Stopped


class Client:
    """Sends what the workbench page would. A header given as None is left out."""

    def __init__(self, port, token=""):
        self.port = port
        self.headers = {"Origin": f"http://127.0.0.1:{port}", "X-Monoreport-Token": token}

    def begin(self, method, route, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        given = {name: value for name, value in (self.headers | (headers or {})).items() if value is not None}
        connection.request(method, route, body.encode() if isinstance(body, str) else body, given)
        return connection

    def send(self, *request):
        with self.begin(*request).getresponse() as response:
            return response.status, response.read().decode()

    def ask(self, **request):
        return json.loads(self.send("POST", "/.live/ask", json.dumps(request))[1])


def until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def stand_in():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(Path(__file__).parent)
        yield lambda: Solver("quick", module="stand_in_engine")


@pytest.fixture(scope="module")
def guarded(stand_in, tmp_path_factory):
    """The routes, with no build behind them and a stand-in for the engine."""
    folder = tmp_path_factory.mktemp("guarded")
    designs = Designs([folder], folder / "site")
    with (
        stand_in() as quick,
        stand_in() as slow,
        EditServer(folder / "site", 0, designs, quick, slow) as server,
        server.running(),
    ):
        yield folder, Client(server.server_port, server.token)


def test_in_an_empty_folder_it_serves_the_workbench_and_builds_what_is_saved(tmp_path, browser):
    command = [sys.executable, "-m", "monoreport", "edit", "--port", "0", "--no-browser", "--no-pdf", "--jobs", "1"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, errors="replace") as process:
        page = browser.new_page()
        try:
            address = re.search(r"(http://127\.0\.0\.1:(\d+))/workbench/", next(process.stderr))
            client = Client(int(address[2]))
            status, html = client.send("GET", "/workbench/")
            assert status == 200 and "reload.js" not in html
            page.goto(address[0])
            page.evaluate("async () => { window.engine = await Workbench.connect({}) }")
            text = cases.text(title="Mine")
            saved = page.evaluate("text => engine.save('mi antena', text, null)", text)
            assert (tmp_path / "designs/mi antena.yaml").read_text("utf-8") == text
            assert page.evaluate("engine.open('mi antena')") == {"text": text, "version": saved["version"]}
            assert page.evaluate("engine.save('mi antena', 'a: 1', null).catch(error => error.status)") == 409
            cancelled = """text => {
                const asked = engine.ask({op: "full", text});
                engine.cancel();
                return asked.catch(error => error.name);
            }"""
            assert page.evaluate(cancelled, text) == "AbortError"

            assert client.send("GET", saved["dossier"])[0] in (200, 503)
            until(lambda: client.send("GET", saved["dossier"])[0] == 200)
            assert "Mine" in client.send("GET", saved["dossier"])[1]
            assert page.evaluate("engine.canSave")  # a reload would have lost it
            token = re.search(r'token" content="([^"]+)', html)[1]
            until((tmp_path / "site/workbench/index.html").exists)
            assert token not in client.send("GET", saved["dossier"])[1]
            assert token not in (tmp_path / "site/workbench/index.html").read_text("utf-8")
        finally:
            page.close()
            process.kill()


def test_a_mistyped_folder_is_an_error_and_is_not_made(cli, tmp_path):
    done = cli("edit", "desings", "--port", 0, "--no-browser", timeout=60)
    assert done.returncode == 2 and "desings: no such file" in done.stderr and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "headers",
    [
        {"X-Monoreport-Token": None},
        {"X-Monoreport-Token": "wrong ñ"},
        {"Origin": None},
        {"Origin": "null"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "example.org", "Origin": "http://example.org"},
    ],
)
def test_only_the_workbench_page_may_save_or_ask(guarded, headers):
    folder, client = guarded
    assert client.send("PUT", "/.live/designs/intruder.yaml", "a: 1", headers)[0] == 403
    assert client.send("POST", "/.live/ask", '{"op": "quick"}', headers)[0] == 403
    assert not (folder / "intruder.yaml").exists()


def test_a_design_is_read_only_with_the_token(guarded):
    client = guarded[1]
    assert client.send("PUT", "/.live/designs/read.yaml", "a: 1")[0] == 200
    assert client.send("GET", "/.live/designs/read.yaml", None, {"Origin": None})[0] == 200
    assert client.send("GET", "/.live/designs/read.yaml", None, {"X-Monoreport-Token": None})[0] == 403


@pytest.mark.parametrize(
    ("route", "body", "status"),
    [
        ("/.live/designs/bad.py", "a", 404),
        ("/bad.yaml", "a", 404),
        ("/.live/designs/..%2Fbad.yaml", "a", 400),
        ("/.live/designs/bad.yaml", b"\xff", 400),
        ("/.live/designs/bad.yaml?with=sweep", '{"text": "a: 1", "sweep": {"name": "bad.s1p"}}', 400),
        pytest.param("/.live/designs/bad.yaml", "#" * 9_000_000, 413, id="huge"),
    ],
)
def test_a_bad_save_is_refused_in_words(guarded, route, body, status):
    folder, client = guarded
    answer = client.send("PUT", route, body)
    assert answer[0] == status and json.loads(answer[1])["message"]
    assert not list(folder.glob("bad*")) + list(folder.parent.glob("bad*"))


def test_a_design_that_arrives_in_part_is_not_saved(guarded):
    folder, client = guarded
    connection = client.begin("PUT", "/.live/designs/half.yaml", "a: 1", {"Content-Length": "100"})
    connection.sock.shutdown(socket.SHUT_WR)
    with connection.getresponse() as response:
        assert response.status == 400 and not (folder / "half.yaml").exists()


def test_quick_figures_overtake_a_long_solution_and_hanging_up_stops_it(guarded):
    folder, client = guarded
    endless = client.begin("POST", "/.live/ask", '{"op": "full", "text": "endless"}')
    until((folder / "begun").exists)
    assert client.ask(op="quick") > 0
    endless.close()
    assert client.ask(op="full") > 0


def test_a_solver_that_dies_is_reported_and_replaced(guarded):
    client = guarded[1]
    assert "solver stopped" in client.ask(op="quick", text="die")["errors"][0]["message"]
    assert client.ask(op="quick") > 0


@pytest.mark.parametrize("solution", ["endless", "endless and deaf"])
def test_a_cancelled_solver_stays_warm_unless_it_cannot_be_interrupted(stand_in, tmp_path, solution):
    with stand_in() as solver:
        before = solver.answer("", tmp_path, lambda: True)
        with pytest.raises(Stopped):
            solver.answer(solution, tmp_path, lambda: not (tmp_path / "begun").exists())
        can_be_interrupted = solution == "endless" and os.name != "nt"
        assert (tmp_path / "interrupted").exists() == can_be_interrupted
        assert (solver.answer("", tmp_path, lambda: True) == before) == can_be_interrupted


def test_a_build_that_gives_way_to_a_save_leaves_its_work_for_the_next(write, tmp_path):
    design, saved = write("designs/a.yaml", cases.text()), threading.Event()
    saved.set()
    with Pool(1) as pool:
        report, _changed = refresh([design], tmp_path / "site", Options(), pool, stop=saved)
    assert report.ok and not report.dossiers and not Store(tmp_path / "site").slugs
