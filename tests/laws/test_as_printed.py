"""Page 1 and the frozen design carry the same parts, and typed back those give the SWR that was printed."""

import math
import re

import pytest
import yaml
from covering import COUNT, shared, typed_back
from plausible import seeds
from pytest import approx

from monoreport.dossier.front.parts_list import parts
from monoreport.physics.parts import Capacitor

PREFIXES = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "m": 1e-3, "": 1.0}
E12 = {1.0, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2}


def values_in(text):
    """Every inductance and capacitance."""
    found = re.findall(r"([\d.]+)\s([pnuµm]?)([HF])\b", str(text).replace("\\xa0", " "))
    return {(f"{float(digits) * PREFIXES[prefix]:.8g}", unit) for digits, prefix, unit in found}


@pytest.mark.parametrize("seed", seeds(COUNT))
def test_page_one_has_the_figures_of_the_frozen_design(seed):
    _keys, printed = shared(seed)
    frozen, band = yaml.safe_load(printed.frozen()), printed.first
    page = " ".join(f"{row.value} {row.detail} {row.span} {' '.join(row.settings)}" for row in parts(printed))
    entries = sorted(range(len(band.solved.coils)), key=lambda index: band.solved.coils[index].entry)
    system = band.station.system
    written = [index for index in entries if system.coil_henries(index) and index not in system.tapped_formers]
    for index, coil in zip(written, frozen.get("coils", []), strict=True):
        if index in band.real.coils and "turns" in coil:
            assert re.search(rf"(?<![\d.]){coil['turns']} turns", page)
        elif index in band.real.coils:
            assert values_in([coil["inductance"], coil.get("range")]) <= values_in(page)
    without_the_drain = [part for part in frozen["feed"].get("parts", []) if "ohm" not in str(part.get("shunt"))]
    of_the_match = without_the_drain[len(band.solved.feed.parts) :]
    for part in of_the_match if system.parts("match") else ():
        assert values_in(part) <= values_in(page)
        assert "tap" not in part or f"{part['turns']} turns" in page


@pytest.mark.parametrize("seed", seeds(COUNT))
def test_typed_back_the_parts_give_the_swr_that_was_printed(seed):
    for printed, built in zip(shared(seed)[1].results, typed_back(seed).results, strict=True):
        for swr in (printed.station.system.line_swr, printed.real.line_swr):
            assert built.station.system.line_swr == approx(swr, abs=0.1, rel=0.01)


@pytest.mark.parametrize("seed", seeds(COUNT))
def test_a_capacitor_of_the_match_is_variable_or_made_of_stock_values(seed):
    """But for those that the design says its owner has."""
    results = shared(seed)[1].results
    owned = {each for band in results for part in band.typed.feed.parts for each in getattr(part, "stock", ())}
    for band in results:
        for real in band.real.in_stage(band.station, "match"):
            if isinstance(part := real.part, Capacitor) and part.range:
                assert part.range[0] <= part.farads <= part.range[1]
            elif isinstance(part, Capacitor):
                assert len(real.made_of) <= 3 and sum(real.made_of) == approx(part.farads, rel=1e-8, abs=0)
                to_buy = set(real.made_of) - owned
                assert {round(each / 10 ** math.floor(math.log10(1.001 * each)), 6) for each in to_buy} <= E12
