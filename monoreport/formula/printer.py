"""Lays out an expression once; a `Notation` spells the layout in MathML or in Typst."""

import ast
import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

from monoreport.formula.symbols import Symbol, symbol
from monoreport.formula.worksheet import Formula, Term, WorkedStep
from monoreport.text import NBSP, Quantity, _, scientific

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_WORDS = {"sin": _("sin"), "log10": "log"}
_LONG = 32
"""Characters across, roughly, past which a sum or product is offered in pieces for a narrow page."""
_VERY_LONG = 42
"""The same for one that stands in brackets, where a break is harder to read."""


class Notation(Protocol):
    def symbol(self, symbol: Symbol, anchor: str | None = None) -> str: ...
    def number(self, digits: str) -> str: ...
    def unit(self, text: str) -> str: ...
    def word(self, name: str) -> str: ...
    def operator(self, sign: str) -> str: ...
    def prefix(self, sign: str) -> str: ...
    def gap(self) -> str: ...
    def row(self, *items: str) -> str: ...
    def fraction(self, over: str, under: str) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, inside: str) -> str: ...
    def fenced(self, inside: str, fences: str = "()") -> str: ...
    def fenced_pieces(self, pieces: tuple[str, ...]) -> tuple[str, ...]: ...
    def integral(self, low: str, high: str) -> str: ...


@dataclass(frozen=True)
class _Box:
    pieces: tuple[str, ...]
    """Set side by side; a line may break between them."""
    binding: int
    width: float
    negative: bool = False
    widest_piece: float = 0.0
    """Of several."""

    @property
    def widest(self) -> int:
        """Of what must stand on one line."""
        return round(self.widest_piece if self.width > _LONG and self.widest_piece else self.width)


def _figures(term: Term, usual: int) -> int:
    """A frequency has all its own, up to eight: a band edge differs from its neighbour only in the later ones."""
    if symbol(term.name).entry not in ("f", "f_1", "f_2"):
        return usual
    return max(usual, len(f"{term.value:.7e}".partition("e")[0].replace(".", "").rstrip("0")))


def _as_shown(term: Term, digits: int) -> float:
    if term.name == "pi":
        return term.value
    if symbol(term.name).unit == "rad":
        return math.radians(float(f"{math.degrees(term.value):.{digits}g}"))
    return float(f"{term.value:.{_figures(term, digits)}g}")


def _enough_digits(step: WorkedStep) -> int:
    """Four, or more where terms nearly cancel, so that the numbers as printed give the result to a part in a thousand."""
    if step.formula and step.result.value:
        for digits in (4, 5, 6, 7):
            shown = {own: _as_shown(term, digits) for own, term in step.terms.items()}
            with suppress(ArithmeticError, ValueError, TypeError):  # rounding took a term out of a function's domain
                if math.isclose(step.formula(**shown), step.result.value, rel_tol=0.001):
                    return digits
    return 4


