"""The keys of the radiator, its top load and the masts beside it."""

import math
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import ValidationInfo, field_validator

from monoreport.design import limits
from monoreport.design.band import SizeWord
from monoreport.physics.materials import Metal
from monoreport.read import fields, quantities, units
from monoreport.read.fields import above_soil, choice, extent, or_zero, quantity, thickness, whole
from monoreport.read.schema.base import (
    ABOUT_INSULATION,
    BEARING,
    IMPEDANCE,
    LEVEL,
    METAL,
    OPTIMUM,
    SOLVED,
    WIRE,
    Insulation,
    Keys,
    key,
    needs,
)
from monoreport.text import _

TopKind = Literal["disc", "sphere", "inverted-l", "t", "star", "umbrella"]
_TOP_KIND = choice(
    {kind: kind for kind in ("disc", "sphere", "inverted-l", "t", "star", "umbrella")},
    {"disk": "disc", "disco": "disc", "esfera": "sphere", "estrella": "star", "sombrilla": "umbrella"}
    | dict.fromkeys(("l", "inv l", "marconi l", "l invertida"), "inverted-l")
    | dict.fromkeys(("tee", "marconi t"), "t"),
)
_ARM = extent(limits.ARM_WAVELENGTHS, words=SOLVED | OPTIMUM)
_HAT_DIAMETER = extent(2 * limits.HAT_WAVELENGTHS, words=SOLVED)
_HEIGHT = extent(limits.HEIGHT_WAVELENGTHS, low=limits.LOWEST)
_LENGTH = extent(limits.HEIGHT_WAVELENGTHS, low=limits.LOWEST, words=SOLVED)
HEIGHT = above_soil(words=SOLVED)
SECTION = extent(limits.HEIGHT_WAVELENGTHS, words=SOLVED)
_BALL = extent(limits.BALL_WAVELENGTHS)
_FACE = thickness(units.THICKNESS, 1 / 0.84)
_SUPPORT_FACE = quantity(units.THICKNESS, (limits.SHORTEST, 20.0))


class SectionKeys(Keys):
    model_config = needs("length")
    length: Annotated[float | SizeWord | None, SECTION] = key(
        _("Length"), _("The length of this section, resonant or matched.")
    )
    face: Annotated[float | None, _FACE] = key(_("Face width"), _("In place of diameter, for a lattice section."))
    diameter: Annotated[float | None, WIRE] = key(_("Diameter"), _("The outside diameter of this section."), usual=True)
    radius: Annotated[float | None, thickness(units.THICKNESS, 0.5)] = key(
        _("Radius"), _("Half the diameter, given in its place.")
    )


class LatticeKeys(Keys):
    face: Annotated[float | None, _FACE] = key(
        _("Face width"), _("The width of one face, from leg to leg."), usual=True
    )
    top_face: Annotated[float | None, _FACE] = key(
        _("Face width at the top"), _("For a tower that tapers toward its top.")
    )
    sides: Annotated[int | None, whole(3, 4, _("sides"))] = key(
        _("Sides"), _("3 for a triangular mast (the default), or 4 for a square one."), usual=True
    )


END_EFFECT = or_zero(quantity(units.LENGTH, limits.END_EFFECT))


