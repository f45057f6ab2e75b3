"""What the parts of an antenna are called."""

import math
from collections.abc import Sequence

from monoreport.design.band import Band
from monoreport.design.coil import Coil
from monoreport.design.feed import Shunt
from monoreport.design.free_wire import reaching
from monoreport.design.ground import Radials, Rods
from monoreport.design.plot import Plot
from monoreport.design.radiator import Lattice, Support
from monoreport.design.setup import Setup
from monoreport.design.topload import Arms
from monoreport.design.wires import Part
from monoreport.dossier.lengths import metres, wire_on_sale
from monoreport.physics.materials import COPPER, Jacket, Soil
from monoreport.physics.solenoid import Former
from monoreport.station.coils.support import THICKEST_SOLID
from monoreport.station.feed.cascade import FeedSystem
from monoreport.station.parts.stock import quarters
from monoreport.text import NBSP, Quantity, Text, _, number, rounded_down, rounded_up

HANDBOOK, FULL_WAVE = _("Handbook"), _("Full wave")

_SMALL_GAP = 0.02
_THICKEST_WIRE = 0.005
"""A thicker radiator is a rod, a tube or a mast, which nobody expects to be insulated."""

_AMATEUR_BANDS_KHZ = {
    2200: (135, 138),
    630: (472, 479),
    160: (1800, 2000),
    80: (3500, 4000),
    60: (5250, 5450),
    40: (7000, 7300),
    30: (10_100, 10_150),
    20: (14_000, 14_350),
    17: (18_068, 18_168),
    15: (21_000, 21_450),
    12: (24_890, 24_990),
    10: (28_000, 29_700),
    6: (50_000, 54_000),
    2: (144_000, 148_000),
}


def band_edges(frequency: float) -> tuple[float, float] | None:
    """Of the amateur band that holds this frequency, in hertz."""
    edges = ((1e3 * low, 1e3 * high) for low, high in _AMATEUR_BANDS_KHZ.values())
    return next(((low, high) for low, high in edges if low <= frequency <= high), None)


def band(frequency: float) -> str:
    for name, (low, high) in _AMATEUR_BANDS_KHZ.items():
        if low <= frequency / 1e3 <= high:
            return f"{name}{NBSP}m"
    return next(
        name
        for name, top in (("VLF", 30e3), ("LF", 300e3), ("MF", 3e6), ("HF", 30e6), ("VHF", math.inf))
        if frequency < top
    )


def kind(setup: Setup) -> Text:
    if setup.feed.shunt:
        return _("Folded unipole") if setup.feed.shunt.wires > 1 else _("Shunt-fed tower")
    if setup.ground.vehicle:
        return _("Mobile whip")
    if setup.has_a_minor_radiator or setup.wire_feed:
        return _("Vertical of several conductors")
    if setup.top_load:
        return setup.top_load.name
    if setup.beams:
        return _("Mast loaded by a beam")
    if reaching(setup.wires, "radiator") and not setup.ground.wires:
        return _("Vertical with further wires")
    return _plain_kind(setup)


def _plain_kind(setup: Setup) -> Text:
    if setup.is_multiband:
        return _("Multiband vertical")
    if setup.length > 0.26 * setup.wavelength:
        return _("Long monopole")
    if not setup.ground.is_earthed and not setup.coils:
        return _("Ground plane")
    return _("Coil-loaded monopole") if setup.coils else _("Bare monopole")


def frequency(setup: Band) -> Quantity:
    is_solved = setup.open_size == "frequency" and not setup.origin.band
    return Quantity(setup.frequency, "Hz", 4 if is_solved else 8)


def coil_place(setup: Setup, coil: Coil) -> Text:
    if coil.arm is not None:
        out = metres(coil.arm, setup.in_feet)
        if (count := setup.copies(coil)) > 1:
            return _("in each of the {count} arms, {length} out", count=count, length=out)
        return _("in the top wire, {length} out", length=out)
    if (place := coil.place) in (0, setup.length):
        return _("at the top") if place else _("at the feed") if setup.wire_feed else _("at the base")
    return _("at {height}", height=metres(setup.radiator.height_at(place), setup.in_feet))


