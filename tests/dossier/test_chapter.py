"""The chapter, case by case. Its formulas are written out afresh here, as it prints them, for 10 m of 5 mm at 3 MHz."""

import re
from functools import cache
from math import atan, cos, log, pi, radians, sin, sqrt, tan

import cases
import pytest
from calculator import keyed_in, read_result
from pytest import approx

from monoreport.dossier import model
from monoreport.dossier.composer import Composer
from monoreport.dossier.sections import methods
from monoreport.text import _, speaking

WAVE = 299_792_458 / 3e6
BETA, H, RADIUS = 2 * pi / WAVE, 10, 0.005
Z0, ZOH, ZOL = 60 * (log(2 * H / RADIUS) - 1), 60 * log(H / RADIUS), 60 * log(2 * H / RADIUS)
BARE = 36.6 * (1 - cos(BETA * H)) ** 2 / sin(BETA * H) ** 2
ANY_TOP = 36.6 * sin(BETA * H) ** 2
IN_RADIATOR = 36.6 * (1 - sin(pi / 2 - BETA * 4) ** 2 + sin(BETA * 6) ** 2)
COS = cos(radians(45))
BEST = 4 * (1 + COS / 4) ** 2 * (1 - sqrt(COS / (4 + COS))) ** 2


def l_res(n):
    return atan(ZOL / ZOH * n * tan(BETA * H)) / BETA


def h_prime(n, length):
    return atan(ZOH / ZOL * n * tan(BETA * length)) / BETA


def x_t(n, length):
    return -ZOL / (n * tan(BETA * length))


def x_e(top):
    return ZOH * (ZOH * tan(BETA * H) + top) / (ZOH - top * tan(BETA * H))


def hat_and_coil(lengthening):
    coil = WAVE / 4 - H - lengthening
    return 36.6 * (sin(BETA * H) - sin(BETA * coil)) / cos(BETA * coil) ** 2


def long_z0(degrees):
    return 60 * (log(2 * degrees / 360 * WAVE / RADIUS) - 1)


def tee(length, **rest):
    return {"top_load": {"type": "t", "length": length}} | rest


def umbrella(length):
    return {"top_load": {"type": "umbrella", "wires": 4, "angle": 45, "length": length}, "coils": {"at": "base"}}


DESIGNS = {
    "plain": {},
    "base coil": {"coils": {"q": 100}, "ground": {"resistance": 5}, "power": 100},
    "raised coil": {"coils": {"at": "6 m"}},
    "two coils": {"coils": [{"at": "base"}, {"at": "6 m", "inductance": "10 uH"}]},
    "two raised coils": {"coils": [{"at": "3 m"}, {"at": "6 m", "inductance": "10 uH"}]},
    "disc": {"top_load": {"type": "disc", "radius": "1 m"}},
    "sphere": {"top_load": {"type": "sphere", "radius": "0.5 m"}, "coils": {"at": "base"}},
    "inverted-L": {"top_load": {"type": "inverted-l", "length": "resonant"}},
    "long arm": {"top_load": {"type": "inverted-l", "length": "30 m"}},
    "T": tee("resonant"),
    "T, base coil": tee("4 m", coils={"at": "base"}),
    "tiny T": tee("0.5 m", coils={"at": "base"}),
    "T, raised coil": tee("4 m", coils={"at": "5 m"}),
    "T, top coil": tee("4 m", coils={"at": "top"}),
    "best umbrella": umbrella("optimum"),
    "other umbrella": umbrella("6 m"),
    **{f"{degrees}°": {"height": f"{degrees}°"} for degrees in (120, 180, 225, 270)},
}

LOSSES = BARE + 5 + Z0 / tan(BETA * H) / 100
AGREES = {
    "plain": {"Z_0": Z0, "X_a": -Z0 / tan(BETA * H), "R_r--2": BARE},
    "base coil": {"X_b": Z0 / tan(BETA * H), "R_r--2": BARE, "eta": BARE / LOSSES, "I_0": sqrt(100 / LOSSES)},
    "raised coil": {
        "X_z": -Z0 * tan(BETA * 6),
        "X_c": -Z0 / tan(BETA * 4),
        "X_b": -Z0 * tan(BETA * 6) + Z0 / tan(BETA * 4),
        "B": WAVE / 4 - H,
    },
    "disc": {"H_prime_Howe": Z0 / (15 * pi)},
    "inverted-L": {"Z_OH": ZOH, "Z_OL": ZOL, "H_prime": WAVE / 4 - H, "R_r--2": ANY_TOP},
    "T": {"R_r--2": ANY_TOP},
    "T, base coil": {"X_t": x_t(2, 4), "H_prime": h_prime(2, 4), "X_a": x_e(x_t(2, 4))},
    "best umbrella": {"r_opt": (sqrt(1 + 4 / COS) - 1) / 4, "M_max": BEST, "R_r--2": BEST * BARE},
}

DISC = 8.854e-12 * (8 + pi / H)
PRINTED = {
    "plain": {},
    "base coil": {},
    "raised coil": {"i_b": [None], "R_r--2": [IN_RADIATOR]},
    "two coils": {"i_b-2": [None], "R_r": [IN_RADIATOR, None]},
    "two raised coils": {"i_b-1": [None]},
    "disc": {
        "C_i": [20 * 100 / (9 * pi) * 1e-12],
        "C_p": [8.854],
        "C_t": [8.854e-12 * pi / H],
        "H_prime": [None],
        "L_s": [None],
        "R_r--2": [hat_and_coil(atan(Z0 * 2 * pi * 3e6 * DISC) / BETA), ANY_TOP],
    },
    "inverted-L": {"L_res": [l_res(1)]},
    "long arm": {"H_prime": [h_prime(1, 30)], "L_res": [l_res(1)], "R_r": [ANY_TOP]},
    "T": {"L_res": [l_res(2)]},
    "T, base coil": {"L_res": [l_res(2)], "X_b": [None], "R_r--2": [hat_and_coil(h_prime(2, 4))]},
    "T, raised coil": {"L_res": [l_res(2)], "i_b": [None], "R_r": [ANY_TOP]},
    "120°": {"X_0": [long_z0(120) * tan(radians(120))], "X_a": [None]},
    "225°": {"X_0": [long_z0(225), -long_z0(225)], "X_a": [None]},
}
"""Every note of each design, by its step. None is a note with no formula."""