class RadiatorKeys(Keys):
    height: Annotated[float | SizeWord | None, HEIGHT] = key(
        _("Height"),
        _("From the soil to the top. To have it found, write resonant, or matched for the lowest SWR."),
        usual=True,
    )
    length: Annotated[float | SizeWord | None, _LENGTH] = key(
        _("Length"), _("In place of height: along the radiator, from its base.")
    )
    base: Annotated[float | None, LEVEL] = key(
        _("Height of the base"),
        _(
            "How far the radiator's foot, with any feed there, is above the soil. Default: that of elevated radials, or 0."
        ),
    )
    insulation: Insulation = key(_("Insulation"), ABOUT_INSULATION)
    diameter: Annotated[float | None, WIRE] = key(
        _("Diameter"), _("A length, a wire gauge (14 AWG) or a cross-section (2.5 mm2)."), usual=True
    )
    radius: Annotated[float | None, thickness(units.THICKNESS, 0.5)] = key(
        _("Radius"), _("Half the diameter, given in its place.")
    )
    lean: Annotated[float | None, quantity(units.ANGLE, (0.0, math.radians(limits.LEAN)))] = key(
        _("Lean"), _("The angle between the radiator and the vertical.")
    )
    bearing: Annotated[float | None, BEARING] = key(
        _("Bearing"), _("The direction toward which it leans, clockwise. Default: 0.")
    )
    sections: list[SectionKeys] | None = key(
        _("Sections"),
        _("The tubes of a tapered radiator, from the base up, in place of one height and diameter."),
        entry=_("Section"),
    )
    lattice: LatticeKeys | None = key(_("Lattice"), _("The size of a lattice mast, in place of diameter."))
    material: Annotated[Metal | None, METAL] = key(
        _("Material"), _("The metal, which sets the loss in it. Default: copper.")
    )
    z0: Annotated[float | None, IMPEDANCE] = key(
        _("Characteristic impedance"), _("Overrides the handbook's characteristic impedance.")
    )
    end_effect: Annotated[float | None, END_EFFECT] = key(
        _("End effect"),
        _("How much longer the tip, or each arm, acts than a tape shows it. It may be negative. Default: 0."),
    )
    corona_ball: Annotated[float | None, _BALL] = key(
        _("Corona ball"), _("The diameter of a ball or ring on the tip, which holds off corona.")
    )


class LegKeys(Keys):
    model_config = needs("length")
    length: Annotated[float | SizeWord | None, _ARM] = key(
        _("Length"), _("The length of this leg, resonant or matched.")
    )
    turn: Annotated[float | None, quantity(units.ANGLE, (-2 * math.pi, 2 * math.pi))] = key(
        _("Change of direction"), _("Degrees to the left where this leg begins."), usual=True
    )


class BundleKeys(Keys):
    model_config = needs("wires")
    wires: Annotated[int | None, whole(1, limits.TOP_WIRES, _("top wires"))] = key(
        _("Number of wires"), _("How many parallel wires each arm has.")
    )
    spacing: Annotated[float | None, extent(0.25)] = key(
        _("Spacing"), _("Between neighbouring wires in a flat top."), usual=True
    )
    diameter: Annotated[float | None, extent(0.25)] = key(
        _("Diameter"), _("The diameter of a cage's hoops, in place of spacing."), usual=True
    )


class ArmKeys(Keys):
    length: Annotated[float | SizeWord | None, _ARM] = key(
        _("Length"), _("The length of this arm, resonant or matched."), usual=True
    )
    legs: list[LegKeys] | None = key(
        _("Legs"), _("The straight runs of a folded arm, in place of length."), entry=_("Leg")
    )
    bearing: Annotated[float | None, BEARING] = key(
        _("Bearing"), _("The arm's direction, clockwise. Default: evenly round from the first."), usual=True
    )
    end_height: Annotated[float | None, above_soil()] = key(
        _("Height of the end"), _("The height of its far end above the soil, if it slopes.")
    )


