"""Beams, further wires, screens and vehicles in words."""

from collections.abc import Iterator

from monoreport.constants import FOOT
from monoreport.design.beam import Beam
from monoreport.design.free_wire import FreeWire
from monoreport.design.ground_wires import feed_strap
from monoreport.design.load import Load
from monoreport.design.screen import Screen
from monoreport.design.setup import Setup
from monoreport.design.vehicle import Vehicle
from monoreport.design.wire_feed import WireFeed
from monoreport.design.wires import feed_point, further_wires
from monoreport.dossier import words
from monoreport.dossier.composer import metres
from monoreport.physics.materials import COPPER
from monoreport.text import NBSP, Joined, Text, _, number

_MOST_POINTS = 6
_MOST_LISTED = 6
"""More further wires than this are summed up on the first page, and listed with the design."""

OCCUPANTS = _(
    "The field inside the vehicle is not calculated: windows let it in, so do not count on the body as a shield. The body is half of the antenna, and touching it from the soil can burn. Transmit only when nobody is beside it, and have the field at the seats measured."
)


def beam_name(setup: Setup, index: int) -> Text:
    return words.conductor("beam", index + 1) if len(setup.beams) > 1 else _("Beam")


def elements(setup: Setup, beam: Beam) -> Text:
    if not beam.elements:
        return _("no bonded elements")
    span = metres(beam.span, setup.in_feet)
    if beam.elements == 1:
        return _("one element of {length}", length=span)
    return _("{count} elements of {length}", count=beam.elements, length=span)


def boom(setup: Setup, beam: Beam) -> object:
    return beam.boom and _("boom of {length}", length=metres(beam.boom, setup.in_feet))


def _beam_details(setup: Setup, beam: Beam) -> str:
    height = beam.place and metres(setup.radiator.height_at(beam.place), setup.in_feet)
    return words.listed(
        boom(setup, beam),
        _("on bearing {bearing}", bearing=words.bearing(beam.bearing)),
        not beam.material.perfect and beam.material.name,
        _("diameter {size}", size=metres(2 * beam.radius, setup.in_feet, 3)),
        _("fixed {height} up", height=height) if height else _("at the top"),
        _("bonded to the radiator"),
    )


def size(setup: Setup, vehicle: Vehicle) -> str:
    return f"{NBSP}×{NBSP}".join(metres(each, setup.in_feet) for each in (vehicle.length, vehicle.width))


def mount(setup: Setup, vehicle: Vehicle) -> object:
    forward, left, height = vehicle.mount
    if (left, height) == (0, vehicle.height) and forward in (0, -vehicle.length / 2):
        return _("mount at the rear of the roof") if forward else _("mount in the middle of the roof")
    along, across, up = (metres(abs(each), setup.in_feet) for each in vehicle.mount)
    return words.listed(
        _("mount {height} up", height=up),
        forward > 0 and _("{length} ahead of the middle", length=along),
        forward < 0 and _("{length} behind the middle", length=along),
        left > 0 and _("{length} to the left", length=across),
        left < 0 and _("{length} to the right", length=across),
    )


def screen_name(screen: Screen) -> Text:
    return _("Metal roof") if screen.is_roof else _("Mesh")


def screen_size(setup: Setup, screen: Screen) -> object:
    if screen.width is None:
        return _("radius {size}", size=metres(screen.length / 2, setup.in_feet))
    return f"{NBSP}×{NBSP}".join(metres(each, setup.in_feet) for each in (screen.length, screen.width))


def screen_place(setup: Setup, screen: Screen) -> Text:
    return _("{height} high", height=metres(screen.height, setup.in_feet)) if screen.is_roof else _("on the soil")


def wire_name(setup: Setup, number: int) -> str:
    name, own = str(words.conductor("wire", number)), setup.wires[number - 1].name
    return f"{name} ({own})" if own else name


