"""Seeded designs that someone might build, in which any feature may meet any other.

A new feature joins by adding one function to `FEATURES`. For a longer run, name more seeds:

    MONOREPORT_SEEDS=100-400 pytest tests/laws
"""

import math
import os
import random
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import pytest
import yaml

from monoreport.analysis import analyse
from monoreport.errors import DesignError
from monoreport.read.load import loads

METALS = ["copper", "aluminium", "brass", "galvanised steel", "copper-clad steel"]
SOILS = ["poor", "average", "very good", "4 mS/m", {"conductivity": "8 mS/m", "permittivity": 15}]
OPEN_VALUES = ["coil"] * 6 + ["top load"] * 3 + ["radiator"] * 2 + ["radials", "frequency", "half wave", None, None]


def seeds(count):
    first, _dash, last = os.environ.get("MONOREPORT_SEEDS", f"0-{count}").partition("-")
    return range(int(first), int(last or int(first) + 1))


@dataclass
class Sketch:
    """A design as it is drawn, feature by feature."""

    random: random.Random
    frequency: float
    height: float
    resonant: str | None
    """What is to be solved for resonance."""
    is_shunt_fed: bool
    solves_sizes: bool = True
    """Without it no size is an optimum, or in wavelengths, so none depends on the frequency or on the coils."""
    is_on_soil: bool = False
    """With it no ground resistance is stated, so the soil is solved."""
    is_crowded: bool = False
    """With it the rare keys are less rare, so that few designs reach them all."""
    is_fed_in_a_wire: bool = False
    """With it a further wire has the feed, where it otherwise seldom does."""
    keys: dict = field(default_factory=dict)

    @property
    def wavelength(self):
        return 299_792_458 / self.frequency

    @property
    def may_have_an_optimum(self):
        return self.solves_sizes and self.resonant in ("coil", None)

    def chance(self, share):
        return self.random.random() < (share**0.6 if self.is_crowded else share)

    def pick(self, *choices):
        return self.random.choice(choices)

    def spread(self, low, high):
        """Evenly over the orders of magnitude, to three figures."""
        return float(f"{math.exp(self.random.uniform(math.log(low), math.log(high))):.3g}")

    def some(self, share=0.3, **keys):
        return {key: value for key, value in keys.items() if self.chance(share)}

    def length(self, low, high=None, by_tape=False):
        """So many heights, in any of the ways to write a length, or only in those that a tape shows."""
        metres = self.height * self.spread(low, high or low)
        forms = [f"{metres:.4g} m"] * 4 + [f"{metres / 0.3048:.4g} ft"]
        if self.resonant != "frequency" and self.solves_sizes and not by_tape:
            forms += [f"{metres / self.wavelength:.4g} λ", f"{360 * metres / self.wavelength:.4g}°"]
        return self.pick(*forms)

    def thickness(self, low, high=None):
        return f"{1e3 * self.height * self.spread(low, high or low):.3g} mm"

    def henries(self, low, high):
        """Of so many ohms."""
        return f"{1e6 * self.spread(low, high) / (math.tau * self.frequency):.4g} uH"

    def farads(self, low, high):
        return f"{1e12 / (self.spread(low, high) * math.tau * self.frequency):.4g} pF"

    def hertz(self, ratio=1.0):
        return f"{self.frequency * ratio / 1e3:.6g} kHz"

    def insulation(self):
        return self.pick("pvc", {"thickness": "0.5 mm", "permittivity": 2.3})

    def group(self, name):
        return self.keys.setdefault(name, {})


def words(s):
    text = {"title": "yes: #1 at 90°", "station": "0630", "author": "Ñ <b>", "location": "λ/4", "date": "2026-01-02"}
    s.keys |= s.some(**text, revision="1.10", notes="Two lines,\n\n- and 0.25 λ: 'more'", language="es", format=1)


