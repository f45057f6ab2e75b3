"""How to buy, wind and set each real part, in words."""

import math
from collections.abc import Iterator, Sequence

from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.dossier import words
from monoreport.dossier.fact import Fact
from monoreport.dossier.front.facts import fact
from monoreport.dossier.lengths import metres, to_order
from monoreport.physics import solenoid
from monoreport.physics.materials import PVC
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil
from monoreport.physics.solenoid import Former
from monoreport.station.coils.from_the_ground import may_have_a_clip
from monoreport.station.feed import names
from monoreport.station.parts.coils import RealCoil
from monoreport.station.parts.network import LARGEST_VARIABLE, PADDER, RealPart
from monoreport.station.parts.stock import quarters
from monoreport.station.parts.variometer import Rotor
from monoreport.text import Quantity, _, number

_ALL_DIGITS = 8
"""A real part's figures are round already, so none is dropped."""
_FORMER_ENDS = 0.03
"""Metres beyond the winding, both ends together, in which to fasten the wire."""


def in_full(value: float, unit: str) -> Quantity:
    return Quantity(value, unit, _ALL_DIGITS)


def counted(turns: float) -> str:
    return number(turns, _ALL_DIGITS)


def wound(former: Former, turns: float, feet: bool) -> object:
    winding = _(
        "{turns} turns of {wire} on a {tube} former, {length} long",
        turns=counted(turns),
        wire=words.coil_wire(former, feet),
        tube=metres(former.diameter, feet, 3),
        length=metres(round(turns * former.pitch, 4), feet),
    )
    return winding if former.core == PVC else _("{winding} ({core})", winding=winding, core=former.core.name)


def former_length(former: Former, turns: float) -> float:
    """In whole centimetres."""
    return math.ceil(round(100 * (turns * former.pitch + _FORMER_ENDS), 6)) / 100


def _with_leads(former: Former, turns: float, feet: bool) -> str:
    return to_order(1.05 * solenoid.wire_length(former, turns), feet)


def _with_a_clip(former: Former, whole: int, in_use: float, feet: bool) -> object:
    """The whole winding comes first, so that nobody stops at the turns in use."""
    return _(
        "wind {winding}; cut {tube} of former and {wire} of bare wire; then set a sliding clip for {turns} turns in use",
        winding=wound(former, whole, feet),
        tube=metres(former_length(former, whole), feet),
        wire=_with_leads(former, whole, feet),
        turns=counted(in_use),
    )


def to_buy(former: Former, turns_range: tuple[float, float], feet: bool) -> object:
    fewest, most = turns_range
    length = _with_leads(former, most, feet)
    if fewest >= most:
        return _("buy {length}", length=length)
    low, high = words.turns(fewest), words.turns(most)
    return _(
        "buy {length}, and leave room: trimming may call for {low} to {high} turns", length=length, low=low, high=high
    )


def adjustable(reach: tuple[float, float], rotor: Rotor | None) -> object:
    low, high = (in_full(end, "H") for end in reach)
    if rotor and not rotor.covers(reach):
        return _("a tapped coil with a rotor, as a variometer, for {low} to {high}", low=low, high=high)
    if rotor:
        return _("a variometer of {low} to {high}", low=low, high=high)
    return _("a roller or a variometer of {low} to {high}", low=low, high=high)


def as_given(setup: Setup, coil: Coil) -> object:
    """A coil of the design that has a `range`."""
    assert coil.range
    low, high = (in_full(end, "H") for end in coil.range)
    if may_have_a_clip(setup, coil):
        return _("an adjustable coil of {low} to {high}", low=low, high=high)
    return _("a variometer of {low} to {high}", low=low, high=high)


def sliding(reach: tuple[float, float]) -> object:
    low, high = (in_full(end, "H") for end in reach)
    return _("the clip covers {low} to {high}", low=low, high=high)


def _rotor_winding(rotor: Rotor, feet: bool) -> str:
    return f"{wound(rotor.former, rotor.turns, feet)}; {to_buy(rotor.former, (rotor.turns, rotor.turns), feet)}"


def _shaft(rotor: Rotor) -> object:
    if rotor.is_shared:
        return _("on a shaft at the middle of the turns that every band uses")
    return _("on a shaft at its middle")


