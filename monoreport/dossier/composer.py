"""Collects a document's blocks, and numbers its steps, tables and figures."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from monoreport.design.contents import SECTIONS, Reader
from monoreport.dossier import model
from monoreport.dossier.lengths import as_typed as as_typed
from monoreport.dossier.lengths import metres as metres
from monoreport.dossier.model import Element, Maths, Meaning, Rich
from monoreport.dossier.plot import Plot
from monoreport.dossier.references import Targets
from monoreport.formula import printer, worksheet
from monoreport.formula.notations import MathML, Typst
from monoreport.formula.symbols import symbol
from monoreport.text import NBSP, Text, _, language, number

_MATHML, _TYPST = MathML(), Typst()


def maths(name: str) -> Maths:
    return Maths(MathML(explained=False).symbol(symbol(name)), _TYPST.symbol(symbol(name)))


def rich(*items: object) -> Rich:
    """Only our own `Text` is searched for ``$symbols$``; anything else is shown as it is."""
    content: list[str | Maths | Element] = []
    for item in items:
        if isinstance(item, Text):
            content += [maths(part) if index % 2 else part for index, part in enumerate(str(item).split("$")) if part]
        else:
            content.append(item if isinstance(item, Element | Maths) else str(item))
    return tuple(content)


def spaced(*sentences: object) -> Rich:
    """Those that are not empty, with a space between."""
    return rich(*[item for sentence in sentences if sentence for item in (" ", sentence)][1:])


def link(href: str, text: object) -> Element:
    return Element("a", rich(text), href)


def impedance(value: complex, digits: int = 4) -> str:
    reactance = round(value.imag, 2)
    return f"{number(value.real, digits)} {'−' if reactance < 0 else '+'} j{number(abs(reactance), digits)}{NBSP}Ω"


@dataclass(frozen=True)
class _UnlinkedStep:
    """A step that waits for the end of the document, since its symbols lead to other steps."""

    step: worksheet.WorkedStep
    number: str
    meanings: tuple[Meaning, ...]
    mark: str
    notes: tuple[model.Note, ...]

    def linked(self, targets: Targets) -> model.Step:
        step = self.step
        on_paper = {name: replace(term, anchor=targets.find(term.anchor)) for name, term in step.terms.items()}
        on_page = {name: term if on_paper[name].anchor else on_paper[name] for name, term in step.terms.items()}
        equations = (
            printer.worked(replace(step, terms=on_page), _MATHML),
            printer.worked(replace(step, terms=on_paper), _TYPST),
        )
        meanings = tuple(each if targets.find(each.anchor) else replace(each, anchor="") for each in self.meanings)
        sentence = rich(step.sentence, NBSP + self.mark) if self.mark else rich(step.sentence)
        return model.Step(step.result.anchor or "", self.number, sentence, *equations, meanings, notes=self.notes)


def _linked(block: model.Block | _UnlinkedStep, section: str, targets: Targets) -> model.Block:
    if isinstance(block, _UnlinkedStep):
        return block.linked(targets)
    return targets.summary(block, section) if isinstance(block, model.Summary) else block


class Composer:
    def __init__(self, asked: Sequence[str] = SECTIONS, reader: Reader = "all") -> None:
        self.asked = asked
        """The anchors of the sections that are to be written. A sentence must not refer to any other."""
        self.reader = reader
        """A client gets some sections in brief, and a student gets more figures."""
        self._lead = 0
        self._glossary_at: int | None = None
        self._sections: list[tuple[str, str, list[model.Block | _UnlinkedStep]]] = []
        self._printed: list[str] = []
        self._counts: Counter[str] = Counter()
        self._symbols: set[str] = set()
        self._aliases: dict[str, list[str]] = defaultdict(list)

    def _next(self, series: str) -> int:
        self._counts[series] += 1
        return self._counts[series]

    def section(self, anchor: str, title: Text) -> None:
        self._sections.append((anchor, str(title), []))
        self._printed.append(anchor)

    def add(self, block: model.Block) -> None:
        self._sections[-1][2].append(block)

    def open_with(self, blocks: Sequence[model.Block], anchor: str, title: Text) -> None:
        """Put these before all that has been written. If nothing has, they get a section of their own."""
        self._settle_glossary()
        if self._sections:
            self._lead = len(blocks)
        else:
            self.section(anchor, title)
        self._sections[0][2][:0] = blocks

    def heading(self, anchor: str, text: Text) -> None:
        self.add(model.Heading(anchor, str(text)))

    def say(self, *sentences: object) -> None:
        """One paragraph."""
        self.add(model.Prose((Element("p", spaced(*sentences)),)))

    def _meanings(self, terms: Iterable[tuple[str, str | None]]) -> tuple[Meaning, ...]:
        named = {name: anchor for name, anchor in terms if name != "pi"}
        self._symbols.update(symbol(name).entry for name in named)
        return tuple(Meaning(maths(name), str(symbol(name).meaning), anchor or "") for name, anchor in named.items())

    def step(self, step: worksheet.WorkedStep, mark: str = "", notes: tuple[model.Note, ...] = ()) -> None:
        """`mark` follows its sentence, and `notes` its formula."""
        meanings = self._meanings([(step.result.name, None), *((t.name, t.anchor) for t in step.terms.values())])
        self._sections[-1][2].append(_UnlinkedStep(step, str(self._next("step")), meanings, mark, notes))
        self._printed.append(step.result.anchor or "")

    def steps(self, working: worksheet.Working, *parts: str) -> None:
        """Those that have a formula; `values` has the others."""
        for step in working.steps:
            if step.part in parts and step.formula:
                self.step(step)

    def values(self, anchor: str, working: worksheet.Working, *parts: str) -> None:
        """A table of the steps that have no formula. Each row carries its step's anchor."""
        rows = []
        for step in working.steps:
            if step.part in parts and not step.formula:
                self._meanings([(step.result.name, None)])
                page, paper, own = printer.worked(step, _MATHML), printer.worked(step, _TYPST), step.result.anchor
                value = Maths(
                    f'<mrow id="{own}">{page.symbol}{page.result}</mrow>',
                    f'#[#metadata(none)#label("{own}")]{paper.symbol} {paper.result}',
                )
                rows.append((value, step.sentence))
                self._printed.append(own or "")
        if rows:
            caption = _("Values that are given, looked up or found numerically.")
            self.table(anchor, caption, (_("Value"), _("Meaning")), rows, "lw")

    def alias(self, *anchors: str) -> None:
        """Let links to things that are left out lead to this section."""
        if self._sections:
            self._aliases[self._sections[-1][0]] += anchors

    def leave_out(self, working: worksheet.Working, *parts: str) -> None:
        self.alias(*(step.result.anchor or "" for step in working.steps if step.part in parts))

    def formulas(self, *formulas: worksheet.Formula) -> None:
        for formula in formulas:
            meanings = self._meanings((name, None) for name in (formula.result, *formula.inputs))
            equations = printer.general(formula, _MATHML), printer.general(formula, _TYPST)
            self.add(model.Step(f"formula-{(n := self._next('step'))}", str(n), (), *equations, meanings))

    def table(
        self,
        anchor: str,
        caption: Text,
        head: Sequence[object],
        rows: Iterable[Sequence[object]],
        align: str,
        total: bool = False,
    ) -> None:
        """A cell is anything that `rich` takes, or a tuple of such things."""

        def cells(row: Sequence[object]) -> tuple[Rich, ...]:
            return tuple(rich(*cell) if isinstance(cell, tuple) else rich(cell) for cell in row)

        label = str(_("Table {number}", number=self._next("table")))
        self.add(
            model.Table(f"table-{anchor}", label, rich(caption), cells(head), tuple(map(cells, rows)), align, total)
        )

    def figure(self, anchor: str, picture: str | Plot, caption: Text, alt: Text) -> model.Figure:
        """Number a plot, or a drawing in SVG; `show` places it."""
        label = str(_("Figure {number}", number=self._next("figure")))
        svg, plot = (picture, None) if isinstance(picture, str) else ("", picture)
        return model.Figure(f"figure-{anchor}", label, rich(caption), alt.plain(), svg, plot=plot)

    def photograph(self, data: bytes, size: tuple[int, int], caption: str) -> model.Figure:
        """Number a JPEG; `show` places it."""
        count, (width, height) = self._next("photograph"), size
        label, jpeg = str(_("Photograph {number}", number=count)), model.Jpeg(f"photo-{count}.jpg", width, height, data)
        # A figure is set at its column's width, so a tall one needs a wider frame to stay on the page.
        frame = max(width, height * 3 // 4)
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {frame} {height}">'
            f'<image href="{jpeg.file}" width="{width}" height="{height}"/></svg>'
        )
        return model.Figure(f"photo-{count}", label, rich(caption), caption or label, svg, jpeg)

    def show(self, *figures: model.Figure) -> None:
        if figures:
            self.add(model.Figures(figures))

    def glossary(self) -> None:
        """A section, in this place, that lists every symbol of the document. It is left out if there is none."""
        self._glossary_at = len(self._sections)

    def _settle_glossary(self) -> None:
        names = sorted(self._symbols, key=lambda name: (symbol(name).letter.lower(), name.lower(), name))
        if names and self._glossary_at is not None:
            glossary = model.Glossary(self._meanings((name, None) for name in names))
            self._sections.insert(self._glossary_at, ("symbols", str(_("Symbols")), [glossary]))
            self._printed.append("symbols")
        self._glossary_at = None

    def document(
        self, kicker: Text, title: object, subtitle: object, byline: Iterable[model.Fact] = (), author: str = ""
    ) -> model.Document:
        self._settle_glossary()
        targets = Targets.of(filter(None, self._printed), self._aliases)

        def stood_for(section: str) -> tuple[str, ...]:
            """Two sections may leave out the same thing, but a page has each anchor once."""
            return tuple(alias for alias, by in targets.aliases.items() if by == section)

        sections = [
            model.Section(a, n, t, tuple(_linked(block, a, targets) for block in blocks), stood_for(a))
            for n, (a, t, blocks) in enumerate(self._sections, start=1)
        ]
        if self._lead:
            sections[0] = replace(sections[0], lead=self._lead)
        return model.Document(
            language(), str(kicker), str(title), str(subtitle), tuple(byline), author, tuple(sections)
        )
