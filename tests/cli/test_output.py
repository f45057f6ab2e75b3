"""-o, and the files that Windows makes or holds."""

import errno
import importlib.util
import json
import os
import site
import sys
from pathlib import Path

import cases
import pytest
from click.testing import CliRunner

import monoreport
from monoreport.cli import commands
from monoreport.errors import UserError
from monoreport.write import whole_files

DECK = "CM Añil\nCE\nGW 1 20 0 0 0 0 0 10 0.001\nGE 1\nGN 1\nEX 0 1 1 0 1 0\nFR 0 1 0 0 7.1 0\nEN\n"


def names_in(folder):
    return [path.name for path in Path(folder).iterdir()]


@pytest.fixture
def run(write, tmp_path, monkeypatch):
    write("a.yaml", cases.text(title="Diseño Ω"))
    write("a.nec", DECK)
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(commands, line.split(), catch_exceptions=False)


@pytest.mark.parametrize(
    "line",
    [
        "nec a.yaml",
        "sweep a.yaml --from 1.8MHz --to 2MHz --points 3",
        "freeze a.yaml",
        "import a.nec",
        "calc a.yaml",
        "schema",
        "tables r",
    ],
)
def test_a_file_gets_what_would_be_printed_in_utf8(run, line):
    assert run(f"{line} -o new/año.txt").stdout == ""
    assert Path("new/año.txt").read_text("utf-8") == run(line).stdout
    assert names_in("new") == ["año.txt"]


def test_the_files_ending_chooses_the_format_unless_one_is_given(run):
    sweep = "sweep a.yaml --from 1.8MHz --to 2MHz --points 3"
    for line in (f"{sweep} -o a.S1P", f"{sweep} --format csv -o b.s1p", "tables m -o m.csv"):
        run(line)
    assert "\n# " in Path("a.S1P").read_text("utf-8") and "#" not in Path("b.s1p").read_text("utf-8")
    assert Path("m.csv").read_text() == (cases.REFERENCE / "umbrella-m-printed.csv").read_text()


def test_a_file_is_replaced_only_when_asked_and_only_by_a_whole_one(run, write, monkeypatch):
    mine = write("out/mine.json", "mine")
    write("bad.yaml", cases.text(height=15))

    def full(_file):
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(UserError, match=r"already there.*--force"):
        run("schema -o out/mine.json")
    with pytest.raises(UserError, match=r"radiator\.height"):
        run("nec bad.yaml -o out/mine.json --force")
    with monkeypatch.context() as patch, pytest.raises(UserError, match="No space"):
        patch.setattr(os, "fsync", full)
        run("schema -o out/mine.json --force")
    assert mine.read_text() == "mine" and names_in("out") == ["mine.json"]
    run("schema -o out/mine.json --force")
    assert "properties" in json.loads(mine.read_bytes())


@pytest.mark.parametrize(("refusals", "is_replaced"), [(3, True), (1000, False)])
def test_a_held_file_is_tried_again_and_then_the_cause_is_named(run, write, monkeypatch, refusals, is_replaced):
    mine, replace, pauses = write("out/mine.txt", "mine"), Path.replace, []

    def held(draft, target):
        if len(pauses) < refusals:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(whole_files.time, "sleep", pauses.append)
    if is_replaced:
        run("tables r -o out/mine.txt --force")
    else:
        with pytest.raises(UserError, match="close the program that has it open"):
            run("tables r -o out/mine.txt --force")
    assert (mine.read_text() != "mine") == is_replaced and names_in("out") == ["mine.txt"] and sum(pauses) < 2


def test_a_file_that_is_really_open_is_replaced_once_it_is_closed(run, write, monkeypatch):
    mine = write("mine.txt", "mine")
    with mine.open() as viewer:
        if os.name == "nt":  # other systems replace an open file at once
            with pytest.raises(UserError, match="close the program that has it open"):
                run("tables r -o mine.txt --force")
        monkeypatch.setattr(whole_files.time, "sleep", lambda _seconds: viewer.close())
        run("tables r -o mine.txt --force")
    assert mine.read_text() != "mine"


def test_a_frozen_design_opens_in_another_folder_than_the_files_that_its_source_names(run, write):
    write("old/a.yaml", cases.text())
    write("b.yaml", cases.text(previous="old/a.yaml"))
    run("freeze b.yaml -o elsewhere/built.yaml")
    assert monoreport.load("elsewhere/built.yaml").title == monoreport.load("b.yaml").title


@pytest.mark.parametrize("packages", ["Lib/site-packages", "lib/python3.11/site-packages"])
def test_the_checkout_is_found_from_a_folder_with_an_accent_in_any_code_page(tmp_path, monkeypatch, packages):
    root = tmp_path.resolve() / "Álvaro"
    path_file = root / ".venv" / packages / "_editable_impl_monoreport.pth"
    path_file.parent.mkdir(parents=True)
    path_file.write_bytes(str(root).encode())
    (root / "run.py").write_bytes((Path(__file__).parents[2] / "run.py").read_bytes())
    spec = importlib.util.spec_from_file_location("run", root / "run.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    script.mend_path_file()
    monkeypatch.setattr(sys, "path", sys.path.copy())
    site.addsitedir(str(path_file.parent))
    assert path_file.read_bytes().isascii() and sys.path[-1] == str(root)


@pytest.mark.parametrize("console", ["cp437", "cp850", "cp852", "cp866", "utf-8"])
@pytest.mark.parametrize("title", ["Álvaro’s diseño, 45° and 3 µH", "Антенна", "ÍÑIGO"])
def test_a_design_that_powershell_redirected_is_read_as_it_was_printed(tmp_path, console, title):
    printed = f"title: {title}\n{cases.text()}".encode()
    (tmp_path / "a.yaml").write_bytes(printed.decode(console).replace("\n", "\r\n").encode("utf-16"))
    assert monoreport.load(tmp_path / "a.yaml").title == title
