"""Print the counts under "Imported models" in docs/validation.md, for a folder of NEC and MMANA models.

    python tools/models.py FOLDER [COUNT]

Every vertical is imported. For that many, in a seeded order, each design's impedance is compared
with that of the model's own wires in nec2c, and an MMANA file's in pymininec too where nec2c does not agree.
"""

import math
import sys
from collections import Counter
from contextlib import suppress
from itertools import accumulate, pairwise
from pathlib import Path
from random import Random
from subprocess import CalledProcessError

import monoreport
from monoreport.constants import C0, MU_0
from monoreport.design import limits
from monoreport.errors import DesignError
from monoreport.imports.model import Refusal
from monoreport.imports.reading import read_deck

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import oracles  # noqa: E402

NOT_FOR_US = ("sources, and arrays", "transmission lines", "networks", "patches", "no source", "lit by a wave")
EXPLAINING = {
    f"model-{name}"
    for name in ("angles", "feed-gap", "feed", "joints", "load-gap", "loads", "segments", "shape", "steps")
}
"""The notes that can account for another impedance. So can any caution about the model."""
MOST_SEGMENTS = {"nec2c": 700, "pymininec": 700}


def joined_to_the_feed(deck):
    """The wires that a current can reach from the source, by the ends of their segments."""
    joints = [{tuple(round(c, 3) for c in w.at(n / w.segments)) for n in range(w.segments + 1)} for w in deck.wires]
    found, reached = set(), set(joints[deck.source.place.wire])
    while more := {index for index, own in enumerate(joints) if index not in found and own & reached}:
        found |= more
        reached.update(*(joints[index] for index in more))
    return [deck.wires[index] for index in found]


def is_vertical(deck):
    """Steep wires that are joined to the source rise from beside it by λ/50 or more, and at least halfway to the top."""
    wires = joined_to_the_feed(deck)
    near, (x, y, z) = C0 / deck.frequency / 50, deck.point(deck.source.place)
    spans = sorted(
        sorted((wire.start[2], wire.end[2]))
        for wire in wires
        if abs(wire.end[2] - wire.start[2]) > 0.85 * wire.length
        and math.dist(min(wire.start, wire.end, key=lambda end: end[2])[:2], (x, y)) < near
    )
    reached = z
    for low, high in spans:
        reached = max(reached, high) if low < reached + near else reached
    return reached - z >= max(near, (max(max(wire.start[2], wire.end[2]) for wire in wires) - z) / 2)


