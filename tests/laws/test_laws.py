"""What holds for every design."""

import json
import math
import re
from copy import deepcopy
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
import yaml
from covering import COUNT, keys_in, schema_keys, shared, typed_back
from plausible import accepted, seeds, solved, text_of
from pytest import approx

from monoreport.physics.ferrite import WoundTransformer
from monoreport.publish import render
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task
from monoreport.read.attachments import Attachments


def every_band(analysis):
    return (analysis, *analysis.bands)


def test_the_solved_designs_reach_every_key():
    reached = {key for seed in range(COUNT) for key in keys_in(shared(seed)[0])}
    assert sorted(f"{group.__name__}.{name}" for group, name in set(schema_keys()) - reached) == []


def test_a_third_of_the_solved_designs_stand_on_solved_soil():
    assert sum(shared(seed)[1].design.ground.is_solved for seed in range(COUNT)) >= COUNT / 3


@pytest.mark.parametrize("seed", seeds(COUNT))
def test_the_watts_add_up_from_the_transmitter_to_the_sky(seed):
    for band in every_band(shared(seed)[1]):
        system, solution = band.station.system, band.fullwave
        in_antenna = solution.feed_current_a**2 * sum(vars(solution.losses_ohm).values())
        in_stages = sum(system.losses_w.values())
        assert in_stages + band.design.power == approx(system.transmitter_w, rel=1e-6)
        assert in_stages + in_antenna + solution.radiated_power_w == approx(system.transmitter_w, rel=1e-3)
        assert system.efficiency * system.transmitter_w == approx(solution.radiated_power_w, rel=1e-6)
        assert system.transmitter_w == approx(band.design.transmitter.power or system.transmitter_w, rel=1e-6)
        if not band.design.ground.is_solved and not band.built:
            implied = solution.feed_current_a**2 * solution.pattern.resistance
            in_the_sky = implied * solution.design.extra.radiated_share
            assert in_the_sky == approx(solution.radiated_power_w, rel=0.03)


def rated(analysis, leaving_out=None):
    """But for the static drain, which is among the fittings until the design is frozen."""
    parts = (each for each in analysis.ratings if "static drain" not in each.name.plain())
    return [
        (each.kind, each.peak_voltage_v, each.current_a, each.heat_w) for each in parts if each.place != leaving_out
    ]


def assert_same_ratings(found, expected, rel):
    """Part for part, in any order and by any name."""
    left = list(found)
    for wanted in expected:
        same = [row for row in left if row[0] == wanted[0] and row[1:] == approx(wanted[1:], rel=rel, abs=1e-3)]
        assert same, f"{wanted} is not among {left}"
        left.remove(min(same, key=lambda row: math.dist(row[1:], wanted[1:])))
    assert not left


def greatest_power(analysis):
    return analysis.station.max_transmitter_w or math.inf


def assert_same_station(found, expected, swr=0.1, rel=0.01):
    for one, other in zip(every_band(found), every_band(expected), strict=True):
        system, wanted = one.station.system, other.station.system
        # Far from a match, a tenth is a smaller share of the SWR than the solver's own error.
        assert system.shack_swr == approx(wanted.shack_swr, abs=swr, rel=rel)
        assert system.transmitter_swr == approx(wanted.transmitter_swr, abs=swr, rel=rel)
        assert system.transmitter_w == approx(wanted.transmitter_w, rel=rel)
        assert system.efficiency == approx(wanted.efficiency, rel=rel)


@pytest.mark.parametrize("seed", seeds(COUNT))
def test_the_frozen_design_is_the_station_that_was_printed(seed):
    keys, printed = shared(seed)
    text = printed.frozen()
    print(text)
    frozen, afresh = yaml.safe_load(text), typed_back(seed)
    about = ("title", "station", "author", "checked_by", "client", "location", "date", "revision", "notes", "contents")
    for name in about:
        assert frozen.pop(name, None) == keys.get(name, "drawn" if name == "title" else None)
    assert not re.search("resonant|optimum|half-wave|measured|λ", str(frozen))
    for band in every_band(afresh):
        assert band.design.resonant_coil is None and not band.station.system.parts("match")
    assert_same_station(afresh, printed)
    for band, before in zip(afresh.results, printed.results, strict=True):
        assert band.station.likely.most_per_watt > 0.97 * before.station.likely.most_per_watt  # so no limit rises
    # Real parts may reflect 2 % of a wave, which is 4 % of a heat. A tuner is set anew for that, with other values.
    assert_same_ratings(rated(afresh, "tuner"), rated(printed, "tuner"), rel=0.05)


