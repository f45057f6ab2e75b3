"""A site from design files, remaking only what is out of date."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from threading import Event
from typing import NamedTuple

from monoreport.errors import CallError, DesignError, Problem, TemplateError
from monoreport.imports.convert import design_bytes, relocated
from monoreport.publish import listings, slugs, theme, workbench
from monoreport.publish.html import GENERATOR
from monoreport.publish.options import Options
from monoreport.publish.pool import Pool
from monoreport.publish.protocol import Task, copy_name
from monoreport.publish.runtime.bundle import bundle
from monoreport.publish.store import MANIFEST, Store, digest
from monoreport.read.attachments import Attachments
from monoreport.read.files import discover
from monoreport.resources import PACKAGE, TEMPLATES
from monoreport.text import LANGUAGES, printable
from monoreport.version import __version__

Progress = Callable[[int, int], None]
"""Told how many tasks are done, and of how many."""


@dataclass(frozen=True)
class Report:
    """Messages are as the command line prints them."""

    out: Path
    dossiers: list[Path] = field(default_factory=list)
    """The page of every sound design, whether or not it had to be remade."""
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    locked: list[str] = field(default_factory=list)
    """The errors that are about a file which another program holds."""
    attachments: set[Path] = field(default_factory=set)
    """The sweeps, photographs and earlier revisions that the designs name, whether or not they exist."""

    @property
    def ok(self) -> bool:
        return not self.errors


def _check_output(paths: Sequence[Path], out: Path, options: Options, store: Store) -> None:
    if out.exists() and not out.is_dir():
        raise CallError(f"{out}: is a file; give a folder for the output")
    for path in (*paths, *filter(None, [options.templates]), TEMPLATES):
        if path.resolve().is_relative_to(out.resolve()):
            raise CallError(f"{out}: the output folder holds the input {path}; choose another with -o")
    if options.templates and out.resolve().is_relative_to(options.templates.resolve()):
        raise CallError(f"{out}: the output folder is inside the templates; choose another with -o")
    index = out / "index.html"
    if index.is_file() and "index.html" not in store.owned and GENERATOR.encode() not in index.read_bytes():
        raise CallError(
            f"{index}: monoreport did not write this page and will not replace it; move it, or choose another folder with -o"
        )


def _keys(options: Options) -> dict[str, str]:
    """What each part depends on besides its design."""
    sources = sorted([*PACKAGE.rglob("*.py"), *(TEMPLATES / "locale").rglob("*.po")])
    program = digest(__version__, options.language, *(path.read_bytes() for path in sources))
    pages = {
        name: data
        for name, data in theme.files("html", options.templates).items()
        if name not in ("index.html", "compare.html", "workbench.html")
    }
    typst = theme.files("pdf", options.templates)
    return {
        "page": digest(program, options.title, options.pdf, bool(options.workbench), *pages, *pages.values()),
        "pdf": digest(program, options.paper, *typst, *typst.values()),
    }


def _static_files(options: Options) -> dict[str, bytes]:
    return {f"static/{name}": data for name, data in theme.files("static", options.templates).items()}


class _Job(NamedTuple):
    """A folder that the site needs, whether or not it is up to date."""

    folder: str
    parts: Sequence[str]
    name: str = ""
    data: bytes = b""


def _reference_jobs(parts: Sequence[str], options: Options) -> list[_Job]:
    """The tables and the method, in every language.

    A worker keeps their calculations. In this order, the one that solves the tables is the likeliest to set them again.
    """
    prefixes = sorted(options.folder_for(language) for language in LANGUAGES)
    first, *further = (_Job(f"{each}tables", parts) for each in prefixes)
    return [first, *(_Job(f"{each}method", ("page",)) for each in prefixes), *further]


def _named(failure: str, stopped: Iterable[str]) -> str:
    """A failure is told once, and its first line names all that it stopped."""
    first, newline, rest = failure.partition("\n")
    return f"{first} (while building {', '.join(sorted(stopped))}){newline}{rest}"


class _Build:
    def __init__(self, paths: Sequence[Path], out: Path, options: Options, may_be_empty: bool = False) -> None:
        self.options, self.store, self.report = options, Store(out), Report(out)
        _check_output(paths, out, options, self.store)
        files, passed_over = discover(paths, skip=out, may_be_none=may_be_empty or options.workbench == "local")
        found, renamed = slugs.entries(files, paths, self.store.slugs)
        self.entries = {f"designs/{entry.slug}": entry for entry in found}
        self.report.warnings.extend(passed_over + renamed)
        if options.templates:
            self.report.warnings.extend(
                f"{path}: warning: overrides no template, so it is not used" for path in theme.unused(options.templates)
            )
            if options.workbench:
                self.report.warnings.extend(theme.outdated(options.templates))
        self.keys = _keys(options)
        self.parts = ("page", "pdf") if options.pdf else ("page",)
        self.faults: dict[str, tuple[Problem, ...]] = {}
        self.failures: dict[str, set[str]] = {}
        """Each fault of a template or of the program, with the designs and the reference pages that it stopped."""
        # Before any dossier, so that a runtime which cannot be had leaves the site as it was.
        self.runtime = bundle(options) if options.workbench == "browser" else None

    def key(self, part: str, name: str = "", data: bytes = b"") -> str:
        return digest(self.keys[part], name, data)

    def home(self, folder: str) -> Path | None:
        """Where the files that a design names are looked for."""
        return self.entries[folder].path.parent.resolve() if folder in self.entries else None

    @cached_property
    def _slugs(self) -> dict[str, str]:
        return {os.path.realpath(entry.path): entry.slug for entry in self.entries.values()}

    def slug_of(self, path: Path) -> str:
        """Empty for a file that is not among the site's designs."""
        return self._slugs.get(os.path.realpath(path), "")

    def note(self, folder: str, names: Iterable[str]) -> None:
        if home := self.home(folder):
            self.report.attachments.update(home / name for name in names)

    def is_current(self, folder: str, part: str, name: str, data: bytes) -> bool:
        if not self.store.is_current(f"{folder}/{part}", self.key(part, name, data)):
            return False
        earlier = self.store.units[f"{folder}/{part}"].attachments
        self.note(folder, earlier)
        return Attachments(self.home(folder)).still_match(earlier)

    def tasks(self, parts: Sequence[str]) -> list[Task]:
        """The designs first, since they take the longest."""
        wanted = []
        for folder, entry in self.entries.items():
            try:
                wanted.append(_Job(folder, parts, entry.path.name, design_bytes(entry.path)))
            except DesignError as error:
                self.faults[folder] = error.problems
        return self.stale([*wanted, *_reference_jobs(parts, self.options)])

    def stale(self, wanted: Iterable[_Job]) -> list[Task]:
        tasks = []
        for folder, own, name, data in wanted:
            stale = tuple(part for part in own if not self.is_current(folder, part, name, data))
            if stale:
                tasks.append(Task(folder, self.options, stale, name, data, self.home(folder)))
        return tasks

    def make(self, tasks: list[Task], pool: Pool, progress: Progress | None, stop: Event | None = None) -> None:
        wanted = takewhile(lambda _task: not (stop and stop.is_set()), tasks)
        if progress and tasks:
            progress(0, len(tasks))
        for done, (task, outcome) in enumerate(pool.run(wanted), start=1):
            entry = self.entries.get(task.folder)
            for part, output in outcome.outputs.items():
                files = {f"{task.folder}/{name}": data for name, data in output.files.items()}
                details = {"warnings": output.warnings, "card": output.card, "source": entry.source if entry else ""}
                self.store.put(
                    f"{task.folder}/{part}",
                    self.key(part, task.name, task.data),
                    files,
                    attachments=output.attachments,
                    **details,
                )
            self.note(task.folder, outcome.named)
            if outcome.problems:
                self.faults[task.folder] = relocated(outcome.problems, entry.path) if entry else outcome.problems
            if outcome.failure:
                self.failures.setdefault(outcome.failure, set()).add(str(entry.path) if entry else task.folder)
            if progress:
                progress(done, len(tasks))

    def listed(self) -> list[workbench.Listed]:
        """Every design, also a faulty one, which the workbench can help to mend."""
        designs = []
        for folder, entry in self.entries.items():
            page = self.store.units.get(f"{folder}/page")
            stem, name = printable(entry.path.stem, "_"), printable(entry.path.name, "_")
            title = page.card["title"] if page else stem
            designs.append(workbench.Listed(stem, entry.slug, name, title, copy_name(folder, name) if page else None))
        return designs

    def finish(self) -> Report:
        """Write the pages that list the designs, and remove what no longer belongs."""
        units, report = self.store.units, self.report
        references = _reference_jobs(self.parts, self.options)
        keep = ["static", "listings", *(f"{job.folder}/{part}" for job in references for part in job.parts)]
        report.errors.extend(_named(failure, stopped) for failure, stopped in self.failures.items())
        cards = []
        faults = []
        for folder, entry in self.entries.items():
            problems, page = self.faults.get(folder, ()), units.get(f"{folder}/page")
            # A faulty design keeps its last good dossier, whatever this build's options.
            own = [f"{folder}/{part}" for part in (("page", "pdf") if problems else self.parts)]
            keep += own
            if page:
                previous = self.slug_of(entry.path.parent / page.card.get("previous_file", ""))
                cards.append(page.card | {"slug": entry.slug, "stale": bool(problems), "previous": previous})
            if problems:
                report.errors.extend(problem.located(str(entry.path)) for problem in problems)
                faults.append(
                    {
                        "source": entry.source,
                        "kept": bool(page),
                        "errors": [p.located(entry.source) for p in problems[:10]],
                    }
                )
            elif page:
                report.dossiers.append(report.out / folder / "index.html")
                report.warnings.extend(
                    f"{entry.path}: warning: {text}" for name in own if name in units for text in units[name].warnings
                )
        self.store.put("static", "", _static_files(self.options))
        if self.runtime:
            keep.append("runtime")
            self.store.put("runtime", "", self.runtime.files)
            report.warnings.extend(self.runtime.warnings)
        try:
            self.store.put("listings", "", listings.pages(cards, faults, self.options))
            if self.options.workbench:
                keep.append("workbench")
                self.store.put("workbench", "", workbench.files(self.options, self.listed()))
        except TemplateError as error:
            if str(error) not in self.failures:
                report.errors.append(str(error))
        self.store.finish(keep)
        report.locked.extend(self.store.locked)
        report.errors.extend(self.store.locked)
        return report


