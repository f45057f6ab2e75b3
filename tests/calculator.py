"""Reads the numbers of a formula back out of its MathML, in either language, and works them as a calculator would."""

import math
import re
import xml.etree.ElementTree as ET

SIGNS = {"×": "*", "−": "-", "=": "", ",": ".", ";": ",", "°": "*pi/180", "π": "pi"}
NAMES = vars(math) | {
    "sen": math.sin,
    "ln": math.log,
    "log": math.log10,
    "arctan": math.atan,
    "arccot": lambda x: math.pi / 2 - math.atan(x),
}
PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "k": 1e3, "M": 1e6}


def _python(node):
    parts = [_python(child) for child in node]
    if node.tag == "mfrac":
        return f"(({parts[0]})/({parts[1]}))"
    if node.tag == "msup":
        return f"(lambda x: {parts[0]}(x)**2)" if parts[0] in NAMES else f"{parts[0]}**({parts[1]})"
    if node.tag == "msqrt":
        return f"sqrt({''.join(parts)})"
    if parts[:1] == ["|"]:
        return f"abs({''.join(parts[1:-1])})"
    return "".join(parts) or "".join(SIGNS.get(c, c) for c in node.text or "")


def python(mathml):
    return _python(ET.fromstring(f"<math>{mathml}</math>"))


def keyed_in(mathml):
    return eval(python(mathml), dict(NAMES))


def read_result(mathml):
    """In SI units. Of an angle, the radians that stand first."""
    number, unit = re.match(r"(.*?)(?:<mtext>\s(.*?)</mtext>|$)", mathml).groups("")
    is_prefixed = unit[1:] in ("m", "Ω", "H", "F", "V", "A", "W", "Hz")
    return keyed_in(number) * (0.01 if unit == "%" else PREFIXES[unit[0]] if is_prefixed else 1)
