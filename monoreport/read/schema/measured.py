"""The keys of the readings."""

from typing import Annotated, get_args

from monoreport.design import limits
from monoreport.design.measured import Place
from monoreport.read import fields, impedances, quantities, units
from monoreport.read.fields import choice, quantity
from monoreport.read.schema.base import BAND, DISTANCE, FIELD, FILE, Keys, OrName, key, needs
from monoreport.read.schema.feed import CableKeys
from monoreport.text import _

_PLACE = choice(
    {place: place for place in get_args(Place)},
    {"antena": "antenna", "base": "antenna", "linea": "line", "transmitter": "shack", "radio": "shack"},
)
_TRIM = fields.name_or_number(
    choice(
        {name: name for name in ("radiator", "top_load", "radials", "shunt", "match", "coil")},
        {"whip": "radiator", "arms": "top_load", "hat": "top_load", "gamma": "shunt", "bobina": "coil"},
    ),
    fields.whole(1, limits.COILS, _("coils")),
)
_SWR = fields.swr()
_IMPEDANCE = fields.impedance()
_OHMS = quantity(units.RESISTANCE, (1e-6, 1e6))
_SIGNED_OHMS = quantity(units.RESISTANCE, impedances.SIGNED_OHMS)


class ImpedanceKeys(Keys):
    frequency: Annotated[float | None, BAND] = key(
        _("Frequency"), _("The frequency of this reading. Default: the design's."), usual=True
    )
    impedance: Annotated[impedances.Shown | None, _IMPEDANCE] = key(
        _("Impedance"), _("As the analyser shows it, in the form R + jX."), usual=True
    )
    resistance: Annotated[float | None, _OHMS] = key(_("Resistance"), _("With reactance, in place of impedance."))
    reactance: Annotated[float | None, _SIGNED_OHMS] = key(
        _("Reactance"), _("The series reactance, which is negative if capacitive.")
    )


class SwrKeys(Keys):
    model_config = needs("swr")
    frequency: Annotated[float | None, BAND] = key(
        _("Frequency"), _("The frequency of this reading. Default: the design's."), usual=True
    )
    swr: Annotated[float | None, _SWR] = key(_("SWR"), _("As the meter shows it, against the transmitter's impedance."))
    band: list[Annotated[float, BAND]] | None = key(
        _("Band edges"), _("The frequencies on either side at which the SWR is 2.")
    )


class SweepKeys(Keys):
    model_config = needs("file")
    file: Annotated[str | None, fields.LINE] = key(
        _("File"), _("Touchstone, CSV, .nwl or .asd, in the design's folder or below.")
    )
    at: Annotated[Place | None, _PLACE] = key(
        _("Place of measurement"), _("Where the sweep was taken. Default: where the other readings were.")
    )
    cable: CableKeys | None = key(
        _("Cable"), _("The cable through which it was taken. Default: that of the other readings.")
    )


class FieldKeys(Keys):
    model_config = needs("distance", "strength")
    distance: Annotated[float | None, DISTANCE] = key(_("Distance"), _("How far from the feed the field was read."))
    strength: Annotated[float | None, FIELD] = key(_("Field strength"), _("The RMS field, in V/m or dBµV/m."))


class MeasuredKeys(Keys):
    impedance: list[Annotated[ImpedanceKeys, OrName(fields.at_frequency(_IMPEDANCE))]] | None = key(
        _("Impedance"),
        _("R + jX at the design's frequency, or several readings with a frequency for each."),
        usual=True,
    )
    swr: list[Annotated[SwrKeys, OrName(fields.at_frequency(_SWR))]] | None = key(
        _("SWR"), _("A few readings, each with its frequency, as in 1.5 at 3.6 MHz."), usual=True
    )
    resistance: Annotated[float | None, _OHMS] = key(
        _("Resistance"), _("The whole feed resistance at resonance; or, with reactance, at the design's frequency.")
    )
    reactance: Annotated[float | None, _SIGNED_OHMS] = key(
        _("Reactance"), _("At the design's frequency. Negative if capacitive.")
    )
    resonance: Annotated[float | None, BAND] = key(
        _("Resonance"), _("The frequency of resonance, with the coils as the design gives them.")
    )
    capacitance: Annotated[float | None, quantity(quantities.CAPACITANCE, (1e-14, 1e-6))] = key(
        _("Capacitance"), _("The capacitance of the antenna alone.")
    )
    current: Annotated[float | None, quantity(quantities.CURRENT, limits.CURRENT)] = key(
        _("Feed current"), _("The RMS current at the feed. The power may then be left out.")
    )
    field: list[FieldKeys] | None = key(
        _("Field strengths"), _("Readings of the field along the ground, each at its distance."), entry=_("Reading")
    )
    sweep: Annotated[SweepKeys | None, OrName(FILE, "file")] = key(
        _("Sweep"), _("A file of readings saved by an antenna analyser.")
    )
    at: Annotated[Place | None, _PLACE] = key(
        _("Place of measurement"),
        _(
            "antenna (no base coil), feed (the default), line (through the parts and the match) or shack "
            "(and feed.cable)."
        ),
        usual=True,
    )
    cable: CableKeys | None = key(_("Cable"), _("The cable between the instrument and the place of measurement."))
    trim: Annotated[str | int | None, fields.or_numbered(_TRIM, "coil")] = key(
        _("What to trim"), _("What you will adjust: radiator, top_load, radials, shunt, match, or a coil's number.")
    )
