import http.client
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import cases
import pytest
from playwright.sync_api import expect

from monoreport.serve.web_server import Server


@pytest.fixture(scope="module")
def server(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    shutil.copytree(site, folder / "site")
    for name in ("designs", "look"):
        (folder / name).mkdir()
    (folder / "designs/a.yaml").write_text(cases.text(title="Before"))
    (folder / "designs/mine.yaml.txt").write_text(cases.text())
    (folder / "private.txt").write_text("private")
    command = [sys.executable, "-m", "monoreport", "serve", "--port", "0", "--templates", "look"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True, errors="replace") as process:
        try:
            said = ""
            while not (found := re.search(r"127\.0\.0\.1:(\d+)", said)):
                said += next(process.stderr)
            yield folder, int(found[1]), said
        finally:
            process.kill()


def get(port, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=20)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as response:
        return response.status, response.read()


def test_an_edit_reloads_the_page_in_place_and_a_broken_one_shows_its_errors(server, browser):
    folder, port, _said = server
    design, page, soon = folder / "designs/a.yaml", browser.new_page(), {"timeout": 60_000}
    old_pdf = get(port, "/designs/a/dossier.pdf")
    page.goto(f"http://127.0.0.1:{port}/designs/a")
    page.evaluate("document.fonts.ready.then(() => scrollTo(0, 3000))")
    design.write_text(cases.text(title="After"))
    expect(page.locator("h1")).to_have_text("After", **soon)
    page.wait_for_function("Math.abs(scrollY - 3000) < 3")

    design.write_text(cases.text(title="After", height=15))
    expect(page.get_by_role("alert")).to_contain_text("a.yaml:3: radiator.height", **soon)
    design.write_text(cases.text(title="Mended"))
    expect(page.locator("h1")).to_have_text("Mended", **soon)
    expect(page.get_by_role("alert")).to_have_count(0)

    (folder / "look/custom.css").write_text("h1 { color: rgb(1, 2, 3) }")
    expect(page.locator("h1")).to_have_css("color", "rgb(1, 2, 3)", **soon)
    deadline = time.monotonic() + 60
    while get(port, "/designs/a/dossier.pdf") == old_pdf:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    assert b"reload.js" not in (folder / "site/designs/a/index.html").read_bytes()
    page.close()  # or it would go on calling the server that has gone


@pytest.mark.parametrize(
    "path",
    [
        "/../private.txt",
        "/%2e%2e/private.txt",
        "/static/..%2f..%2fprivate.txt",
        "/..%5cprivate.txt",
        "/.monoreport.json",
        "/%00",
    ],
)
def test_nothing_outside_the_site_is_served(server, path):
    assert get(server[1], path)[0] == 404


def test_only_this_machines_names_are_answered(server):
    assert [get(server[1], "/", Host=host)[0] for host in ("localhost", "example.org")] == [200, 403]


def test_it_says_when_it_is_building_and_what_it_passes_over(server):
    said = server[2]
    assert said.startswith("Building") and "Built: 1 dossier" in said
    assert said.count("mine.yaml.txt: note: passed over") == 1


def test_it_has_no_workbench_and_writes_no_design(server):
    folder, port, _said = server
    assert get(port, "/workbench/")[0] == get(port, "/.live/designs/a.yaml")[0] == 404
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=20)
    connection.request("PUT", "/.live/designs/new.yaml", headers={"Origin": f"http://127.0.0.1:{port}"})
    with connection.getresponse() as response:
        assert response.status == 501 and not (folder / "designs/new.yaml").exists()


def test_a_burst_of_connections_waits_its_turn(tmp_path):
    with Server(tmp_path, 0) as idle, ExitStack() as stack:
        waiting = [stack.enter_context(socket.create_connection(idle.server_address, 5)) for _ in range(60)]
        assert {each.getpeername() for each in waiting} == {idle.server_address}


def test_a_busy_port_gets_a_clear_message(cli, write):
    write("designs/a.yaml", cases.text())
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("serve", "--port", taken.getsockname()[1], timeout=60)
    assert done.returncode == 2 and "already in use" in done.stderr and "--port" in done.stderr