def coil_name(setup: Setup, index: int) -> Text:
    return _("Coil {number}", number=index + 1) if len(setup.coils) > 1 else _("Coil")


def lattice(setup: Setup, frame: Lattice) -> Text:
    face: object = metres(frame.face, setup.in_feet)
    if frame.top_face and frame.top_face != frame.face:
        face = _("{least} to {most}", least=Quantity(frame.face, "m", 3), most=Quantity(frame.top_face, "m", 3))
    return _("lattice, {sides} faces of {face}", sides=frame.sides, face=face)


def thickness(setup: Setup) -> object:
    radiator = setup.radiator
    if radiator.lattice and (faces := [section.face for section in radiator.sections if section.face]):
        widest, narrowest = radiator.lattice.face or faces[0], radiator.lattice.top_face or faces[-1]
        return lattice(setup, Lattice(widest, radiator.lattice.sides, narrowest))
    first, last = (metres(2 * radiator.sections[i].radius, False, 3) for i in (0, -1))
    if len(radiator.sections) > 1:
        return _("diameter {first} to {last}", first=first, last=last)
    return _("diameter {size}", size=metres(2 * radiator.top_radius, setup.in_feet, 3))


def top_size(setup: Setup) -> object:
    if hat := setup.hat:
        return (
            Quantity(hat.capacitance, "F")
            if hat.capacitance
            else _("radius {size}", size=metres(hat.radius, setup.in_feet))
        )
    top = setup.arms
    assert top is not None
    size = metres(top.size, setup.in_feet)
    if top.uneven and top.count > 4:
        return f"{top.count} × {span_of(setup, top.lengths)}"
    if top.uneven:
        return " + ".join(metres(length, setup.in_feet) for length in top.lengths)
    return f"{top.count} × {size}" if top.count > 1 else size


def top_details(setup: Setup) -> list[object]:
    top, feet = setup.arms, setup.in_feet
    is_below_tip = setup.top_load is not None and setup.top_load.place is not None
    fixed = [_("fixed {height} up", height=metres(setup.top_height, feet))] if is_below_tip else []
    if top is None:
        return [*fixed]
    details: list[object] = [_("{size} wire", size=metres(2 * top.wire_radius, False, 3))]
    details += [insulation(top.insulation), *fixed]
    if top.angle and not top.uneven:
        details.append(_("{angle} from the mast", angle=Quantity(top.angle, "rad")))
    if top.end_height and not top.uneven:
        details.append(_("ends {height} high", height=metres(top.end_height, feet)))
    if len(top.legs) > 1 and not top.uneven:
        details.append(_("folded in {count} legs", count=len(top.legs)))
    if top.bundle:
        details.append(bundle(setup))
    return [*details, *[_("tips joined by a rim")] * top.rim]


def bundle(setup: Setup) -> object:
    """The wires that make up each arm; empty where that is one wire."""
    if not (wires := setup.arms and setup.arms.bundle):
        return ""
    size = metres(wires.size, setup.in_feet)
    if wires.kind == "flat":
        return _("{count} wires {size} apart", count=wires.wires, size=size)
    return _("cage of {count} wires, {size} across", count=wires.wires, size=size)


def span_of(setup: Setup, lengths: Sequence[float]) -> object:
    """One length, or the least and the greatest."""
    low, high = (
        metres(each, setup.in_feet, 4 if len(set(lengths)) == 1 else 3) for each in (min(lengths), max(lengths))
    )
    return low if low == high else _("{least} to {most}", least=low, most=high)


def radials(setup: Setup, radials: Radials) -> Text:
    lengths = [length for _bearing, length in radials.laid]
    length = span_of(setup, lengths)
    return (
        _("{count} radials of {length}", count=len(lengths), length=length)
        if len(lengths) > 1
        else _("One radial of {length}", length=length)
    )


