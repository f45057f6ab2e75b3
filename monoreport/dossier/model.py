"""What templates are given. Every string is final, and is to be shown as text unless its name says otherwise."""

from dataclasses import dataclass, field

from monoreport.dossier.fact import Fact as Fact
from monoreport.dossier.plot import Plot
from monoreport.formula.printer import Equation


@dataclass(frozen=True)
class Maths:
    mathml: str
    typst: str
    tag: str = "maths"


@dataclass(frozen=True)
class Element:
    """Marked-up text. `tag` is an HTML name from a short list."""

    tag: str
    children: "Rich" = ()
    href: str = ""
    start: int = 1


Rich = tuple[str | Maths | Element, ...]


@dataclass(frozen=True)
class Prose:
    content: Rich
    kind: str = "prose"


@dataclass(frozen=True)
class Heading:
    anchor: str
    text: str
    kind: str = "heading"


@dataclass(frozen=True)
class Meaning:
    symbol: Maths
    text: str
    anchor: str
    """Of the step that produced it; empty for a given value."""


@dataclass(frozen=True)
class Note:
    """What the handbook's chapter has at a step, where that is not what the step works."""

    title: str
    text: Rich
    mathml: Equation | None = None
    typst: Equation | None = None
    outcome: Rich = ()
    """Follows the formula, where its value alone would mislead."""


@dataclass(frozen=True)
class Step:
    """With no number and no anchor, it is a formula in symbols alone."""

    anchor: str
    number: str
    sentence: Rich
    mathml: Equation
    typst: Equation
    meanings: tuple[Meaning, ...]
    kind: str = "step"
    notes: tuple[Note, ...] = ()


@dataclass(frozen=True)
class Table:
    anchor: str
    label: str
    caption: Rich
    head: tuple[Rich, ...]
    rows: tuple[tuple[Rich, ...], ...]
    align: str
    """``l`` or ``r`` for each column; or ``w`` for those of words that wrap, and share the room equally."""
    total: bool = False
    kind: str = "table"
    to_sign: bool = False
    """Its empty cells are lines to write on, and it has no label."""


@dataclass(frozen=True)
class Jpeg:
    file: str
    """Its name, beside the page."""
    width: int
    height: int
    data: bytes = field(repr=False)


@dataclass(frozen=True)
class Figure:
    anchor: str
    label: str
    caption: Rich
    alt: str
    svg: str
    jpeg: Jpeg | None = None
    """Of a photograph, whose `svg` only frames this file."""
    plot: Plot | None = None
    """The data of a plot, whose `svg` is empty until the document is painted."""


@dataclass(frozen=True)
class Figures:
    """One figure, or two side by side."""

    figures: tuple[Figure, ...]
    kind: str = "figures"
    in_summary: bool = False
    """The summary holds these too, so a template that shows `Summary.plan` skips them."""


@dataclass(frozen=True)
class Listing:
    title: str
    rows: tuple[Fact, ...]
    head: tuple[str, ...] = ()


@dataclass(frozen=True)
class Banner:
    """The verdict."""

    status: str
    """``over``, ``caution`` or ``met``."""
    label: str
    headline: str
    reasons: tuple[str, ...]
    note: str


@dataclass(frozen=True)
class Summary:
    drawing: Figure
    key_figures: tuple[Fact, ...]
    parts_title: str
    parts: tuple[Fact, ...]
    """The words of all the fields below in one list, for a template that does not lay them out."""
    verdict: Banner
    rests_on: str
    plan: Figure | None
    steps: Listing
    wires: Listing
    parts_list: Listing
    operating: Listing
    by_band: tuple[Listing, ...] = ()
    """With several bands, the rows of a table that is shown in place of the first band's `key_figures`."""
    kind: str = "summary"


@dataclass(frozen=True)
class Warnings:
    title: str
    items: tuple[Rich, ...]
    kind: str = "warnings"
    banner: Banner | None = None
    """The same words as a verdict, which a template may show in their place."""


@dataclass(frozen=True)
class Glossary:
    meanings: tuple[Meaning, ...]
    kind: str = "glossary"


@dataclass(frozen=True)
class Download:
    file: str
    text: str


Block = Prose | Heading | Step | Table | Figures | Summary | Warnings | Glossary


@dataclass(frozen=True)
class Section:
    anchor: str
    number: int
    title: str
    blocks: tuple[Block, ...]
    aliases: tuple[str, ...] = ()
    """Anchors of things that are left out, which lead here instead."""
    lead: int = 0
    """How many of its blocks open the document, and so may stand before its heading."""


@dataclass(frozen=True)
class Document:
    language: str
    kicker: str
    title: str
    subtitle: str
    byline: tuple[Fact, ...]
    author: str
    sections: tuple[Section, ...]
    compact: bool = False
    """Whether it is to be set a little smaller on paper, to keep it short."""

    @property
    def jpegs(self) -> tuple[Jpeg, ...]:
        rows = (block for section in self.sections for block in section.blocks if isinstance(block, Figures))
        return tuple(figure.jpeg for row in rows for figure in row.figures if figure.jpeg)
