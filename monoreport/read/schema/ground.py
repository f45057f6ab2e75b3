"""The keys of the ground."""

from typing import Annotated

from pydantic import ConfigDict

from monoreport.design import limits
from monoreport.physics.materials import Metal
from monoreport.read import quantities, units
from monoreport.read.fields import extent, quantity, whole
from monoreport.read.schema.antenna import LegKeys
from monoreport.read.schema.base import (
    ABOUT_INSULATION,
    BEARING,
    CONDUCTIVITY,
    FINE_WIRE,
    LEVEL,
    METAL,
    SOIL,
    SOLVED,
    Insulation,
    Keys,
    OrName,
    key,
    needs,
)
from monoreport.read.schema.bodies import CAR, VehicleKeys
from monoreport.text import _

_OHMS = quantity(units.RESISTANCE, limits.RESISTANCE)
_PLOT = dict.fromkeys(("plot", "boundary", "parcela"), "plot")


class RadialKeys(Keys):
    model_config = ConfigDict(json_schema_extra={"anyOf": [{"required": ["count"]}, {"required": ["wire"]}]})
    count: Annotated[int | None, whole(1, limits.RADIALS, _("radials"))] = key(
        _("Number"), _("How many radials this set has."), usual=True
    )
    length: Annotated[float | str | None, extent(limits.RADIAL_WAVELENGTHS, low=0.01, words=SOLVED | _PLOT)] = key(
        _("Length"),
        _("The length of each, or plot to run each to the boundary. Elevated ones may be resonant or matched."),
        usual=True,
    )
    wire: Annotated[float | None, quantity(units.LENGTH, (1e-6, limits.REEL[1]))] = key(
        _("Wire in all"), _("In place of length: what they are all cut from. With no number, the best one is found.")
    )
    legs: list[LegKeys] | None = key(
        _("Legs"), _("The straight runs of a bent radial or a folded counterpoise, in place of length."), entry=_("Leg")
    )
    diameter: Annotated[float | None, FINE_WIRE] = key(
        _("Wire diameter"), _("A length, a wire gauge or a cross-section. Default: 2 mm.")
    )
    depth: Annotated[float | None, quantity(units.THICKNESS, limits.DEPTH)] = key(
        _("Depth"), _("How deep buried radials lie. Default: 5 cm.")
    )
    height: Annotated[float | None, LEVEL] = key(
        _("Height"), _("The height of elevated radials at the mast. At 0 they lie on the soil.")
    )
    end_height: Annotated[float | None, LEVEL] = key(
        _("Height of the ends"), _("The height of their far ends, if they droop.")
    )
    bearing: Annotated[float | None, BEARING] = key(
        _("Bearing"), _("The direction of the first, clockwise. Default: 0, or between earlier sets.")
    )
    sector: list[Annotated[float, BEARING]] | None = key(
        _("Sector"), _("The first and last bearings, for radials on one side.")
    )
    material: Annotated[Metal | None, METAL] = key(_("Material"), _("The metal of the wire. Default: copper."))
    insulation: Insulation = key(_("Insulation"), ABOUT_INSULATION)


class RodKeys(Keys):
    model_config = needs("length")
    length: Annotated[float | None, quantity(units.LENGTH, limits.ROD_LENGTH)] = key(
        _("Length"), _("How much of each rod is in the soil.")
    )
    count: Annotated[int | None, whole(1, limits.RODS, _("rods"))] = key(
        _("Number"), _("How many rods there are. Default: 1, at the mast."), usual=True
    )
    diameter: Annotated[float | None, FINE_WIRE] = key(_("Diameter"), _("The diameter of each rod. Default: 16 mm."))
    spacing: Annotated[float | None, extent(1.0, low=0.05)] = key(
        _("Spacing"), _("How far several rods stand from the mast. Default: their length.")
    )


class SoilKeys(Keys):
    model_config = needs("conductivity")
    conductivity: Annotated[float | None, CONDUCTIVITY] = key(
        _("Conductivity"), _("How well the soil conducts, in S/m or mS/m.")
    )
    permittivity: Annotated[float | None, quantity(units.NUMBER, (1.0, 100.0))] = key(
        _("Relative permittivity"), _("The soil's dielectric constant. Default: 13."), usual=True
    )


class ScreenKeys(Keys):
    radius: Annotated[float | None, extent(limits.RADIAL_WAVELENGTHS, low=0.02)] = key(
        _("Radius"), _("Of a round screen, from the feed."), usual=True
    )
    length: Annotated[float | None, extent(2 * limits.RADIAL_WAVELENGTHS, low=0.04)] = key(
        _("Length"), _("Of a rectangle, along bearing 0. The feed is over its middle."), usual=True
    )
    width: Annotated[float | None, extent(2 * limits.RADIAL_WAVELENGTHS, low=0.04)] = key(
        _("Width"), _("Of a rectangle, across its length."), usual=True
    )
    height: Annotated[float | None, LEVEL] = key(
        _("Height"), _("Of a metal roof. Default: 0, for mesh on the soil."), usual=True
    )


class GroundKeys(Keys):
    resistance: Annotated[float | None, _OHMS] = key(
        _("Ground loss"), _("The ground's loss resistance as measured at the feed. It wins over radials and rods.")
    )
    radials: list[RadialKeys] | None = key(
        _("Radials"),
        _("Wires from the base, buried, on the soil or elevated. There may be several sets."),
        usual=True,
        entry=_("Set of radials"),
    )
    rods: RodKeys | None = key(_("Rods"), _("Ground rods driven into the soil at the base."))
    screen: ScreenKeys | None = key(_("Screen"), _("Wire mesh on the soil, or a metal roof."))
    vehicle: Annotated[VehicleKeys | None, OrName(CAR)] = key(
        _("Vehicle"), _("car, or the sizes of the metal body that the whip stands on.")
    )
    soil: Annotated[SoilKeys | None, OrName(SOIL)] = key(
        _("Soil"), _("A name, a conductivity, or both figures. Default: average."), usual=True
    )


class LossKeys(Keys):
    other: Annotated[float | None, _OHMS] = key(
        _("Other losses"), _("A resistance at the feed for the loss in insulators, trees and buildings."), usual=True
    )
    share: Annotated[float | None, quantity(quantities.SHARE, limits.LOSS_SHARE)] = key(
        _("Share of the losses"),
        _("How much of the ground, conductor and other losses the antenna really has. Default: 100 %."),
    )
    radiated: Annotated[float | None, quantity(quantities.SHARE, limits.RADIATED_SHARE)] = key(
        _("Share radiated"), _("The radiated power over what the antenna's current implies. Default: 100 %.")
    )
    margin: Annotated[float | None, quantity(quantities.SHARE, limits.RADIATION_MARGIN)] = key(
        _("Margin on the radiation"),
        _("How much more than calculated the antenna may radiate. The limits on power allow for it. Default: 0 %."),
    )