def radiator(s):
    size = "resonant" if s.resonant == "radiator" else s.length(1)
    tall = {s.pick("height", "height", "length"): size}
    lower = s.pick({"diameter": s.thickness(4e-3)}, {"radius": s.thickness(2e-3)}, {"face": s.thickness(8e-3)})
    upper = {"length": "resonant" if s.resonant == "radiator" else s.length(0.6), "diameter": s.thickness(2e-3)}
    lattice = {"face": s.thickness(0.01)} | s.some(sides=4) | s.some(0.15, top_face=s.thickness(5e-3))
    keys = s.pick(
        tall | {"diameter": s.pick("2 mm", "14 AWG")} | s.some(insulation=s.insulation()),
        tall | {"diameter": s.thickness(1e-3, 5e-3)},
        tall | {"radius": s.thickness(5e-4, 2e-3)},
        tall | {"lattice": lattice},
        {"sections": [{"length": s.length(0.4)} | lower, upper]},
    )
    keys |= s.some(material=s.pick(*METALS)) | s.some(0.1, z0=400, base=s.length(0.03))
    if not s.is_shunt_fed and s.chance(0.08):
        keys |= {"lean": s.pick(10, "20°")} | s.some(bearing=40)
    s.keys |= {"frequency": "resonant" if s.resonant == "frequency" else s.hertz(), "radiator": keys}


def _hat(s):
    size = "resonant" if s.resonant == "top load" else s.length(0.05, 0.15)
    return {"type": s.pick("disc", "sphere"), s.pick("radius", "diameter"): size}


def _top_wires(s):
    size = "resonant" if s.resonant == "top load" else s.length(0.3, 0.6)
    legs = [{"length": s.length(0.2)}, {"length": size, "turn": s.pick(60, -90)}]
    bundle = {"wires": 2, s.pick("spacing", "diameter"): s.length(0.03)}
    first_arm = s.pick({"length": size}, {"legs": legs})
    other_arm = {"length": s.length(0.3), "bearing": 150} | s.some(end_height=s.length(0.9))
    ribs = "optimum" if s.may_have_an_optimum and s.chance(0.3) else size
    keys = s.pick(
        {"type": s.pick("inverted-l", "t"), "length": size} | s.some(0.15, bundle=bundle, end_height=s.length(0.9)),
        {"type": "inverted-l", "legs": legs},
        {"type": "t", "length": [s.length(0.25), size]},
        {"arms": [first_arm, other_arm]},
        {"type": "star", "wires": 4, "length": size} | s.some(rim=True),
        {"type": "umbrella", "wires": 3, "length": ribs, "angle": 55},
    )
    wire = {"diameter": "3 mm"} | s.some(0.15, material="aluminium", insulation=s.insulation(), bearing=20)
    return keys | wire | s.some(0.1, at=s.length(0.8))


def top_load(s):
    if s.resonant == "top load":
        s.keys["top_load"] = _hat(s) if s.chance(0.2) else _top_wires(s)
    elif s.chance(0.45):
        s.keys["top_load"] = s.pick(_hat(s), {"capacitance": f"{2 * s.height:.3g} pF"}, *[_top_wires(s)] * 4)


def _former(s):
    litz = {"litz": {"strands": 200, "diameter": "0.1 mm"}}
    wire = s.pick({"wire": "2 mm"}, {"wire": "14 AWG", "material": "aluminium"}, litz)
    return {"diameter": f"{min(max(s.wavelength / 2, 30), 300):.0f} mm"} | wire | s.some(pitch="5 mm")


def _coil_that_exists(s):
    wound = {"diameter": "50 mm", "wire": "1.5 mm", "length": "60 mm"}
    return s.pick(
        {"inductance": s.henries(20, 150)},
        {"inductance": s.henries(20, 150), "former": _former(s)},
        {"turns": s.pick(6, 9.5), "former": s.pick(_former(s), wound)},
        {"inductance": s.henries(20, 150)} if s.resonant == "frequency" else {"reactance": s.spread(20, 150)},
    ) | s.some(q=150)


