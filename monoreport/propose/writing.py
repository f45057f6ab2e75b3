"""A choice as the keys of a design file."""

import math
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace

import numpy as np

from monoreport.design.plot import Plot
from monoreport.propose import arms
from monoreport.propose.arms import Arm
from monoreport.propose.choice import Choice
from monoreport.propose.requirements import Requirements
from monoreport.read import units
from monoreport.write.values import ROUGH
from monoreport.write.yaml_text import Group

_LONGEST_BURIED = 0.4
"""In wavelengths, as is"""
_SHORTEST_ON_A_MAST = 0.2
"""the radiator of a ground plane."""
_LOWEST_HUB = 0.5
_DROOP = 0.7
"""Of a radial's length, which is 45°."""
_SHORTEST_ARM = 0.05
"""Of the height."""


class DoesNotFit(Exception):
    pass


def _with_the_feed(requirements: Requirements, choice: Choice) -> Plot:
    plot = requirements.plot
    if not requirements.may_move_the_feed or (choice.along, choice.across) == (0.5, 0.5):
        return plot
    return replace(
        plot,
        feed=(requirements.tape.down(choice.along * plot.length), requirements.tape.down(choice.across * plot.width)),
    )


def _heights(requirements: Requirements, choice: Choice) -> tuple[float, float]:
    """Of the feed and of the top."""
    tape = requirements.tape
    base = requirements.plain.radiator.base
    if choice.hub is not None:
        lowest = tape.up(max(requirements.plot.clearance, _LOWEST_HUB))
        room = requirements.tallest - lowest - _SHORTEST_ON_A_MAST * requirements.plain.wavelength
        base = tape.up(lowest + choice.hub * max(room, 0.0))
    return base, tape.down(base + choice.height * min(requirements.tallest - base, requirements.longest_radiator))


def _radials(requirements: Requirements, plot: Plot, choice: Choice, hub: float) -> Group:
    tape, count = requirements.tape, choice.radials
    each = tape.down(requirements.plain.wavelength * (_LONGEST_BURIED if choice.hub is None else 0.25))
    each = min(each, (plot.wire or math.inf) / count)
    reaches = plot.reach(math.tau * np.arange(count) / count)
    keys: Group = {"count": str(count)}
    if reaches.min() >= each:
        keys["length"] = tape.text(each)
    elif reaches.sum() <= count * each:
        keys["length"] = "plot"
    else:
        keys["wire"] = tape.text(count * each)
    if choice.hub is not None:
        keys["height"] = tape.text(hub)
        end = tape.up(max(hub - _DROOP * min(each, reaches.min()), plot.clearance, _LOWEST_HUB))
        keys |= {"end_height": tape.text(end)} if end < hub - tape.step / 2 else {}
    return keys | ({} if tape.unit == "m" else {"diameter": tape.wires[0]})


def _arm(requirements: Requirements, arm: Arm) -> Group:
    text = requirements.tape.text
    keys: Group = {"length": text(arm.legs[0][0])}
    if arm.legs[1:]:
        keys = {"legs": [{"length": text(length)} | ({"turn": str(turn)} if turn else {}) for length, turn in arm.legs]}
    keys |= {"end_height": text(arm.end_height)} if arm.end_height else {}
    return keys | {"bearing": str(arm.bearing)}


def _top_load(requirements: Requirements, plot: Plot, choice: Choice, height: float) -> Group:
    if height <= plot.clearance or requirements.longest_arm(height) <= 0:
        raise DoesNotFit
    laid = arms.laid_out(requirements, plot, choice, height)
    wires, spacing = choice.flat_top[0], choice.flat_top[1] * requirements.tape.pace
    shortest = min(arm.legs[0][0] for arm in laid)
    if shortest < _SHORTEST_ARM * height or (wires - 1) * spacing > min(shortest / 2, height / 2.9):
        raise DoesNotFit
    keys: Group = {"type": choice.kind}
    is_even = not choice.are_fitted and len({replace(arm, bearing=0) for arm in laid}) == 1
    if choice.kind == "umbrella":
        keys["wires"] = str(len(laid))
    keys |= _arm(requirements, laid[0]) if is_even else {"arms": [_arm(requirements, arm) for arm in laid]}
    if keys.get("bearing") == "0":
        del keys["bearing"]
    if wires > 1:
        keys["bundle"] = {"wires": str(wires), "spacing": requirements.tape.text(spacing + 1e-9)}
    if requirements.is_a_mast:
        keys |= {"diameter": requirements.tape.wires[choice.wire], "material": "copper"}
    return {**keys, **requirements.keys["top_load"]}


def _coils(requirements: Requirements, choice: Choice, place: float, base: float, height: float) -> list[Group]:
    if place == 1 and choice.kind == "vertical":
        raise DoesNotFit
    at = {0.0: "base", 1.0: "top"}.get(place) or requirements.tape.text(base + place * (height - base))
    tuning: Group = {"at": at, "inductance": "resonant", **requirements.keys["coils"]}
    if choice.aloft_h is None:
        return [tuning]
    aloft = {key: value for key, value in deepcopy(tuning).items() if key != "range"}
    return [tuning | {"at": "base"}, aloft | {"inductance": ROUGH.text(choice.aloft_h, units.INDUCTANCE)}]


def with_powers(requirements: Requirements, keys: Group, powers: Mapping[int, float]) -> Group:
    """`powers` are by the band's number, from 0. Each stands where the file gives its own power."""

    def powered(group: Group, watts: float) -> Group:
        power: Group = {"power": ROUGH.text(watts, units.POWER)}
        if requirements.plain.transmitter.power:
            return group | {"transmitter": group.get("transmitter", {}) | power}
        return group | power

    keys = powered(keys, powers[0])
    for number, band in enumerate(keys.get("bands", []), start=1):
        if powers.get(number, powers[0]) != powers[0]:
            keys["bands"][number - 1] = powered(band if isinstance(band, dict) else {"frequency": band}, powers[number])
    return keys


def keys_of(requirements: Requirements, choice: Choice) -> Group:
    keys, tape = deepcopy(requirements.keys), requirements.tape
    plot, (base, height) = _with_the_feed(requirements, choice), _heights(requirements, choice)
    if height < base + 10 * tape.step:
        raise DoesNotFit
    if plot is not requirements.plot:
        keys["plot"]["feed"] = [tape.text(each) for each in plot.feed]
    wire = {} if requirements.has_own_wire else {"diameter": tape.wires[choice.wire]}
    keys["radiator"] = {"height": tape.text(height)} | wire | keys["radiator"]
    keys["top_load"] = None if choice.kind == "vertical" else _top_load(requirements, plot, choice, height)
    keys["coils"] = None if choice.coil is None else _coils(requirements, choice, choice.coil, base, height)
    if requirements.chooses_radials:
        keys["ground"] = keys.get("ground", {}) | {"radials": [_radials(requirements, plot, choice, base)]}
    return keys
