"""What a build may be asked for."""

from dataclasses import dataclass
from pathlib import Path

from monoreport.errors import CallError
from monoreport.text import LANGUAGES

PAPERS = {"a4": "a4", "letter": "us-letter"}
"""With Typst's names for them."""
TRANSPORTS = ("local", "browser")
"""Where a workbench's engine runs: in `monoreport edit`, or in the visitor's browser."""


@dataclass(frozen=True)
class Options:
    pdf: bool = True
    language: str = "en"
    title: str | None = None
    templates: Path | None = None
    paper: str = "a4"
    workbench: str | None = None
    """One of `TRANSPORTS`, or None for a site with no workbench."""
    runtime: Path | None = None
    """A folder with the files that a workbench in the browser runs on, if they are not to be fetched."""

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise CallError(f"the language must be one of {', '.join(LANGUAGES)}")
        if self.paper not in PAPERS:
            raise CallError(f"the paper must be one of {', '.join(PAPERS)}")
        if self.workbench not in (None, *TRANSPORTS):
            raise CallError(f"the workbench must be one of {', '.join(TRANSPORTS)}")
        if self.runtime and self.workbench != "browser":
            raise CallError("a folder for the runtime is of use only with the workbench; add --workbench")
        if self.templates and not self.templates.is_dir():
            raise CallError(f"{self.templates}: no such folder of templates")

    def folder_for(self, language: str) -> str:
        """Where the tables and the method in that language are, from the site's root."""
        return "" if language == self.language else f"{language}/"
