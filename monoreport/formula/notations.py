"""MathML Core and Typst spellings of a laid-out formula. No user's text reaches either."""

import re
from html import escape

from monoreport.formula.symbols import Symbol

_ONE_ELEMENT = re.compile(r"<(m[a-z]+)[^>]*>(?:(?!</?\1\b).)*</\1>")


def _grouped(items: str) -> str:
    return items if _ONE_ELEMENT.fullmatch(items) else f"<mrow>{items}</mrow>"


class MathML:
    def __init__(self, explained: bool = True) -> None:
        """`explained` gives each symbol its meaning as a tooltip."""
        self._explained = explained

    def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
        upright = ' mathvariant="normal"' if symbol.letter == "Φ" else ""
        title = f' title="{escape(str(symbol.meaning))}"' if self._explained else ""
        step = f' data-step="{anchor}"' if anchor else ""
        body = f"<mi{upright}{title}{step}>{symbol.letter}</mi>"
        if symbol.primed:
            body = f"<mrow>{body}{self.prefix('′')}</mrow>"
        return f"<msub>{body}<mtext>{symbol.subscript}</mtext></msub>" if symbol.subscript else body

    def number(self, digits: str) -> str:
        return f"<mn>{digits}</mn>"

    def unit(self, text: str) -> str:
        return f"<mtext>{text}</mtext>"

    def word(self, name: str) -> str:
        return f"<mi>{name}</mi>" if len(name) > 1 else f"<mtext>{name}</mtext>"

    def operator(self, sign: str) -> str:
        return f'<mo form="infix">{sign}</mo>' if sign in "+−" else f"<mo>{sign}</mo>"

    def prefix(self, sign: str) -> str:
        return f'<mo lspace="0" rspace="0">{sign}</mo>'

    def gap(self) -> str:
        return '<mspace width=".15em"/>'

    def row(self, *items: str) -> str:
        return "".join(items)

    def fraction(self, over: str, under: str) -> str:
        return f"<mfrac>{_grouped(over)}{_grouped(under)}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{_grouped(base)}{_grouped(exponent)}</msup>"

    def root(self, inside: str) -> str:
        return f"<msqrt>{inside}</msqrt>"

    def fenced(self, inside: str, fences: str = "()") -> str:
        # Round a single line, stretched fences only come out too large.
        mark = "<mo>" if "<mfrac>" in inside or "<msqrt>" in inside else '<mo stretchy="false">'
        return f"<mrow>{mark}{fences[0]}</mo>{inside}{mark}{fences[1]}</mo></mrow>"

    def fenced_pieces(self, pieces: tuple[str, ...]) -> tuple[str, ...]:
        """The two brackets stand in different pieces, so they cannot stretch alike, and are given one size."""
        size = 'minsize="2.2em" maxsize="2.2em"' if "<mfrac>" in "".join(pieces) else 'stretchy="false"'
        first, *between, last = pieces
        return f'<mo form="prefix" {size}>(</mo>{first}', *between, f'{last}<mo form="postfix" {size}>)</mo>'

    def integral(self, low: str, high: str) -> str:
        return f"<msubsup><mo>∫</mo>{_grouped(low)}{_grouped(high)}</msubsup>"


class Typst:
    """Numbers go as strings, because a decimal comma would split a function's arguments.

    A blank beside a string would be printed, so every item is a call, which needs none after it.
    """

    def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
        letter = symbol.letter if len(symbol.letter) == 1 else f'"{symbol.letter}"'
        body = f"""class("normal", {letter}{"'" * symbol.primed})"""
        if symbol.subscript:
            body = f'attach({body}, br: upright("{symbol.subscript}"))'
        return f'cited("{anchor}", {body})' if anchor else body

    def number(self, digits: str) -> str:
        return f'class("normal", "{digits}")'

    def unit(self, text: str) -> str:
        return f'upright("{text}")'

    def word(self, name: str) -> str:
        return f'op("{name}")' if len(name) > 1 else f"upright({name})"

    def operator(self, sign: str) -> str:
        # The empty item keeps a sign binary at the start of a piece.
        return 'class("relation", =)' if sign == "=" else f'class("normal", "")class("binary", {sign})'

    def prefix(self, sign: str) -> str:
        return f'class("normal", "{sign}")'

    def gap(self) -> str:
        return 'class("normal", #h(0.1em))'

    def row(self, *items: str) -> str:
        return "".join(items)

    def fraction(self, over: str, under: str) -> str:
        return f"frac({over}, {under})"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, inside: str) -> str:
        return f"sqrt({inside})"

    def fenced(self, inside: str, fences: str = "()") -> str:
        return f"abs({inside})" if fences == "||" else f"lr(({inside}))"

    def fenced_pieces(self, pieces: tuple[str, ...]) -> tuple[str, ...]:
        """A sheet of paper has room for the whole."""
        return (self.fenced(self.row(*pieces)),)

    def integral(self, low: str, high: str) -> str:
        return f"attach(integral, b: {low}, t: {high})"
