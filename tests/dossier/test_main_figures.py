"""Page 1's figures, read back as printed and checked as a reader with a calculator would."""

import math
import re

import cases
import pytest
from pytest import approx

from monoreport.cli import printout
from monoreport.dossier.composer import Composer
from monoreport.dossier.front.fittings import fittings
from monoreport.dossier.sections import summary
from monoreport.text import speaking

PREFIXES = {"µ": 1e-6, "m": 1e-3, "": 1, "k": 1e3, "M": 1e6}
SOIL = {"ground": {"resistance": 10, "soil": "average"}, "coils": {"at": "base", "q": 300}}
SHACK = {
    "transmitter": {"power": "100 W", "tuner": True},
    "feed": {"match": "none", "cable": {"type": "RG-58", "length": "30 m"}},
}
TOWER = {"frequency": "1 MHz", "height": "70 m", "diameter": "50 cm", "ground": {"resistance": 2, "soil": "average"}}
STATIONS = {
    "over soil": SOIL | {"frequency": "475 kHz", "power": 50},
    "a cable and a tuner": SOIL | SHACK,
    "modulation": TOWER | {"transmitter": {"power": "1 kW", "modulation": "100 %"}},
    "a limit on ERP": SOIL | {"frequency": "137 kHz", "power": 100, "rules": {"erp": "1 W"}},
    "a current that was read": SOIL | {"measured": {"current": "1 A", "resistance": 30}},
    "a field that was read": SOIL
    | {"power": 100, "measured": {"field": [{"strength": "20 mV/m", "distance": "1 km"}]}},
    "a shunt feed": {"height": "25 m", "diameter": "30 cm", "feed": {"shunt": {"height": "12 m", "spacing": "60 cm"}}},
}


def first_page(analysis):
    out = Composer()
    summary.write(out, analysis)
    return out.document("", "", "").sections[0].blocks[0]


def read(text, unit="", before=""):
    """The least and the most that a printed figure may stand for. All have two digits or more, less their zeros."""
    digits, prefix = re.search(rf"{before}(−?\d[\d.]*)\s?([µmkM]?){unit}", text).groups()
    value = float(digits.replace("−", "-"))
    if unit == "dBi":
        return 10 ** ((value - 0.05) / 10), 10 ** ((value + 0.05) / 10)
    count = max(len(digits.replace(".", "").strip("0")), 2)
    half = 10 ** (math.floor(math.log10(value)) - count + 1) / 2
    scale = 0.01 if unit == "%" else PREFIXES[prefix]
    return (value - half) * scale, (value + half) * scale


def assert_product(result, *factors):
    least, most = (math.prod(ends) for ends in zip(*factors, strict=True))
    assert least <= result[1] and result[0] <= most


@pytest.mark.parametrize("keys", STATIONS.values(), ids=STATIONS)
def test_one_bands_figures_follow_from_each_other(keys):
    facts = {fact.name: fact for fact in first_page(cases.solved(**keys)).key_figures}
    gain, current = facts["Gain over perfect ground, from the transmitter"], facts["Feed current"]
    assert_product(read(gain.value, "dBi"), read(facts["Efficiency"].value, "%"), read(gain.detail))
    if field := facts.get("Field at 1 km"):
        eirp = read(field.detail, "W")
        assert_product(eirp, *[read(field.value, "V/m")] * 2, (1e6 / 30,) * 2)
    else:
        eirp = read(facts["EIRP"].value, "W")
    assert_product(eirp, read(facts["Transmitter power"].value, "W"), read(gain.value, "dBi"))
    assert_product(read(current.detail, "W"), *[read(current.value, "A")] * 2, read(current.detail, "Ω"))
    if "rules" in keys:
        assert_product(eirp, read(facts["EIRP"].detail, "W", before="ERP "), (1.64, 1.64))
    assert ("carrier" in facts["Transmitter power"].detail) == ("modulation" in keys.get("transmitter", ()))


def test_what_is_lost_in_the_shack_leads_from_the_transmitters_power_to_the_feeds():
    page = first_page(cases.solved(**SOIL | SHACK))
    (lost,) = (read(row.detail, "W") for row in page.operating.rows if row.name == "Transmitter")
    (fed,) = (read(fact.detail, "W") for fact in page.key_figures if fact.name == "Feed current")
    assert lost[0] + fed[0] <= 100 <= lost[1] + fed[1]


