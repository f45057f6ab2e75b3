"""A part as the keys that describe it in a design file. Reading them gives the same two-port back."""

from monoreport.physics.cables import CABLES, Cable, Stub
from monoreport.physics.ferrite import WoundTransformer
from monoreport.physics.materials import COPPER, METALS, PVC
from monoreport.physics.parts import Capacitor, Inductor, Resistor, TappedCoil, Transformer
from monoreport.physics.solenoid import Former
from monoreport.physics.twoports import Part, Rating

Keys = dict[str, object]

_DIGITS = 9
"""Enough that the sharpest antenna stays in tune."""
_UNITS = {"uH": 1e-6, "pF": 1e-12, "mm": 1e-3, "%": 1e-2}


def _number(value: float) -> float:
    rounded = float(f"{value:.{_DIGITS}g}")
    return int(rounded) if rounded.is_integer() else rounded


def _amount(value: float, unit: str) -> str:
    return f"{value / _UNITS.get(unit, 1.0):.{_DIGITS}g} {unit}"


def _rating(rating: Rating) -> Keys:
    figures = (("V", rating.peak_voltage), ("A", rating.current), ("W", rating.power))
    stated = [_amount(value, unit) for unit, value in figures if value is not None]
    return {"rating": stated} if stated else {}


def _range(part: Inductor | Capacitor, unit: str) -> Keys:
    return {"range": [_amount(end, unit) for end in part.range]} if part.range else {}


def former_keys(former: Former) -> Keys:
    keys: Keys = {name: _amount(getattr(former, name), "mm") for name in ("diameter", "wire", "pitch")}
    if former.metal != COPPER:
        keys["material"] = next(name for name, metal in METALS.items() if metal == former.metal)
    if former.core != PVC:
        keys["core"] = former.core.key
    if former.factor != 1:
        keys["factor"] = _amount(former.factor, "%")
    if former.litz:
        keys["litz"] = {"strands": former.litz.strands, "diameter": _amount(former.litz.diameter, "mm")}
    return keys


def cable_keys(cable: Cable) -> Keys:
    """Its type, and whichever figures differ from that type's."""
    kind, usual = cable.type, CABLES.get(cable.type.name)
    keys: Keys = {"type": kind.name} if usual else {}
    keys["length"] = _amount(cable.length, "m")
    if not usual or kind.impedance != usual.impedance:
        keys["impedance"] = _amount(kind.impedance, "ohm")
    if not usual or kind.velocity != usual.velocity:
        keys["velocity"] = _number(kind.velocity)
    if not usual or kind.conductor_db != usual.conductor_db:
        keys["loss"] = _amount(kind.conductor_db * cable.length, "dB")
        keys["frequency"] = "1 MHz"
    return keys | _rating(cable.rating)


def _own_keys(part: Part) -> Keys:
    match part:
        case Inductor():
            return {part.connection: _amount(part.henries, "uH"), "q": _number(part.q)} | _range(part, "uH")
        case Capacitor():
            return {part.connection: _amount(part.farads, "pF"), "q": _number(part.q)} | _range(part, "pF")
        case Resistor():
            return {part.connection: _amount(part.ohms, "ohm")}
        case Transformer():
            return {"transformer": f"{_number(part.ratio)}:1", "loss": _amount(part.loss_db, "dB")}
        case WoundTransformer():
            step, rest = divmod(part.antenna_turns, part.line_turns)
            return {
                "transformer": f"{part.antenna_turns**2}:{part.line_turns**2}" if rest else f"{step**2}:1",
                "core": part.ring_name,
                "rings": part.rings,
                "turns": part.line_turns,
                "wire": _amount(part.wire, "mm"),
            }
        case TappedCoil():
            return {
                "tap": _number(part.tap_turns),
                "turns": _number(part.turns),
                "former": former_keys(part.former),
                "q": _number(part.q),
            }
        case Stub():
            return {"cable": cable_keys(part.cable), "stub": "shorted" if part.is_shorted else "open"}
    raise TypeError(part)


def keys_of(part: Part) -> Keys:
    """An entry of `feed.parts`. For `feed.cable`, see `cable_keys`."""
    if isinstance(part, Cable):
        return {"cable": cable_keys(part)}
    return _own_keys(part) | _rating(part.rating)
