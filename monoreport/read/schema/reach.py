"""The keys of rules, coverage and exposure."""

from typing import Annotated

from monoreport.design import limits
from monoreport.design.exposure import Standard
from monoreport.read import quantities, units
from monoreport.read.fields import quantity
from monoreport.read.schema.base import DISTANCE, FIELD, POWER, SOIL, STANDARD, Keys, OrName, key, needs
from monoreport.read.schema.ground import SoilKeys
from monoreport.text import _


class RuleKeys(Keys):
    eirp: Annotated[float | None, POWER] = key(_("EIRP"), _("The greatest EIRP allowed."), usual=True)
    erp: Annotated[float | None, POWER] = key(_("ERP"), _("The greatest ERP allowed, referred to a half-wave dipole."))
    power: Annotated[float | None, POWER] = key(
        _("Transmitter power"), _("The greatest power allowed from the transmitter."), usual=True
    )
    height: Annotated[float | None, quantity(units.LENGTH, (limits.LOWEST, 1e5))] = key(
        _("Height"), _("The greatest height allowed for the antenna."), usual=True
    )
    field: Annotated[float | None, FIELD] = key(
        _("Electric field"), _("The greatest field allowed, near field included.")
    )
    distance: Annotated[float | None, DISTANCE] = key(
        _("Distance"), _("The distance from the feed at which the field is limited.")
    )


class StretchKeys(Keys):
    model_config = needs("soil")
    distance: Annotated[float | None, DISTANCE] = key(
        _("Length"), _("The length of this stretch. The last needs none, as it runs on."), usual=True
    )
    soil: Annotated[SoilKeys | None, OrName(SOIL)] = key(_("Soil"), _("A name, a conductivity, or both figures."))


class CoverageKeys(Keys):
    distances: list[Annotated[float, DISTANCE]] | None = key(
        _("Distances"), _("The distances at which to give the field."), usual=True, entry=_("Distance")
    )
    contours: list[Annotated[float, FIELD]] | None = key(
        _("Contours"), _("Fields to give the distance to. Default: the usual ones."), usual=True, entry=_("Contour")
    )
    path: list[StretchKeys] | None = key(
        _("Path"), _("The soils on the way, from the antenna outward."), entry=_("Stretch")
    )


class ExposureKeys(Keys):
    standard: Annotated[Standard | None, STANDARD] = key(
        _("Standard"),
        _(
            "Whose exposure limits apply. Default: fcc beside an FCC rule, eu beside a German or Spanish one, and "
            "else the strictest of the three."
        ),
        usual=True,
    )
    duty: Annotated[float | None, quantity(quantities.SHARE, (0.001, 1.0))] = key(
        _("Duty cycle"), _("The share of the averaging time that the carrier is on. Default: 100 %."), usual=True
    )
    fence: Annotated[float | None, quantity(units.LENGTH, (0.1, 1e4))] = key(
        _("Fence"), _("Its distance from the radiator's foot. The dossier gives the power that it allows."), usual=True
    )