def load_place(setup: Setup, load: Load | WireFeed) -> Text:
    return _("{length} from its first point", length=metres(load.place, setup.in_feet))


def _points(setup: Setup, wire: FreeWire, most: int) -> Text:
    unit, name = (FOOT, "ft") if setup.in_feet else (1.0, "m")
    digits = 5 if setup.wire_feed else 4  # a tap high on a mast is placed to the millimetre
    figures = ([number(round(each / unit, 4) + 0.0, digits) for each in point] for point in wire.points)
    points = [str(_("({x}, {y}, {z})", x=x, y=y, z=z)).replace(" ", NBSP) for x, y, z in figures]
    shown = points if len(points) <= most else [points[0], "…", points[-1]]
    return _("through {points} {unit}", points=" ".join(shown), unit=name)


def _joined_to(wire: FreeWire) -> Text:
    names = {
        None: _("the soil"),
        "radiator": _("the radiator"),
        "arm": _("the top load"),
        "radial": _("the radials"),
        "support": _("a support"),
        "beam": _("a beam"),
        "shunt": _("the shunt"),
    }
    others = list(dict.fromkeys(names[joint.part] for joint in wire.joints if joint.part in names))
    others = others or [_("another wire") for _joint in wire.joints[:1]]
    return _("joined to {parts}", parts=Joined(others)) if others else _("not joined to the radiator")


def _wire_details(setup: Setup, wire: FreeWire, most_points: int) -> str:
    made_of = (
        _("diameter {size}", size=metres(2 * wire.radius, False, 3)),
        wire.material != COPPER and wire.material.name,
    )
    return words.listed(
        *made_of, words.insulation(wire.insulation), _joined_to(wire), _points(setup, wire, most_points)
    )


def _wire_feed(setup: Setup, feed: WireFeed) -> tuple[object, object, str]:
    height, shield = float(feed_point(setup)[2]), _("shield on the side of its first point")
    if feed.earth:
        is_strapped = feed_strap(setup, in_soil=True)
        shield = _("shield strapped to the ground system") if is_strapped else _("shield to the ground")
    place = load_place(setup, feed) if feed.place else _("at its first point")
    level = _("{height} high", height=metres(height, setup.in_feet)) if height > 1e-6 else _("at ground level")
    return _("Feed"), _("in wire {number}", number=feed.wire), words.listed(place, level, shield)


def in_the_air(setup: Setup, in_full: bool = False) -> Iterator[tuple[object, object, str]]:
    """A feed in a further wire, each beam, and each such wire: its name, its size and its details."""
    if setup.wire_feed:
        yield _wire_feed(setup, setup.wire_feed)
    for index, beam in enumerate(setup.beams):
        yield beam_name(setup, index), elements(setup, beam), _beam_details(setup, beam)
    wires = further_wires(setup)
    if len(wires) > _MOST_LISTED and not in_full:
        total = _("{length} in all", length=metres(sum(wire.length for wire in wires), setup.in_feet))
        yield (
            _("Further wires"),
            _("{count} wires", count=len(wires)),
            words.listed(total, _("listed under the design")),
        )
        return
    for index, wire in enumerate(wires):
        details = _wire_details(setup, wire, len(wire.points) if in_full else _MOST_POINTS)
        yield wire_name(setup, index + 1), metres(wire.length, setup.in_feet), details


def under_the_feed(setup: Setup) -> Iterator[tuple[object, object, str]]:
    """The same of a screen or a vehicle."""
    if screen := setup.ground.screen:
        details = words.listed(screen_place(setup, screen), _("with the feed over its middle"))
        yield screen_name(screen), screen_size(setup, screen), details
    if vehicle := setup.ground.vehicle:
        roof, floor = (metres(each, setup.in_feet) for each in (vehicle.height, vehicle.clearance))
        heights = _("{height} high", height=roof), _("{height} clear of the soil", height=floor)
        yield _("Vehicle"), size(setup, vehicle), words.listed(*heights, mount(setup, vehicle))
