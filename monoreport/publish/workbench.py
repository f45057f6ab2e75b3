"""The workbench's part of a site: its page in each language, its scripts and its styles."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from monoreport.design import limits
from monoreport.publish import html, theme
from monoreport.publish.options import TRANSPORTS, Options
from monoreport.publish.store import digest
from monoreport.text import LANGUAGES, speaking


@dataclass(frozen=True)
class Listed:
    """A design that the workbench can open."""

    stem: str
    slug: str
    name: str
    """Its file's name."""
    title: str
    copy: str | None
    """The name of its copy beside its dossier, if it has a dossier."""


def _page_name(language: str, options: Options) -> str:
    return "index.html" if language == options.language else f"{language}.html"


def _scripts(names: Sequence[str]) -> list[str]:
    """Those that the page loads. The others need `page.js`, and `main.js` starts them."""
    scripts = [name for name in names if name.endswith(".js") and not name.startswith("worker")]
    turns = {"start-guard.js": -2, "page.js": -1, "main.js": 1}
    return sorted(scripts, key=lambda name: (turns.get(name, 0), name))


def _data(language: str, options: Options, designs: Sequence[Listed]) -> dict[str, Any]:
    """What the scripts know as `Workbench.page`."""
    # Only a site with a workbench waits for the schema to load.
    from monoreport.workbench.form import describe
    from monoreport.workbench.starters import starters

    return {
        "language": language,
        "root": "../",
        "transport": options.workbench,
        "mostBytes": limits.FILE_BYTES,
        "designs": [asdict(design) for design in designs],
        "starters": starters(language),
        "description": describe(language),
    }


def _assets(options: Options) -> dict[str, bytes]:
    other_transports = tuple(each for each in TRANSPORTS if each != options.workbench)
    return {
        name: data
        for name, data in theme.files("workbench", options.templates).items()
        if not name.startswith(other_transports)
    }


def edition(options: Options) -> str:
    """In the scripts' addresses and the runtime's manifest, so that no browser mixes old scripts with new."""
    return digest(*_assets(options).values())[:8]


def files(options: Options, designs: Sequence[Listed]) -> dict[str, bytes]:
    """By their paths in the site."""
    assets = _assets(options)
    pages = {}
    for language in LANGUAGES:
        name = _page_name(language, options)
        with speaking(language):
            pages[name] = html.render(
                "workbench.html",
                f"workbench/{name}",
                options,
                data=_data(language, options, designs),
                edition=edition(options),
                scripts=_scripts(list(assets)),
                styles=[each for each in assets if each.endswith(".css")],
                translations=[
                    {"language": each, "name": html.LANGUAGE_NAMES[each], "page": _page_name(each, options)}
                    for each in LANGUAGES
                    if each != language
                ],
            )
    return {f"workbench/{name}": data for name, data in (assets | pages).items()}
