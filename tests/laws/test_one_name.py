"""Every place that shows a figure or the verdict of one design shows the same one, under the same name."""

import json
import math
import re
from html import unescape

import pytest
from covering import shared
from plausible import seeds, solved
from pytest import approx

from monoreport.cli import printout
from monoreport.dossier import whatif
from monoreport.dossier.card import card
from monoreport.dossier.composer import Composer
from monoreport.dossier.front.key_figures import by_band, key_figures
from monoreport.dossier.front.listings import banner_and_warnings
from monoreport.dossier.key_figures import definitions
from monoreport.dossier.sections import bands, power
from monoreport.propose import comparison
from monoreport.propose.proposals import Proposal
from monoreport.publish import listings
from monoreport.publish.options import Options
from monoreport.text import LANGUAGES, speaking
from monoreport.workbench import figures as workbench

TOWER = {
    "frequency": "1.83 MHz",
    "power": "100 W",
    "radiator": {"height": "25 m", "diameter": "30 cm"},
    "ground": {"resistance": 5},
    "feed": {"shunt": {"height": "12 m", "spacing": "60 cm"}},
}
BEHIND_A_CABLE = {
    "frequency": ["3.6 MHz", "7.1 MHz"],
    "transmitter": {"power": "100 W"},
    "radiator": {"height": "10 m", "diameter": "20 mm"},
    "ground": {"resistance": 10},
    "feed": {"cable": {"type": "RG-58", "length": "50 m"}},
}
PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "": 1, "k": 1e3, "M": 1e6}


def expected(analysis):
    """The unit and the value that belong to each name, from the results that other programs read."""
    data = analysis.to_dict()
    station, wave = data["station"], data["fullwave"]
    voltage = "Base voltage" if analysis.first.typed.is_base_fed else "Feed voltage"
    return {
        "Frequency": ("Hz", data["frequency_hz"]),
        "Height": ("m", wave["radiator"]["height_m"]),
        "Radiation resistance": ("Ω", wave["radiation_resistance_ohm"]),
        "Feed resistance": ("Ω", wave["feed_resistance_ohm"]),
        "Efficiency": ("%", 100 * station["system"]["efficiency"]),
        "Antenna efficiency": ("%", 100 * wave["efficiency"]),
        "Gain": ("dBi", (station.get("over_soil") or station)["gain_dbi"]),
        "Mean gain at 10°, from the transmitter": ("dBi", station["low_angle_gain_dbi"]),
        "Gain over perfect ground, from the transmitter": (
            "dBi",
            10 * math.log10(station["eirp_w"] / station["system"]["transmitter_w"]),
        ),
        "Transmitter power": ("W", station["system"]["transmitter_w"]),
        "Power at the feed": ("W", data["power_w"]),
        "Radiated power": ("W", wave["radiated_power_w"]),
        "EIRP": ("W", station["eirp_w"]),
        "Field at 1 km": ("V/m", station["field_1km_v_per_m"]),
        "Bandwidth": ("Hz", station["bandwidth_hz"]),
        "Feed current": ("A", wave["feed_current_a"]),
        voltage: ("V", station["stress"]["base_voltage_v"]),
    }


def reads_as(text, unit, value):
    """Whether the text is the value, rounded to the digits that the text has."""
    if unit == "Hz" and not value:
        return "SWR" in text
    if unit == "m" and "ft" in text:
        unit, value = "ft", value / 0.3048
        text = re.search(r"[\d.]+\sft", text)[0]
    digits, prefix = re.search(rf"(−?[\d.]+)\s([pnµmkM]?){unit}", text).groups()
    number, value = float(digits.replace("−", "-")), value / PREFIXES[prefix]
    if unit == "dBi":
        return number == approx(value, abs=0.0501)
    count = max(len(digits.replace(".", "").strip("−0")), 2)
    return number == approx(float(f"{value:.{count}g}"))


def in_calc(analysis):
    """The full-wave column and the station, on the first band."""
    lines = printout.text(analysis.only(analysis.first)).split("\nRatings")[0].splitlines()
    long_names = (line.partition("  ") for line in lines)
    rows = {re.sub(", (RMS|SWR 2)$", "", line[:26].strip()): line[26:] for line in lines}
    rows |= {name: text for name, _gap, text in long_names if len(name) >= 26}
    return {name: re.split(r"\s{2,}", text)[-1] for name, text in rows.items()} | {
        "Gain": rows.get("Gain over the soil") or rows["Gain over perfect ground"]
    }


def in_the_listings(own_card):
    pages = listings.pages([own_card | {"slug": "drawn"}], [], Options())
    index, compare = (pages[name].decode() for name in ("index.html", "compare/index.html"))
    index = re.sub(r"(?s)<dl [^>]* hidden>.*?</dl>", "", index)  # the other bands
    data = json.loads(re.search(r'(?s)id="designs"[^>]*>(.*?)</script>', compare)[1])
    values = data["designs"][0]["figures"]
    return {
        "the index": {name: unescape(text) for name, text in re.findall(r"<dt[^>]*>([^<]+)</dt><dd>([^<]+)", index)},
        "Compare": {row["name"]: values[row["key"]]["shown"] for row in data["measures"]},
    }


