"""A document's page, with the files that lie beside it. It needs neither matplotlib nor Typst, so it runs in a browser too."""

import numpy as np

from monoreport.analysis import Analysis
from monoreport.dossier import scene, whatif
from monoreport.dossier.card import card
from monoreport.dossier.model import Document, Download
from monoreport.export import results, sweeps
from monoreport.publish import html
from monoreport.publish.protocol import Output, Task
from monoreport.text import Text, _, speaking

_WITH_THE_PANEL = ("advice", "losses")
"""The sections in which `whatif-panel.js` can stand."""


def with_downloads(
    task: Task, template: str, document: Document, pdf_name: str, files: dict[str, tuple[Text, bytes]]
) -> Output:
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
    return Output({name: data for name, (_what, data) in files.items()} | {"index.html": page})


def _built_name(task: Task) -> str:
    """The copy of a design that is itself called built.yaml keeps that name."""
    return "built-again.yaml" if task.copy_name.lower() == "built.yaml" else "built.yaml"


def of_dossier(task: Task, analysis: Analysis, document: Document) -> Output:
    response = analysis.first.station.response
    frequencies, first = np.unique(analysis.first.frequency + response.offsets_hz, return_index=True)
    sweep = sweeps.as_touchstone(analysis.design.title, frequencies, response.impedance[first])
    with speaking("en"):
        numbers, warnings = results.as_json(analysis.to_dict()), analysis.warnings
    files = {
        "results.json": (_("Every result, unrounded"), numbers.encode()),
        "model.nec": (_("The antenna as a NEC-2 deck"), analysis.nec_deck().encode()),
        "sweep.s1p": (_("The feed impedance as a Touchstone file"), sweep.encode()),
        _built_name(task): (_("The design as it is to be built, for entering readings"), analysis.frozen().encode()),
        task.copy_name: (_("The design file"), task.data),
    }
    page = with_downloads(task, "dossier.html", document, "dossier.pdf", files)
    has_panel = any(section.anchor in _WITH_THE_PANEL for section in document.sections)
    panel = whatif.script(analysis) if has_panel else "window.whatIf = null;\n"
    scripts = {"scene.js": scene.script(analysis.first).encode(), "whatif.js": panel.encode()}
    with speaking(task.options.language):
        summary = card(analysis) | {"language": document.language}
    return Output({jpeg.file: jpeg.data for jpeg in document.jpegs} | scripts | page.files, warnings, summary)
