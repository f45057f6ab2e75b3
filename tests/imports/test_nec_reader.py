"""NEC decks, against nec2c's own table of segments and against figures worked by hand."""

import math
import re

import numpy as np
import oracles
import pytest
from models import SYMBOLS, WHIP

from monoreport.imports.expressions import evaluate
from monoreport.imports.model import Refusal, Screen
from monoreport.imports.reading import read_deck
from monoreport.physics.materials import Soil
from monoreport.read.units import BadValue

MAST = "GW 1 20 0 0 0 0 0 6 0.005"
ARM = "GW 1 3 1 0.5 1 2 1 3 0.002\n"


def read(text):
    return read_deck(text.encode(), "model.nec")


def with_card(card):
    """On line 6, in place of the whip's coil."""
    return re.sub("LD .*", card, WHIP)


@pytest.mark.parametrize(
    "geometry",
    [
        ARM + "GS 0 0 0.3048",
        ARM + "GR 1 5",
        ARM + "GX 1 111",
        ARM + "GM 1 3 10 20 30 0.1 0.2 3 0",
        ARM + "GW 2 2 4 0 1 4 0 2 0.001\nGW 1 2 5 0 1 5 0 2 0.001\nGM 0 0 0 45 0 0 0 2 2",
        "GW 1 6 0 0 1 0 0 9 0\nGC 0 0 1.3 0.02 0.005",
        "GA 1 8 2 10 160 0.001",
        "GH 1 24 0.5 1.5 0.3 0.2 0.4 0.5 0.001",
        "GH 1 24 0.5 -1.5 0.3 0.3 0.3 0.3 0.001",
    ],
    ids=lambda geometry: geometry.splitlines()[-1],
)
def test_segments_lie_where_nec2c_puts_them(geometry, nec2c):
    text = f"CE\n{geometry}\nGE 0\nEX 0 1 2 0 1 0\nFR 0 1 0 0 7 0\nXQ\nEN\n"
    output, deck = oracles.run_nec2c(text), read(text)
    table = output.split("SEGMENTATION DATA")[1].split("DATA CARD")[0]
    rows = np.array([row.split() for row in re.findall(r"^ +\d+ .*", table, re.M)], dtype=float)
    ours = [
        (*wire.at((step + 0.5) / wire.segments), wire.length / wire.segments, wire.radius)
        for wire in deck.wires
        for step in range(wire.segments)
    ]
    assert np.array(ours) == pytest.approx(rows[:, [1, 2, 3, 4, 7]], abs=1e-4)
    assert deck.point(deck.source.place) == pytest.approx(tuple(rows[1, 1:4]), abs=1e-4)


@pytest.mark.parametrize("card", ["0 1 1 1 3 2e-6 1e-10", "1 1 1 1 900 2e-6 1e-10", "4 1 1 1 5 -80", "2 1 1 1 9 1e-4"])
def test_a_load_at_the_feed_adds_what_it_adds_in_nec2c(card, nec2c):
    (load,) = read(with_card(f"LD {card}")).loads
    added = nec2c(with_card(f"LD {card}")) - nec2c(with_card("EK -1"))
    assert load.impedance(7.1e6) == pytest.approx(added, abs=0.1)


@pytest.mark.parametrize(
    "data",
    [
        WHIP.replace("\n", "\r\n").encode(),
        WHIP.replace(" ", ",").encode(),
        WHIP.replace(" ", "\t").encode(),
        WHIP.lower().encode("utf-16"),
        WHIP.replace("XQ\nEN\n", "").encode(),
        WHIP.replace(MAST, "GW1,20, 0.,0.,0., 0.,0.,.6D1, 5.E-3 ' the mast").encode() + b"Anything may follow\x1a",
    ],
)
def test_spelling_changes_nothing(data):
    deck, plain = read_deck(data, "whip.txt"), read(WHIP)
    assert (deck.wires, deck.loads, deck.source, deck.frequency) == (plain.wires, plain.loads, plain.source, 7.1e6)


def test_4nec2s_dialect():
    deck = read(SYMBOLS)
    first, mast, (trap,) = deck.wires[0], deck.wires[-1], deck.loads
    assert first.end == pytest.approx((33 * 0.3048 * 0.9 * math.sqrt(3) / 2, 0, 1.5))
    assert (2 * first.radius, mast.radius) == pytest.approx((1.628e-3, 0.0127), rel=1e-3)
    assert first.jacket.thickness + first.radius == pytest.approx(1.5e-3) and deck.wires[1].jacket is None
    assert {wire.conductivity for wire in deck.wires} == {5.8e7}
    assert (trap.inductance * 1e6, trap.capacitance * 1e12, trap.q) == pytest.approx((2.5, 50, 250)) and trap.parallel
    assert trap.place.share == pytest.approx(0.5, abs=0.026)
    assert (deck.ground.kind, deck.ground.soil) == ("mininec", Soil(0.005, 13))


