"""An owner who does to the true antenna what the steps say, by their printed words and figures."""

import re
from dataclasses import replace

from monoreport.design import lengths
from monoreport.physics import solenoid
from monoreport.physics.parts import Capacitor, Inductor, TappedCoil, is_drain

_PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "μ": 1e-6, "m": 1e-3, "c": 1e-2, "": 1.0}
_E12 = (1.0, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2)


def sizes(text, unit):
    return [float(n) * _PREFIXES[p] for n, p in re.findall(rf"(\d[\d.]*)\s([pnµμmc]?){unit}\b", text)]


def _turns(text):
    turns = [float(each) for each in re.findall(r"([\d.]+) turns?", text)]
    assert all((4 * each).is_integer() for each in turns), text
    return turns


def _within(reach, value):
    assert reach[0] * 0.999 <= value <= reach[1] * 1.001, f"{value} is beyond {reach}"
    return value


def _cut(design, text):
    if text.startswith("Move"):
        return lengths.lengthened(design, "shunt", sizes(text, "m")[0] * (1 if " up " in text else -1))
    conductor = "radiator" if "radiator" in text else "radials" if "elevated radial" in text else "top_load"
    return lengths.lengthened(design, conductor, sizes(text, "m")[0] * (1 if text.startswith("Lengthen") else -1))


def _with_coil_changed(design, text, drawn):
    """`drawn` has the coils that the owner believes in. One that is off is off by the same share at every tap."""
    number = re.search(r"coil (\d)", text)
    index = int(number[1]) - 1 if number else 0
    coil, sign = design.coils[index], -1 if text.startswith("Take") else 1
    if text.startswith("Give"):
        (turns,), (length,) = _turns(text), sizes(text, "m")
        former = replace(coil.former, pitch=length / turns)
        henries = solenoid.effective_inductance(former, turns, design.frequency, design.mount_of(coil, former))
    elif turns := _turns(text):
        now = drawn[index].turns or solenoid.turns_for(coil.former, coil.inductance, design.frequency, coil.mount)
        before, after = (
            solenoid.effective_inductance(coil.former, each, design.frequency, coil.mount)
            for each in (now, now + sign * turns[0])
        )
        henries = coil.inductance * after / before
    elif not (given := sizes(text, "H")):
        henries = 0.0
    elif text.startswith(("Set", "Adjust")):
        henries = _within(coil.range, coil.inductance + given[1] - given[0])
    else:
        henries = coil.inductance + sign * given[0]
    return design.with_coil(index, replace(coil, inductance=henries))


def _of_stock(step, farads):
    bank = sizes(step.remark.plain(), "F") if step.remark else [farads]
    assert all(float(f"{each:e}"[:5]) in _E12 for each in bank), step.action.plain()
    assert len(bank) <= 3 and abs(sum(bank) / farads - 1) < 1e-3
    return sum(bank)


def _as_printed(part, step, design):
    text = step.action.plain()
    if isinstance(part, TappedCoil):
        mount = design.mount(0.0, part.former)
        return TappedCoil.wound(
            part.former, *map(float, re.findall(r"([\d.]+) turns", text)), part.q, design.frequency, mount
        )
    if isinstance(part, Inductor):
        henries = sizes(text, "H")[-1]
        if step.remark and "variable" in step.remark.plain():
            part = replace(part, range=tuple(sizes(step.remark.plain(), "H")))
        return replace(part, henries=_within(part.range, henries) if part.range else henries)
    if isinstance(part, Capacitor):
        farads = sizes(text, "F")[-1]
        if step.remark and "variable" in step.remark.plain():
            part = replace(part, range=tuple(sizes(step.remark.plain(), "F")))
        return replace(part, farads=_within(part.range, farads) if part.range else _of_stock(step, farads))
    return part


def _on_one_band(antenna, band, bought):
    design, drawn, system = antenna.design, band.measurement.predicted.solved, band.station.system
    is_connected = band.measurement.outcome.found.is_through_match
    parts = list(antenna.parts if is_connected else antenna.parts[: len(drawn.feed.parts)])
    for step in band.steps:
        text = step.action.plain()
        if text.startswith("Take out"):
            staying = len(band.solved.feed.parts)
            parts = parts[:staying] if band.solved.feed.tuning_parts else list(filter(is_drain, parts))
        elif text.startswith(("Lengthen", "Shorten", "Move")):
            design = _cut(design, text)
        elif text.startswith(("Add", "Take", "Give", "Adjust", "Set the variometer")):
            design = _with_coil_changed(design, text, drawn.coils)
        elif text.startswith(("Fit", "Wire")):
            if isinstance(step.subject, TappedCoil):
                design = replace(design, coils=tuple(coil for coil in design.coils if coil.place))
            parts.append(bought(_as_printed(step.subject, step, design), design))
        elif text.startswith(("Change", "Set the s", "Connect the antenna")):
            place = system.parts("parts").index(step.subject)
            changed = _as_printed(parts[place], step, design)
            parts[place] = changed if isinstance(changed, TappedCoil) else bought(changed, design)
        else:
            assert text.startswith(("Leave", "Connect the line", "With the match", "Expect", "Set the tuner")), text
    return replace(antenna, design=design, parts=tuple(parts))


def _after_the_first_band(antenna, first):
    """It shares the wires and the raised coils."""
    design, drawn = antenna.design, first.measurement.predicted.solved
    for step in first.steps:
        if step.action.plain().startswith(("Lengthen", "Shorten", "Move")):
            design = _cut(design, step.action.plain())
        elif isinstance(step.subject, int) and first.solved.coils[step.subject].place:
            design = _with_coil_changed(design, step.action.plain(), drawn.coils)
    return replace(antenna, design=design)


def followed(antennas, analysis, bought=lambda part, _design: part):
    """The true antenna on each band afterwards. `bought` gives the part that the owner gets for the one asked for."""
    first, *further = antennas
    standing = [first, *(_after_the_first_band(each, analysis.first) for each in further)]
    return [_on_one_band(antenna, band, bought) for antenna, band in zip(standing, analysis.results, strict=False)]
