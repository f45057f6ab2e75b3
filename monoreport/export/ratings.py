"""The parts' ratings as JSON. Every key here is a promise: add to them, and rename none."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from monoreport.station.ratings.adjustment import Adjustment
from monoreport.station.ratings.rating import Limit, PartRating, weakest


def _limit(limit: Limit) -> dict[str, Any]:
    figures = {key: value for key, value in vars(limit).items() if key != "conductor"}
    return figures | {"is_exceeded": limit.is_exceeded, "is_passed": limit.is_exceeded}


def _range(needed: Adjustment) -> dict[str, Any]:
    size = "inductance_h" if needed.unit == "H" else "capacitance_f"
    taps = needed.tap_turns and list(needed.tap_turns)
    return {size: [needed.low, needed.high], "tap_turns": taps, "is_enough": needed.is_enough}


def _rating(rating: PartRating, needed: Adjustment | None) -> dict[str, Any]:
    return {
        "kind": rating.kind,
        "name": rating.name.plain(),
        "place": rating.place,
        "bands_hz": list(rating.bands_hz),
        "frequency_hz": rating.frequency_hz,
        "peak_voltage_v": rating.peak_voltage_v,
        "current_a": rating.current_a,
        "heat_w": rating.heat_w,
        "modulated_current_a": rating.modulated_current_a,
        "modulated_heat_w": rating.modulated_heat_w,
        "limits": [_limit(limit) for limit in rating.limits],
        "is_overrated": rating.is_overrated,
        "choke": rating.choke and asdict(rating.choke),
        "range": needed and _range(needed),
    }


def _first_limit(rating: PartRating, limit: Limit) -> dict[str, Any]:
    return {"name": rating.name.plain(), "conductor": limit.conductor and limit.conductor.plain(), **_limit(limit)}


def as_dict(ratings: Sequence[PartRating], adjustments: Mapping[Hashable, Adjustment]) -> dict[str, Any]:
    """The keys that they add to `station`."""
    first = weakest(ratings)
    return {
        "ratings": [_rating(rating, adjustments.get(rating.identity)) for rating in ratings],
        "first_limit": first and _first_limit(*first),
    }
