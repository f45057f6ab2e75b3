"""Seeded models with forks, loops and earths, whose source and loads may be on any wire.

NEC-2 is in error where a source is beside a joint. So the answers are our own solver's, for the same wires typed one by one.

For a longer run: MONOREPORT_SEEDS=0-500 pytest tests/imports/test_random_models.py
"""

import math
import os
import random

import pytest
import yaml
from pytest import approx

from monoreport.fullwave.tuning import tune
from monoreport.imports.convert import import_design
from monoreport.physics.twoports import input_impedance
from monoreport.read.load import loads

FIRST, LAST = map(int, os.environ.get("MONOREPORT_SEEDS", "0-12").split("-"))
SEGMENT = 0.1
"""Metres, or about a 400th of the wavelength."""


AWAY = 150
"""Metres from the typed wires to the radiator that a design must have, which then hardly affects them."""
PARTS = {
    "30 0 0": {"resistance": 30},
    "0 3e-6 0": {"inductance": "3 uH", "q": 1e6},
    "0 0 2e-10": {"capacitance": "200 pF", "q": 1e6},
}


def _wires(chance):
    """A mast in three pieces, with branches that each leave one of its joints on a bearing of their own."""
    heights = [chance.choice([0, 0, 2])]
    heights += [heights[0] + rise for rise in (chance.choice([0.3, 1.5]), chance.choice([3, 5]), chance.choice([7, 9]))]
    wires = [((0, 0, low), (0, 0, high)) for low, high in zip(heights, heights[1:], strict=False)]
    bearings = chance.sample(range(0, 360, 72), 4)

    def out(distance, height):
        angle = math.radians(bearings[-1])
        return round(distance * math.cos(angle), 3), round(distance * math.sin(angle), 3), height

    for kind in [*chance.choices(["arm", "element", "earth", "loop"], k=chance.randint(1, 3)), "radial"]:
        level, near = chance.choice(heights[1:3]), chance.choice([0.5, 1.0])
        corners = {
            "arm": [(0, 0, top := chance.choice(heights[2:])), out(4, top)],
            "element": [(0, 0, level), out(near, level), out(near, level + chance.choice([3, 11]))],
            "earth": [(0, 0, level), out(near, level), out(near, 0)],
            "loop": [(0, 0, heights[2]), out(2, heights[1] + 1), (0, 0, heights[0])],
            "radial": [(0, 0, 2), out(9, 2)] if heights[0] else [],
        }[kind]
        wires += zip(corners, corners[1:], strict=False)
        bearings.pop()
    return [wire if chance.random() < 0.5 else wire[::-1] for wire in wires]


def model(seed):
    """As a NEC deck, and as a design."""
    chance = random.Random(seed)
    wires = _wires(chance)
    counts = [math.ceil(math.dist(*wire) / SEGMENT) for wire in wires]
    cards = [f"GW {n + 1} {counts[n]} {' '.join(map(str, (*a, *b)))} 0.001" for n, (a, b) in enumerate(wires)]
    cards += ["GE 1", "GN 1"]
    points = ([[f"{x + AWAY} m", f"{y} m", f"{z} m"] for x, y, z in wire] for wire in wires)
    typed = [{"points": each, "material": "perfect", "apart": True} for each in points]

    def place(index):
        segment = chance.choice([1, counts[index] // 2 + 1, counts[index]])
        return segment, f"{100 * (segment - 0.5) / counts[index]} %"

    fed = chance.choice([n for n, (a, b) in enumerate(wires) if min(a[2], b[2]) < 4 and math.dist(a[:2], b[:2]) < 1.1])
    for index in chance.sample(range(len(wires)), chance.randint(0, 2)):
        (segment, at), part = place(index), chance.choice(list(PARTS))
        cards.append(f"LD 0 {index + 1} {segment} {segment} {part}")
        typed[index]["loads"] = [{"at": at} | PARTS[part]]
    segment, typed[fed]["feed"] = place(fed)
    deck = "\n".join(["CE", *cards, f"EX 0 {fed + 1} {segment} 0 1 0", "FR 0 1 0 0 7.1 0", "EN\n"])
    return deck, yaml.safe_dump(
        {"frequency": "7.1 MHz", "radiator": {"height": "7 m", "diameter": "2 mm"}, "wires": typed}
    )


def _at_the_source(text):
    setup = loads(text.encode(), "a.yaml").setups[0]
    return complex(input_impedance(setup.parts_in_place, tune(setup).impedance, setup.frequency))


@pytest.mark.parametrize("seed", range(FIRST, LAST))
def test_no_model_changes_its_impedance_in_silence(seed):
    deck, typed = model(seed)
    text = import_design(deck.encode(), "a.nec")
    ours, theirs = _at_the_source(text), _at_the_source(typed)
    share = 0.2 if "is moved" in text else 0.05
    # Where the impedance is high, a gap that is elsewhere in its segment matters more. A picofarad is 45 µS here.
    assert ours == approx(theirs, rel=share, abs=60 * share) or 1 / ours == approx(1 / theirs, abs=2e-3 * share), (
        deck + text
    )
