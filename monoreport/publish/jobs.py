"""The slow parts of a build. Each runs in a worker, and gives back bytes for the build to write."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from monoreport import results
from monoreport.analysis import Analysis, analyse
from monoreport.design.load import loads
from monoreport.dossier import manual, tables
from monoreport.dossier.card import card
from monoreport.dossier.design import dossier
from monoreport.dossier.model import Document, Download
from monoreport.fullwave import exchange, nec
from monoreport.handbook import umbrella
from monoreport.publish import html, pdf
from monoreport.publish.tasks import Made, Task
from monoreport.text import Text, _, speaking


@lru_cache(maxsize=1)
def _dossier(data: bytes, name: str, language: str) -> tuple[Analysis, Document]:
    """Kept, because `serve` comes back for the PDF once the page is out."""
    analysis = analyse(loads(data, name))
    with speaking(analysis.design.language or language):
        return analysis, dossier(analysis)


def _page(task: Task, template: str, document: Document, pdf_name: str, files: dict[str, tuple[Text, bytes]]) -> Made:
    """A page, with the files that it offers for download."""
    downloads = [Download(pdf_name, str(_("This document as a PDF")))] * task.options.pdf
    downloads += [Download(name, str(what)) for name, (what, _data) in files.items()]
    page = html.render(
        template,
        f"{task.folder}/index.html",
        task.options,
        document=document,
        downloads=downloads,
        name=task.folder.split("/")[-1],
    )
    return Made({name: data for name, (_what, data) in files.items()} | {"index.html": page})


def _pdf(task: Task, name: str, document: Document) -> Made:
    data, warnings = pdf.render(f"{name}.typ", document, task.options)
    return Made({f"{name}.pdf": data}, warnings)


def _design(task: Task, part: str) -> Made:
    analysis, document = _dossier(task.data, task.name, task.options.language)
    summary = card(analysis) if part == "page" else {}
    with speaking(document.language):
        if part == "pdf":
            return _pdf(task, "dossier", document)
        response = analysis.station.response
        frequencies, first = np.unique(analysis.design.frequency + response.offsets_hz, return_index=True)
        sweep = exchange.as_touchstone(analysis.design, frequencies, response.impedance[first])
        with speaking("en"):
            numbers, warnings = results.as_json(analysis), analysis.warnings
        files = {
            "results.json": (_("Every result, unrounded"), numbers.encode()),
            "model.nec": (_("The antenna as a NEC-2 deck"), nec.deck(analysis.fullwave).encode()),
            "sweep.s1p": (_("The feed impedance as a Touchstone file"), sweep.encode()),
            task.copy_name: (_("The design file"), task.data),
        }
        return Made(_page(task, "dossier.html", document, "dossier.pdf", files).files, warnings, summary)


@lru_cache(maxsize=1)
def _tables_document(language: str) -> Document:
    return tables.document()


def _tables(task: Task, part: str) -> Made:
    document = _tables_document(task.options.language)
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
    return _page(task, "page.html", document, "tables.pdf", files)


def _method(task: Task, part: str) -> Made:
    pages = {"index.html": manual.manual(), "misprints.html": manual.misprints()}
    return Made(
        {
            name: html.render("page.html", f"{task.folder}/{name}", task.options, document=page, downloads=[])
            for name, page in pages.items()
        }
    )


_JOBS: dict[str, Callable[[Task, str], Made]] = {"designs": _design, "tables": _tables, "method": _method}


def run(task: Task, part: str) -> Made:
    with speaking(task.options.language):
        return _JOBS[task.folder.split("/")[0]](task, part)
