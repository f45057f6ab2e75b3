"""A figure as part of a web page."""

import re
from html import escape

from monoreport.dossier.figures.colours import BLUE, GRID, INK, MUTED, PAPER, VERMILION
from monoreport.dossier.model import Figure

_PALETTE = {"ink": INK, "muted": MUTED, "rule": GRID, "accent": BLUE, "second": VERMILION, "paper": PAPER}
"""By the names of the stylesheet's variables."""


def in_page_colours(svg: str) -> str:
    for name, colour in _PALETTE.items():
        svg = svg.replace(colour, f"var(--{name})")
    return svg


def inline_svg(figure: Figure) -> str:
    """It takes its colours and its font from the page, so that it follows dark mode."""
    svg = re.sub(r"font-family: [^;\"]*;? ?", "", in_page_colours(figure.svg))
    view = re.search(r'viewBox="[^"]*"', svg)
    assert view is not None
    return f'<svg class="plot" role="img" aria-label="{escape(figure.alt)}" {view[0]}{svg[svg.index(">") :]}'
