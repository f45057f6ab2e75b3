"""The printed numbers, read back out of the MathML and evaluated afresh, must give the printed result."""

import cases
import pytest
from calculator import keyed_in, python

from monoreport.formula.notations import MathML, Typst
from monoreport.formula.printer import worked
from monoreport.formula.worksheet import Formula, Working
from monoreport.text import _, speaking


@pytest.mark.parametrize("path", cases.EXAMPLES, ids=lambda path: path.stem)
def test_a_reader_with_a_calculator_gets_each_result(path):
    result = cases.example(path.stem)
    steps = [*result.handbook.working.steps, *result.fullwave.working.steps, *result.station.working.steps]
    checked = 0
    for step in steps:
        numbers = "".join(worked(step, MathML()).numbers)
        if numbers and "∫" not in numbers and step.result.value:
            value = keyed_in(numbers)
            assert value == pytest.approx(step.result.value, rel=0.02), step.formula.equation
            checked += 1
    assert checked > 25


def step_of(equation, **values):
    sheet = Working("t").sheet("")
    sheet.give(**values)
    sheet.work(Formula(equation, _("The coil's reactance.")))
    return sheet.working.steps[0]


def test_negative_numbers_keep_their_brackets():
    numbers = "".join(worked(step_of("X_b = -X_a - X_c**2 * X_z", X_a=-3, X_c=-2, X_z=-5), MathML()).numbers)
    assert python(numbers) == "-(-3)-(-2)**(2)*(-5)"


def test_spanish_has_decimal_commas_that_typst_cannot_take_for_separators():
    with speaking("es"):
        numbers = "".join(worked(step_of("R_r = sin(H / 2)", H=1.5), Typst()).numbers)
    assert '"1,5"' in numbers and '"sen"' in numbers


@pytest.mark.parametrize(("coil", "printed"), [(1270.24, "-1282+1270.24"), (600.24, "-1282+600.2")])
def test_terms_that_nearly_cancel_get_more_digits(coil, printed):
    numbers = "".join(worked(step_of("X_e = X_a + X_b", X_a=-1282.0, X_b=coil), MathML()).numbers)
    assert python(numbers) == printed
