"""The wheel, the layering, and the promises made to earlier releases."""

import ast
import compileall
import inspect
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

import monoreport

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "monoreport"
SOURCES = sorted(PACKAGE.rglob("*.py"))
RELEASED = sorted((ROOT / "tests" / "released").glob("*/*.yaml"))


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    (path,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path_factory.mktemp("wheel")), versions=["standard"])
    with zipfile.ZipFile(path) as archive:
        yield archive


def test_the_wheel_builds_a_site_away_from_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path / "lib")
    assert compileall.compile_dir(tmp_path / "lib", quiet=1)  # as pip does

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "lib")}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, check=True, capture_output=True, text=True
        )

    assert python("-c", "from monoreport.resources import TEMPLATES; print(TEMPLATES)").stdout.startswith(
        str(tmp_path.resolve())
    )
    python("-m", "monoreport", "init")
    python("-m", "monoreport", "build", "--strict", "--language", "es")
    assert len(list(tmp_path.glob("site/designs/*/dossier.pdf"))) == 4


def test_the_wheel_holds_every_module_of_every_package(wheel):
    assert {path.relative_to(ROOT).as_posix() for path in SOURCES} <= set(wheel.namelist())


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_the_physics_never_imports_the_presentation():
    """A new package counts as physics until it is named here."""
    presentation = ("dossier", "workbench", "publish", "serve", "cli")
    forbidden = re.compile(rf"(monoreport\.({'|'.join(presentation)})|matplotlib|jinja2)\b")
    # These offer the presentation to users' programs and to the command line.
    doors = {PACKAGE / name for name in ("__init__.py", "__main__.py", "analysis/interface.py")}
    doors.add(PACKAGE / "propose/comparison.py")  # the table of the proposals' key figures
    physics = [path for path in set(SOURCES) - doors if path.relative_to(PACKAGE).parts[0] not in presentation]
    assert any(path.parent.parent != PACKAGE != path.parent for path in physics)
    assert [(path, name) for path in physics for name in imported_by(path) if forbidden.match(name)] == []


def test_the_public_functions_keep_their_arguments():
    arguments = {name: list(inspect.signature(getattr(monoreport, name)).parameters) for name in monoreport.__all__}
    assert arguments == {
        "analyse": ["design"],
        "build": ["paths", "out", "pdf", "language", "title", "templates", "paper", "jobs", "workbench", "runtime"],
        "dumps": ["design"],
        "load": ["path"],
        "loads": ["source", "name", "folder"],
        "plot": ["analysis", "name", "ax", "band"],
        "proposals": ["design"],
        "vary": ["design", "changes"],
    }


def key_paths(value, path=""):
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in key_paths(item, f"{path}.{key}")}
    return (
        {found for item in value for found in key_paths(item, f"{path}[]")} if isinstance(value, list) else {path[1:]}
    )


@pytest.mark.parametrize("folder", sorted({path.parent for path in RELEASED}), ids=lambda folder: folder.name)
def test_released_designs_still_open_and_give_every_released_key(folder):
    results = [monoreport.analyse(monoreport.load(path)).to_dict() for path in RELEASED if path.parent == folder]
    assert set(json.loads((folder / "keys.json").read_text())) <= set().union(*map(key_paths, results))


def test_calc_waits_for_neither_the_document_nor_the_export():
    unneeded = {"monoreport.dossier.model", "monoreport.export.results", "monoreport.station.readings"}
    program = f"import sys, monoreport.cli, monoreport.cli.printout; sys.exit(bool({unneeded} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0


def test_a_build_with_nothing_to_do_waits_for_no_numerical_library():
    program = "import sys, monoreport.publish.build; sys.exit(bool({'numpy', 'matplotlib'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0