def _coils(s):
    found = []
    if s.resonant == "coil":
        place = s.pick({}, {"at": "base"}, {"at": "base"}, {"at": "centre"}, {"at": s.length(0.3)})
        found.append(place | s.some(inductance="resonant", q=300, former=_former(s)) or {"at": "base"})
        found[-1] |= s.some(0.1, range=[s.henries(10, 20), s.henries(500, 5000)])
    if s.resonant == "half wave":
        found.append({"at": "centre", "inductance": "half-wave"})
    if s.chance(0.25):
        places = ["base", s.length(0.65), *(["top"] if "top_load" in s.keys else [])]
        found.append({"at": s.pick(*places)} | _coil_that_exists(s))
    if s.chance(0.1):
        found.append({"at": s.length(0.75), "inductance": s.henries(80, 90), "capacitance": s.farads(300, 400)})
    if s.keys.get("top_load", {}).get("type") in ("inverted-l", "t", "star") and s.chance(0.25):
        found.append({"arm": s.pick(s.length(0.1), "40 %")} | _coil_that_exists(s))
    s.random.shuffle(found)
    return found


def coils(s):
    if found := _coils(s):
        s.keys["coils"] = found


def _elevated_radials(s):
    length = "resonant" if s.resonant == "radials" else f"{s.wavelength / 4:.3g} m"
    keys = {"count": s.pick(2, 4), "length": length, "height": s.length(0.12)}
    if s.chance(0.25):
        keys["legs"] = [{"length": s.length(0.3)}, {"length": keys.pop("length"), "turn": 70}]
    return keys | s.some(0.2, end_height=s.length(0.06), insulation=s.insulation(), material="aluminium")


def _buried_radials(s):
    keys = {"count": s.pick(4, 16), "length": s.length(0.5, 1)} | s.some(depth="10 cm", diameter="1.5 mm")
    return keys | s.pick({}, {}, {"bearing": 15}, {"count": 3, "sector": [0, 180]})


def _ground(s):
    """Mostly a stated resistance, which solves ten times faster than soil."""
    keys = {} if s.chance(0.08) or s.is_on_soil else {"resistance": s.spread(1, 30)}
    if s.resonant == "radials" or s.chance(0.12):
        keys["radials"] = _elevated_radials(s)
    elif not keys or s.chance(0.15):
        keys["radials"] = _buried_radials(s)
        keys |= s.some(0.2, rods={"length": "2 m"} | s.pick({}, {"count": 3, "spacing": "1 m", "diameter": "12 mm"}))
    elif s.chance(0.1):
        shape = s.pick({"radius": s.length(0.4)}, {"length": s.length(0.8), "width": s.length(0.5)})
        keys["screen"] = shape | s.some(0.5, height=s.length(0.15))
    return keys | s.some(soil=s.pick(*SOILS))


def ground(s):
    s.keys |= {"ground": _ground(s)} | s.some(losses={"other": s.spread(0.5, 10)})


def plot(s):
    if s.chance(0.1):
        length, width, height, *feed = (s.length(heights, by_tape=True) for heights in (2, 1, 1.1, 0.6, 0.4))
        extras = s.some(0.5, feed=feed, height=height, masts=2, clearance="2 m", wire="90 m")
        s.keys["plot"] = {"length": length, "width": width} | extras
    radials = s.keys["ground"].get("radials", {})
    if radials and "height" not in radials and s.chance(0.6 if "plot" in s.keys else 0.1):
        del radials["length"]
        radials |= s.pick({"wire": s.length(6)}, {"length": "plot"} if "plot" in s.keys else {"wire": s.length(4)})
        if "wire" in radials and "sector" not in radials and s.chance(0.5):
            del radials["count"]


def supports(s):
    if s.chance(0.07):
        mast = {"height": s.length(0.7), "distance": s.length(1.2), "bearing": 100}
        s.keys["supports"] = [mast | s.some(diameter="40 mm", material="aluminium", grounded=False)]
        if "diameter" not in s.keys["supports"][0] and s.chance(0.6):
            s.keys["supports"][0]["lattice"] = {"face": s.thickness(0.02)} | s.some(
                0.5, sides=4, top_face=s.thickness(0.01)
            )