def insulation(jacket: Jacket | None) -> object:
    if jacket is None:
        return _("bare")
    made_of = jacket.name or _("permittivity {value}", value=Quantity(jacket.permittivity))
    return _("{size} of insulation ({material})", size=Quantity(jacket.thickness, "m", 2), material=made_of)


def radial_details(setup: Setup, radials: Radials) -> str:
    return listed(radial_make(setup, radials), radial_bearings(radials))


def radial_bearings(radials: Radials) -> object:
    first, last = (Quantity((radials.bearing + turn) % math.tau, "rad", 3) for turn in (0.0, radials.sector or 0.0))
    if radials.sector:
        return _("from bearing {first} to {last}", first=first, last=last)
    return radials.bearing and _("the first on bearing {first}", first=first)


def radial_make(setup: Setup, radials: Radials) -> str:
    level = metres(abs(radials.level), setup.in_feet, 3)
    place = (
        _("on the soil")
        if radials.lying
        else _("{height} high", height=level)
        if radials.level > 0
        else _("{depth} deep", depth=level)
    )
    legs = " + ".join(metres(leg.length, setup.in_feet) for leg in radials.legs)
    return listed(
        _("{size} wire", size=metres(2 * radials.radius, False, 3)),
        radials.material != COPPER and radials.material.name,
        insulation(radials.insulation),
        radials.is_bent and not (radials.is_open and setup.goal) and _("in legs of {lengths}", lengths=legs),
        place,
        radials.lengths and _("none past the boundary"),
        radials.end_height is not None and _("ends {height} high", height=metres(radials.end_height, setup.in_feet, 3)),
    )


def plot_size(setup: Setup, plot: Plot) -> str:
    return " × ".join(metres(side, setup.in_feet) for side in (plot.length, plot.width))


def own_impedance(setup: Setup) -> Text:
    """The name of the antenna's impedance without its base coils."""
    return _("Antenna impedance") if setup.wire_feed else _("Impedance at the base")


def feed_place(setup: Setup, plot: Plot) -> Text:
    along, across = (metres(each, setup.in_feet) for each in plot.feed)
    if not setup.is_base_fed:
        return _("the radiator's foot {along} along it and {across} across", along=along, across=across)
    return _("the feed {along} along it and {across} across", along=along, across=across)


def rods(setup: Setup, rods: Rods) -> Text:
    length = metres(rods.length, setup.in_feet)
    return (
        _("{count} rods of {length}", count=rods.count, length=length)
        if rods.count > 1
        else _("One rod of {length}", length=length)
    )


def rod_details(setup: Setup, rods: Rods) -> str:
    ring = rods.count > 1 and _(
        "{spacing} from the mast, joined to it by buried wires", spacing=metres(rods.spacing, setup.in_feet)
    )
    return listed(_("diameter {size}", size=metres(2 * rods.radius, setup.in_feet, 3)), ring)


def soil(soil: Soil) -> object:
    return soil.name or Quantity(soil.conductivity, "S/m", 2)


def bearing(angle: float) -> Quantity:
    return Quantity(angle % math.tau, "rad", 3)


def arm(setup: Setup, arm: Arms) -> str:
    """One of several unequal ones, but for its length."""
    end = metres(setup.top_height - arm.drop(setup.top_height), setup.in_feet, 3)
    legs = len(arm.legs) > 1 and " + ".join(metres(leg.length, setup.in_feet) for leg in arm.legs)
    return listed(legs, _("on bearing {bearing}", bearing=bearing(arm.bearing)), _("its end {height} high", height=end))


def shunt(setup: Setup, shunt: Shunt) -> str:
    wire = _("{size} wire", size=metres(2 * shunt.radius, False, 3))
    apart = _("{spacing} from the radiator's axis", spacing=metres(shunt.spacing, setup.in_feet))
    return listed(f"{shunt.wires} × {wire}" if shunt.wires > 1 else wire, insulation(None), apart)