def workbench_alone(paths: Sequence[Path], out: Path, options: Options) -> dict[str, bytes]:
    """The workbench and what it loads, by their paths in the site. Nothing is solved or written."""
    return _static_files(options) | workbench.files(options, _Build(paths, out, options).listed())


def refresh(
    paths: Sequence[Path],
    out: Path,
    options: Options,
    pool: Pool,
    progress: Progress | None = None,
    pdfs_later: bool = False,
    stop: Event | None = None,
    may_be_empty: bool = False,
) -> tuple[Report, bool]:
    """Bring a site up to date, and say whether an open page needs reloading.

    With `pdfs_later`, old PDFs stay. Once `stop` is set, what has not been begun is left for the next time.
    With `may_be_empty`, it is no error that there are no designs.
    """
    site = _Build(paths, out, options, may_be_empty)
    parts = ("page",) if pdfs_later else site.parts
    site.make(site.tasks(parts), pool, progress, stop)
    report = site.finish()
    return report, any(path != MANIFEST and not path.endswith(".pdf") for path in site.store.touched)


def build(
    paths: Sequence[Path], out: Path, options: Options, jobs: int | None = None, progress: Progress | None = None
) -> Report:
    with Pool(jobs) as pool:
        return refresh(paths, out, options, pool, progress)[0]