def vehicle(s):
    if s.frequency > 7e6 and s.resonant in ("coil", None) and not s.is_shunt_fed and s.chance(0.25):
        sizes = {"length": "4 m", "width": "1.7 m", "height": "1.4 m", "clearance": "25 cm"}
        body = s.pick("car", sizes | {"mount": s.pick("rear", ["-2.2 m", "0.5 m", "0.6 m"])})
        s.keys["ground"] = {"vehicle": body} | s.some(0 if s.is_on_soil else 0.7, resistance=4)
        if "height" in s.keys["radiator"]:
            s.keys["radiator"]["length"] = s.keys["radiator"].pop("height")
        s.keys["radiator"].pop("base", None)


def beams(s):
    if s.chance(0.08):
        yagi = {"boom": s.length(0.2), "elements": s.pick(2, 3), "span": s.length(0.3)}
        s.keys["beams"] = [yagi | s.some(0.4, diameter="12 mm", material="aluminium", at=s.length(0.55), bearing=35)]


def _load(s):
    coil, capacitor = {"inductance": s.henries(20, 200)}, {"capacitance": s.farads(300, 900)}
    reactance = coil if s.resonant == "frequency" else {"reactance": s.pick(80, -150)}
    parts = s.pick(coil, capacitor, coil | capacitor | s.some(0.5, series=True), reactance, {"resistance": 20})
    return parts | s.some(0.5, at=s.pick("30 %", s.length(0.1)), q=120)


def wires(s):
    if s.chance(0.12):
        aside, low, high = (f"{s.height * share:.4g} m" for share in (-0.07, 0.2, 0.45))
        element = [[0, 0, low], [aside, aside, low], [aside, aside, high]]
        gutter = [[aside, s.length(0.2), 0], [aside, s.length(0.25), low], [s.length(0.3), s.length(0.3), low]]
        made_of = s.some(
            0.3, apart=True, name="gutter: #1 <b>", diameter="3 mm", material="aluminium", insulation=s.insulation()
        )
        s.keys["wires"] = [{"points": s.pick(element, gutter)} | made_of | s.some(0.5, loads=[_load(s)])]


def _shunt(s):
    height = "optimum" if s.may_have_an_optimum and s.chance(0.3) else s.length(0.3, 0.7)
    return {"height": height, "spacing": s.length(0.03)} | s.some(diameter="4 mm", wires=3)


def _cable(s):
    figures = {"impedance": s.pick(50, 75), "velocity": 0.8, "loss": "1 dB/100 m"}
    figures |= s.some(1.0 if s.resonant == "frequency" else 0.3, frequency="10 MHz")
    keys = s.pick({"type": s.pick("RG-213", "RG-58", "LMR-400")}, figures)
    return keys | {"length": s.pick("12 m", "100 ft")} | s.some(0.2, rating="3 kV")


def _part(s):
    tapped = {"tap": 8, "turns": 20, "former": _former(s) | s.pick({}, {}, {"pitch": "6 mm"})}
    if "pitch" not in tapped["former"]:
        tapped["former"] |= s.some(length="100 mm")
    keys = s.pick(
        {"series": s.pick(s.henries(5, 50), s.farads(5, 50))} | s.some(q=120),
        {"shunt": s.pick(s.henries(100, 900), s.farads(100, 900))},
        {"series": "2 ohm"},
        {"transformer": s.pick("4:1", "1:4")} | s.some(loss="0.3 dB"),
        {"transformer": "4:1", "core": "FT240-43", "turns": 6, "wire": "1 mm"} | s.some(rings=2),
        {"cable": _cable(s)} | s.some(stub=s.pick("open", "shorted")),
        {"series": "1 ohm"} if s.resonant == "frequency" else tapped,
    )
    if "shunt" in keys:
        value, unit = keys["shunt"].split()
        keys["range"] = [f"{float(value) * factor:.4g} {unit}" for factor in (0.5, 2)]
    return keys | s.some(0.2, rating=["5 kV", "10 A"])