def test_a_radial_screen_is_kept_and_what_is_left_out_is_said():
    text = WHIP.replace("GN 1", "GN 0 32 0 0 13 0.005 10 0.001").replace("FR 0 1", "FR 0 9")
    deck = read(text.replace("EN\n", "FR 0 1 0 0 14 0\nXQ\n"))
    assert deck.ground.screen == Screen(32, 10, 0.001) and deck.frequency == 7.1e6
    assert ["from line 10" in str(deck.notes[0].text), "only the first" in str(deck.notes[1].text)] == [True, True]


def test_a_source_of_the_kind_5_is_at_the_first_end_of_its_segment():
    text = "CE\nGW 1 20 0 0 -10 0 0 10 0.001\nGE 0\nEX 5 1 11 0 1 0\nFR 0 1 0 0 3 0\nXQ\nEN\n"
    table = oracles.run_nec2c(text).split("CURRENTS AND LOCATION")[1]
    amperes = [float(row.split()[-2]) for row in re.findall(r"^ +\d+ +1 .*", table, re.M)]
    assert len(amperes) == 20 and amperes == pytest.approx(amperes[::-1], rel=1e-3)
    assert read(text).point(read(text).source.place) == (0, 0, 0)


def test_a_symbol_that_is_a_true_sum_changes_nothing():
    assert read(with_card("SY r=20, r-2=18")).wires == read(WHIP).wires


def test_a_split_source_is_one_feed():
    deck = read(with_card("EX 0 1 2 0 1 0"))
    assert deck.point(deck.source.place) == pytest.approx((0, 0, 0.3)) and not deck.source.twins


@pytest.mark.parametrize(
    ("card", "words"),
    [
        ("TL 1 1 1 5 50", "transmission lines"),
        ("NT 1 3 1 5 0 1 0 1 0 1", "networks"),
        ("SP 0 0 1 1 1 0 0 1", "patches"),
        ("EX 1 1 1 0 0 0", "lit by a wave"),
        ("LD 0 7 1 1 5", "no wire has the tag 7"),
        ("LD 0 1 21 21 5", "no segment 21"),
        ("GW 2 3 0 0 6 0 0 6 0.001", "no length"),
        ("GW 2 3 0 0 6 0 0 tall 0.001", "“tall” has no value"),
        ("SY 1+1=3", "defines nothing"),
        ("ZZ top", "not a NEC card"),
        ("GM 1 1000000000 0 0 0 1 0 0 0", "limit of 20000"),
        ("GR 1 1001", "limit of 20000"),
        ("GH 2 999999999 1 1 1 1 1 1 0.001", "limit of 5000"),
    ],
)
def test_a_refusal_names_the_line(card, words):
    with pytest.raises(Refusal) as refusal:
        read(with_card(card))
    assert refusal.value.problem.line == 6 and words in refusal.value.problem.what


def test_an_array_is_refused_at_its_second_source():
    with pytest.raises(Refusal, match="2 sources") as refusal:
        read(with_card("EX 0 1 9 0 1 0"))
    assert refusal.value.problem.line == 7


@pytest.mark.parametrize(
    ("text", "value"),
    [("1+2*3^2", 19), ("-2^2", -4), ("8/4/2", 1), ("2^-1", 0.5), ("atn(1)", 45), ("sqr(9)cm", 0.03), ("1d2", 100)],
)
def test_arithmetic(text, value):
    assert evaluate(text, {}) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "metres"), [("1/2in", 0.0127), ("d/2 mm", 0.003), ("1/2in/ft", 1 / 24), ("1+2cm", 1.02)]
)
def test_a_unit_belongs_to_the_whole_fraction(text, metres):
    assert evaluate(text, {"d": 6}) == pytest.approx(metres)


@pytest.mark.parametrize(
    "text", ["print(1)", "(1).real", "[1][0]", "2**3", "9^9^9^9", "1/0", "sqr(-1)", "nan", "(" * 99 + "1" + ")" * 99]
)
def test_nothing_but_finite_arithmetic_is_worked(text):
    with pytest.raises(BadValue):
        evaluate(text, {})