@dataclass(frozen=True)
class _Layout:
    out: Notation
    terms: Mapping[str, Term]
    numbers: bool
    digits: int = 4

    def whole(self, box: _Box) -> str:
        return self.out.row(*box.pieces)

    def fenced(self, box: _Box, fences: str = "()") -> _Box:
        return _Box((self.out.fenced(self.whole(box), fences),), _ATOM, box.width + 1.5)

    def operand(self, node: ast.expr, binding: int, leading: bool = False) -> _Box:
        box = self.box(node)
        if box.binding >= binding and (leading or not box.negative):
            return box
        if box.width > _VERY_LONG and len(box.pieces) > 1:
            return _Box(self.out.fenced_pieces(box.pieces), _ATOM, box.width + 1.5, widest_piece=box.widest_piece + 2)
        return self.fenced(box)

    def number(self, value: float, digits: int = 4, unit: str = "") -> _Box:
        mantissa, exponent = scientific(abs(value), digits)
        items = [self.out.prefix("−")] if value < 0 else []
        if not (exponent and mantissa == "1"):
            items.append(self.out.number(mantissa))
            if exponent:
                items.append(self.out.operator("×"))
        if exponent:
            items.append(self.out.power(self.out.number("10"), self.out.number(str(exponent).replace("-", "−"))))
        if unit:
            items.append(self.out.unit(unit))
        return _Box(
            (self.out.row(*items),), _PRODUCT if exponent else _ATOM, len(mantissa) + (6 if exponent else 0), value < 0
        )

    def name(self, name: str) -> _Box:
        term = self.terms.get(name)
        meaning = symbol(term.name if term else name)
        if not self.numbers or term is None or name == "pi":
            return _Box((self.out.symbol(meaning, term.anchor if term else None),), _ATOM, 2)
        if meaning.unit == "rad":
            return self.number(Quantity(term.value, "rad").scaled()[0], self.digits, "°")
        return self.number(term.value, _figures(term, self.digits))

    def call(self, node: ast.Call, exponent: str | None = None) -> _Box:
        assert isinstance(node.func, ast.Name)
        name, out = node.func.id, self.out
        if name == "integral":
            body, low, high = node.args
            assert isinstance(body, ast.Lambda)
            inside, variable = self.box(body.body), out.symbol(symbol(body.args.args[0].arg))
            sign = out.integral(self.whole(self.box(low)), self.whole(self.box(high)))
            return _Box(
                (out.row(sign, self.whole(inside), out.gap(), out.word("d"), variable),), _PRODUCT, inside.width + 7
            )
        boxes = [self.box(argument) for argument in node.args]
        listed = f"{out.prefix(';')}{out.gap()}".join(map(self.whole, boxes))
        inside = _Box((listed,), _SUM, sum(box.width for box in boxes))
        if name == "sqrt":
            return _Box((out.root(self.whole(inside)),), _POWER, inside.width + 2)
        if name == "abs":
            return self.fenced(inside, "||")
        word = out.word(str(_WORDS.get(name, name)))
        head = out.power(word, exponent) if exponent else word
        width = inside.width + len(name) + (2 if exponent else 1)
        return _Box((out.row(head, self.whole(self.fenced(inside))),), _POWER, width)

    def raised(self, base: ast.expr, power: ast.expr) -> _Box:
        if isinstance(power, ast.BinOp) and isinstance(power.op, ast.Div):
            exponent = self.out.row(
                self.whole(self.box(power.left)), self.out.prefix("/"), self.whole(self.box(power.right))
            )
        else:
            exponent = self.whole(self.box(power))
        if isinstance(base, ast.Call) and ast.unparse(base.func) in ("sin", "cos", "tanh"):
            return self.call(base, exponent)
        box = self.operand(base, _ATOM)
        *before, last = box.pieces
        return _Box((*before, self.out.power(last, exponent)), _POWER, box.width + 1, widest_piece=box.widest_piece)

    def joined(self, left: _Box, sign: str, right: _Box, binding: int) -> _Box:
        first, *rest = right.pieces
        pieces = (*left.pieces, self.out.row(sign, first), *rest)
        widest = max(box.widest_piece or box.width for box in (left, right))
        return _Box(pieces, binding, left.width + right.width + 2, left.negative, widest)

    def box(self, node: ast.expr) -> _Box:
        out = self.out
        match node:
            case ast.Constant(value=int(value) | float(value)):
                return self.number(value, 6)
            case ast.Name(id=name):
                return self.name(name)
            case ast.Call():
                return self.call(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                box = self.operand(operand, _PRODUCT)
                return _Box((out.row(out.prefix("−"), self.whole(box)),), _PRODUCT, box.width + 1, True)
            case ast.BinOp(op=ast.Pow(), left=base, right=power):
                return self.raised(base, power)
            case ast.BinOp(op=ast.Div(), left=ast.UnaryOp(op=ast.USub(), operand=over), right=under):
                return self.box(ast.UnaryOp(ast.USub(), ast.BinOp(over, ast.Div(), under)))
            case ast.BinOp(op=ast.Div(), left=over, right=under):
                top, bottom = self.box(over), self.box(under)
                return _Box((out.fraction(self.whole(top), self.whole(bottom)),), _POWER, max(top.width, bottom.width))
            case ast.BinOp(op=ast.Mult(), left=left, right=right):
                crossed = self.numbers or ast.unparse(right)[0].isdigit()
                sign = out.operator("×") if crossed else out.gap()
                return self.joined(
                    self.operand(left, _PRODUCT, leading=True), sign, self.operand(right, _PRODUCT), _PRODUCT
                )
            case ast.BinOp(op=ast.Add() | ast.Sub() as operator, left=left, right=right):
                sign = out.operator("+" if isinstance(operator, ast.Add) else "−")
                return self.joined(self.box(left), sign, self.operand(right, _PRODUCT), _SUM)
        raise NotImplementedError(ast.unparse(node))

    def side(self, box: _Box) -> tuple[str, ...]:
        first, *rest = box.pieces if box.width > _LONG else (self.whole(box),)
        return (self.out.row(self.out.operator("="), first), *rest)


@dataclass(frozen=True)
class Equation:
    """``symbol``, ``= symbols``, ``= numbers`` and ``= result``; a line may break between any two pieces."""

    symbol: str
    symbols: tuple[str, ...]
    numbers: tuple[str, ...] = ()
    result: str = ""
    widest: int = 0
    """The widest piece in characters, roughly, so that a narrow page can shrink it to fit."""


def general(formula: Formula, out: Notation) -> Equation:
    """A formula in symbols alone."""
    layout = _Layout(out, {}, False)
    box = layout.box(formula.tree.body)
    return Equation(out.symbol(symbol(formula.result)), layout.side(box), widest=box.widest)


def worked(step: WorkedStep, out: Notation) -> Equation:
    meaning = symbol(step.result.name)
    digits = 7 if meaning.entry in ("f_1", "f_2") else 4
    value, unit = Quantity(step.result.value, meaning.unit, digits).scaled()
    layout = _Layout(out, step.terms, True, _enough_digits(step))
    result = out.row(
        out.operator("="), *layout.number(value, digits, unit if unit in ("", "°") else NBSP + unit).pieces
    )
    if step.formula is None:
        return Equation(out.symbol(meaning), (), (), result)
    if meaning.unit == "rad":  # which is what a calculator gives
        result = out.row(out.operator("="), *layout.number(step.result.value, digits, f"{NBSP}rad").pieces, result)
    body = step.formula.tree.body
    in_symbols, in_numbers = _Layout(out, step.terms, False).box(body), layout.box(body)
    says_no_more = isinstance(body, ast.Name) or in_numbers.pieces == in_symbols.pieces
    numbers = () if says_no_more else layout.side(in_numbers)
    return Equation(out.symbol(meaning), layout.side(in_symbols), numbers, result, in_numbers.widest)
