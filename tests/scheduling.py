"""Which tests are slow, and which of them share a worker. A single test may also be marked `slow` itself."""

from pathlib import Path

import pytest

TESTS = Path(__file__).parent

SLOW_FIXTURES = {"browser", "site", "cli", "nec2c", "pynec", "pdf_text", "wheel"}
SLOW_FILES = (
    "laws/",
    "propose/test_propose.py",
    "publish/",
    "serve/",
    "fullwave/",
    "dossier/",
    "export/",
    "workbench/",
    "cli/",
    "imports/test_designs.py",
    "imports/test_damaged_models.py",
    "read/test_newcomer.py",
    "station/test_as_built.py",
    "station/test_plot.py",
    "test_properties.py",
    "test_package.py",
    "test_threads.py",
)
"""By how their paths begin."""

LONGEST_FIRST = ("examples", "site", "laws/", "propose/", "test_properties.py", "test_package.py")
"""They start first, so that the workers finish together."""


def _group(path, items):
    """A worker builds the site, and solves each example and covering design, once. Files that share one stay together."""
    if any("site" in item.fixturenames for item in items):
        return "site"
    source = path.read_text("utf-8")
    if "from covering import" in source:
        return "laws/covering"
    is_on_the_static_site = any("published" in item.fixturenames for item in items)
    if is_on_the_static_site or "cases.example(" in source or "assert_agrees(" in source:
        return "examples"
    return _name(path)


def _name(path):
    return path.relative_to(TESTS if path.is_relative_to(TESTS) else TESTS.parent).as_posix()


def _runs_on_each_example(item):
    values = item.callspec.params.values() if hasattr(item, "callspec") else ()
    return any(isinstance(value, Path) and value.parent.name == "designs" for value in values)


def mark_slow(items):
    for item in items:
        is_listed = _name(item.path).startswith(SLOW_FILES) or SLOW_FIXTURES & set(item.fixturenames)
        if is_listed or _runs_on_each_example(item):
            item.add_marker(pytest.mark.slow)


def share_out(items):
    """For xdist's `--dist loadgroup`. A file is never split, and its tests keep their order."""
    files, places = {}, {}
    for item in items:
        files.setdefault(item.path, []).append(item)
    for path, own in files.items():
        group = _group(path, own)
        rank = next((rank for rank, start in enumerate(LONGEST_FIRST) if group.startswith(start)), len(LONGEST_FIRST))
        places[path] = rank, not any(item.get_closest_marker("slow") for item in own)
        for item in own:
            item.add_marker(pytest.mark.xdist_group(group))
    items.sort(key=lambda item: places[item.path])