def test_each_bands_figures_follow_from_each_other():
    analysis = cases.solved(["7.1 MHz", "3.6 MHz", "14.2 MHz"], height="10 m", **SOIL | SHACK)
    rows = first_page(analysis).by_band
    assert [row.title.split()[0] for row in rows] == ["3.6", "7.1", "14.2"]
    for row, band in zip(rows, analysis.by_frequency, strict=True):
        cells = {fact.name.lstrip("×=\xa0"): fact.value for fact in row.rows}
        power, current = read(cells["Transmitter power"], "W"), read(cells["Feed current"], "A")
        assert_product(read(cells["EIRP"], "W"), power, read(cells["Efficiency"], "%"), read(cells["Directivity"]))
        assert_product(read(cells["Power at the feed"], "W"), current, current, read(cells["Feed resistance"], "Ω"))
        least, most = read(cells["Mean gain at 10°, from the transmitter"], "dBi")
        assert least <= 10 ** (band.station.low_angle_gain_dbi / 10) <= most


def test_a_lossless_short_vertical_has_the_textbooks_gain_at_10_degrees():
    facts = first_page(cases.solved(height="5 m", feed={"match": "none"})).key_figures
    (shown,) = (fact.value for fact in facts if "10°" in fact.name)
    assert read(shown, "dBi") == approx([3 * math.cos(math.radians(10)) ** 2] * 2, rel=0.025)


def pattern_row(analysis):
    return next((row for row in first_page(analysis).operating.rows if row.name == "Pattern"), None)


def test_a_43_ft_vertical_points_upward_on_10_m_alone():
    analysis = cases.solved(["7.1 MHz", "14.2 MHz", "28.4 MHz"], height="43 ft", **SOIL)
    assert pattern_row(analysis).value == "Points upward on 28.4\xa0MHz"
    assert printout.text(analysis).count("points upward") == 1
    with speaking("es"):
        assert "Apunta hacia arriba en 28,4\xa0MHz" in [row.value for row in first_page(analysis).operating.rows]


@pytest.mark.parametrize(("frequency", "advice"), [("1.83 MHz", "short paths"), ("1.6 MHz", "ground wave")])
def test_a_long_inverted_l_points_upward(frequency, advice):
    row = pattern_row(cases.solved(frequency, top_load={"type": "inverted-l", "length": "70 m"}, **SOIL))
    assert read(row.value, "°")[0] > 50 and advice in row.detail


@pytest.mark.parametrize(
    "keys",
    [
        {"frequency": "28.4 MHz", "height": "1 m"},
        {"frequency": "14.2 MHz", "height": "13.2 m"},
        {"frequency": "1.83 MHz", "top_load": {"type": "inverted-l", "length": "26 m"}},
    ],
    ids=["short", "five eighths", "a quarter-wave inverted-L"],
)
def test_an_ordinary_vertical_does_not_even_over_the_poorest_soil(keys):
    soil = {"conductivity": "1 mS/m", "permittivity": 5}
    assert pattern_row(cases.solved(**keys, ground={"resistance": 10, "soil": soil})) is None


def test_nor_does_an_elevated_ground_plane():
    assert pattern_row(cases.example("40m-ground-plane")) is None


def test_only_the_long_and_medium_waves_are_given_the_ground_waves_gain():
    for frequency, is_given in ("475 kHz", True), ("1.83 MHz", False):
        details = " ".join(fact.detail for fact in first_page(cases.solved(frequency, **SOIL)).key_figures)
        assert ("ground wave" in details) == is_given


def test_a_towers_fittings_are_of_sizes_that_can_be_bought_and_set():
    rows = {row.name: row for row in fittings(cases.solved(**TOWER | {"height": "230 ft", "power": "1 kW"}))}
    assert re.fullmatch(r"a gap of [\d.]+\smm \((0\.\d\d?|\d+/\d+)\sin\)", rows["Spark gap"].value)
    assert rows["Static drain"].value == "a choke of 1\xa0mH"


def test_a_drains_resistor_has_a_rating_that_is_on_sale():
    wire = cases.solved("7.1 MHz", "10.3 m", ground={"resistance": 14}, power="1 kW")
    rows = {row.name: row for row in fittings(wire)}
    # 1 kW on 50 Ω is 224 V, which puts half a watt into 100 kΩ.
    assert rows["Static drain"].rating.split(", ")[1] in ("1\xa0W", "2\xa0W")


def test_a_loads_resistor_has_a_rating_that_is_on_sale():
    wire = {"points": [["0 m", "0 m", "15 m"], ["10 m", "0 m", "15 m"]], "loads": [{"at": "1 m", "resistance": 20}]}
    analysis = cases.solved(wires=[wire], power=100, **SOIL)
    (rating,) = (row.rating for row in first_page(analysis).parts_list.rows if "resistor" in row.name.lower())
    watts, heat = float(rating.split()[-2]), 20 * analysis.to_dict()["fullwave"]["loads"][0]["current_a"] ** 2
    assert watts in (5, 10, 25, 50, 100) and 2 * heat <= watts <= 5 * heat
