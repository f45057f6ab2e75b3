"""What each key figure is. Nothing here is slow to import."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from monoreport.text import Text, _

if TYPE_CHECKING:
    from monoreport.analysis import BandResult
    from monoreport.design.setup import Setup

Scale = Literal["ratio", "decibels", "points", "plain", "ohms"]
_UNLIKE = {"ground": _("not on the same ground"), "power": _("not at the same power")}


@dataclass(frozen=True, eq=False)
class KeyFigure:
    key: str
    """Its name in the data of the index and of Compare."""
    label: Text
    """Its name for a reader, which no other figure has."""
    unit: str
    """The SI unit, as `Quantity` takes it: a figure in ``%`` is a fraction."""
    meaning: Text
    """A sentence that defines it."""
    of: Callable[["BandResult"], float]
    """Gives its unrounded value on one band."""
    digits: int = 3
    """The significant digits that are shown. Decibels and an SWR are shown to a tenth instead."""
    power_exponent: float = 0.0
    """The figure goes as the power to this exponent."""
    scale: Scale = "ratio"
    """How a difference between two values is stated."""
    needs_same: Literal["ground", "power"] | None = None
    """What two designs must share for a difference between their values to mean something."""

    @property
    def unlike(self) -> Text | None:
        """Why two values may have no difference to show."""
        return _UNLIKE[self.needs_same] if self.needs_same else None


FREQUENCY = KeyFigure(
    "frequency",
    _("Frequency"),
    "Hz",
    _("The frequency that the figures are for."),
    lambda band: band.solved.frequency,
    digits=8,
)
HEIGHT = KeyFigure(
    "height",
    _("Height"),
    "m",
    _(
        "From the soil to the top of the radiator, or of the whole antenna if the radiator is a small part of it or is fed through a wire."
    ),
    lambda band: band.solved.stated_height,
    digits=4,
)
INDUCTANCE = KeyFigure(
    "inductance",
    _("Coil inductance"),
    "H",
    _("The sum of the loading coils, as they are to be built."),
    lambda band: sum(winding.inductance_h for winding in band.station.windings.to_build),
)

RADIATION_RESISTANCE = KeyFigure(
    "resistance",
    _("Radiation resistance"),
    "Ω",
    _("The radiated power over the square of the feed current."),
    lambda band: band.solution.radiation_resistance_ohm,
)
FEED_RESISTANCE = KeyFigure(
    "feed_resistance",
    _("Feed resistance"),
    "Ω",
    _("The radiation resistance and all the antenna's losses, as the feed sees them."),
    lambda band: band.solution.feed_resistance_ohm,
)
FEED_REACTANCE = KeyFigure(
    "feed_reactance",
    _("Feed reactance"),
    "Ω",
    _("The reactance at the feed, with the loading coils and before any match."),
    lambda band: band.solution.feed_reactance_ohm,
    scale="ohms",
)
SWR = KeyFigure(
    "swr",
    _("SWR at the transmitter"),
    "",
    _("The SWR that the transmitter sees, through any tuner."),
    lambda band: band.station.system.transmitter_swr,
    scale="plain",
)
BANDWIDTH = KeyFigure(
    "bandwidth",
    _("Bandwidth"),
    "Hz",
    _("The span in which the transmitter sees an SWR under 2, with nothing retuned."),
    lambda band: band.station.response.bandwidth_hz,
)

EFFICIENCY = KeyFigure(
    "efficiency",
    _("Efficiency"),
    "%",
    _("The share of the transmitter's power that is radiated."),
    lambda band: band.station.system.efficiency,
    scale="points",
)
ANTENNA_EFFICIENCY = KeyFigure(
    "antenna_efficiency",
    _("Antenna efficiency"),
    "%",
    _("The share of the power at the feed that is radiated."),
    lambda band: band.solution.efficiency,
    scale="points",
)
GAIN = KeyFigure(
    "gain",
    _("Gain"),
    "dBi",
    _("In the strongest direction, counted from the feed. It is over the soil where the design has one."),
    lambda band: (band.station.over_soil or band.station.radiated).gain_dbi,
    scale="decibels",
    needs_same="ground",
)
PERFECT_GAIN = KeyFigure(
    "perfect_gain",
    _("Gain over perfect ground, from the transmitter"),
    "dBi",
    _("The EIRP over the transmitter's power. It compares designs on different soils."),
    lambda band: band.station.transmitter_gain_dbi,
    scale="decibels",
)
LOW_ANGLE_GAIN = KeyFigure(
    "low_angle_gain",
    _("Mean gain at 10°, from the transmitter"),
    "dBi",
    _("The gain at 10° of elevation, averaged round the compass, with every loss counted."),
    lambda band: band.station.low_angle_gain_dbi,
    scale="decibels",
    needs_same="ground",
)
DIRECTIVITY = KeyFigure(
    "directivity",
    _("Directivity"),
    "",
    _("The EIRP over the radiated power, as a ratio. It is over perfect ground."),
    lambda band: band.station.radiated.directivity,
)
TAKE_OFF_ANGLE = KeyFigure(
    "take_off_angle",
    _("Take-off angle"),
    "°",
    _("The elevation of the strongest radiation. It is over the soil where the design has one."),
    lambda band: band.station.take_off.elevation_deg,
    needs_same="ground",
)

TRANSMITTER_POWER = KeyFigure(
    "transmitter",
    _("Transmitter power"),
    "W",
    _("The power that leaves the transmitter."),
    lambda band: band.station.system.transmitter_w,
    power_exponent=1.0,
)
POWER_AT_CAP = KeyFigure(
    "power_at_cap",
    _("Power to reach the rule's limit"),
    "W",
    _("The transmitter's power that radiates all that the rules allow, with the least likely loss."),
    lambda band: band.station.transmitter_w_at_cap or 0.0,
    digits=2,
)
FEED_POWER = KeyFigure(
    "power",
    _("Power at the feed"),
    "W",
    _("The power that reaches the antenna, after any tuner, cable and match."),
    lambda band: band.solved.power,
    power_exponent=1.0,
)
RADIATED_POWER = KeyFigure(
    "radiated",
    _("Radiated power"),
    "W",
    _("The power that is radiated, in all directions together."),
    lambda band: band.solution.radiated_power_w,
    power_exponent=1.0,
    needs_same="power",
)
EIRP = KeyFigure(
    "eirp",
    _("EIRP"),
    "W",
    _("The power that an isotropic radiator would need for the same peak field, over perfect ground."),
    lambda band: band.station.radiated.eirp_w,
    power_exponent=1.0,
    needs_same="power",
)
ERP = KeyFigure(
    "erp",
    _("ERP"),
    "W",
    _("The EIRP over 1.64, which is the gain of a half-wave dipole."),
    lambda band: band.station.radiated.erp_w,
    power_exponent=1.0,
    needs_same="power",
)
FIELD = KeyFigure(
    "field",
    _("Field at 1 km"),
    "V/m",
    _("The field at 1 km in the strongest direction, with no loss along the ground."),
    lambda band: band.station.radiated.field_1km_v_per_m,
    power_exponent=0.5,
    needs_same="power",
)
FEED_CURRENT = KeyFigure(
    "current",
    _("Feed current"),
    "A",
    _("The RMS current at the feed."),
    lambda band: band.solution.feed_current_a,
    power_exponent=0.5,
    needs_same="power",
)
BASE_VOLTAGE = KeyFigure(
    "voltage",
    _("Base voltage"),
    "V",
    _("The RMS voltage on the base insulator, above any base coil."),
    lambda band: band.station.stress.base_voltage_v,
    power_exponent=0.5,
    needs_same="power",
)
FEED_VOLTAGE = KeyFigure(
    "feed_voltage",
    _("Feed voltage"),
    "V",
    _("The RMS voltage between the foot of the shunt wire and the ground."),
    lambda band: band.station.stress.base_voltage_v,
    power_exponent=0.5,
    needs_same="power",
)

COMPARED = (
    FREQUENCY,
    HEIGHT,
    RADIATION_RESISTANCE,
    EFFICIENCY,
    PERFECT_GAIN,
    LOW_ANGLE_GAIN,
    GAIN,
    SWR,
    BANDWIDTH,
    INDUCTANCE,
    TRANSMITTER_POWER,
    FEED_POWER,
    EIRP,
    FEED_CURRENT,
    BASE_VOLTAGE,
    FEED_VOLTAGE,
)
"""The rows of Compare, and of the changes since a revision."""
LISTED = (
    FREQUENCY,
    HEIGHT,
    RADIATION_RESISTANCE,
    EFFICIENCY,
    GAIN,
    FEED_POWER,
    EIRP,
    BANDWIDTH,
    INDUCTANCE,
    FEED_CURRENT,
    BASE_VOLTAGE,
)
"""What a card of the index holds, for any design."""
ALL = (
    *COMPARED,
    FEED_RESISTANCE,
    FEED_REACTANCE,
    ANTENNA_EFFICIENCY,
    DIRECTIVITY,
    TAKE_OFF_ANGLE,
    POWER_AT_CAP,
    RADIATED_POWER,
    ERP,
    FIELD,
)


def voltage(setup: "Setup") -> KeyFigure:
    """A radiator that is fed through another wire has no base insulator."""
    return BASE_VOLTAGE if setup.is_base_fed else FEED_VOLTAGE


def stated_power(setup: "Setup") -> KeyFigure:
    """The power at the place where the design gives it."""
    return FEED_POWER if setup.transmitter.power is None else TRANSMITTER_POWER
