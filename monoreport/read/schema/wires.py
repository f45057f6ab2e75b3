"""The keys of further wires, which are given by their points."""

from typing import Annotated

from pydantic import BeforeValidator

from monoreport.design import limits
from monoreport.physics.materials import Metal
from monoreport.read import fields, quantities, units
from monoreport.read.places import Share, length_or_share
from monoreport.read.schema.base import ABOUT_INSULATION, METAL, Insulation, Keys, key, needs
from monoreport.text import _


def _three_values(raw: object) -> object:
    if not isinstance(raw, list) or len(raw) != 3:
        raise units.BadValue(_("this is not a point"), _("write [x, y, z] in its own brackets, as in [2 m, 0 m, 6 m]"))
    return raw


_Coordinate = Annotated[float, fields.coordinate()]
_Point = Annotated[tuple[_Coordinate, _Coordinate, _Coordinate], BeforeValidator(_three_values)]


class LoadKeys(Keys):
    at: Annotated[float | Share | None, length_or_share(limits.WIRES_WAVELENGTHS)] = key(
        _("Position"), _("A length or a percentage along the wire, from its first point. Default: 50 %."), usual=True
    )
    inductance: Annotated[float | None, fields.quantity(units.INDUCTANCE, limits.PART_INDUCTANCE)] = key(
        _("Inductance"), _("A coil in the wire."), usual=True
    )
    capacitance: Annotated[float | None, fields.quantity(quantities.CAPACITANCE, limits.PART_CAPACITANCE)] = key(
        _("Capacitance"), _("A capacitor in the wire. With an inductance, it is across that and makes a trap.")
    )
    reactance: Annotated[float | None, fields.quantity(units.RESISTANCE, limits.ADDED_REACTANCE)] = key(
        _("Reactance"), _("In place of those two: at the design's frequency, and negative for a capacitor.")
    )
    resistance: Annotated[float | None, fields.quantity(units.RESISTANCE, limits.PART_RESISTANCE)] = key(
        _("Resistance"), _("A resistor in the wire, in series with the rest.")
    )
    q: Annotated[float | None, fields.quantity(units.NUMBER, limits.Q)] = key(
        _("Q"), _("Its reactance over its loss resistance. Default: 200 for a coil, and 1000 for a capacitor alone.")
    )
    series: Annotated[bool | None, fields.SWITCH] = key(
        _("In series"), _("Puts the capacitor in series with the coil, and not across it.")
    )


class WireKeys(Keys):
    model_config = needs("points")
    name: Annotated[str | None, fields.LINE] = key(_("Name"), _("What the dossier calls this wire."), usual=True)
    points: list[_Point] | None = key(
        _("Points"),
        _("Its ends and corners: toward bearing 0 from the radiator's foot, to the left of that, and above the soil."),
        entry=_("Point"),
    )
    diameter: Annotated[float | None, fields.quantity(units.WIRE, (limits.SHORTEST, 20.0))] = key(
        _("Diameter"), _("A length or a wire gauge. Default: 2 mm."), usual=True
    )
    material: Annotated[Metal | None, METAL] = key(
        _("Material"), _("The metal, which sets the loss in it. Default: copper.")
    )
    insulation: Insulation = key(_("Insulation"), ABOUT_INSULATION)
    apart: Annotated[bool | None, fields.SWITCH] = key(
        _("Meant to stay apart"), _("Lets it pass within a few centimetres of another conductor without a joint.")
    )
    feed: Annotated[float | Share | None, length_or_share(limits.WIRES_WAVELENGTHS)] = key(
        _("Feed in this wire"),
        _("Puts the feed here, and not at the radiator's foot: a length or a percentage from the first point."),
    )
    loads: list[LoadKeys] | None = key(
        _("Loads"), _("Coils, capacitors, traps and resistors in this wire."), entry=_("Load")
    )
