"""4nec2's arithmetic. It is parsed here, and no part of it is ever run as code."""

import math
import operator
import re
from collections.abc import Callable, Mapping

from monoreport.constants import FOOT, INCH
from monoreport.imports import limits
from monoreport.read import units
from monoreport.read.units import BadValue, quoted
from monoreport.text import _

NAME = r"[^\W\d]\w*"
UNITS = {
    **{"m": 1.0, "cm": 1e-2, "mm": 1e-3, "in": INCH, "ft": FOOT},
    **{"pf": 1e-12, "nf": 1e-9, "uf": 1e-6, "nh": 1e-9, "uh": 1e-6, "mh": 1e-3},
}
_CONSTANTS = {"pi": math.pi, **UNITS}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    **dict.fromkeys(("atn", "atan"), lambda slope: math.degrees(math.atan(slope))),
    **dict.fromkeys(("sqr", "sqrt"), math.sqrt),
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "abs": abs,
    "sgn": lambda value: math.copysign(1, value) if value else 0,
    "int": round,
    "fix": math.trunc,
}
_PRODUCTS: dict[str, Callable[[float, float], float]] = {"*": operator.mul, "/": operator.truediv, "mod": math.fmod}
_TOKEN = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][+-]?[0-9]+)?|#[0-9]+|{NAME}|\S")
_NUMBER = re.compile(r"\.?[0-9]")


class _Parser:
    def __init__(self, text: str, symbols: Mapping[str, float]) -> None:
        self.text, self.symbols = text, symbols
        self.tokens = ["", *reversed(_TOKEN.findall(text.lower()))]

    def unreadable(self) -> BadValue:
        what = _("{text} is not a number or an expression", text=quoted(self.text))
        return BadValue(what, _("write one such as 10.5 or height/2"), "syntax")

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def sum(self, depth: int) -> float:
        value = self.product(depth)
        while self.tokens[-1] in ("+", "-"):  # it is taken as the sign of the next product
            value += self.product(depth)
        return value

    def product(self, depth: int) -> float:
        """A unit multiplies all that is before it, so 1/2in is half an inch."""
        value = self.power(depth)
        while mark := self.take(*_PRODUCTS, *UNITS):
            value = value * UNITS[mark] if mark in UNITS else _PRODUCTS[mark](value, self.power(depth))
        return value

    def sign(self) -> int:
        sign = 1
        while mark := self.take("+", "-"):
            sign *= -1 if mark == "-" else 1
        return sign

    def power(self, depth: int) -> float:
        sign, value = self.sign(), self.term(depth)
        while self.take("^"):
            value = math.pow(value, self.sign() * self.term(depth))
        return sign * value

    def term(self, depth: int) -> float:
        if not self.tokens[-1]:
            raise self.unreadable()
        token = self.tokens.pop()
        if token == "(":
            return self.bracketed(depth)
        if token in _FUNCTIONS and self.take("("):
            return float(_FUNCTIONS[token](self.bracketed(depth)))
        if token == "mod" and self.take("("):
            return math.fmod(self.bracketed(depth, ","), self.bracketed(depth))
        if _NUMBER.match(token):
            return float(token.replace("d", "e"))
        if token[0] == "#" and token[1:]:
            return units.parse(token, units.WIRE, 0.0, math.inf) / 2
        if not re.fullmatch(NAME, token):
            raise self.unreadable()
        if self.tokens[-1] == "(":
            fix = _("use one of {choices}", choices=", ".join((*_FUNCTIONS, "mod")))
            raise BadValue(_("{text} is not a known function", text=quoted(token)), fix)
        value = self.symbols.get(token, _CONSTANTS.get(token))
        if value is None:
            raise BadValue(_("{text} has no value", text=quoted(token)), _("give it one on an SY card above this line"))
        return value

    def bracketed(self, depth: int, end: str = ")") -> float:
        if depth >= limits.EXPRESSION_DEPTH:
            what = _("brackets are nested over the limit of {limit}", limit=limits.EXPRESSION_DEPTH)
            raise BadValue(what, _("work it in steps, on SY cards"), "out-of-range")
        value = self.sum(depth + 1)
        if not self.take(end):
            raise self.unreadable()
        return value


def evaluate(text: str, symbols: Mapping[str, float]) -> float:
    """`symbols` are in lower case. Angles are in degrees, and a gauge gives its radius.

    >>> round(evaluate("2*H*sin(30) + 10ft", {"h": 5}), 3), round(evaluate("#12", {}), 6)
    (8.048, 0.001026)
    """
    if len(text) > limits.EXPRESSION_CHARACTERS:
        what = _("an expression is over the limit of {limit} characters", limit=limits.EXPRESSION_CHARACTERS)
        raise BadValue(what, _("work it in steps, on SY cards"), "out-of-range")
    parser = _Parser(text, symbols)
    try:
        value = parser.sum(0)
    except BadValue:
        raise
    except (ArithmeticError, ValueError):
        value = math.nan
    else:
        if parser.tokens[-1]:
            raise parser.unreadable()
    if not abs(value) <= limits.MAGNITUDE:
        fix = _("look for a division by zero or a number far too large")
        raise BadValue(_("{text} has no finite value", text=quoted(text)), fix)
    return value if abs(value) * limits.MAGNITUDE > 1 else 0.0
