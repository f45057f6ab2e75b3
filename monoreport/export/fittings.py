"""The lengths to cut, the switches and the protection, as JSON."""

from dataclasses import asdict
from typing import Any

from monoreport.analysis import Analysis, BandResult
from monoreport.analysis.fittings import fittings_of, to_cut
from monoreport.design import cut_lengths
from monoreport.station.fittings.protection import Drain
from monoreport.station.fittings.switches import Switch


def _drain(drain: Drain) -> dict[str, Any]:
    return {
        "resistance_ohm": drain.ohms,
        "choke_h": drain.choke_h,
        "at_line": drain.before is None,
        "peak_voltage_v": drain.peak_voltage_v,
        "heat_w": drain.heat_w,
        "bands_hz": list(drain.bands_hz),
    }


def _switch(switch: Switch) -> dict[str, Any]:
    return asdict(switch) | {"kind": "tap" if switch.taps else "match", "taps": [asdict(tap) for tap in switch.taps]}


def pieces(analysis: Analysis, band: BandResult) -> dict[str, Any]:
    """A band that taps a winding has the whole of it in its conductor."""
    setup = to_cut(analysis.among or analysis.results, band)
    arms = setup.arms.lengths if setup.arms else ()
    return {
        "radiator_m": cut_lengths.pieces((0.0, setup.length), cut_lengths.wound_in_radiator(setup)),
        "arms_m": [cut_lengths.pieces((0.0, whole), cut_lengths.wound_in_arm(setup, whole)) for whole in arms],
    }


def as_dict(analysis: Analysis) -> dict[str, Any]:
    found = fittings_of(analysis.results)
    return {
        "to_cut": pieces(analysis, analysis.first),
        "drains": [_drain(each) for each in found.drains],
        "spark_gap": found.spark_gap and asdict(found.spark_gap),
        "switches": [_switch(each) for each in (*found.tap_switches, found.match_switch) if each],
    }
