"""MMANA's files, against figures worked by hand."""

import math

import pytest
from models import MMANA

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
    assert [deck.point(each.place)[2] for each in (deck.source, coil, other)] == pytest.approx([0, 4.5, 6])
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
    assert "w1c3" in str(read("-0.001,\t12", "-0.001,\t-1").notes[0].text)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("1,\t1\nw1b,", "2,\t1\nw2c,0,1\nw1b,", 11, "2 sources"),
        ("w1b", "w3b", 10, "no conductor numbered 3"),
        ("w1c3", "w1c7", 13, "beyond the end"),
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