def _feed(s):
    keys = s.some(0.15, impedance=75, capacitance="15 pF", sidebands="1 kHz") | s.some(0.4, cable=_cable(s))
    if s.chance(0.25):
        keys["parts"] = [_part(s) for _count in range(s.pick(1, 2))]
    matches = ["auto", "auto", "l", "none", "t", "transformer", "shunt-coil"]
    if s.resonant == "coil" and "parts" not in keys:
        matches += ["tap"] * 2
    keys |= s.some(0.6, match=s.pick(*matches))
    if keys.get("match") == "t":
        keys |= s.some(phase=s.pick(-60, "90°"))
    return keys | ({"shunt": _shunt(s)} if s.is_shunt_fed else {})


def feed(s):
    if keys := _feed(s):
        s.keys["feed"] = keys


def _power(s):
    watts = s.pick("5 W", "100 W", "400 W", "1.5 kW")
    source = s.some(0.15, modulation="125 %", impedance=50) | s.some(0.2, tuner=s.pick(True, {"q": 100}))
    keys = s.pick({"power": watts}, {"transmitter": {"power": watts}}, {"transmitter": {"power": watts}}, {})
    return keys | ({"transmitter": keys.get("transmitter", {}) | source} if source else {})


def transmitter(s):
    s.keys |= _power(s)


def _rules(s):
    own = s.pick({"eirp": "5 W"}, {"erp": "20 W"}, {"power": "500 W"}, {"height": "60 m"})
    return [s.pick(own, own, "fcc-630m", {"field": "30 mV/m", "distance": "300 m"})]


def reach(s):
    path = [{"distance": "20 km", "soil": s.pick(*SOILS)}, {"soil": "sea"}]
    s.keys |= s.some(0.35, rules=_rules(s))
    s.keys |= s.some(0.1, coverage={"distances": ["10 km"], "contours": ["1 mV/m"], "path": path})
    s.keys |= s.some(0.2, exposure=s.pick("eu", {"standard": "fcc", "duty": "50 %", "fence": "5 m"}))


def _readings(s):
    impedance = f"{s.spread(15, 80)} {s.pick('+', '-')} j{s.spread(2, 30)}"
    curve = [{"frequency": s.hertz(ratio), "swr": swr} for ratio, swr in ((0.97, 2), (0.99, 1.2), (1.01, 2))]
    at_the_feed = {"at": "feed"} | s.some(0.5, cable=_cable(s)) | s.some(0.5, trim=s.pick("match", "radiator"))
    field_reading = [{"distance": "1 km", "strength": "20 mV/m"}]
    return s.pick(
        {"resistance": s.spread(15, 80)},
        {"resistance": s.spread(15, 80), "resonance": s.hertz(s.pick(0.98, 1.02))},
        {"capacitance": f"{9 * s.height:.3g} pF"},
        {"impedance": impedance} | at_the_feed,
        {"impedance": [{"frequency": s.hertz(0.99), "impedance": impedance}]},
        {"resistance": s.spread(15, 80), "reactance": s.pick(-20, 15)},
        {"impedance": [{"resistance": s.spread(15, 80), "reactance": -10}]},
        {"swr": [curve[1] | {"band": [s.hertz(0.97), s.hertz(1.01)]}], "at": "line"},
        {"swr": curve, "at": "line"},
        {"current": "1.5 A"},
        {"current": "1.5 A", "field": field_reading},
        {"field": field_reading},
    )


def readings(s):
    s.keys |= s.some(0.15, measured=_readings(s))


def corrections(s):
    """What an earlier round of readings has left in the file."""
    if s.chance(0.12):
        found = s.pick({"share": "60 %"}, {"radiated": s.pick("70 %", "110 %"), "margin": "20 %"})
        s.keys["losses"] = s.keys.get("losses", {}) | found
    for keys in (s.keys, *s.keys.get("bands", [])):
        if isinstance(keys, dict) and s.chance(0.06):
            keys.setdefault("feed", {})["reactance"] = s.pick("-12 ohm", 8)
    if s.resonant not in ("radiator", "top load") and "optimum" not in str(s.keys) and s.chance(0.12):
        s.keys["radiator"]["end_effect"] = f"{s.height * s.pick(-0.01, 0.02):.3g} m"
        for band in s.keys.get("bands", []):
            if isinstance(band, dict):
                band |= s.some(0.5, end_effect=f"{s.height * 0.01:.3g} m")


