from typing import Annotated

import pytest
import yaml

from monoreport.read import fields
from monoreport.read.schema import DesignKeys, Keys
from monoreport.read.schema.base import LEVEL, key
from monoreport.resources import TEMPLATES
from monoreport.text import LANGUAGES, _
from monoreport.workbench.editing import edit, read
from monoreport.workbench.form import describe
from monoreport.workbench.starters import starters

Length = Annotated[float, LEVEL]
DESIGN = """\
frequency: 7.1 MHz
radiator:
  height: 33 ft   # to the tip
  diameter: 14 AWG
  material: brass
ground:
  radials: {count: 32, length: 10 m}
  soil: poor
"""


class GuyKeys(Keys):
    points: list[list[Length]] | None = key(_("Points"), _("Where it bends."), usual=True, entry=_("Point"))
    anchor: tuple[Length, Length] | None = key(_("Anchor"), _("Along and across."), usual=True)
    taut: Annotated[bool | None, fields.SWITCH] = key(_("Taut"), _("Whether it is."), usual=True)


class LaterKeys(DesignKeys):
    guys: list[GuyKeys] | None = key(_("Guys"), _("Ropes that hold it up."), entry=_("Guy"))


def keys_in(shape):
    for inner in shape.get("entry", shape).get("keys", ()):
        yield inner
        yield from keys_in(inner)


def test_every_key_has_a_label_and_a_sentence_of_its_own():
    form = describe("en")
    assert {inner["name"] for inner in form["keys"]} == set(DesignKeys.model_fields)
    for inner in keys_in(form):
        assert inner["label"][0].isupper() and "_" not in inner["label"]
        assert len(inner["about"].partition("Default:")[0].split()) >= 4, inner["name"]


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_every_key_is_explained_in_each_language(language):
    pairs = zip(keys_in(describe("en")), keys_in(describe(language)), strict=True)
    assert [english["about"] for english, other in pairs if english["about"] == other["about"]] == []


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_every_choice_but_a_type_number_has_a_label_of_its_own(language):
    for inner in keys_in(describe(language)):
        value = inner.get("entry", inner)
        value = value.get("short", value)
        words = [word for word in value.get("choices", ()) if not word[0].isupper()]
        assert len({value["labels"][word].lower() for word in words}) == len(words), inner["name"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_starters_are_sound_designs_that_name_no_file(language):
    answers = [read(starter["text"], language, folder=None) for starter in starters(language)]
    assert [answer["errors"] for answer in answers] == [[]] * len(answers)
    assert {answer["values"].get("language", "en") for answer in answers} == {language}
    tops = {answer["values"].get("top_load", {}).get("type") for answer in answers}
    assert tops >= {None, "inverted-l", "t", "umbrella", "disc", "star"}


class Form:
    """The form alone in a page. `settle` does the rest of the workbench's part."""

    def __init__(self, page):
        self.page = page

    def open(self, text, language="en"):
        start = "keys => { edits = []; form = Workbench.form(host, keys, {onEdit: (...edit) => edits.push(edit)}); }"
        self.page.evaluate(start, describe(language, LaterKeys))
        self.text = text
        self.settle()

    def settle(self):
        for path, value in self.page.evaluate("edits.splice(0)"):
            self.text = edit(self.text, path, value)["text"]
        self.page.evaluate("answer => form.show(answer.values, answer.errors)", read(self.text))
        return self.text

    def field(self, name):
        return self.page.locator(f'[name="{name}"]')

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).press("Enter")
        return self.settle()

    def type(self, text):
        self.page.keyboard.type(text)
        return self.settle()


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page(viewport={"width": 358, "height": 800})
    page.set_default_timeout(10_000)
    page.set_content('<body style="margin: 0"><div id="host"></div>')
    page.add_style_tag(path=TEMPLATES / "workbench" / "form.css")
    page.add_script_tag(path=TEMPLATES / "workbench" / "form.js")
    yield page
    page.close()


@pytest.fixture
def form(page):
    form = Form(page)
    form.open(DESIGN)
    return form