def test_a_height_solved_under_a_capacitance_is_resonant_when_it_is_typed_in():
    keys = {"frequency": "1830 kHz", "top_load": {"capacitance": "200 pF"}, "ground": {"resistance": 5}}
    height = solved(keys | {"radiator": {"height": "resonant", "diameter": "10 cm"}}).fullwave.design.length
    typed = solved(keys | {"radiator": {"height": f"{height:.6g} m", "diameter": "10 cm"}})
    assert typed.fullwave.feed_impedance.imag == approx(0, abs=0.3)


class Page(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.words, self.ids, self.anchors = [], [], set()
        self.feed(re.sub(r"(?s)<(script|style)\b.*?</\1>", "", markup))

    def handle_starttag(self, _tag, attributes):
        self.ids += [value for name, value in attributes if name == "id"]
        self.anchors |= {value[1:] for name, value in attributes if name == "href" and value.startswith("#")}

    def handle_data(self, data):
        self.words.append(data)


@pytest.mark.parametrize("seed", seeds(2))
def test_a_design_that_is_solved_becomes_a_page_and_a_pdf(seed):
    keys, analysis = shared(seed)
    task = Task("designs/drawn", Options(), ("page", "pdf"), "drawn.yaml", text_of(keys).encode())
    made = dict(render.parts(task, Attachments(Path(__file__).parent)))
    assert made["pdf"].files["dossier.pdf"].startswith(b"%PDF") and not made["pdf"].warnings
    page = Page(made["page"].files["index.html"].decode())
    words = " ".join(page.words)
    assert not re.findall(r".{0,40}(?:\b(?:nan|inf)\b|\{[a-z_]+\}|\b(?:Text|Quantity)\().{0,40}", words)
    assert all(keys[name] in words for name in ("title", "author", "checked_by", "client") if name in keys)
    assert page.anchors - {""} <= set(page.ids)
    assert len(set(page.ids)) == len(page.ids)
    assert json.loads(made["page"].files["results.json"])["verdict"]["status"] == analysis.verdict.status


def without(*names):
    return lambda keys: {name: value for name, value in keys.items() if name not in names}


def holds_on_any_band(coil):
    """A reactance, or the inductance that sets a former's turns, is stated for whichever band comes first."""
    sets_turns = "former" in coil and coil.get("inductance", "resonant") != "resonant"
    return "reactance" not in coil and not sets_turns


def with_two_bands(keys):
    """Each band has only a frequency, so that either can come first."""
    keys = without("measured", "bands")(keys)
    keys["coils"] = list(filter(holds_on_any_band, keys.get("coils", [])))
    for load in (load for wire in keys.get("wires", []) for load in wire.get("loads", [])):
        if load.pop("reactance", None):  # like a coil's, it is stated for whichever band comes first
            load["inductance"] = "1 uH"
    radials = keys.get("ground", {}).get("radials", [])
    for each in radials if isinstance(radials, list) else [radials]:
        each.setdefault("count", 12)  # the best count is that for the first band
    feed = keys.get("feed", {})
    for holder in (feed, *feed.get("parts", [])):
        if "loss" in holder.get("cable", {}):
            holder["cable"]["frequency"] = "10 MHz"
    return keys | {"bands": [f"{1.9 * float(keys['frequency'].removesuffix('kHz')):.6g} kHz"]}


def with_bands_swapped(keys):
    return solved(keys | {"frequency": keys["bands"][0], "bands": [keys["frequency"]]})


@pytest.mark.parametrize("seed", seeds(4))
def test_the_order_of_the_bands_changes_no_rating_limit_or_distance(seed):
    keys, one_way = accepted(seed, with_two_bands, resonant=["coil", None][seed % 2], solves_sizes=False)
    other_way = with_bands_swapped(keys)
    assert_same_ratings(rated(other_way), rated(one_way), rel=0.01)
    for one, other in zip(every_band(one_way), reversed(every_band(other_way)), strict=True):
        assert greatest_power(other) == approx(greatest_power(one), rel=0.01)
        assert other.station.exposure.public_m == approx(one.station.exposure.public_m, rel=0.01)
        assert other.station.exposure.occupational_m == approx(one.station.exposure.occupational_m, rel=0.01)


def proposed_transformers(analysis):
    wound = (part for part in analysis.station.system.parts("match") if isinstance(part, WoundTransformer))
    return [(part.ring, part.rings, part.line_turns, part.antenna_turns) for part in wound]


@pytest.mark.parametrize("seed", seeds(5))
def test_power_at_the_feed_or_at_the_transmitter_is_one_station(seed):
    keys, one_way = accepted(seed, without("bands", "measured"))
    keys = without("power")(deepcopy(keys))
    if keys.get("transmitter", {}).pop("power", None):
        keys["power"] = f"{one_way.design.power:.9g} W"
    else:
        keys.setdefault("transmitter", {})["power"] = f"{one_way.station.system.transmitter_w:.9g} W"
    other_way = solved(keys)
    if proposed_transformers(other_way) != proposed_transformers(one_way):
        # At the edge of its rating, a transformer may stand the power that another passes, but not the more that it would pass itself.
        by_feed, by_transmitter = (other_way, one_way) if "power" in keys else (one_way, other_way)
        assert by_feed.station.system.feed_share > by_transmitter.station.system.feed_share
        return
    assert_same_station(other_way, one_way, swr=1e-3, rel=1e-3)
    assert_same_ratings(rated(other_way), rated(one_way), rel=1e-3)
    assert greatest_power(other_way) == approx(greatest_power(one_way), rel=1e-3)


def with_a_base_coil(keys):
    keys = without("bands", "measured", "power")(keys)
    keys["coils"] = [
        *(each for each in keys.get("coils", []) if each.get("at", "base") != "base" or "arm" in each),
        {"inductance": "5 uH", "q": 150},
    ]
    keys["feed"] = without("phase")(keys.get("feed", {})) | {"match": "none"}
    return keys | {"transmitter": keys.get("transmitter", {}) | {"power": "200 W"}}


@pytest.mark.parametrize("seed", seeds(4))
def test_a_coil_under_coils_or_under_parts_is_one_station(seed):
    keys, as_a_coil = accepted(seed, with_a_base_coil, resonant=None, solves_sizes=False)
    parts = [{"series": "5 uH", "q": 150}, *keys["feed"].get("parts", [])]
    as_a_part = solved(keys | {"coils": keys["coils"][:-1], "feed": keys["feed"] | {"parts": parts}})
    assert_same_station(as_a_part, as_a_coil, swr=1e-3, rel=1e-3)
    of_any_kind = ([("part", *row[1:]) for row in rated(each)] for each in (as_a_part, as_a_coil))
    assert_same_ratings(*of_any_kind, rel=1e-3)


def on_ten_ohms(keys):
    keys = without("bands", "measured", "losses", "supports")(keys)
    return keys | {"ground": {"resistance": 10}, "feed": {"shunt": keys["feed"]["shunt"], "match": "none"}}


@pytest.mark.parametrize("seed", seeds(4))
def test_a_shunt_feed_does_not_make_a_stated_ground_loss_go_away(seed):
    """Up to a quarter wave, the ground takes much the same share of the power however the mast is fed."""
    keys, shunt_fed = accepted(seed, on_ten_ohms, resonant=None, is_shunt_fed=True, height=[0.1, 0.2][seed % 2])
    series_fed = shunt_fed.series_fed
    if series_fed.radiation_resistance_ohm > 100:  # a quarter wave has 37 Ω
        pytest.skip("loaded towards a half wave, so the little current at the base depends on how the mast is fed")
    shares = [each.losses_ohm.ground / each.radiation_resistance_ohm for each in (shunt_fed.fullwave, series_fed)]
    assert shares[0] > 0.6 * shares[1]


@pytest.mark.parametrize("seed", seeds(4))
def test_no_exposure_distance_lies_inside_the_mast(seed):
    for band in every_band(shared(seed)[1]):
        radiator, found = band.fullwave.design.radiator, band.station.exposure
        if radiator.base < 2:
            for each in (found, *found.others):
                assert each.public_m >= each.occupational_m >= radiator.radius_at(0.0)


def a_plain_quarter_wave(keys):
    keys = without("bands", "measured", "top_load", "coils", "supports", "beams", "power", "feed")(keys)
    if any(wire["points"][0][:2] == [0, 0] for wire in keys.get("wires", [])):
        del keys["wires"]  # a branch takes some of the radiator's current, which then falls as no cosine
    keys["radiator"] = without("lean", "bearing", "base")(keys["radiator"])
    return keys | {"ground": {"resistance": 5}, "transmitter": {"power": "1.5 kW"}}


def beside_a_cosine(solution, distance):
    """Biot and Savart's field on the ground, retarded, of a current that falls as a cosine to the tip, and of its image.

    For a full quarter wave it is Ampère's I / 2πr at any distance. A wire that resonates shorter, as an insulated one
    does, falls under that in the far field, by as much as it is shorter.
    """
    design = solution.design
    heights = (np.arange(2000) + 0.5) / 2000 * design.length
    slant = np.hypot(heights, distance)
    currents = solution.feed_current_a * np.cos(math.pi / 2 * heights / design.length)
    elements = currents * (1j * design.beta + 1 / slant) * distance / slant**2 * np.exp(-1j * design.beta * slant)
    return abs(elements.mean()) * design.length / math.tau


@pytest.mark.parametrize("seed", seeds(6))
def test_beside_a_quarter_wave_no_distance_is_short_of_amperes_law(seed):
    analysis = accepted(seed, a_plain_quarter_wave, resonant="radiator")[1]
    found = analysis.station.exposure
    for each in (found, *found.others):
        for distance, limit in zip((each.public_m, each.occupational_m), each.bounds, strict=True):
            assert 0.97 * beside_a_cosine(analysis.fullwave, distance) < limit.magnetic


def with_a_level_arm(keys):
    """A shunt wire keeps away from named arms only. With the arm at 180° it is at 0°, as it is beside a further wire."""
    keys = without("bands", "measured", "supports", "beams", "wires", "coils")(keys)
    keys["radiator"] = {"height": "12 m", "diameter": "3 mm"}
    keys["ground"] = without("vehicle")(keys["ground"]) or {"resistance": 3}
    arm = {"type": "inverted-l", "length": "6 m", "diameter": "2 mm", "bearing": 180}
    return keys | {"frequency": "3.6 MHz", "top_load": arm}


@pytest.mark.parametrize("seed", seeds(3))
def test_named_keys_or_wires_are_one_station(seed):
    keys, named = accepted(seed, with_a_level_arm, resonant=None, solves_sizes=False, height=0.14, frequency=3.6e6)
    drawn = solved(without("top_load")(keys) | {"wires": [{"points": [[0, 0, "12 m"], ["-6 m", 0, "12 m"]]}]})
    assert drawn.fullwave.feed_impedance == approx(named.fullwave.feed_impedance, rel=0.02)
    assert drawn.fullwave.efficiency == approx(named.fullwave.efficiency, rel=0.01)
    assert drawn.station.exposure.public_m == approx(named.station.exposure.public_m, rel=0.03)
    volts = [max(each.peak_voltage_v for each in one.ratings if each.kind == "wire") for one in (drawn, named)]
    assert volts[0] == approx(volts[1], rel=0.03)
