import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import cases
import pytest
import watchfiles

import monoreport
from monoreport.errors import CallError, UserError
from monoreport.publish import pool as pool_module
from monoreport.publish.build import refresh
from monoreport.publish.options import Options
from monoreport.publish.pool import Pool
from monoreport.publish.protocol import Task
from monoreport.serve import watcher
from monoreport.write import whole_files


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def pool():
    with Pool(2) as workers:
        yield workers


@pytest.fixture
def build(site, pool, tmp_path, write):
    """Builds designs/a.yaml and whatever joins it, over a site whose tables are made already."""
    shutil.copytree(site, tmp_path / "site")
    write("designs/a.yaml", cases.text(title="First"))
    return lambda **options: refresh([tmp_path / "designs"], tmp_path / "site", Options(**options), pool)[0]


class Links(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.ids, self.targets = [], []
        self.feed(page.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.ids += [value for name, value in attrs if name == "id"]
        self.targets += [value for name, value in attrs if name in ("href", "src", "xlink:href")]


def test_the_site_has_its_files_and_every_link_is_relative_and_leads_somewhere(site):
    beside = {"index.html", "dossier.pdf", "results.json", "model.nec", "sweep.s1p", "630m-marconi-t.yaml"}
    assert set(contents(site / "designs" / "630m-marconi-t")) == beside | {"built.yaml", "scene.js", "whatif.js"}
    assert (site / "tables" / "umbrella-r.csv").read_text() == (cases.REFERENCE / "umbrella-r-printed.csv").read_text()
    pages = {page.resolve(): Links(page) for page in site.rglob("*.html")}
    for page, links in pages.items():
        assert len(links.ids) == len(set(links.ids)) and page.stat().st_size < 600_000
        for url in map(urlsplit, links.targets):
            target = (page.parent / unquote(url.path)).resolve() if url.path else page
            assert not url.netloc and not url.path.startswith("/") and target.is_file(), (page, url)
            assert not url.fragment or url.fragment in pages[target].ids, (page, url)


def test_the_same_input_gives_the_same_bytes_wherever_it_is_built(build, tmp_path):
    build()
    shutil.copytree(tmp_path / "designs", tmp_path / "elsewhere")
    monoreport.build(tmp_path / "elsewhere", tmp_path / "second", jobs=1)
    assert contents(tmp_path / "second") == contents(tmp_path / "site")


def test_only_what_a_change_touches_is_made_again(build, pool, write, tmp_path, monkeypatch):
    write("designs/b.yaml", cases.text(title="Second"))
    build()
    made, run = [], pool.run

    def recorded(tasks):
        tasks = list(tasks)
        made[-1] |= {task.folder: task.parts for task in tasks}
        return run(tasks)

    def again(**options):
        made.append({})
        return build(**options)

    monkeypatch.setattr(pool, "run", recorded)
    assert any("upper bound" in warning for warning in again().warnings)
    write("designs/b.yaml", cases.text(title="Changed"))
    again()
    write("look/static/custom.css", "h1 { color: red }")
    again(templates=tmp_path / "look")
    (tmp_path / "site/designs/a/model.nec").write_text("damaged")
    again(templates=tmp_path / "look")
    again(paper="letter")
    only_pdfs = dict.fromkeys(("tables", "es/tables", "designs/a", "designs/b"), ("pdf",))
    assert made == [{}, {"designs/b": ("page", "pdf")}, {}, {"designs/a": ("page",)}, only_pdfs]


def test_a_deleted_design_goes_and_the_users_files_stay(build, write, tmp_path):
    design = write("designs/b.yaml", cases.text())
    mine = [write("site/CNAME", "example.org"), write("site/designs/b/photo.jpg", "mine")]
    build()
    design.unlink()
    build()
    assert all(path.exists() for path in mine)
    assert set(contents(tmp_path / "site/designs/b")) == {"photo.jpg"}
    assert {path.name for path in (tmp_path / "site/designs").iterdir()} == {"a", "b"}


def test_an_edited_manifest_cannot_remove_a_file_outside_the_site(build, write, tmp_path):
    precious, manifest = write("precious.txt", "mine"), tmp_path / "site/.monoreport.json"
    entries = json.loads(manifest.read_text())
    entries["units"]["stray"] = {"key": "", "files": {"../precious.txt": "", str(precious): ""}}
    manifest.write_text(json.dumps(entries))
    assert build().ok and precious.exists()


def test_a_faulty_design_keeps_its_dossier_and_stops_no_other(build, write, tmp_path):
    build()
    before = contents(tmp_path / "site/designs/a")
    write("designs/a.yaml", cases.text(height=15))
    write("designs/b.yaml", cases.text())
    for _again in range(2):
        report = build()
        assert len(report.errors) == 1 and "a.yaml:3: radiator.height" in report.errors[0]
    index = (tmp_path / "site/index.html").read_text("utf-8")
    assert contents(tmp_path / "site/designs/a") == before and report.dossiers[0].exists()
    assert "last good dossier" in index and "First" in index and str(tmp_path) not in index


def test_designs_with_one_stem_never_overwrite_each_other(build, write, tmp_path):
    build()
    write("designs/A.yml", cases.text(title="Upper"))
    write("designs/más antenas/a.yaml", cases.text(title="Nested"))
    assert sum("same name" in warning for warning in build().warnings) == 2
    titles = {
        path.parent.name: json.loads(path.read_text())["title"] for path in tmp_path.glob("site/designs/*/results.json")
    }
    assert titles == {"a": "First", "A-2": "Upper", "a-3": "Nested"}


@pytest.mark.parametrize("out", [".", "designs", "theirs"])
def test_an_output_folder_with_the_input_or_anothers_index_is_refused(write, tmp_path, out):
    write("designs/a.yaml", cases.text())
    write("theirs/index.html", "my home page")
    before = contents(tmp_path)
    with pytest.raises(CallError):
        monoreport.build(tmp_path / "designs", tmp_path / out)
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_every_file_whole_and_the_next_build_mends_the_site(build, write, tmp_path, monkeypatch):
    build()
    before, write_bytes = contents(tmp_path / "site"), Path.write_bytes
    write("designs/a.yaml", cases.text(title="Changed"))

    def half_written(path, data):
        write_bytes(path, data[: len(data) // 2])
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(UserError, match="No space left"):
        patch.setattr(Path, "write_bytes", half_written)
        build()
    assert contents(tmp_path / "site") == before
    assert build().ok and b"Changed" in (tmp_path / "site/index.html").read_bytes()


@contextmanager
def held_open(*files):
    """What Windows does to a file that another program has open."""
    replace, unlink = Path.replace, Path.unlink

    def refuse(path):
        if path in files:
            raise PermissionError(13, "Access is denied", str(path))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, "replace", lambda path, target: refuse(target) or replace(path, target))
        patch.setattr(Path, "unlink", lambda path, **options: refuse(path) or unlink(path, **options))
        patch.setattr(whole_files, "_PAUSES", (0,))
        yield patch


def test_a_locked_file_is_named_stops_no_other_and_is_mended_by_the_next_build(build, write, tmp_path):
    build()
    pdf = tmp_path / "site/designs/a/dossier.pdf"
    old = pdf.read_bytes()
    write("designs/a.yaml", cases.text(title="Changed"))
    write("designs/b.yaml", cases.text())
    with held_open(pdf):
        for _again in range(2):
            (error,) = build().errors
            assert error.startswith(f"{pdf}: cannot be replaced") and "close the program" in error
    during = contents(tmp_path / "site")
    assert pdf.read_bytes() == old and build().ok and pdf.read_bytes() != old
    assert contents(tmp_path / "site") == during | {"designs/a/dossier.pdf": pdf.read_bytes()}


def test_a_locked_file_that_should_go_is_named_and_goes_with_the_next_build(build, write, tmp_path):
    build()
    before, design = contents(tmp_path / "site"), write("designs/b.yaml", cases.text())
    build()
    design.unlink()
    pdf = tmp_path / "site/designs/b/dossier.pdf"
    with held_open(pdf):
        for _again in range(2):
            (error,) = build().errors
            assert error.startswith(f"{pdf}: cannot be removed") and list(pdf.parent.iterdir()) == [pdf]
    assert build().ok and contents(tmp_path / "site") == before and not pdf.parent.exists()


def test_a_locked_manifest_loses_track_of_no_file(build, write, tmp_path):
    build()
    before, design = contents(tmp_path / "site"), write("designs/b.yaml", cases.text())
    with held_open(tmp_path / "site/.monoreport.json"):
        assert len(build().errors) == 1
    design.unlink()
    assert build().ok and contents(tmp_path / "site") == before


def test_serve_names_a_locked_file_once_and_replaces_it_when_it_is_free(build, write, tmp_path, monkeypatch):
    build()
    pdf, said = tmp_path / "site/designs/a/dossier.pdf", []
    old = pdf.read_bytes()
    write("designs/a.yaml", cases.text(title="Changed"))

    def no_edits(*folders, **options):
        yield from (set(), set())
        assert pdf.read_bytes() == old
        lock.undo()
        yield set()

    monkeypatch.setattr(watchfiles, "watch", no_edits)
    monkeypatch.setattr(watcher, "_RETRY_SECONDS", -1)
    with held_open(pdf) as lock:
        watcher.serve([tmp_path / "designs"], tmp_path / "site", Options(), 0, 1, said.append)
    assert sum(message.startswith(f"{pdf}: cannot be replaced") for message in said) == 1
    assert pdf.read_bytes() != old


def test_the_build_after_a_killed_one_removes_what_that_one_left(build, write, tmp_path):
    build()
    before = contents(tmp_path / "site")
    extra = [write(f"designs/extra{i}.yaml", cases.text()) for i in range(8)]
    with subprocess.Popen(
        [sys.executable, "-m", "monoreport", "build"], cwd=tmp_path, stderr=subprocess.DEVNULL
    ) as process:
        while not any(tmp_path.glob("site/designs/extra*/index.html")):
            assert process.poll() is None
            time.sleep(0.02)
        process.kill()
    assert all(page.read_bytes().endswith(b"</html>\n") for page in tmp_path.glob("site/**/*.html"))
    for path in extra:
        path.unlink()
    build()
    assert contents(tmp_path / "site") == before


def test_one_template_can_be_overridden_and_a_broken_one_is_named(build, write, tmp_path):
    write("look/html/dossier.html", '{% extends "page.html" %}{% block actions %}Our club{% endblock %}')
    write("look/style.css", "/* ours */")
    write("look/stray.css", "")
    report = build(templates=tmp_path / "look", pdf=False)
    assert "Our club" in (tmp_path / "site/designs/a/index.html").read_text("utf-8")
    assert (tmp_path / "site/static/style.css").read_text() == "/* ours */"
    assert any("stray.css" in warning for warning in report.warnings) and not any(tmp_path.glob("site/**/*.pdf"))
    write("look/pdf/dossier.typ", "\n#nonsense")
    assert re.match(r"pdf/dossier.typ:2: .*nonsense.*a\.yaml", build(templates=tmp_path / "look").errors[0])
    write("look/html/dossier.html", "\n{% if %}")
    assert build(templates=tmp_path / "look").errors[0].startswith("html/dossier.html:2:")


def test_the_site_takes_a_language_and_a_title_and_strict_fails_on_a_warning(cli, write, tmp_path):
    write("designs/a.yaml", cases.text())
    write("designs/b.yaml", cases.text(language="en"))
    assert cli("build", "--language", "es", "--title", "Radioclub", "--no-pdf", "--strict").returncode == 1
    pages = {name: page.decode() for name, page in contents(tmp_path / "site").items() if name.endswith(".html")}
    english = {name for name, page in pages.items() if '<html lang="es">' not in page}
    assert english == {
        "designs/b/index.html",
        "en/tables/index.html",
        "en/method/index.html",
        "en/method/misprints.html",
    }
    assert all("Radioclub" in page for page in pages.values())


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_a_link_cannot_bring_a_file_from_elsewhere_into_the_site(build, write, tmp_path):
    (tmp_path / "designs/link.yaml").symlink_to(write("private.yaml", cases.text(title="Private")))
    assert any("passed over" in warning for warning in build().warnings)
    assert not any(b"Private" in data for data in contents(tmp_path / "site").values())


def test_the_pass_that_makes_the_pdfs_asks_for_a_reload_only_if_it_met_a_new_edit(tmp_path, pool):
    design = tmp_path / "a.yaml"

    def reloads(title, **when):
        design.write_text(cases.text(title=title))
        return refresh([design], tmp_path / "site", Options(), pool, **when)[1]

    assert reloads("First")
    assert [reloads("Second", pdfs_later=True), reloads("Second")] == [True, False]
    assert [reloads("Third", pdfs_later=True), reloads("Fourth")] == [True, True]


def test_a_coil_that_only_a_further_band_has_reaches_the_page_and_the_pdf(build, write, tmp_path):
    bands = [{"frequency": "3.6 MHz", "coils": [{"at": "base"}]}]
    write("designs/a.yaml", cases.text("7.1 MHz", "10 m", ground={"resistance": 10}, bands=bands))
    assert build().ok
    page = Links(tmp_path / "site/designs/a/index.html")
    assert "coils" in page.ids and "#coils" in page.targets
    assert (tmp_path / "site/designs/a/dossier.pdf").read_bytes().startswith(b"%PDF")


def test_a_worker_gives_way_to_a_new_one_and_no_task_is_lost(write, tmp_path, monkeypatch):
    started, start = [], pool_module.start_worker
    monkeypatch.setattr(pool_module, "_MOST_TASKS", 2)
    monkeypatch.setattr(pool_module, "start_worker", lambda *a, **k: started.append(start(*a, **k)) or started[-1])
    tasks = [Task(f"designs/{name}", Options(), ("page",), "a.yaml", cases.text().encode()) for name in "abc"]
    with Pool(1) as workers:
        outcomes = [outcome for _task, outcome in workers.run(tasks)]
        assert [worker.poll() is None for worker in started] == [False, True]
    assert [list(outcome.outputs) for outcome in outcomes] == [["page"]] * 3