def in_the_bands_table(analysis, monkeypatch):
    tables = {}
    monkeypatch.setattr(Composer, "table", lambda _out, name, _caption, *table: tables.update({name: table}))
    bands.write(Composer(), analysis)
    head, rows, _alignment = tables["bands"]
    return dict(zip(map(str, head), map(str, rows[analysis.by_frequency.index(analysis.first)]), strict=True))


def assert_one_name_and_one_value(analysis, monkeypatch):
    monkeypatch.setattr(whatif, "_axes", lambda _band: {})  # the design's own step is enough
    band, wanted, own_card, panel = analysis.first, expected(analysis), card(analysis), whatif.data(analysis)
    proposed = comparison.figures(Proposal("vertical", "", analysis, None))
    places = in_the_listings(own_card) | {
        "page 1": {fact.name: fact.value for fact in key_figures(band)},
        "calc": in_calc(analysis),
        "the workbench": {each["label"]: each["text"] for each in workbench.figures(0, band, None)},
        "propose": {str(name): str(cell) for name, cell in proposed.items()},
    }
    if analysis.is_multiband:
        places["the bands table"] = in_the_bands_table(analysis, monkeypatch)
        own_row = by_band(analysis)[analysis.by_frequency.index(band)]
        places["page 1's table"] = {fact.name.lstrip("×=\xa0"): fact.value for fact in own_row.rows}
    for place, rows in places.items():
        named = {name: text for name, text in rows.items() if text != "–"}
        assert len(named.keys() & wanted.keys()) >= 4, place
        assert {name for name in named if name in ("Base voltage", "Feed voltage")} <= wanted.keys(), place
        for name in named.keys() & wanted.keys():
            assert reads_as(named[name], *wanted[name]), f"{place} has {name} {named[name]}, for {wanted[name]}"
    for place in ("calc", "Compare", "the workbench"):
        assert places["page 1"].keys() - {"Field at 1 km"} <= places[place].keys(), place
    assert [each["label"] for each in workbench.figures(0, band, None) if each["leads"]] == list(places["page 1"])
    ranked_by = next(iter(places["propose"]))
    for place in ("page 1", "calc", "Compare", "the workbench"):
        assert ranked_by in wanted.keys() & places[place].keys(), place

    (own,) = panel["cells"]
    for key in panel["figures"].keys() - {"swr"}:
        unit, value = wanted[panel["figures"][key]["label"]]
        assert own["figures"][key] * (100 if unit == "%" else 1) == approx(value, rel=1e-5)

    headline = banner_and_warnings(analysis)[0].headline
    reached = [each for each in own["verdicts"] if each["watts"] < panel["power"]["value"]][-1]
    assert own_card["verdict"]["headline"] == reached["headline"] == headline
    assert f"Verdict: {analysis.verdict.headline.plain()}" in printout.text(analysis)


@pytest.mark.parametrize("seed", seeds(6))
def test_a_figure_has_one_name_and_one_value_everywhere(seed, monkeypatch):
    assert_one_name_and_one_value(shared(seed)[1], monkeypatch)


@pytest.mark.parametrize("keys", [TOWER, BEHIND_A_CABLE], ids=["a shunt feed", "a lossy cable"])
def test_figures_that_are_easily_confused_keep_their_own_names(keys, monkeypatch):
    assert_one_name_and_one_value(solved(keys), monkeypatch)


def test_the_power_by_which_a_capped_design_is_ranked_is_in_its_dossier_and_in_calc():
    analysis = solved(BEHIND_A_CABLE | {"frequency": "475 kHz", "coils": {"at": "base"}, "rules": "fcc-630m"})
    label = definitions.POWER_AT_CAP.label
    name = str(label)
    proposed = {
        str(key): str(cell) for key, cell in comparison.figures(Proposal("vertical", "", analysis, None)).items()
    }
    out = Composer()
    power.rules(out, analysis)
    assert f"{name}: {proposed[name]}" in repr(out.document("", "", "")).replace("\\xa0", "\xa0")
    assert in_calc(analysis)[label.plain()].split()[:2] == proposed[name].split()
    to_reach_5_w = 100 * 5 / analysis.first.station.likely.eirp_w[1]
    assert float(proposed[name].split()[0]) * PREFIXES[proposed[name].split()[1][:-1]] == approx(to_reach_5_w, rel=0.1)


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_figures_have_one_name(language):
    with speaking(language):
        names = {str(each.label) for each in definitions.ALL}
    assert len(names) == len({each.key for each in definitions.ALL}) == len(definitions.ALL)


def test_each_figure_follows_the_power_as_it_says():
    low, high = solved(TOWER).first, solved(TOWER | {"power": "400 W"}).first
    for each in definitions.ALL:
        assert each.of(high) == approx(each.of(low) * 4**each.power_exponent, rel=1e-3), each.key
