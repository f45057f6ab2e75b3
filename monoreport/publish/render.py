"""Renders one part of the site, in a worker, and gives back bytes for the build to write."""

import json
from base64 import b64encode
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import lru_cache

from monoreport.analysis import Analysis, analyse
from monoreport.design.model import Design
from monoreport.dossier import manual, misprints, tables
from monoreport.dossier.design import dossier
from monoreport.dossier.figures.painting import painted
from monoreport.dossier.model import Document
from monoreport.handbook import umbrella
from monoreport.publish import html, pages, painter, pdf
from monoreport.publish.protocol import Output, Task
from monoreport.read.attachments import Attachments, Fingerprint
from monoreport.read.load import loads_with
from monoreport.text import _, language, speaking


@dataclass(frozen=True)
class _Source:
    """A design, compared by all that it was read from."""

    name: str
    data: bytes
    attachments: tuple[tuple[str, Fingerprint], ...]
    design: Design = field(compare=False)


@lru_cache(maxsize=1)
def _dossier(source: _Source, site_language: str) -> tuple[Analysis, Document]:
    """Kept, because `serve` comes back for the PDF once the page is out."""
    analysis = analyse(source.design)
    with speaking(analysis.design.language or site_language):
        return analysis, painted(dossier(analysis), painter.svg)


def _pdf(task: Task, name: str, document: Document) -> Output:
    data, warnings = pdf.render(f"{name}.typ", document, task.options)
    return Output({f"{name}.pdf": data}, warnings)


def _for_the_workbench(design: Design, attachments: Attachments) -> bytes:
    """The files that a design names, but for its photographs, whose originals may say where they were taken."""
    files = {name: attachments.read(name, size) for name, (size, _hash) in list(attachments.asked.items())}
    photos = {photo.data for photo in design.photos}
    return json.dumps({name: b64encode(data).decode() for name, data in files.items() if data not in photos}).encode()


def _design(task: Task, attachments: Attachments) -> Iterator[tuple[str, Output]]:
    """Typst sets the PDF in a thread of its own, while the page is made."""
    with speaking(task.options.language):
        design = loads_with(task.data, task.name, attachments)
        asked = dict(attachments.asked)
        named = _for_the_workbench(design, attachments) if task.options.workbench == "browser" else b""
        source = _Source(task.name, task.data, tuple(asked.items()), design)
        analysis, document = _dossier(source, task.options.language)

    def made(part: str) -> Output:
        with speaking(document.language):
            output = _pdf(task, "dossier", document) if part == "pdf" else pages.of_dossier(task, analysis, document)
        if part == "page" and named:
            output = replace(output, files=output.files | {"attachments.json": named})
        return replace(output, attachments=asked)

    with ThreadPoolExecutor(1) as beside:
        setting = beside.submit(made, "pdf") if "pdf" in task.parts else None
        if "page" in task.parts:
            yield "page", made("page")
        if setting:
            yield "pdf", setting.result()
            _dossier.cache_clear()


@lru_cache(maxsize=1)
def _tables_document(_language: str) -> Document:
    """In the current language, which is passed only to tell the cached documents apart."""
    return painted(tables.document(), painter.svg)


def _spanish_csv(grid: list[list[str]]) -> bytes:
    """As a spreadsheet saves one where the decimal mark is a comma."""
    return "".join(";".join(row).replace(".", ",") + "\r\n" for row in grid).encode("utf-8-sig")


def _tables(task: Task, part: str) -> Output:
    document = _tables_document(language())
    if part == "pdf":
        return _pdf(task, "tables", document)
    grids = {
        "umbrella-r.csv": (_("The best rib length r"), umbrella.table("r")),
        "umbrella-m.csv": (_("The factor M by the handbook"), umbrella.table("m")),
        "umbrella-m-fullwave.csv": (_("The factor M by the full-wave method"), tables.fullwave_table()),
    }
    files = {
        name: (what, "".join(",".join(row) + "\n" for row in grid).encode()) for name, (what, grid) in grids.items()
    }
    files |= {
        name.replace(".csv", "-es.csv"): (
            _("{table}, with semicolons and decimal commas", table=what),
            _spanish_csv(grid),
        )
        for name, (what, grid) in grids.items()
    }
    return pages.with_downloads(task, "page.html", document, "tables.pdf", files)


def _method(task: Task, part: str) -> Output:
    documents = {"index.html": painted(manual.manual(), painter.svg), "misprints.html": misprints.document()}
    return Output(
        {
            name: html.render("page.html", f"{task.folder}/{name}", task.options, document=page, downloads=[])
            for name, page in documents.items()
        }
    )


def _reference(task: Task, name: str) -> Output:
    """One in another language than the site's lies in that language's folder: es/method."""
    other_language, _slash, page = task.folder.rpartition("/")
    with speaking(other_language or task.options.language):
        return {"tables": _tables, "method": _method}[page](task, name)


def parts(task: Task, attachments: Attachments) -> Iterator[tuple[str, Output]]:
    if task.folder.startswith("designs/"):
        return _design(task, attachments)
    return ((name, _reference(task, name)) for name in task.parts)


def part(task: Task, name: str) -> Output:
    return dict(parts(replace(task, parts=(name,)), Attachments(task.home)))[name]