def counts(deck, longest, times):
    """The segments of each wire. They are odd multiples of the model's, so its joints and its middles stay."""
    coarse = [wire.segments * (math.ceil(wire.length / wire.segments / longest) // 2 * 2 + 1) for wire in deck.wires]
    return [
        n * times if wire.length / n / times > 2 * wire.radius else n
        for n, wire in zip(coarse, deck.wires, strict=True)
    ]


def nec2c(deck, times):
    numbers, soil = counts(deck, C0 / deck.frequency / 25, times), deck.ground.soil
    if sum(numbers) > MOST_SEGMENTS["nec2c"]:
        return None

    def segment(place):
        return min(int(place.share * numbers[place.wire]) + 1, numbers[place.wire])

    cards = ["CE"]
    for tag, (count, wire) in enumerate(zip(numbers, deck.wires, strict=True), start=1):
        cards.append(f"GW {tag} {count} " + " ".join(f"{value:.7g}" for value in (*wire.start, *wire.end, wire.radius)))
    if deck.ground.kind == "real":
        cards += ["GE 1", f"GN 2 0 0 0 {soil.permittivity} {soil.conductivity}", "EK"]
    else:
        cards += ["GE 0", "EK"] if deck.ground.kind == "free space" else ["GE 1", "GN 1", "EK"]
    for tag, wire in enumerate(deck.wires, start=1):
        if math.isfinite(wire.conductivity):
            cards.append(f"LD 5 {tag} 0 0 {wire.conductivity / wire.permeability:.6g}")
        if coat := wire.jacket:
            henries = MU_0 / math.tau * (1 - 1 / coat.permittivity) * math.log1p(coat.thickness / wire.radius)
            cards.append(f"LD 2 {tag} 0 0 0 {henries:.6g}")
    for load in deck.loads:
        ohms, at = load.impedance(deck.frequency), segment(load.place)
        cards.append(f"LD 4 {load.place.wire + 1} {at} {at} {ohms.real:.7g} {ohms.imag:.7g}")
    cards += [f"EX 0 {deck.source.place.wire + 1} {segment(deck.source.place)} 0 1 0"]
    return oracles.nec2c("\n".join([*cards, f"FR 0 1 0 0 {deck.frequency / 1e6}", "XQ", "EN", ""]))


def graded(wire, shortest, longest):
    """The ends of segments that grow from each end of the wire to its middle, as MMANA's do."""
    steps = [min(max(shortest, 2 * wire.radius), longest)]
    while sum(steps) < 0.425 * wire.length:
        steps.append(min(1.6 * steps[-1], longest))
    return [wire.at(along / 2 / sum(steps)) for along in accumulate([0, *steps, *reversed(steps)])]


def pymininec(deck, times):
    from mininec import mininec

    points = [graded(wire, deck.wavelength / 400 / times, deck.wavelength / (15 + 15 * times)) for wire in deck.wires]
    if deck.format != "MMANA" or sum(len(own) - 1 for own in points) > MOST_SEGMENTS["pymininec"]:
        return None
    wires = [
        [mininec.Wire(1, *start, *end, wire.radius) for start, end in pairwise(own)]
        for own, wire in zip(points, deck.wires, strict=True)
    ]
    # At a joint, only a later wire has a pulse that carries all of its current and no other's.
    loaded = {load.place.wire for load in deck.loads}
    order = sorted(range(len(wires)), key=lambda index: (index == deck.source.place.wire, index in loaded))
    model = mininec.Mininec(
        deck.frequency / 1e6,
        [piece for index in order for piece in wires[index]],
        media=None if deck.ground.kind == "free space" else [mininec.ideal_ground],
    )

    def pulse(place):
        own = (each for each in model.pulses if any(piece in each.geo for piece in wires[place.wire]))
        return min(own, key=lambda each: math.dist(each.point, deck.point(place))).idx

    for load in deck.loads:
        model.register_load(mininec.Impedance_Load(load.impedance(deck.frequency)), pulse(load.place))
    source = mininec.Excitation(cvolt=1 + 0j)
    model.register_source(source, pulse(deck.source.place))
    model.compute()
    return complex(source.impedance)


def are_near(ours, theirs):
    return abs(ours - theirs) <= 0.1 * abs(theirs) + 3


def references(deck):
    """From each program whose answer holds with finer segments. NEC-2 cannot join a wire to soil."""
    if (
        deck.ground.kind == "real"
        and min(min(wire.start[2], wire.end[2]) for wire in deck.wires) < 1e-3 * C0 / deck.frequency
    ):
        return
    for program in (nec2c, pymininec):
        with suppress(CalledProcessError, IndexError, ValueError):
            fine = program(deck, 3) or (program is pymininec and program(deck, 2))
            if fine and fine.real > 0 and are_near(program(deck, 1), fine):
                yield fine


def at_the_source(design):
    """With the parts that the model has in its source's own link."""
    return monoreport.analyse(design).first.station.system.port("cable").impedance


def compared(deck, design):
    """The outcome, and the figures behind it."""
    ours, theirs = None, []
    for reference in references(deck):
        ours = ours or at_the_source(design)
        theirs.append(f"{reference:.1f}")
        if are_near(ours, reference):
            return "agree", ""
    if ours is None:
        return "have no settled reference", ""
    own = [each for each in design.findings if each.code.startswith("model-")]
    told = [each.code for each in own if each.code in EXPLAINING or each.level == "caution"]
    return "differ, with a finding" if told else "differ in silence", f"{ours:.1f} for {' and '.join(theirs)} {told}"


def imported(folder, tally):
    """Each vertical that imports, with its design, in a seeded order. A file that is there twice counts once."""
    paths = (path for path in sorted(folder.rglob("*"), reverse=True) if path.suffix.lower() in (".nec", ".maa"))
    files = list({path.read_bytes(): path for path in paths}.items())
    Random(1).shuffle(files)
    for data, path in files:
        try:
            deck = read_deck(data, path.name)
        except Refusal as refusal:
            is_other = any(words in refusal.problem.what for words in NOT_FOR_US)
            tally["arrays, lines, patches or unfed" if is_other else "unread, of whatever shape"] += 1
            if not is_other:
                print(f"unread: {path}:{refusal.problem.line}: {refusal.problem.what}")
            continue
        if not limits.FREQUENCY[0] <= deck.frequency <= limits.FREQUENCY[1] or not is_vertical(deck):
            tally["not verticals, or out of range"] += 1
            continue
        try:
            yield path, deck, monoreport.load(path)
            tally["verticals imported"] += 1
        except DesignError as error:
            is_other = "not a vertical" in error.problems[0].what
            tally["verticals refused as being none" if is_other else "verticals refused for another reason"] += 1
            print(f"refused: {path}:{error.problems[0].line}: {error.problems[0].what}", flush=True)


def main(folder, sample=0):
    tally = Counter()
    for index, (path, deck, design) in enumerate(imported(Path(folder), tally)):
        tally["imported, with the feed in a further wire"] += bool(design.antenna.wire_feed)
        tally["imported, with a radiator that is a small part of the antenna"] += design.antenna.has_a_minor_radiator
        if index < int(sample):
            try:
                outcome, figures = compared(deck, design)
            except DesignError as error:
                outcome, figures = "are refused by the solver", error.problems[0].what
            tally[f"compared, that {outcome}"] += 1
            print(f"{outcome}: {path}: {figures}", flush=True)
    for name, count in sorted(tally.items()):
        print(f"{count:5} {name}")


if __name__ == "__main__":
    main(*sys.argv[1:])
