"""The dossier of the text in the workbench, saved or not. These requests join those of `workbench.engine`.

``dossier``  {files, pictures}: the page as ``index.html`` and what lies beside it, as text; the photographs in base64
``typeset``  {files, pictures}: in the same way, all that Typst needs but the fonts
``pdf``      {base64}: the PDF, where Typst is installed

Each imports what it needs when it is first asked for, so that the first figures wait for none of it.
"""

import json
from base64 import b64encode
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from monoreport.publish.options import Options
from monoreport.text import language, speaking
from monoreport.workbench import engine

if TYPE_CHECKING:
    from monoreport.analysis import Analysis
    from monoreport.dossier.model import Document


def as_json(options: Options) -> str:
    """For an engine in another process, or in a browser."""
    return json.dumps(asdict(replace(options, runtime=None)), default=str)


def from_json(text: str) -> Options:
    fields = json.loads(text)
    return Options(**fields | {"templates": fields["templates"] and Path(fields["templates"])})


@contextmanager
def _written(request: Mapping[str, Any], folder: Path | None) -> Iterator[tuple["Analysis", "Document"]]:
    """In the design's own language if it names one, as in a build."""
    from monoreport.dossier.design import dossier
    from monoreport.dossier.figures.painting import painted
    from monoreport.dossier.plots.painter import svg
    from monoreport.workbench.solved import solved

    with (
        solved(request["text"], request.get("stem"), folder) as analysis,
        speaking(analysis.design.language or language()),
    ):
        yield analysis, painted(dossier(analysis), svg)


def _sent(files: Mapping[str, bytes]) -> engine.Answer:
    texts, pictures = {}, {}
    for name, data in files.items():
        try:
            texts[name] = data.decode()
        except UnicodeDecodeError:
            pictures[name] = b64encode(data).decode()
    return {"files": texts, "pictures": pictures}


def _dossier(options: Options, request: Mapping[str, Any], folder: Path | None) -> engine.Answer:
    from monoreport.publish import pages
    from monoreport.publish.protocol import Task

    with _written(request, folder) as (analysis, document):
        data = request["text"].encode(errors="replace")
        task = Task("designs/design", replace(options, pdf=True), ("page",), "design.yaml", data)
        return _sent(pages.of_dossier(task, analysis, document).files)


def _typeset(options: Options, request: Mapping[str, Any], folder: Path | None) -> engine.Answer:
    from monoreport.publish import typesetting

    with _written(request, folder) as (_analysis, document):
        return _sent(typesetting.sources("dossier.typ", document, options))


def _pdf(options: Options, request: Mapping[str, Any], folder: Path | None) -> engine.Answer:
    from monoreport.publish import pdf

    with _written(request, folder) as (_analysis, document):
        data, warnings = pdf.render("dossier.typ", document, options)
        return {"base64": b64encode(data).decode(), "warnings": warnings}


def answer(options: Options, request: str, folder: Path | None = None) -> str:
    """As `engine.answer`, for a site that is built with these options."""
    operations = {"dossier": _dossier, "typeset": _typeset, "pdf": _pdf}
    return engine.answer(request, folder, {name: partial(work, options) for name, work in operations.items()})
