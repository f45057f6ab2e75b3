import re

import pytest

from monoreport.dossier import misprints, model


@pytest.fixture(scope="module")
def sections() -> dict[str, model.Section]:
    return {section.anchor: section for section in misprints.document().sections}


def steps(section: model.Section) -> list[model.Step]:
    return [block for block in section.blocks if isinstance(block, model.Step)]


def spelt(*mathml: str) -> str:
    """The characters of a formula, with each fraction in braces."""
    return re.sub(r"<[^>]+>", "", "".join(mathml).replace("<mfrac>", "{").replace("</mfrac>", "}"))


@pytest.mark.parametrize(
    ("anchor", "printed"),
    [
        ("resonant-length", "LRES={arctan({ZOLZOH}ntan(βH))β}"),
        ("long-reactance", "Xl=jZotan(βH)"),
        ("raised-coil", "Rr=36.6×(1−sin2({π2}−βC)+sin2(βA))"),
        ("hat-and-coil", "Rr=36.6{sin(βH)−sin(βH′)cos2(βH′)}"),
        ("any-top-load", "Rr=36.6sin2(βH)"),
        ("disc-capacitance", "C={8.854×10−12πr2H}"),
        ("permittivity", "ε=8.854+10−12"),
    ],
)
def test_a_printed_form_has_the_chapters_symbols_and_shape(sections, anchor, printed):
    equation = steps(sections[anchor])[0].mathml
    assert spelt(equation.symbol, *equation.symbols) == printed


def test_the_chapters_h_prime_is_explained_as_the_coils_length(sections):
    meanings = {spelt(each.symbol.mathml): each.text for each in steps(sections["hat-and-coil"])[0].meanings}
    assert "coil" in meanings["H′"]
    assert "B" not in meanings


def test_a_mistake_in_prose_is_not_shown_as_a_formula_and_keeps_its_anchor(sections):
    section = sections["residual-coil"]
    assert [step.anchor for step in steps(section)] == ["residual-coil-X_b--2"]
    assert "residual-coil-X_b" in section.aliases