class TopLoadKeys(Keys):
    type: Annotated[TopKind | None, _TOP_KIND] = key(
        _("Kind"), _("A disc, a sphere, or wires as an inverted-L, a T, a star or an umbrella."), usual=True
    )
    length: list[Annotated[float | SizeWord, _ARM]] | None = key(
        _("Arm length"),
        _(
            "One length for all arms or ribs, or one for each. It may be resonant or matched, or optimum for an umbrella."
        ),
        usual=True,
    )
    arms: list[ArmKeys] | None = key(
        _("Arms"), _("Arms that each have their own length, bearing and slope."), entry=_("Arm")
    )
    bearing: Annotated[float | None, BEARING] = key(
        _("Bearing"), _("The direction of the first arm, clockwise. Default: 0.")
    )
    at: Annotated[float | None, above_soil()] = key(
        _("Fixing height"), _("The height at which it is fixed, if below the tip.")
    )
    capacitance: Annotated[float | None, quantity(quantities.CAPACITANCE, (1e-14, 1e-6))] = key(
        _("Capacitance"), _("The top load's own capacitance, in place of a type and a size.")
    )
    radius: Annotated[float | SizeWord | None, extent(limits.HAT_WAVELENGTHS, words=SOLVED)] = key(
        _("Radius"), _("The radius of a disc or a sphere, resonant or matched.")
    )
    diameter: Annotated[
        float | SizeWord | None, replace(WIRE, read=lambda text, scale: text, json_schema=_HAT_DIAMETER.json_schema)
    ] = key(_("Diameter"), _("Of a disc or sphere; otherwise of the wire, by default the radiator's."))
    material: Annotated[Metal | None, METAL] = key(
        _("Material"), _("The metal of the top load. Default: the radiator's.")
    )
    wires: Annotated[int | None, whole(1, limits.TOP_WIRES, _("top wires"))] = key(
        _("Number of wires"), _("How many arms a star has, or how many ribs an umbrella has.")
    )
    angle: Annotated[float | None, quantity(units.ANGLE, (math.radians(1), math.pi / 2))] = key(
        _("Angle"), _("Between an umbrella's ribs and the mast.")
    )
    end_height: Annotated[float | None, above_soil()] = key(
        _("Height of the ends"), _("The height above the soil of the far ends of sloping arms.")
    )
    insulation: Insulation = key(_("Insulation"), ABOUT_INSULATION)
    legs: list[LegKeys] | None = key(
        _("Legs"), _("The straight runs of a folded arm, from the mast outward."), entry=_("Leg")
    )
    bundle: BundleKeys | None = key(
        _("Flat top or cage"), _("Several parallel wires in each arm, for more capacitance.")
    )
    rim: Annotated[bool | None, fields.SWITCH] = key(_("Rim"), _("A wire that joins the tips of a star or umbrella."))
    corona_ball: Annotated[float | None, _BALL] = key(
        _("Corona ball"), _("The diameter of a ball or ring on each wire's free end, which holds off corona.")
    )

    @field_validator("diameter")
    @classmethod
    def _hat_or_wire(cls, text: str, info: ValidationInfo) -> object:
        wires = info.data.get("type") not in ("disc", "sphere", None)
        reader = WIRE if wires or (info.data.get("type") is None and "reson" not in text) else _HAT_DIAMETER
        return reader.read(text, info.context or fields.Scale())


class SupportLatticeKeys(LatticeKeys):
    """Its faces are bounded by its own height, and not by the radiator's."""

    model_config = needs("face")
    face: Annotated[float | None, _SUPPORT_FACE] = key(
        _("Face width"), _("The width of one face, from leg to leg."), usual=True
    )
    top_face: Annotated[float | None, _SUPPORT_FACE] = key(
        _("Face width at the top"), _("For a tower that tapers toward its top.")
    )


class SupportKeys(Keys):
    model_config = needs("height", "distance")
    height: Annotated[float | None, _HEIGHT] = key(_("Height"), _("From the soil to the top of this mast."))
    diameter: Annotated[float | None, quantity(units.WIRE, (limits.SHORTEST, 20.0))] = key(
        _("Diameter"), _("The mast's outside diameter. Default: 50 mm.")
    )
    lattice: SupportLatticeKeys | None = key(_("Lattice"), _("The size of a lattice mast, in place of diameter."))
    material: Annotated[Metal | None, METAL] = key(
        _("Material"), _("The metal of the mast. Default: galvanised steel.")
    )
    distance: Annotated[float | None, extent(limits.ARM_WAVELENGTHS)] = key(
        _("Distance"), _("How far the mast stands from the radiator.")
    )
    bearing: Annotated[float | None, BEARING] = key(
        _("Bearing"), _("Its direction from the radiator, clockwise. Default: 0."), usual=True
    )
    grounded: Annotated[bool | None, fields.SWITCH] = key(
        _("Grounded"), _("Whether its foot is joined to the ground. Default: true."), usual=True, on=True
    )
