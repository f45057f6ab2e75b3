"""The "What if" panel, against the analysis of the changed design and in a browser."""

from functools import cache

import cases
import pytest
from accessibility import serious_faults
from pytest import approx

from monoreport.cli import printout
from monoreport.dossier import whatif
from monoreport.dossier.front.operating import operating
from monoreport.resources import TEMPLATES
from monoreport.text import speaking

STATIC = TEMPLATES / "static"
CABLE = {"cable": {"type": "RG-213", "length": "30 m"}}
DESIGNS = {
    "base coil": {"feed": CABLE, "rules": [{"eirp": "100 W", "power": "500 W"}], "exposure": {"fence": "3 m"}},
    "raised coil": {"at": "8 m"},
    "tuner": {"feed": CABLE, "transmitter": {"power": 100, "tuner": True}},
    "fixed parts": {"feed": {"parts": [{"shunt": "1 nF"}]}},
    "shunt": {"height": "36 m", "coils": [], "feed": {"shunt": {"height": "8 m", "spacing": "1 m"}}},
    "soil": {"ground": {"radials": {"count": 4, "length": "8 m"}}},
    "measured": {"measured": {"resistance": "30 ohm"}},
    "shunt coil": {"feed": {"match": "shunt-coil"}, "ground": {"resistance": 20}},
}


@cache
def analysed(name, ground=12, q=250):
    keys = dict(DESIGNS[name])
    coils = [{"at": keys.pop("at", "base"), "inductance": "resonant", "q": q}]
    return cases.solved(**{"ground": {"resistance": ground}, "coils": coils, "transmitter": {"power": 100}} | keys)


def cell(data, **values):
    index = 0
    for axis in data["axes"]:
        place = axis["values"].index(values[axis["key"]]) if axis["key"] in values else axis["own"]
        index = index * len(axis["values"]) + place
    return data["cells"][index]


@pytest.mark.parametrize("name", ["base coil", "raised coil", "tuner", "fixed parts", "shunt"])
@pytest.mark.parametrize(("ground", "q"), [(3, 1000), (48, 250)])
def test_a_step_agrees_with_the_changed_design(name, ground, q):
    changed = analysed(name, ground, q)
    station = changed.station
    assert cell(whatif.data(analysed(name)), ground=ground, q=q)["figures"] == approx(
        {
            "efficiency": station.system.efficiency,
            "transmitter": 100,
            "feed": changed.design.power,
            "eirp": station.radiated.eirp_w,
            "current": changed.fullwave.feed_current_a,
            "voltage": station.stress.base_voltage_v,
            "swr": station.system.transmitter_swr,
            "bandwidth": station.response.bandwidth_hz,
        },
        rel=0.01,
    )


def test_the_limits_follow_the_losses():
    limits = cell(whatif.data(analysed("base coil")), ground=3)["limits"]
    watts = {limit["text"].split(":")[0].split(",")[0]: limit["watts"] for limit in limits}
    changed = analysed("base coil", 3).station
    at_fence = next(each for each in changed.exposure.governing_fences if each.distance_m == 3)
    corona = next(limit for rating in changed.ratings for limit in rating.limits if limit.cause == "corona")
    assert watts["EIRP"] == approx(100 * 100 / changed.radiated.eirp_w, rel=1e-3)
    assert watts["Transmitter power"] == 500
    assert watts["The public limit on exposure at the fence"] == approx(
        at_fence.max_power_w / changed.system.feed_share, rel=0.01
    )
    assert watts["The onset of corona (antenna and its free end)"] == approx(corona.reached_at_transmitter_w, rel=0.01)


FORMER = {"diameter": "75 mm", "wire": "1.5 mm", "pitch": "3 mm"}
"""Given, since a proposed one grows with the power and the panel keeps its parts."""
UNMATCHED = {"frequency": "3.6 MHz", "height": "10 m", "diameter": "20 mm", "feed": {"match": "none"}}
THREE_BANDS = {
    "frequency": ["1.83 MHz", "3.6 MHz", "7.1 MHz"],
    "height": "43 ft",
    "diameter": "1.5 in",
    "feed": {"parts": [{"transformer": "4:1", "loss": "0.2 dB"}], "cable": {"type": "RG-213", "length": "100 ft"}},
    "exposure": {"standard": "eu", "fence": "3 m"},
}
JUDGED = {
    "unmatched": UNMATCHED | {"coils": [{"at": "base", "inductance": "resonant", "q": 200, "former": FORMER}]},
    "three bands": THREE_BANDS,
    "three bands, worst first": THREE_BANDS | {"frequency": THREE_BANDS["frequency"][::-1]},
    "too high": UNMATCHED | {"coils": [{"at": "base", "former": FORMER}], "feed": {}, "rules": [{"height": "9 m"}]},
}


@cache
def judged(name, ground=20, watts=100):
    transmitter = {"power": watts, "tuner": "bands" in name}
    return cases.solved(**JUDGED[name], ground={"resistance": ground}, transmitter=transmitter)


@cache
def data_of(name):
    return whatif.data(judged(name))


@pytest.mark.parametrize("name", JUDGED)
@pytest.mark.parametrize(("ground", "watts"), [(20, 100), (5, 100), (5, 5), (40, 1500)])
def test_a_step_has_the_verdict_of_the_changed_design(name, ground, watts):
    step, changed = cell(data_of(name), ground=ground), judged(name, ground, watts).verdict
    reached = [each for each in step["verdicts"] if each["watts"] < watts][-1]
    assert (reached["status"], reached["headline"]) == (changed.status, str(changed.headline))