def _band(s, ratio):
    if s.chance(0.3):
        return s.hertz(ratio)
    own = s.some(0.15, losses={"other": 3}, rules=_rules(s), measured={} if s.chance(0.3) else _readings(s))
    own |= s.some(0.2, feed=_feed(s), coils=_coils(s)) | (_power(s) if s.chance(0.3) else {})
    if s.resonant != "radials":
        own |= s.some(0.15, ground=_ground(s))
    return {"frequency": s.hertz(ratio)} | {key: value for key, value in own.items() if value}


def bands(s):
    if s.chance(0.3) and s.resonant != "half wave":
        s.keys["bands"] = [_band(s, ratio) for ratio in s.random.sample([0.6, 1.4, 1.95], s.pick(1, 1, 2))]


def previous(s):
    s.keys |= s.some(0.1, previous="earlier.yaml")


def corona_balls(s):
    top = s.keys.get("top_load")
    if top is None:
        s.keys["radiator"] |= s.some(0.15, corona_ball=s.thickness(0.012))
    elif "length" in top and "rim" not in top:
        top |= s.some(0.2, corona_ball=s.thickness(0.005))


def cores(s):
    for coil in s.keys.get("coils", []):
        if "former" in coil:
            coil["former"] |= s.some(core=s.pick("fibreglass", "ceramic", "air"))


def _as_matched(keys):
    if isinstance(keys, dict):
        return {key: _as_matched(value) for key, value in keys.items()}
    if isinstance(keys, list):
        return [_as_matched(each) for each in keys]
    return "matched" if keys == "resonant" else keys


def matched(s):
    if s.resonant != "frequency" and s.chance(0.6 if "parts" in s.keys.get("feed", {}) else 0.25):
        s.keys |= _as_matched(s.keys)


def parts_in_hand(s):
    """What freezing writes of the parts that were built: a winding's correction, and spare capacitors."""
    for keys in (each for each in (s.keys, *s.keys.get("bands", [])) if isinstance(each, dict)):
        for part in (*keys.get("coils", []), *keys.get("feed", {}).get("parts", [])):
            value, _space, unit = part.get("series", part.get("shunt", "")).partition(" ")
            if "former" in part:
                part["former"] |= s.some(0.25, factor=s.pick("90 %", "115 %"))
            elif unit == "pF" and "range" not in part:
                part |= s.some(0.5, stock=[f"{float(value) * share:.4g} pF" for share in (1, 0.47, 0.22)])


def report(s):
    contents = s.pick("all", "builder", "client", "student", ["symbols", "working", "advice", "coils"])
    s.keys |= s.some(contents=contents, client="The <i>harbour</i> board", checked_by="#2 & Co")


def _fed_wire(*corners, feed):
    """Each corner is so many metres out, between two of four radials, and so many up."""
    points = [[f"{0.8 * out:.5g} m", f"{-0.6 * out:.5g} m", f"{up:.5g} m"] for out, up in corners]
    return {"points": points} | ({} if feed is None else {"feed": feed})


def _gamma(s, level):
    """From the ground, or from the hub of the elevated radials."""
    out, top = 0.03 * s.height, level + s.height * s.pick(0.25, 0.5)
    if level:
        return level, [_fed_wire((0, level), (out, level), (out, top), (0, top), feed=f"{out / 2:.4g} m")]
    return 0, [_fed_wire((out, 0), (out, top), (0, top), feed=0)]


def _fan(s, level):
    out, base = 0.04 * s.height, level + 0.03 * s.height
    stub = _fed_wire((0 if level else out, level), (out, base), (0, base), feed=s.pick(0, "10 %"))
    return base, [stub, _fed_wire((out, base), (2 * out, base), (2 * out, base + 0.45 * s.height), feed=None)]


def _dipole(s, _level):
    """Its lower half hangs from the radiator's foot."""
    base = 1.2 * s.height
    return base, [_fed_wire((0, base - s.height), (0, base), feed="100 %")]


