"""Pages, through Jinja. Everything is escaped unless it is our own MathML or SVG."""

from functools import lru_cache
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from monoreport.errors import TemplateError
from monoreport.publish import theme
from monoreport.publish.options import Options
from monoreport.text import LANGUAGES, _, language
from monoreport.version import __version__

if TYPE_CHECKING:
    from monoreport.dossier.model import Figure

GENERATOR = '<meta name="generator" content="monoreport'
LANGUAGE_NAMES = {"en": "English", "es": "Español"}
_TABLES_IN = {"en": "Tables in English", "es": "Tablas en español"}


def _inline_svg(figure: "Figure") -> Markup:
    if jpeg := figure.jpeg:
        return Markup(
            '<img class="plot photo" src="{}" alt="{}" width="{}" height="{}" style="height: auto" loading="lazy">'
        ).format(jpeg.file, figure.alt, jpeg.width, jpeg.height)
    from monoreport.dossier.figures.inline import inline_svg

    return Markup(inline_svg(figure))


@lru_cache(maxsize=2)
def _environment(templates: tuple[tuple[str, bytes], ...]) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.DictLoader({name: data.decode("utf-8-sig", errors="replace") for name, data in templates}),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(_=lambda message, **values: str(_(message, **values)), version=__version__)
    environment.filters.update(inline_svg=_inline_svg, path=lambda name: quote(name, safe=""))
    return environment


def _translations(path: str, options: Options) -> list[dict[str, str]]:
    """A link for each other language: to the same page of the tables or the method, and from elsewhere to the tables."""
    page = path.removeprefix(options.folder_for(language()))
    if page.startswith("workbench/"):  # it has a link of its own, which keeps the open design
        return []
    names = LANGUAGE_NAMES
    if not page.startswith(("tables/", "method/")):
        page, names = "tables/index.html", _TABLES_IN
    return [
        {"language": each, "name": names[each], "path": options.folder_for(each) + page}
        for each in LANGUAGES
        if each != language()
    ]


def render(template: str, path: str, options: Options, **context: Any) -> bytes:
    """The page that will be at `path` in the site, in the current language."""
    environment = _environment(tuple(theme.files("html", options.templates).items()))
    site: dict[str, Any] = {
        "title": options.title or str(_("Antenna dossiers")),
        "root": "../" * path.count("/"),
        "path": path,
    }
    site["language_folder"] = options.folder_for(language())
    site["translations"] = _translations(path, options)
    # The workbench has a page in each language, and the site's own is its index.
    workbench_page = "index.html" if language() == options.language else f"{language()}.html"
    site["workbench"] = f"workbench/{workbench_page}" if options.workbench else ""
    try:
        return (
            environment.get_template(template)
            .render(site=site, language=language(), **context)
            .encode(errors="replace")
        )
    except jinja2.TemplateSyntaxError as error:
        raise TemplateError(f"html/{error.name}:{error.lineno}: template: {error.message}") from None
    except Exception as error:
        if options.templates is None:
            raise
        raise TemplateError(f"html/{template}: template: {error}") from None
