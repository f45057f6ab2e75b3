import io

import pytest
from accessibility import serious_faults
from PIL import Image

DOSSIER = "designs/630m-marconi-t/index.html"
PAGES = ["index.html", "compare/index.html", "tables/index.html", "method/index.html", "method/misprints.html"]
PAGES += [DOSSIER, "designs/sombrilla-630m/index.html"]


@pytest.fixture
def visit(browser, site):
    """Opens a page, and at the end asserts that it logged no error and asked no other host for anything."""
    contexts, trouble = [], []

    def page_at(path, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on("request", lambda request: request.url.startswith(site.as_uri()) or trouble.append(request.url))
        page.goto(f"{site.as_uri()}/{path}")
        return page

    yield page_at
    for context in contexts:
        context.close()
    assert not trouble


@pytest.mark.parametrize("path", PAGES)
@pytest.mark.parametrize(("width", "scheme"), [(390, "dark"), (1280, "light")])
def test_pages_fit_and_pass_axe(visit, path, width, scheme):
    page = visit(path, width, color_scheme=scheme)
    assert page.evaluate("document.fonts.ready.then(() => document.documentElement.scrollWidth)") <= width
    assert serious_faults(page) == []


@pytest.mark.parametrize(("width", "is_shaded"), [(360, True), (1280, False)])
def test_a_table_is_shaded_at_the_side_only_where_it_scrolls(visit, width, is_shaded):
    table = visit("tables/index.html", width).locator(".scroll").first
    picture = Image.open(io.BytesIO(table.screenshot())).convert("L")
    left, right = (picture.getpixel((x, 3)) for x in (2, picture.width - 3))
    assert left == 255 and (right < 200) == is_shaded


def test_formulas_are_laid_out_in_the_maths_font(visit):
    page = visit(DOSSIER, 390)
    assert page.evaluate(
        "document.fonts.ready.then(f => [...f].some(x => x.family.includes('STIX') && x.status == 'loaded'))"
    )
    root, over, under = (
        page.locator(f"#hb-I_0 .symbols {part}").bounding_box()
        for part in ("msqrt", "mfrac > :first-child", "mfrac > :last-child")
    )
    assert root["y"] < over["y"] < over["y"] + over["height"] <= under["y"] < root["y"] + root["height"]


@pytest.mark.parametrize("path", [DOSSIER, "method/misprints.html"])
def test_no_formula_scrolls_sideways_on_a_narrow_phone(visit, path):
    page = visit(path, 360)
    page.evaluate("document.fonts.ready")
    too_wide = "all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.parentNode.id)"
    assert page.locator(".equation").count() and page.locator(".equation").evaluate_all(too_wide) == []


def test_a_symbol_shows_its_meaning_and_leads_to_its_step(visit):
    page = visit(DOSSIER)
    link = page.locator("#hb-R_r .symbols [data-step]").last
    assert link.get_attribute("title") == "effective height"
    link.click()
    page.wait_for_url("**#hb-h_e")
    page.focus("#hb-R_r summary")
    for key in ("Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    assert page.url.endswith("#hb-beta")


def test_plots_follow_dark_mode_and_print_stays_light(visit):
    page = visit(DOSSIER, color_scheme="dark")
    ink = "getComputedStyle(document.querySelector('#figure-antenna text')).fill.match(/\\d+/)[0]"
    assert int(page.evaluate(ink)) > 150
    page.emulate_media(media="print")
    assert int(page.evaluate(ink)) < 100 and not page.is_visible(".masthead")


def test_the_index_sorts_and_filters(visit):
    page = visit("index.html")

    def shown(key):
        return [card.get_attribute(f"data-{key}") for card in page.locator("#cards li:visible").all()]

    page.select_option("[name=sort]", "height")
    page.select_option("[name=order]", "-1")
    assert [round(float(height)) for height in shown("height")] == [18, 17, 15, 13, 3]
    page.select_option("[name=band]", "630\u00a0m")
    assert shown("kind") == ["Umbrella", "T antenna"]
    page.select_option("[name=kind]", "Umbrella")
    assert shown("kind") == ["Umbrella"]
    page = visit("index.html")
    page.fill("[name=height]", "17")
    page.fill("[name=efficiency]", "50")
    assert shown("kind") == ["Inverted-L", "Long monopole"]


def test_a_comparison_is_on_one_scale_and_lives_in_the_address(visit):
    page = visit("compare/index.html?d=630m-marconi-t&d=40m-sphere-hat")
    first, second = page.evaluate("[...document.querySelectorAll('#drawings svg')].map(svg => svg.getScreenCTM().a)")
    assert first == pytest.approx(second)  # pixels to the metre
    assert "−80 %" in page.inner_text("#differences")
    page.locator("select").nth(2).select_option("20m-five-eighths")
    shared = visit("compare/" + page.url.split("/compare/")[1])
    assert shared.locator("#currents .curve").count() == 3


def test_everything_reads_with_scripts_off(visit):
    assert visit("compare/index.html", java_script_enabled=False).locator("tbody tr:visible").count() == 5
    assert visit("index.html", java_script_enabled=False).locator("#cards li:visible").count() == 5


def test_the_verdict_and_the_antenna_in_three_dimensions_are_on_the_first_screen(visit):
    page = visit(DOSSIER)
    verdict, drawing, scene = (page.locator(each).bounding_box() for each in ("#verdict", "#figure-antenna", "#viewer"))
    assert verdict["y"] < drawing["y"] == scene["y"] < 600


def test_a_folded_section_opens_for_a_link_and_for_the_printer(visit):
    page = visit(DOSSIER)
    folded = page.locator("#working .step").first
    assert page.is_visible("#hb-R_r") and page.is_visible("#current svg") and not folded.is_visible()
    assert not page.is_visible("#symbols dl")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert folded.is_visible() and page.is_visible("#symbols dl")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert not folded.is_visible()
    page.evaluate("anchor => { location.hash = anchor; }", folded.get_attribute("id"))
    folded.wait_for()
    assert 0 <= folded.bounding_box()["y"] < 800


def test_the_contents_can_be_reached_anywhere_on_a_phone_and_mark_the_section(visit):
    page = visit(f"{DOSSIER}#exposure", 390)
    page.wait_for_selector("#contents [aria-current][href='#exposure']", state="attached")
    page.click("a[href='#contents']")
    page.click("#contents a[href='#losses']")
    page.wait_for_selector("#contents [aria-current][href='#losses']", state="attached")
    assert page.locator("#contents [aria-current]").count() == 1 and not page.is_visible("#contents")
