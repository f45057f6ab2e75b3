"""Print how many of a folder's NEC decks are read as nec2c reads them, and name those that are not.

    python tools/nec_reading.py FOLDER

nec2c gets each deck's own cards, and its table of segments is compared with the wires as read. A deck that is small
enough is also solved twice: as it is, and as read. Source, ground, frequency and impedance must then be the same.
"""

import math
import re
import sys
from collections import Counter
from pathlib import Path
from subprocess import CalledProcessError

import numpy as np

from monoreport.constants import MU_0
from monoreport.imports.model import Refusal
from monoreport.imports.reading import read_deck

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import oracles  # noqa: E402

MOST_SEGMENTS = 400
NOT_NEC2 = re.compile(r"^(SY|IS|LD\W+[67]\b|EX\W+[46]\b|GN\W+3\b)|^..\W.*[A-DF-Z#%*/]", re.M)
"""Symbols, units and the cards of other programs."""


def own_cards(text):
    """Without comments, and with each card that asks for a field asking for the impedance alone."""
    lines = (" ".join(line.split("'")[0].upper().split()) for line in text.splitlines())
    cards = "\n".join(line for line in lines if line and line[:2] not in ("CM", "CE")).split("\nEN")[0]
    return re.sub(r"^(RP|NE|NH|XQ).*", "XQ", cards, flags=re.M)


def run(cards):
    """Sommerfeld's ground is slow, and is read as the other kind of soil is."""
    return oracles.run_nec2c("CE\n" + re.sub(r"^GN[ ,]+2", "GN 0", cards, flags=re.M) + "\nEN\n")


def as_read(deck):
    def segment(place):
        return f"{place.wire + 1} {int(place.share * deck.wires[place.wire].segments) + 1}"

    ground, wires = deck.ground, list(enumerate(deck.wires, start=1))
    for tag, wire in wires:
        yield f"GW {tag} {wire.segments} " + " ".join(f"{each:.9g}" for each in (*wire.start, *wire.end, wire.radius))
    yield f"GE {int(ground.joins)}"
    if ground.kind == "real":
        count, *size = vars(ground.screen).values() if ground.screen else (0, 0, 0)
        yield f"GN 2 {count} 0 0 {ground.soil.permittivity} {ground.soil.conductivity} {size[0]} {size[1]}"
    else:
        yield "GN -1" if ground.kind == "free space" else "GN 1"
    for tag, wire in wires:
        if math.isfinite(wire.conductivity):
            yield f"LD 5 {tag} 0 0 {wire.conductivity / wire.permeability}"
        if coat := wire.jacket:
            slowing = (1 - 1 / coat.permittivity) * math.log1p(coat.thickness / wire.radius)
            yield f"LD 2 {tag} 0 0 0 {MU_0 / math.tau * slowing}"
    for load in deck.loads:
        ohms = load.impedance(deck.frequency)
        yield f"LD 4 {segment(load.place)} 0 {ohms.real} {ohms.imag}"
    yield from (f"EX 0 {segment(deck.source.place)} 0 1 0", f"FR 0 1 0 0 {deck.frequency / 1e6}")


def has_the_same_segments(cards, deck):
    table = run(re.split(r"(?m)^GE", cards)[0] + "GE 0").split("SEGMENTATION DATA")[1].split("DATA CARD")[0]
    theirs = np.array([row.split() for row in re.findall(r"^ +\d+ .*", table, re.M)], dtype=float)[:, [1, 2, 3, 4, 7]]
    ours = [
        (*wire.at((step + 0.5) / wire.segments), wire.length / wire.segments, wire.radius)
        for wire in deck.wires
        for step in range(wire.segments)
    ]
    return len(ours) == len(theirs) and np.allclose(ours, theirs, rtol=1e-6, atol=1e-4)


def solved(cards):
    """The frequency, the ground and the source's segment as they are printed, and the impedance, of the first run."""
    output = run(re.sub(r"^(FR[ ,]+\S+?[ ,]+)[\d.]+", r"\g<1>1", cards, flags=re.M) + "\nXQ")
    before, after = output.split("ANTENNA INPUT PARAMETERS")[:2]
    frequency = re.findall(r"FREQUENCY : (\S+)", before)[-1]
    ground = before.split("ANTENNA ENVIRONMENT")[-1].split("MATRIX TIMING")[0].split()
    return (frequency, ground, after.splitlines()[3].split()[1]), oracles.nec2c_impedances(output)[0]


def compared(cards, deck):
    if not has_the_same_segments(cards, deck):
        return "DIFFER in their segments"
    along = deck.source.place.share * deck.wires[deck.source.place.wire].segments
    if sum(wire.segments for wire in deck.wires) > MOST_SEGMENTS or not math.isclose(along % 1, 0.5):
        return "have the same segments, and are too large or are fed at a joint"
    kernel = re.findall(r"^(?:EK|KH).*", cards, re.M)
    (theirs, their_ohms), (ours, our_ohms) = solved(cards), solved("\n".join((*as_read(deck), *kernel)))
    if ours != theirs:
        return "DIFFER in their frequency, ground or source"
    return "are the same" if abs(our_ohms - their_ohms) <= 1e-3 * abs(their_ohms) else "DIFFER in their impedance"


def outcome(data, name):
    cards = own_cards(data.decode("latin-1"))
    try:
        deck = read_deck(data, name)
        return "are in another dialect" if NOT_NEC2.search(cards) else compared(cards, deck)
    except Refusal:
        return "are refused"
    except (CalledProcessError, IndexError):
        return "FAIL in nec2c"


def main(folder):
    paths = (path for path in sorted(Path(folder).rglob("*"), reverse=True) if path.suffix.lower() == ".nec")
    tally = Counter()
    for data, path in {path.read_bytes(): path for path in paths}.items():
        said = outcome(data, path.name)
        tally[said] += 1
        if not said.islower():
            print(f"{said}: {path}", flush=True)
    for said, count in sorted(tally.items()):
        print(f"{count:5} {said}")


if __name__ == "__main__":
    main(*sys.argv[1:])
