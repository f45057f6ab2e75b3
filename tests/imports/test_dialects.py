"""NEC's own rules, against nec2c; and the spellings of other programs."""

import pytest
from models import MMANA, WHIP

from monoreport.errors import DesignError
from monoreport.imports.convert import design_bytes
from monoreport.imports.expressions import evaluate
from monoreport.imports.model import Refusal
from monoreport.imports.reading import read_deck
from monoreport.physics.materials import Soil

MAST = "GW 1 20 0 0 0 0 0 6 0.005"
FEED, TUNE = "EX 0 1 1 0 1 0", "FR 0 1 0 0 7 0"
HALF = "GW 1 20 0.25 0 0 0.25 0 10 0.002\nGW 2 1 0.25 0 10 0 0 10 0.002"
LOW, HIGH = "LD 4 1 1 1 25 0", "LD 4 1 10 10 0 -300"
BARE = WHIP.replace("LD 0 1 10 10 2 12e-6 0\n", "")


def read(text):
    return read_deck(text.encode(), "model.nec")


def deck_of(wires, *cards):
    return "\n".join(("CE", wires, "GE 1", "GN 1", *cards, "XQ", "EN", ""))


def spelt_out(deck):
    """What was read, as a deck with no copies and no repeated cards."""

    def at(place):
        return f"{place.wire + 1} {int(place.share * deck.wires[place.wire].segments) + 1}"

    wires = (
        " ".join(map(str, ("GW", n + 1, w.segments, *(round(c, 6) for c in (*w.start, *w.end)), w.radius)))
        for n, w in enumerate(deck.wires)
    )
    loads = (f"LD 4 {at(load.place)} 0 {load.resistance} {load.reactance}" for load in deck.loads)
    return deck_of(
        "\n".join(wires), *loads, f"EX 0 {at(deck.source.place)} 0 1 0", f"FR 0 1 0 0 {deck.frequency / 1e6}"
    )


RULES = {
    "the last frequency": (deck_of(MAST, FEED, "FR 0 1 0 0 3.6 0", TUNE), "model-cards"),
    "the last source": (deck_of(MAST, "EX 0 1 10 0 1 0", TUNE, FEED), "model-cards"),
    "the last loads": (deck_of(MAST, LOW, TUNE, HIGH, FEED), "model-cards"),
    "EK ends a group": (deck_of(MAST, HIGH, "EK -1", LOW, TUNE, FEED), "model-cards"),
    "PT does not": (deck_of(MAST, HIGH, "PT -1", LOW, TUNE, FEED), None),
    "loads up to a last": (deck_of(MAST, "LD 4 0 0 3 25 0", TUNE, FEED), None),
    "no segments": (deck_of(f"{MAST}\nGW 2 0 0 0 6 3 0 6 0.002", TUNE, FEED), "model-cards"),
    "a mirrored load": (deck_of(f"{HALF}\nGX 10 100", HIGH, TUNE, FEED), "model-loads"),
    "a load on a copy": (deck_of(f"{HALF}\nGR 10 3", "LD 4 11 10 10 0 900", TUNE, FEED), "model-loads"),
    "a load on both": (deck_of(f"{HALF}\nGX 10 100", HIGH, "LD 4 11 10 10 0 -300", TUNE, FEED), None),
    "moved whole": (deck_of(f"{HALF}\nGR 10 2\nGM 0 0 0 0 30 0 0 0 0\nGS 0 0 0.9", HIGH, TUNE, FEED), "model-loads"),
    "a later wire": (deck_of(f"{HALF}\nGX 10 100\nGW 30 3 0 0 10 0 0 11 0.002", HIGH, TUNE, FEED), None),
}


@pytest.mark.parametrize("name", RULES)
def test_what_is_read_is_what_nec2c_solves(name, nec2c):
    text, code = RULES[name]
    deck = read(text)
    assert nec2c(spelt_out(deck)) == pytest.approx(nec2c(text), rel=1e-3)
    assert [each.code for each in deck.notes] == [code] * bool(code)


