"""What all the bands together ask of the builder: the lengths to cut, the switches and the protection."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from monoreport.analysis.band import BandResult
from monoreport.design.coil import Coil
from monoreport.design.setup import Setup
from monoreport.findings import Finding, note, subjects
from monoreport.station.fittings import protection, switches
from monoreport.station.fittings.protection import Drain, SparkGap
from monoreport.station.fittings.switches import Switch
from monoreport.text import _


@dataclass(frozen=True)
class Fittings:
    drains: tuple[Drain, ...]
    is_drained: bool
    """Whether static has a path to ground on every band, once those are fitted."""
    spark_gap: SparkGap | None
    tap_switches: tuple[Switch, ...]
    match_switch: Switch | None


def _of_known_windings(bands: Sequence[BandResult]) -> list[BandResult]:
    return [band for band in bands if not any(map(band.is_winding_unknown, range(len(band.solved.coils))))]


def fittings_of(bands: Sequence[BandResult]) -> Fittings:
    systems = [band.station.system for band in bands]
    return Fittings(
        protection.drains(systems),
        all(system.drains_static or protection.drain(system) for system in systems),
        protection.spark_gap(bands[0].solved, [rating for band in bands for rating in band.station.ratings]),
        tuple(switches.tap_switches([band.station for band in _of_known_windings(bands)])),
        switches.match_switch([band.station for band in bands]),
    )


def _winding_length(bands: Sequence[BandResult], coil: Coil) -> float:
    """On the band that needs most of it. Zero where it is not known, or where the coil stands apart."""
    uses = [(band, at) for band in bands for at, each in enumerate(band.solved.coils) if each.winding == coil.winding]
    band, index = max(uses, key=lambda use: use[0].station.windings.to_build[use[1]].turns)
    winding, setup = band.as_wound(index), band.solved
    is_known = winding.buildable and not band.is_winding_unknown(index)
    return winding.length_m if is_known and setup.mount_of(setup.coils[index], winding.former) else 0.0


def to_cut(bands: Sequence[BandResult], band: BandResult | None = None) -> Setup:
    """One of the bands as it is solved, or else the first, with the whole length of each winding."""
    setup = (band or bands[0]).solved
    return replace(setup, coils=tuple(replace(coil, length=_winding_length(bands, coil)) for coil in setup.coils))


def findings(bands: Sequence[BandResult], band: BandResult) -> Iterator[Finding]:
    """Those that concern one of the bands."""
    if len(bands) > 1:
        yield from switches.findings([each.station for each in _of_known_windings(bands)], band.frequency)
    setup = band.typed
    arms, radiator = setup.arms, setup.radiator
    is_same_wire = arms and (arms.wire_radius, arms.material) == (radiator.top_radius, radiator.material)
    is_stated = ("top_load", "insulation") in setup.origin.lines
    if is_same_wire and radiator.insulation and arms and not (arms.insulation or is_stated):
        text = _(
            "The radiator is insulated, but the top wire is taken as bare. If it is the same wire, give top_load.insulation too, since insulated wire must be cut shorter."
        )
        yield note("bare-top-wire", subjects.TOP_LOAD, text)