@cache
def analysis(name):
    return cases.solved("3 MHz", **{"height": "10 m", "diameter": "10 mm"} | DESIGNS[name])


def blocks(name, language="en"):
    with speaking(language):
        out = Composer()
        methods.worked(out, analysis(name))
        return out.document(_("Formulas"), "", "").sections[0].blocks


def steps(name, language="en"):
    return {each.anchor.removeprefix("hb-"): each for each in blocks(name, language) if isinstance(each, model.Step)}


def said(content):
    def words(node):
        if isinstance(node, model.Element):
            return said(node.children)
        return node if isinstance(node, str) else re.sub("<[^>]+>", "", node.mathml)

    return "".join(map(words, content)).replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize("name", AGREES)
def test_a_step_with_no_note_and_no_mark_gives_what_the_chapter_gives(name):
    found = steps(name)
    for anchor, value in AGREES[name].items():
        step = found[anchor]
        assert read_result(step.mathml.result) == approx(value, rel=6e-4), anchor
        assert "†" not in said(step.sentence)
        assert not any(note.mathml for note in step.notes)


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("name", PRINTED)
def test_a_note_gives_the_value_of_the_formula_as_printed(name, language):
    found = {
        anchor: [note.mathml and read_result(note.mathml.result) for note in step.notes]
        for anchor, step in steps(name, language).items()
        if step.notes
    }
    assert found == {
        anchor: [value and approx(value, rel=1e-3, abs=0) for value in values]
        for anchor, values in PRINTED[name].items()
    }


@pytest.mark.parametrize(
    ("name", "anchor", "used", "printed"), [("raised coil", "R_r--2", 8.641, 7.23), ("T", "L_res", 10.24, 16.04)]
)
def test_the_step_keeps_its_own_value_beside_the_printed_one(name, anchor, used, printed):
    step = steps(name)[anchor]
    assert [read_result(each.mathml.result) for each in (step, *step.notes)] == [used, printed]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("name", DESIGNS)
def test_a_calculator_gives_each_result_from_the_numbers_as_printed(name, language):
    found = steps(name, language).values()
    for equation in (each.mathml for step in found for each in (step, *step.notes)):
        if equation and equation.numbers and "∫" not in (numbers := "".join(equation.numbers)):
            result = read_result(equation.result)
            # A reactance of zero is what is left of hundreds of ohms, each rounded to four figures.
            assert keyed_in(numbers) == approx(result, rel=1.5e-3, abs=0 if result else 0.6), equation.symbol


def test_a_long_bracket_may_break_on_a_phone_but_not_on_paper():
    step = steps("raised coil")["R_r--2"]
    assert (len(step.mathml.numbers), len(step.typst.numbers)) == (4, 2)


def test_a_formula_of_constants_alone_is_not_written_twice():
    (note,) = steps("disc")["C_p"].notes
    assert note.mathml.symbols and not note.mathml.numbers


def test_the_mistake_in_prose_gives_its_value_in_words():
    (note,) = steps("T, base coil")["X_b"].notes
    assert f"{ZOH / tan(BETA * h_prime(2, 4)):.1f} Ω" in said(note.text)


def test_other_ribs_than_the_best_show_the_chapters_one_factor():
    (note,) = steps("other umbrella")["R_r--2"].notes
    assert read_result(note.mathml.result) == approx(BEST * BARE, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "anchor", "english", "spanish"),
    [
        ("tiny T", "R_r--2", "a radiation resistance cannot be", "resistencia de radiación no puede"),
        ("long arm", "H_prime", "a length cannot be", "una longitud no puede"),
        ("270°", "X_0", "no finite value", "no tiene un valor finito"),
        ("T, top coil", "R_r", "the two agree", "coinciden"),
    ],
)
def test_a_value_that_would_mislead_is_told_in_words(name, anchor, english, spanish):
    for language, words in (("en", english), ("es", spanish)):
        note = steps(name, language)[anchor].notes[0]
        assert words in said(note.outcome)
        assert not re.search(r"\b(nan|inf)\b", note.mathml.result)


def test_the_half_wave_has_its_note_although_its_step_is_told_in_words():
    paragraphs = [said(block.content) for block in blocks("180°") if isinstance(block, model.Prose)]
    assert any(each.startswith("Misprint in the chapter.") and "Xl=jZotan(βH)=0 Ω" in each for each in paragraphs)


@pytest.mark.parametrize(
    ("name", "additions"),
    [
        ("raised coil", {"i_b", "h_e", "R_r", "R_b", "I_b"}),
        ("sphere", {"C_t", "H_prime_Howe", "r_Howe", "i_t", "h_e", "R_r", "B", "R_b"}),
        ("best umbrella", {"h", "x", "M", "h_e", "R_r", "R_b"}),
        ("120°", {"R_loop", "u", "R_r", "X_a"}),
    ],
)
def test_the_steps_that_the_chapter_lacks_are_marked(name, additions):
    assert {anchor for anchor, step in steps(name).items() if said(step.sentence).endswith("†")} == additions