def support(setup: Setup, support: Support) -> str:
    feet = setup.in_feet
    return listed(
        metres(support.height, feet),
        support.material.name,
        lattice(setup, support.lattice)
        if support.lattice
        else _("diameter {size}", size=metres(2 * support.radius, feet, 3)),
        _(
            "{distance} away on bearing {bearing}",
            distance=metres(support.distance, feet),
            bearing=bearing(support.bearing),
        ),
        _("grounded") if support.grounded else _("insulated"),
    )


def conductor(part: Part, number: int) -> Text:
    names = {
        "arm": _("Arm {number}", number=number),
        "radial": _("Radial {number}", number=number),
        "shunt": _("Shunt {number}", number=number),
        "support": _("Support {number}", number=number),
        "beam": _("Beam {number}", number=number),
        "wire": _("Wire {number}", number=number),
    }
    return names.get(part, _("Radiator"))


def radiator_length(setup: Setup) -> str:
    """Where the height was typed, a gap at the foot that is too small to be mentioned counts as part of it."""
    is_typed = any(math.isclose(size, setup.height) for size, _text in setup.spellings)
    is_whole_height = is_typed and setup.radiator.base <= _SMALL_GAP and not setup.radiator.lean
    return metres(setup.height if is_whole_height else setup.length, setup.in_feet)


def radiator_details(setup: Setup) -> str:
    radiator = setup.radiator
    leaning = radiator.lean and _(
        "leaning {angle} toward bearing {bearing}",
        angle=Quantity(radiator.lean, "rad"),
        bearing=bearing(radiator.bearing),
    )
    base = metres(radiator.base, setup.in_feet)
    fed = _("foot {height} up", height=base) if setup.wire_feed else _("fed {height} up", height=base)
    is_wire = 2 * radiator.radius_at(0.0) <= _THICKEST_WIRE
    covering = (is_wire or radiator.insulation) and insulation(radiator.insulation)
    return listed(radiator.material.name, thickness(setup), covering, radiator.base > _SMALL_GAP and fed, leaning)


def efficiency(share: float, is_capped: bool, digits: int) -> Quantity | Text:
    shown = Quantity(share, "%", digits)
    return _("at most {share}", share=shown) if is_capped else shown


def turns(count: float) -> str:
    """No finer than a winding can be made."""
    return number(quarters(count) if count >= 1 else round(count, 1), 6)


def coil_wire(former: Former, feet: bool = False) -> Text:
    if former.litz:
        return _("litz wire ({count} × {size})", count=former.litz.strands, size=Quantity(former.litz.diameter, "m", 3))
    size = wire_on_sale(former.wire, feet)
    if former.metal != COPPER:
        return _("{size} wire ({metal})", size=size, metal=former.metal.name)
    if former.wire > THICKEST_SOLID:
        return _("{size} copper tube", size=size)
    return _("{size} wire", size=size)


def between(low: float, high: float, unit: str) -> Text:
    """Rounded outward, so that it still holds every value."""
    return _("{low} to {high}", low=Quantity(rounded_down(low, 2), unit), high=Quantity(rounded_up(high), unit))


MATCHES = {
    "none": _("No network"),
    "l": _("L network"),
    "t": _("T network"),
    "tap": _("Tap on the base coil"),
    "transformer": _("Transformer"),
    "shunt-coil": _("Shunt coil"),
}


def match(system: FeedSystem) -> Text:
    if system.match_kind == "none" and system.solution.setup.feed.tuning_parts:
        return _("Given parts")
    return (
        _("One part")
        if system.match_kind == "l" and len(system.network) == 1 and not system.base_coil_h
        else MATCHES[system.match_kind]
    )


def listed(*items: object) -> str:
    return ", ".join(str(item) for item in items if item)
