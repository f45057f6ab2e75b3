"""MathML Core and Typst spellings of a laid-out formula. No user's text reaches either."""

from html import escape

from monoreport.formula.symbols import Symbol


class MathML:
    def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
        upright = ' mathvariant="normal"' if symbol.letter in "ΔΦ" else ""
        letter = f'<a href="#{anchor}" tabindex="-1">{symbol.letter}</a>' if anchor else symbol.letter
        base = f'<mi{upright} title="{escape(str(symbol.meaning))}">{letter}</mi>'
        subscript = f"<mtext>{symbol.subscript}</mtext>"
        if symbol.primed and symbol.subscript:
            return f"<msubsup>{base}{subscript}<mo>′</mo></msubsup>"
        if symbol.primed:
            return f"<msup>{base}<mo>′</mo></msup>"
        return f"<msub>{base}{subscript}</msub>" if symbol.subscript else base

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
        return '<mspace width=".15em"></mspace>'

    def row(self, *items: str) -> str:
        return "".join(items)

    def fraction(self, over: str, under: str) -> str:
        return f"<mfrac><mrow>{over}</mrow><mrow>{under}</mrow></mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def root(self, inside: str) -> str:
        return f"<msqrt>{inside}</msqrt>"

    def fenced(self, inside: str, fences: str = "()") -> str:
        # Round a single line, stretched fences only come out too large.
        mark = "<mo>" if "<mfrac>" in inside or "<msqrt>" in inside else '<mo stretchy="false">'
        return f"<mrow>{mark}{fences[0]}</mo>{inside}{mark}{fences[1]}</mo></mrow>"

    def integral(self, low: str, high: str) -> str:
        return f"<msubsup><mo>∫</mo><mrow>{low}</mrow><mrow>{high}</mrow></msubsup>"


class Typst:
    """Numbers go as strings, because a decimal comma would split a function's arguments."""

    def symbol(self, symbol: Symbol, anchor: str | None = None) -> str:
        letter = symbol.letter if len(symbol.letter) == 1 else f'"{symbol.letter}"'
        scripts = ", tr: prime" * symbol.primed + f', br: upright("{symbol.subscript}")' * bool(symbol.subscript)
        body = f"attach({letter}{scripts})" if scripts else letter
        return f'cited("{anchor}", {body}) ' if anchor else f"{body} "

    def number(self, digits: str) -> str:
        return f'class("normal", "{digits}") '

    def unit(self, text: str) -> str:
        return f'class("normal", upright("{text}")) '

    def word(self, name: str) -> str:
        return f'op("{name}") ' if len(name) > 1 else f"upright({name}) "

    def operator(self, sign: str) -> str:
        return f"{sign} " if sign == "=" else f'class("normal", "") {sign} '

    def prefix(self, sign: str) -> str:
        return f'class("normal", "{sign}") '

    def gap(self) -> str:
        return "thin "

    def row(self, *items: str) -> str:
        return "".join(items)

    def fraction(self, over: str, under: str) -> str:
        return f"frac({over}, {under}) "

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent}) "

    def root(self, inside: str) -> str:
        return f"sqrt({inside}) "

    def fenced(self, inside: str, fences: str = "()") -> str:
        return f"abs({inside}) " if fences == "||" else f"lr(({inside})) "

    def integral(self, low: str, high: str) -> str:
        return f"attach(integral, b: {low}, t: {high}) "