@pytest.mark.parametrize(
    "text",
    [
        WHIP.replace("XQ", "Z0 50 0 0 0 0 0 0 0 0 0"),
        WHIP.replace(MAST, f"GW  1   20{6.0:60}{0.005:10}"),
        WHIP.replace(MAST, "SY h=mod(16, (10)), n=20\nGW 1,n,0,0,0,0,0,mod(h,7),0.005"),
    ],
    ids=["xnec2c", "columns", "mod"],
)
def test_a_dialect_gives_the_same_model(text):
    deck = read(text)
    assert [(w.start, w.end, w.radius, w.segments) for w in deck.wires] == [((0, 0, 0), (0, 0, 6), 0.005, 20)]
    assert evaluate("2 + 7 mod 4", {}) == 5


@pytest.mark.parametrize(("cliff", "kind", "soil"), [(0, "mininec", Soil(0.005, 13)), (30, "perfect", None)])
def test_a_second_soil_at_no_distance_is_mininecs_ground(cliff, kind, soil):
    deck = read(BARE.replace("GN 1", f"GN 1\nGD 0 0 0 0 13 0.005 {cliff} 0"))
    assert (deck.ground.kind, deck.ground.soil, bool(deck.notes)) == (kind, soil, bool(cliff))


@pytest.mark.parametrize(("source", "height"), [("4,1,-1,0", 0), ("4,1,2,0", 0.6), ("0,1,3,2", 0.9)])
def test_nec5_has_its_source_and_its_parts_at_the_ends_of_segments(source, height):
    deck = read(f"{MAST}\nGE 1,-1\nLD 4,1,10,0,0.,90.\n{TUNE}\nGD 0,0,0,0,13.,.005,1.,0.\nEX {source},1.414,0.\n")
    assert [deck.point(each.place)[2] for each in (deck.source, *deck.loads)] == pytest.approx([height, 3])
    assert (deck.ground.kind, deck.ground.soil, deck.notes) == ("mininec", Soil(0.005, 13), ())


def test_a_mast_that_is_thicker_than_the_insulation_stays_bare():
    deck = read(deck_of(f"{MAST}\nGW 2 5 0 0 6 3 0 6 0.001", "LD 7 0 0 0 4.5 0.002", TUNE, FEED))
    assert [wire.jacket and wire.jacket.thickness for wire in deck.wires] == [None, 0.001]
    assert "stays bare" in str(deck.notes[0].text)


def test_an_array_is_still_refused_after_a_replaced_source():
    with pytest.raises(Refusal, match="2 sources"):
        read(deck_of(MAST, FEED, TUNE, FEED, "EX 0 1 9 0 1 0"))


def test_decimal_commas_and_a_cyrillic_letter():
    typed = MMANA.replace(".", ",").replace("w1c3", "w1\u04413")
    assert read_deck(typed.encode("cp1251"), "a.maa") == read_deck(MMANA.encode("cp1251"), "a.maa")


@pytest.mark.parametrize(
    ("title", "encoding"),
    [("短縮バーチカル", "cp932"), ("GP на 40 м", "cp1251"), ("Größe à côté, Ø 2 mm, John’s", "cp1252")],
)
def test_a_code_page_is_guessed_and_that_is_said(title, encoding):
    deck = read_deck(BARE.replace("A loaded whip", title).encode(encoding), "a.nec")
    assert (deck.title, [each.code for each in deck.notes]) == (title, ["model-text"])


def test_an_eznec_file_is_told_how_to_become_a_deck(tmp_path):
    (tmp_path / "mine.EZ").write_bytes(bytes(range(256)))
    with pytest.raises(DesignError, match="Save As"):
        design_bytes(tmp_path / "mine.EZ")


@pytest.mark.parametrize(("radius", "codes"), [(0.005, []), (0.1, ["model-feed-gap"])])
def test_a_thick_mast_is_told_of_its_feed_gap(radius, codes):
    assert [each.code for each in read(BARE.replace("0.005", str(radius))).notes] == codes