def test_the_usual_keys_and_those_in_use_show_and_the_rest_are_one_step_away(form):
    assert form.field("radiator.material").input_value() == "brass"
    assert form.field("power").is_visible() and not form.field("radiator.lean").is_visible()
    form.press("More settings: Radiator")
    assert form.page.get_by_label("Lean").is_visible()
    assert form.page.evaluate("document.documentElement.scrollWidth") <= 358


def test_a_spanish_form_shows_spanish_choices_and_writes_english_ones(form):
    form.open(DESIGN, "es")
    metal = form.field("radiator.material")
    assert (metal.input_value(), form.field("ground.soil").input_value()) == ("latón", "pobre")
    assert "latón" in form.page.locator('[data-path="radiator"] .form-gist').first.text_content()
    metal.locator("..").locator("select").select_option(label="acero inoxidable")
    assert form.settle() == DESIGN.replace("brass", "stainless")
    metal.fill("Cobre")
    metal.blur()
    assert form.settle() == DESIGN.replace("brass", "copper") and metal.input_value() == "cobre"


def test_typing_keeps_its_caret_and_its_line_whatever_is_shown_meanwhile(form):
    height = form.field("radiator.height")
    height.fill("")
    assert form.settle() == DESIGN
    form.page.keyboard.type("4 ft")
    height.press("Home")
    form.page.evaluate("answer => form.show(answer.values, [])", read(DESIGN))
    form.type("1")
    assert form.type("0") == DESIGN.replace("33 ft", "104 ft")


def test_a_decimal_comma_does_not_start_a_list(form):
    form.field("frequency.0").fill("")
    assert form.type("3,6 MHz") == DESIGN.replace("7.1", "3,6")


def test_a_field_left_empty_removes_its_key(form):
    form.field("radiator.material").fill("")
    form.page.keyboard.press("Tab")
    assert form.settle() == DESIGN.replace("  material: brass\n", "")


def test_an_error_opens_its_group_and_stands_at_its_field_with_its_line(form):
    form.page.locator('[data-path="ground"] > summary').press("Enter")
    form.text = DESIGN.replace("32", "<b>many</b>")
    form.settle()
    count = form.field("ground.radials.0.count")
    said = form.page.locator("#" + count.get_attribute("aria-describedby").split()[0]).inner_text()
    assert count.is_visible() and count.get_attribute("aria-invalid") == "true"
    assert said.startswith("Line 7") and "<b>many</b>" in said


def test_a_list_gains_and_loses_entries(form):
    form.press("Add another: Set of radials")
    assert "[{count: 32, length: 10 m}, {count: 4}]" in form.type("4")
    assert "radials: [{count: 4}]" in form.press("Remove: Set of radials 1")
    assert form.field("ground.radials.0.count").input_value() == "4"
    assert form.field("ground.radials.1.count").count() == 0
    form.press("Add another: Frequency")
    assert "frequency: [7.1 MHz, 14 MHz]" in form.type("14 MHz")


def test_a_name_stands_for_a_group_until_its_figures_are_typed(form):
    soil = form.field("ground.soil")
    assert "very good" in soil.evaluate("input => [...input.list.options].map(option => option.value)")
    form.page.locator('[data-path="ground.soil"] > summary').press("Enter")
    form.field("ground.soil.conductivity").fill("5 mS/m")
    assert "soil: {conductivity: 5 mS/m}" in form.settle()
    soil.fill("sea")
    assert form.settle() == DESIGN.replace("poor", "sea")


def test_a_key_invented_later_needs_no_new_script(form):
    form.press("More settings")
    form.page.locator('[data-path="guys"] > summary').press("Enter")
    form.press("Add: Guy")
    form.page.locator('[data-path="guys.0.points"] > summary').press("Enter")
    form.press("Add: Point")
    form.type("1 m")
    form.press("Add another: Point 1")
    form.type("2 m")
    form.page.get_by_label("Anchor 1", exact=True).fill("3 m")
    form.page.get_by_label("Anchor 2", exact=True).fill("4 m")
    form.page.get_by_role("switch", name="Taut").press("Space")
    guys = yaml.safe_load(form.settle())["guys"]
    assert guys == [{"points": [["1 m", "2 m"]], "anchor": ["3 m", "4 m"], "taut": True}]
