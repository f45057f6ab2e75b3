"""The keys of the beams to `Beam`s."""

import math

from monoreport.design import limits
from monoreport.design.beam import Beam
from monoreport.design.origin import KeyPath
from monoreport.design.radiator import Radiator
from monoreport.physics.materials import METALS
from monoreport.read.draft import Draft
from monoreport.read.schema.bodies import BeamKeys
from monoreport.text import Quantity, _

_USUAL_DIAMETER = 0.025


def _place(draft: Draft, at: float | str | None, radiator: Radiator, path: KeyPath) -> float | None:
    tip = radiator.height_at(radiator.length)
    if not isinstance(at, float) or math.isclose(at, tip, rel_tol=1e-4):
        return None
    if at > tip:
        draft.fault(
            path,
            _("{at} is above the top of the {tip} radiator", at=Quantity(at, "m"), tip=Quantity(tip, "m")),
            _("lower it, or leave it out"),
            "does-not-fit",
        )
    elif radiator.along_at(at) <= 2 * radiator.gap(0.0)[1]:
        draft.fault(path, _("it is not clear above the radiator's base"), _("measure it from the soil"), "does-not-fit")
    return radiator.along_at(at)


def _check_sizes(draft: Draft, beam: Beam, radiator: Radiator, path: KeyPath) -> None:
    """Each piece must stand out from the mast, and from its own thickness."""
    mast = radiator.radius_at((beam.place or radiator.length) * (1 - 1e-9))
    shortest = 1.5 * mast + 5 * beam.radius
    if not beam.elements and beam.boom / 2 < shortest:
        draft.fault(
            (*path, "boom"), _("the boom hardly stands out from the mast"), _("check the units"), "does-not-fit"
        )
    if beam.elements and beam.span / 2 < shortest:
        draft.fault(
            (*path, "span"), _("the elements hardly stand out from the mast"), _("check the units"), "does-not-fit"
        )
    if beam.elements > 1 and beam.stations[beam.elements % 2] < shortest:
        what = _("the elements are too close to each other or to the mast")
        draft.fault((*path, "boom"), what, _("check the units, or give fewer elements"), "touching")


def _beam(draft: Draft, keys: BeamKeys, radiator: Radiator | None, path: KeyPath) -> Beam | None:
    elements = draft.need(keys.elements, (*path, "elements"), _("elements: 3, or elements: 0 if all are insulated"))
    span = 0.0 if elements == 0 else draft.need(keys.span, (*path, "span"), "span: 10 m")
    boom = 0.0 if elements == 1 else draft.need(keys.boom, (*path, "boom"), "boom: 6 m")
    if elements == 1 and keys.boom:
        fix = _("remove it, or give more elements, or elements: 0 for the boom alone")
        draft.fault((*path, "boom"), _("one element has no boom"), fix, "conflict")
    diameter = draft.default(keys.diameter, (*path, "diameter"), _USUAL_DIAMETER, Quantity(_USUAL_DIAMETER, "m"))
    material = draft.default(keys.material, (*path, "material"), METALS["aluminium"], METALS["aluminium"].name)
    if elements is None or span is None or boom is None or radiator is None:
        return None
    place = _place(draft, keys.at, radiator, (*path, "at"))
    beam = Beam(boom, elements, span, diameter / 2, material, place, keys.bearing or 0.0)
    _check_sizes(draft, beam, radiator, path)
    return beam if draft.sound(path) else None


def beams(draft: Draft, entries: list[BeamKeys], radiator: Radiator | None) -> tuple[Beam, ...]:
    draft.at_most(("beams",), len(entries), limits.BEAMS, _("beams"))
    found = (_beam(draft, keys, radiator, ("beams", index)) for index, keys in enumerate(entries[: limits.BEAMS]))
    kept = tuple(beam for beam in found if beam)
    draft.at_most(("beams",), sum(beam.elements for beam in kept), limits.BEAM_ELEMENTS, _("elements"))
    return kept