@pytest.mark.parametrize("name", ["three bands", "three bands, worst first"])
def test_every_place_gives_the_same_greatest_power_from_the_transmitter(name):
    analysis = judged(name, watts=1500)
    ceiling = analysis.greatest_power
    power = str(ceiling.power)
    assert power.endswith("from the transmitter") and ceiling.frequency_hz == 7.1e6
    assert power in next(each.value for each in operating(analysis) if each.name == "Greatest power")
    assert ceiling.power.plain() in printout.text(analysis).splitlines()[-1]
    assert any(power in str(each.text) for each in analysis.findings)
    assert any(power in each["text"] for each in cell(whatif.data(analysis))["limits"])
    under, over = (judged(name, watts=share * ceiling.stated_w).findings for share in (0.98, 1.02))
    code = ceiling.limit.finding.code
    assert [any((each.code, each.level) == (code, "over") for each in found) for found in (under, over)] == [
        False,
        True,
    ]


def test_a_step_on_solved_soil_changes_only_the_ground_loss():
    solution, data = analysed("soil").fullwave, whatif.data(analysed("soil"))
    for ohms in data["axes"][0]["values"]:
        figures = cell(data, ground=ohms)["figures"]
        expected = solution.feed_resistance_ohm - solution.losses_ohm.ground + ohms
        assert figures["feed"] / figures["current"] ** 2 == approx(expected, rel=1e-3)


@pytest.fixture(scope="module")
def panel(browser, tmp_path_factory):
    """Opens a page that loads the scripts as released templates do, and at the end asserts that none failed."""
    page, trouble, folder = browser.new_page(), [], tmp_path_factory.mktemp("whatif")
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("requestfailed", lambda request: request.url.endswith(".js") and trouble.append(request.url))

    def opened(name, section="advice"):
        (folder / "whatif.js").write_text(whatif.script(analysed(name)), encoding="utf-8")
        styles = "".join(f'<link rel="stylesheet" href="{STATIC.as_uri()}/{n}.css">' for n in ("style", "whatif"))
        scripts = "".join(
            f'<script defer src="{STATIC.as_uri()}/whatif-{n}.js"></script>' for n in ("circuit", "panel")
        )
        (folder / "index.html").write_text(
            f'<!doctype html><html lang="en"><meta charset="utf-8"><title>Panel</title>{styles}'
            f'<script defer src="whatif.js"></script>{scripts}'
            f'<main><section id="{section}"></section></main>'
        )
        page.goto((folder / "index.html").as_uri())
        return page

    yield opened
    page.close()
    assert not trouble


def column(page, number):
    return page.locator(f"#whatif td:nth-child({number})").all_text_contents()


def test_the_power_scales_the_figures_and_exceeds_limits(panel):
    page = panel("base coil")
    assert "limited to" not in page.inner_text(".whatif-passed")
    page.get_by_role("spinbutton", name="Transmitter power").fill("400")
    assert column(page, 4) == ["", "×\u00a04", "×\u00a04", "×\u00a04", "×\u00a02", "×\u00a02", "", ""]
    passed = page.inner_text(".whatif-passed")
    assert "EIRP, limited to 100\u00a0W" in passed and "Transmitter power" not in passed
    assert page.get_attribute(".whatif-verdict", "data-status") == "over"
    page.fill("#whatif-power", "1")
    assert page.inner_text(".whatif-verdict") == "The checks that were made are met"
    page.fill("#whatif-power", "501")
    assert "Transmitter power, limited to 500\u00a0W" in page.inner_text(".whatif-passed")


def test_a_spanish_box_reads_and_writes_a_decimal_comma(panel):
    with speaking("es"):
        page = panel("base coil")
    box = page.locator("#whatif-power")
    box.clear()
    box.press_sequentially("12,5")
    assert column(page, 4)[1] == "−87,5\u00a0%"
    box.blur()
    assert box.input_value() == "12,5"


def test_the_sliders_pick_their_step_and_reset(panel):
    page = panel("base coil")
    page.get_by_role("slider", name="Ground loss").press("End")
    page.get_by_role("slider", name="Coil Q").press("End")
    efficiency = analysed("base coil", 48, 1000).station.system.efficiency
    assert column(page, 3)[0] == f"{100 * efficiency:.3g}\u00a0%"
    page.get_by_role("button", name="Reset").press("Enter")
    assert column(page, 2) == column(page, 3)


@pytest.mark.parametrize(("name", "sliders"), [("soil", 3), ("shunt", 2), ("measured", 1)])
def test_it_has_the_controls_that_apply_and_a_decimal_comma(panel, name, sliders):
    with speaking("es"):
        page = panel(name)
    assert page.get_by_role("slider").count() == sliders
    assert "," in "".join(column(page, 3)) and "." not in "".join(column(page, 3))


def test_a_match_that_cannot_work_gives_no_figure(panel):
    page = panel("shunt coil")
    page.get_by_role("slider", name="Ground loss").press("End")
    assert set(column(page, 3)) == {"–"} and page.get_by_text("cannot work").is_visible()


def test_it_fits_a_dark_phone_and_passes_axe(panel):
    page = panel("base coil", "losses")
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme="dark")
    page.fill("#whatif-power", "2000")
    assert page.is_visible("#whatif") and page.evaluate("document.documentElement.scrollWidth") <= 390
    assert serious_faults(page) == []
