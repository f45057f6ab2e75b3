"""Designs written in place, and the reference cases as designs."""

import csv
import math
from functools import cache
from pathlib import Path

import yaml

from monoreport.analysis import analyse
from monoreport.read.load import loads

REFERENCE = Path(__file__).parent / "reference"
EXAMPLES = sorted((Path(__file__).parents[1] / "designs").glob("*.yaml"))
PERFECT_GROUND_OHM = 37.0


def text(frequency="1.83 MHz", height="15 m", diameter="2 mm", material="perfect", **keys):
    radiator = {"height": height, "diameter": diameter, "material": material}
    return yaml.safe_dump({"frequency": frequency, "radiator": radiator} | keys, allow_unicode=True, sort_keys=False)


def design(*args, **keys):
    return loads(text(*args, **keys).encode(), "test.yaml")


def solved(*args, **keys):
    return analyse(design(*args, **keys))


@cache
def example(stem):
    path = next(path for path in EXAMPLES if path.stem == stem)
    return analyse(loads(path.read_bytes(), path.name))


def rows(name):
    with (REFERENCE / name).open() as file:
        return list(csv.DictReader(file))


def impedance_case(row):
    """The analysis of a row of impedance.csv, and the reactance to compare with the row's."""
    keys = {}
    if row["top"] in ("disc", "sphere"):
        keys["top_load"] = {"type": row["top"], "radius": f"{row['length_m']} m"}
    elif row["top"]:
        wires = {"wires": row["wires"], "length": f"{row['length_m']} m", "diameter": f"{row['top_diameter_mm']} mm"}
        keys["top_load"] = {"type": row["top"], **wires} | ({"angle": row["angle_deg"]} if row["angle_deg"] else {})
    if row["coil_at_m"]:
        keys["coils"] = {"at": f"{row['coil_at_m']} m", "q": 1e12}
    result = solved(f"{row['frequency_mhz']} MHz", f"{row['height_m']} m", f"{row['diameter_mm']} mm", **keys)
    return result, result.fullwave.coils[0].reactance_ohm if row["coil_at_m"] else result.fullwave.feed_reactance_ohm


def thick_umbrella():
    ribs = {"type": "umbrella", "wires": 6, "length": "15 m", "diameter": "4 mm", "angle": 45}
    return solved("500 kHz", "30 m", "0.3 m", top_load=ribs)


def radials_case(count, soil):
    ground = {"radials": {"count": count, "length": "40.96 m", "diameter": "2 mm"}, "soil": soil}
    return solved("1.83 MHz", "40 m", "25 mm", "copper", ground=ground).fullwave.losses_ohm.ground


def rib_tips(count, height, length, degrees):
    out, down = length * math.sin(math.radians(degrees)), length * math.cos(math.radians(degrees))
    return [
        (out * math.cos(math.tau * i / count), out * math.sin(math.tau * i / count), height - down)
        for i in range(count)
    ]
