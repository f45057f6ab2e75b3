"""The handbook's answer for a design, step by step."""

import math
from functools import cache

from monoreport.design import geometry
from monoreport.design.model import Arms, Design
from monoreport.formula.worksheet import Worksheet
from monoreport.handbook import coils, current, line, long, ranges, toploads, umbrella
from monoreport.physics.search import peak, root
from monoreport.station.budget import Solution, settle, size_name, start_sheet
from monoreport.station.match import SERIES_CAPACITOR, SERIES_COIL
from monoreport.text import Quantity, Text, _


def _resonant_size(design: Design, sheet: Worksheet, warnings: list[Text]) -> float:
    """The size at which the top load stands for just the height that is missing."""
    z0 = sheet[line.impedance_name(design)]
    missing = math.atan2(z0, -coils.needed_for_resonance(design, z0, len(design.coils), design.height))

    @cache
    def excess(size: float) -> float:
        trial = sheet.continued()
        trial.give(**{size_name(design): size})
        toploads.top_load(design.sized(size), trial)
        return design.beta * trial["H_prime"] - missing

    low, high = geometry.size_range(design)
    high = min(high, design.wavelength / 2 * (1 - 1e-9))
    short = any(c.height == design.height for c in design.coils) or coils.feed_reactance(design, z0, None) < 0
    if short and low < high and excess(low) < 0 < excess(high):
        return root(excess, low, high)
    size = high if short and low < high and excess(high) < 0 else low
    warnings.append(
        _(
            "The handbook finds no size of top load that resonates this antenna; its column is for {size}.",
            size=Quantity(size, "m"),
        )
    )
    return size


def _size(design: Design, sheet: Worksheet, warnings: list[Text]) -> Design:
    top, name = design.top_load, size_name(design)
    assert top is not None
    if isinstance(top, Arms) and top.angle and top.angle < math.radians(89.5):
        sheet.give(n=top.count, alpha=top.angle)
        sheet.work(umbrella.BEST_RATIO)
        sheet.work(umbrella.BEST_FACTOR)
    if design.goal == "resonant":
        sentence = _("The size at which the steps below bring the feed to resonance.")
        sheet.found(name, _resonant_size(design, sheet, warnings), sentence)
    elif design.goal and coils.raised(design):
        guess = sheet["r_opt"] * design.height
        best = peak(
            lambda size: solve(design.sized(size)).radiation_resistance_ohm,
            guess,
            *geometry.best_size_range(design, guess),
            1e-4,
        )
        sheet.found(name, best, _("The rib length with the greatest radiation resistance."))
    elif design.goal:
        sheet.work(umbrella.BEST_LENGTH)
    else:
        sheet.give(**{name: top.size})
    return design.sized(sheet[name]) if design.goal else design


def solve(design: Design) -> Solution:
    sheet = start_sheet("hb", design)
    warnings: list[Text] = []
    z0 = line.radiator(design, sheet)
    if design.top_load:
        sheet.part = "top"
        design = _size(design, sheet, warnings)
        toploads.top_load(design, sheet)
    top = sheet["X_t"] if design.top_load else None

    # Which rule applies depends on the current's shape, which a trial descent settles.
    trial = sheet.continued()
    wave = current.Wave.of(coils.descend(design, trial, "X_0"), z0, top)
    if long.is_long(wave, trial):
        design = coils.descend(design, sheet, "X_0")
        feed = long.long_monopole(wave, sheet)
        design = coils.at_base(design, sheet)
    else:
        design = coils.at_base(coils.descend(design, sheet, "X_a"), sheet)
        feed = wave.at_base
    if abs(sheet["X_e"]) > 1e-6 * z0:
        sheet.work(SERIES_CAPACITOR if sheet["X_e"] > 0 else SERIES_COIL)
    if "R_r" not in sheet:
        current.short_monopole(design, sheet)

    currents = wave.currents(feed)
    sheet.part = "losses"
    sheet.found("R_c", current.conductor_loss(design, currents), _("The skin-effect loss along all conductors."))
    return settle(design, sheet, currents, [*warnings, *ranges.out_of_range(design, sheet)])