def _j_pole(s, _level):
    out, base, tap, leg = (share * s.wavelength for share in (0.01, 0.3, 0.32, 0.54))
    s.keys["radiator"] = {"length": f"{0.72 * s.wavelength:.4g} m", "diameter": f"{s.wavelength:.3g} mm"}
    short_leg = _fed_wire((0, base), (out, base), (out, leg), feed=None)
    return base, [short_leg, _fed_wire((out, tap), (0, tap), feed="50 %")]


def feed_in_a_wire(s):
    """One resistance stands for the ground only where all the current to earth passes through the feed."""
    ground = s.keys["ground"]
    if s.is_shunt_fed or {"vehicle", "screen"} & ground.keys() or not (s.is_fed_in_a_wire or s.chance(0.04)):
        return
    level = 0.12 * s.height if "height" in ground.get("radials", {}) else 0
    if level:
        ground["radials"]["height"] = f"{level:.5g} m"
    shape = s.pick(_gamma, _fan, _fan, *([] if level else [_dipole, _j_pole if s.resonant is None else _dipole]))
    base, own = shape(s, level)
    radiator = s.keys["radiator"]
    for key in ("base", "lean", "bearing"):
        radiator.pop(key, None)
    if "height" in radiator:
        radiator["length"] = radiator.pop("height")
    radiator |= {"base": f"{base:.5g} m"} if base else {}
    s.keys["wires"] = own + s.keys.get("wires", [])
    grounds = [each["ground"] for each in (s.keys, *s.keys.get("bands", [])) if "ground" in each]
    for each in grounds if shape is not _fan or level else ():
        if each.pop("resistance", None) and "radials" not in each and (shape is _gamma or "soil" not in each):
            each["resistance"] = 0


def assumed_q(s):
    for coil in s.keys.get("coils", []):
        if "q" in coil:
            coil |= s.some(q_assumed=True)


FEATURES = [words, radiator, top_load, coils, ground, vehicle, supports, beams, wires, feed, transmitter, reach]
FEATURES += [readings, bands, corrections, previous, plot, corona_balls, cores, matched, parts_in_hand, report]
FEATURES += [feed_in_a_wire, assumed_q]


def draw(seed, **fixed):
    """The keys of a design file. `fixed` sets fields of the `Sketch`, with the height in wavelengths."""
    source = random.Random(seed)
    resonant = fixed.pop("resonant", source.choice(OPEN_VALUES))
    frequency = source.choice([136e3, 475e3, 1e6, 1.83e6, 3.6e6, 7.1e6, 14.2e6])
    frequency = fixed.pop("frequency", frequency)
    shares = {
        "coil": [0.02, 0.05, 0.1, 0.15, 0.6],
        "top load": [0.12, 0.16],
        "half wave": [0.35],
        None: [0.1, 0.25, 0.45],
    }
    share = fixed.pop("height", source.choice(shares.get(resonant, [0.22])))
    if share > 0.05:
        frequency = max(frequency, 1e6)
    is_shunt_fed = resonant in ("coil", "top load", None) and share > 0.05 and source.random() < 0.2
    fields = {"is_shunt_fed": is_shunt_fed} | fixed
    sketch = Sketch(source, frequency, share * 299_792_458 / frequency, resonant, **fields)
    for feature in FEATURES:
        feature(sketch)
    return sketch.keys


def text_of(keys):
    return yaml.safe_dump(keys, allow_unicode=True, sort_keys=False)


@cache
def solved_text(text):
    return analyse(loads(text.encode(), "drawn.yaml", Path(__file__).parent))


def solved(keys):
    print(text_of(keys))  # shown when a law fails
    return solved_text(text_of(keys))


def accepted(seed, adapt=lambda keys: keys, **fixed):
    """The keys and the analysis of this seed's first design that is not refused, as a match that cannot work is."""
    for attempt in range(12):
        keys = adapt(draw(f"{seed}.{attempt}", **fixed))
        try:
            solved_text(text_of(keys))
        except DesignError:
            continue
        return keys, solved(keys)
    return pytest.fail("twelve designs in a row were refused")
