"""The figures that a client or a regulator looks for, and the site that they assume."""

import math
from collections.abc import Iterator

from monoreport.analysis import Analysis, BandResult
from monoreport.dossier import feed_words, words
from monoreport.dossier.composer import Composer, impedance
from monoreport.dossier.key_figures import definitions
from monoreport.station.antenna.radiated import horizon_field_for_1kw
from monoreport.text import Quantity, Text, _, fixed

_HEIGHT, _FIELD = _("Electrical height"), _("Field at 1 km for 1 kW")
_ABOUT_FIELD = _("along perfect ground, RMS, with 1 kW at the feed and the antenna's losses")


def _degrees(band: BandResult, length: float) -> str:
    return f"{fixed(math.degrees(band.solved.beta * length), 1)}°"


def _field(band: BandResult) -> Quantity:
    return Quantity(horizon_field_for_1kw(band.solution), "V/m", 3)


def _rows(band: BandResult) -> Iterator[tuple[object, object, object]]:
    solution, radiated = band.solution, band.station.radiated
    yield _HEIGHT, _degrees(band, band.solved.length), _("of the radiator alone; a quarter wave is 90°")
    if band.shows_the_handbook and (lengthening := band.closed_forms.electrical_lengths.get("H_prime")):
        loaded = _degrees(band, band.closed_forms.antenna.setup.length + lengthening)
        yield _HEIGHT, loaded, _("with its top load, as a transmission line")
    yield words.own_impedance(band.solved), impedance(solution.antenna_impedance, 3), _("of the antenna alone")
    yield _FIELD, _field(band), _ABOUT_FIELD
    yield definitions.FEED_POWER.label, Quantity(band.solved.power, "W", 3), _("after the match")
    everywhere = _("an upper bound") if solution.antenna.is_capped else _("in all directions together")
    yield definitions.RADIATED_POWER.label, Quantity(solution.radiated_power_w, "W", 3), everywhere
    eirp = Quantity(radiated.eirp_w, "W", 3)
    yield definitions.EIRP.label, eirp, _("over perfect ground, referred to an isotropic radiator")
    if (likely := band.station.likely).is_wide:
        yield _("Likely range"), words.between(*likely.eirp_w, "W"), _("of the EIRP, for what is not known")
    yield _("EMRP"), Quantity(radiated.emrp_w, "W", 3), _("referred to a short monopole")
    yield _("Field at 1 km"), Quantity(radiated.field_1km_v_per_m, "V/m", 3), _("RMS, over perfect ground")


def _by_band(out: Composer, analysis: Analysis) -> None:
    rows = [
        (
            words.frequency(band.typed),
            _degrees(band, band.solved.length),
            impedance(band.solution.antenna_impedance, 3),
            feed_words.swr(band.station.system.transmitter_swr),
            _field(band),
        )
        for band in analysis.by_frequency
    ]
    head = (_("Band"), _HEIGHT, words.own_impedance(analysis.first.solved), _("SWR"), _FIELD)
    caption = _(
        "The station on each band. The electrical height is the radiator's alone, and the SWR the transmitter's. The field is {how}.",
        how=_ABOUT_FIELD,
    )
    out.table("particulars", caption, head, rows, "lrrrr")


def _site(band: BandResult) -> Iterator[Text]:
    ground = band.solved.ground
    if soil := ground.soil:
        yield _(
            "The soil is taken as uniform, with a conductivity of {conductivity} and a relative permittivity of {permittivity}.",
            conductivity=Quantity(soil.conductivity, "S/m"),
            permittivity=Quantity(soil.permittivity),
        )
    if band.station.known.resistance:
        yield _("The total loss is measured.")
    elif ground.resistance is not None:
        yield _("The ground loss is taken as {ohms}.", ohms=Quantity(ground.resistance, "Ω"))
    elif ground.is_solved:
        yield _("The ground loss is calculated without trees and buildings, so a real site may lose more.")
    else:
        yield _("The ground is taken as perfect, so the efficiency is an upper bound.")


def write(out: Composer, analysis: Analysis) -> None:
    out.section("particulars", _("Particulars of the station"))
    frequency = words.frequency(analysis.first.typed)
    out.say(
        *_site(analysis.first),
        analysis.is_multiband and _("Where no band is named, a figure is for {frequency}.", frequency=frequency),
    )
    if analysis.is_multiband:
        _by_band(out, analysis)
    else:
        head = (_("Quantity"), _("Value"), _("Conditions"))
        out.table(
            "particulars", _("The station on {frequency}.", frequency=frequency), head, _rows(analysis.first), "lrl"
        )