def rotor_of(rotor: Rotor, feet: bool) -> object:
    return _(
        "in series with it, {shaft}, a rotor of {winding}. The rotor starts at right angles, and adds or takes off about {swing}",
        shaft=_shaft(rotor),
        winding=_rotor_winding(rotor, feet),
        swing=Quantity(rotor.swing_h, "H", 2),
    )


def _bank(farads: Sequence[float], joint: str) -> str:
    return joint.join(str(in_full(each, "F")) for each in farads)


def size(real: RealPart) -> object:
    part = real.part
    if not isinstance(part, Inductor | Capacitor):
        return names.size(part)
    value = in_full(part.henries, "H") if isinstance(part, Inductor) else in_full(part.farads, "F")
    return _("set to {size}", size=value) if part.range else value


def tap(part: TappedCoil) -> object:
    return _("line tapped {turns} turns up the grounded coil", turns=counted(part.tap_turns))


def _details(real: RealPart, feet: bool) -> Iterator[object]:
    part, winding = real.part, real.winding
    if isinstance(part, TappedCoil):
        yield tap(part)
    if isinstance(part, Capacitor) and part.range:
        low, high = (in_full(end, "F") for end in part.range)
        if real.is_vacuum:
            yield _("a variable vacuum capacitor of {low} to {high}", low=low, high=high)
        elif real.padders:
            yield _(
                "for {low} to {high} in all, a variable capacitor of {least} to {most}, with up to {values} across it as needed",
                low=low,
                high=high,
                least=in_full(min(part.range[0], LARGEST_VARIABLE - PADDER), "F"),
                most=in_full(LARGEST_VARIABLE, "F"),
                values=_bank(real.padders, " + "),
            )
        else:
            yield _("a variable capacitor of {low} to {high}", low=low, high=high)
    if real.made_of and len(real.made_of) > 1:
        yield _("{values} in parallel", values=_bank(real.made_of, " + "))
    if real.spares:
        yield _("for the range, also buy {values}", values=_bank(real.spares, ", "))
    if isinstance(part, Inductor) and part.range:
        yield adjustable(part.range, real.rotor)
        if not real.rotor:
            return
    if winding and winding.former and winding.buildable:
        yield wound(winding.former, winding.turns, feet)
        yield to_buy(winding.former, winding.turns_range, feet)
    elif winding:
        yield _("one layer of wire will not do")
    if real.rotor:
        yield rotor_of(real.rotor, feet)


def details(real: RealPart, feet: bool) -> str:
    return "; ".join(map(str, _details(real, feet)))


def how_to_make(real: RealCoil, turns_range: tuple[float, float], feet: bool, with_rotor: bool = True) -> str:
    """`turns_range` is that of its taps. The range of a sliding clip is left to the caller."""
    if real.former and real.clip:
        return str(_with_a_clip(real.former, real.clip.whole, real.turns, feet))
    steps = [adjustable(real.range, real.rotor)] if real.range else []
    if real.former:
        taps = turns_range if turns_range[0] < turns_range[1] else (real.turns, real.turns)
        steps += [wound(real.former, real.turns, feet), to_buy(real.former, taps, feet)]
        if real.turns != quarters(real.turns) and not real.range:
            steps.append(_("a quarter turn is too coarse here, so slide the tap along the wire"))
    if real.rotor and with_rotor:
        steps.append(rotor_of(real.rotor, feet))
    return "; ".join(map(str, steps))


def rotor_row(rotor: Rotor, feet: bool) -> Fact:
    swing = _("{swing} each way", swing=Quantity(rotor.swing_h, "H", 2))
    place = _("in series with that coil, {shaft}, and at right angles to begin with", shaft=_shaft(rotor))
    return fact(_("Its rotor"), swing, f"{_rotor_winding(rotor, feet)}; {place}", "coils")


def sliding_tip(coils: Sequence[RealCoil], feet: bool) -> Iterator[Fact]:
    if slide := max((coil.slide_m for coil in coils), default=0.0):
        travel = _("the tip slides {length} each way", length=metres(slide, feet, 2))
        yield fact(_("Fine adjustment"), travel, _("a quarter turn of the coil is too coarse for this band"), "coils")
