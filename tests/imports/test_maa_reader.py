"""MMANA's files, against figures worked by hand."""

import math

import pytest
from models import MMANA

from monoreport.constants import C0
from monoreport.imports.model import Refusal
from monoreport.imports.reading import read_deck
from monoreport.physics.materials import METALS


def read(old="", new=""):
    assert old in MMANA
    return read_deck(MMANA.replace(old, new).encode(), "model.maa")


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_a_russian_file_with_a_taper_and_loads(encoding):
    deck = read_deck(MMANA.replace("\n", "\r\n").encode(encoding), "whatever.txt")
    assert (deck.title, deck.comments, deck.frequency) == ("Вертикал с катушкой", ("Для сада",), 7.1e6)
    assert [(wire.length, wire.radius) for wire in deck.wires] == [(2, 0.015), (4, 0.01), (2, 0.0008)]
    assert {wire.conductivity for wire in deck.wires} == {
        METALS["aluminium"].conductivity
    } and deck.ground.kind == "mininec"
    coil, other = deck.loads
    # Each tube has 12 segments, so the middle pulse is at the step, and three more make 1 m.
    assert [deck.point(each.place)[2] for each in (deck.source, coil, other)] == pytest.approx([0, 3, 6])
    assert coil.impedance(7.1e6) == pytest.approx(math.tau * 7.1 * 5 * (1j + 1 / 200))
    assert other.impedance(7.1e6) == 3 - 40j


def test_the_added_height_raises_every_wire():
    deck = read("2,\t0.0,\t4", "1,\t3.0,\t4")
    assert (deck.wires[0].start[2], deck.wires[-1].end[2], deck.ground.kind) == (3, 9, "perfect")


def test_a_taper_from_the_centre_is_the_same_on_both_sides():
    wires = read("-0.001,\t1,", "-0.001,\t0,").wires[:3]
    assert [wire.length for wire in wires] == pytest.approx([2, 2, 2])
    assert [wire.radius for wire in wires] == [0.01, 0.015, 0.01]


def test_a_coil_with_a_capacitor_is_a_trap():
    trap = read("5.0,\t0.0,\t200.0", "5.0,\t100.0,\t200.0").loads[0]
    resonance = 1 / (math.tau * math.sqrt(5e-6 * 100e-12))
    assert trap.impedance(resonance).real == pytest.approx(200 * math.sqrt(5e-6 / 100e-12))


def test_a_polynomial_load_has_the_impedance_of_its_circuit():
    """A trap, with a coil and a capacitor in series across it."""
    l1, c1, l2, c2, s = 2e-6, 50e-12, 7e-6, 8e-12, 1j * math.tau * 7.1e6
    terms = [0, 1, l1, 0, 0, l1 * (c1 + c2) + l2 * c2, l1 * l2 * c2, 0, 0, l1 * c1 * l2 * c2]
    deck = read("w2b,\t1,\t3.0,\t-40.0", f"w2b, 2, {', '.join(map(str, terms))}")
    assert deck.loads[1].impedance(7.1e6) == pytest.approx(1 / (1 / (s * l1) + s * c1 + 1 / (s * l2 + 1 / (s * c2))))
    assert any("wrong on other bands" in str(each.text) for each in deck.notes)


def test_what_is_left_out_or_estimated_is_said():
    switched_off = read("2,\t1\nw1c3", "2,\t0\nw1c3")
    assert not switched_off.loads and "switched off" in str(switched_off.notes[0].text)
    assert "w1c3" in str(read().notes[0].text)


def source_on(wires, place):
    """At a wavelength of 40 m, so that segments grow from 5 cm to 50 cm."""
    rows = [f"0, 0, {low}, 0, 0, {high}, 0.0005, {mode}" for low, high, mode in wires]
    lines = ["Mast", "*", C0 / 40e6, "*W*", len(rows), *rows, "*S*", "1, 1", f"{place}, 0, 1", "*L*", "0, 1"]
    deck = read_deck("\n".join(map(str, [*lines, "*S*", "800, 80, 2, 2", "*G*", "1, 0, 0"])).encode(), "a.maa")
    return deck.point(deck.source.place)[2], [each.code for each in deck.notes]


@pytest.mark.parametrize(
    ("wires", "place", "height", "is_estimated"),
    [
        ([(0, 10, 10)], "w1b2", 2, True),
        ([(1, 11, 10)], "w1b2", 4, True),
        ([(1, 11, 10), (0, 1, 2)], "w1b2", 4, True),
        ([(0, 1, 2), (1, 11, 10)], "w2b2", 3, True),
        ([(0, 10, 10), (10, 11, 2)], "w1e1", 8, True),
        ([(10, 11, 2), (0, 10, 10)], "w2e1", 9, True),
        ([(10, 0, 10)], "w1c1", 3, True),
        ([(1, 11, -1)], "w1b", 1.05, True),
        ([(1, 11, -1)], "w1e", 10.95, True),
        ([(1, 11, -1), (0, 1, -1)], "w1b", 1, False),
        ([(0, 10, -1)], "w1c", 5, False),
        ([(0, 10, -1)], "w1b4", 0.05 + 0.05 + 0.1 + 0.2, True),
        ([(0, 10, -1)], "w1c-1", 5 - 8.4 / 16, True),
        ([(0, 0.5, -1)], "w1c1", 0.25 + 0.3 / 4, True),
        ([(0, 5.4, -2)], "w1c", 0.8 + 2 * 4.6 / 9, True),
    ],
)
def test_a_place_counts_the_pulses_of_mmanas_own_segments(wires, place, height, is_estimated):
    assert source_on(wires, place) == (pytest.approx(height), ["model-feed"] if is_estimated else [])


def test_the_centre_of_a_taper_is_its_middle_pulse():
    deck = read("w1c3", "w1c")
    assert deck.point(deck.loads[0].place)[2] == pytest.approx(2) and "w1c" in str(deck.notes[0].text)


def test_a_load_at_a_joint_of_long_segments_is_told_of():
    assert "model-segments" not in [each.code for each in read().notes]
    assert "model-segments" in [each.code for each in read("8.000e-04,\t-1", "8.000e-04,\t2").notes]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("1,\t1\nw1b,", "2,\t1\nw2c,0,1\nw1b,", 11, "2 sources"),
        ("*\n2\n", "*\n2, 2, 3, 20.0, 20.0, 0\n", 5, "6 sources"),
        ("w1b", "w3b", 10, "no conductor numbered 3"),
        ("w1c3", "w1c13", 13, "beyond the end"),
        ("w2b,\t1", "w2b,\t3", 14, "not a kind of load"),
        ("w2b,\t1,\t3.0,\t-40.0", "w2b,\t2,\t3.0,\t0", 14, "no finite impedance"),
        ("*\n2\n", "*\n3\n", 5, "3 rows are announced"),
        ("8.000e-04", "-0.5", 7, "taper"),
        ("8.000e-04", "nan", 7, "row of 8 numbers"),
        (MMANA[MMANA.index("*G/H") :], "", 16, "cut short"),
        ("Для сада", "x" * 1_000_000, 1, "limit of 1 MB"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_refusal_names_the_line(old, new, line, words):
    with pytest.raises(Refusal) as refusal:
        read(old, new)
    assert refusal.value.problem.line == line and words in refusal.value.problem.what
