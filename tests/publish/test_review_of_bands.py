"""A reviewer's way through a site of multiband designs, whose earlier revision has no dossier."""

import pytest
import sites
from pytest import approx

WIRE = "radiator: {{height: {}, diameter: 2 mm}}\nground: {{resistance: 10 ohm}}\n"
DESIGNS = {
    ".old/a": WIRE.format("10 m") + "title: Wire\nrevision: A\nfrequency: [7.1 MHz, 14.2 MHz]\n",
    "b": WIRE.format("11 m") + "title: Wire\nrevision: B\nfrequency: [7.15 MHz, 1.83 MHz]\nprevious: .old/a.yaml\n",
    "c": WIRE.format("20 m") + "title: Tall\nfrequency: [1.85 MHz, 3.6 MHz, 7.1 MHz]\n",
    "l": WIRE.format("10 m")
    + "title: Bent\nfrequency: 1.9 MHz\ntop_load: {type: inverted-l, length: 15 m}\ncoils: [{arm: 8 m}]\n",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bands")
    (folder / "designs/.old").mkdir(parents=True)
    for name, text in DESIGNS.items():
        (folder / f"designs/{name}.yaml").write_text(text, encoding="utf-8")
    report = sites.build(folder / "designs", folder / "site", pdf=False)
    assert report.ok, report.errors
    return folder / "site"


@pytest.fixture(scope="module")
def visit(browser, built):
    page, trouble = browser.new_page(), []
    page.on("pageerror", lambda error: trouble.append(str(error)))

    def page_at(path):
        page.goto(f"{built.as_uri()}/{path}")
        return page

    yield page_at
    page.close()
    assert not trouble


def texts(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_inner_texts()]


def frequencies_on_cards(page):
    return texts(page, "#cards li:visible dl:visible > div:nth-child(2) dd")


def frequencies_compared(page):
    return [" ".join(text.split()[:2]) for text in texts(page, "[data-figure=frequency]")]


def test_the_index_shows_sorts_and_filters_by_the_chosen_band(visit):
    page = visit("index.html?band=160%C2%A0m&sort=efficiency")
    assert frequencies_on_cards(page)[0] == "1.83 MHz"  # the shortest wire, though it is efficient on its first band
    page.fill("[name=efficiency]", "50")
    assert "7.15 MHz" not in frequencies_on_cards(page) and "1.83 MHz" not in frequencies_on_cards(page)
    page.select_option("[name=band]", "40\u00a0m")
    assert sorted(frequencies_on_cards(page)) == ["7.1 MHz", "7.15 MHz"]
    page.click("[data-title=Tall] .to-compare")
    page.wait_for_selector("[data-figure=frequency]")
    assert frequencies_compared(page) == ["7.1 MHz", "7.15 MHz"]


def test_the_search_finds_any_band_however_it_is_written(visit):
    page = visit("index.html")
    found = {
        (
            "3.6 MHz",
        ): "80m|80 meters|80 Metres|80 metros|80-meter band|banda de 80 metros|75 m|3600 kHz|3,6 MHz|3.5 MHz",
        ("7.1 MHz",): "7100 kHz|7,100 kHz|7.100 kHz|7100|7100000 Hz|tall 40 m",
        ("7.1 MHz", "7.15 MHz"): "7,1 MHz|7 MHz|40 metres|7200 kHz",
        (): "20 meters|14.2 MHz|710 kHz|7100 MHz",
    }
    for expected, queries in found.items():
        for query in queries.split("|"):
            page.fill("[name=q]", query)
            assert tuple(sorted(frequencies_on_cards(page))) == expected, query


def test_compare_opens_an_unbuilt_revision_and_shows_every_band(visit, built):
    page = visit("designs/b/index.html")
    told = texts(page, "#table-changed-bands tbody td:last-child")
    page.click(".actions a[href*=compare]")
    page.wait_for_selector("#bands button")
    assert texts(page, "#bands thead th") == ["Band", "Wire Revision A", "Wire Revision B"]
    assert page.locator("#bands thead a").count() == 1 and not (built / "designs/a").exists()
    assert texts(page, "#bands button") == ["160 m", "40 m", "20 m"]
    assert texts(page, "#bands td:last-child b") == told
    assert (told[0], told[2]) == ("new band", "band dropped") and "dB" in told[1]


def test_compare_pairs_like_bands_unless_the_address_names_others(visit):
    assert frequencies_compared(visit("compare/index.html?d=b/previous&d=c")) == ["7.1 MHz", "7.1 MHz"]
    assert frequencies_compared(visit("compare/index.html?d=b/1&d=c/2")) == ["7.15 MHz", "3.6 MHz"]
    page = visit("compare/index.html?d=b&d=c")
    for band, expected in (("160", ["1.83 MHz", "1.85 MHz"]), ("40", ["7.15 MHz", "7.1 MHz"])):
        page.click(f"#bands button:has-text('{band}')")
        page.reload()
        assert frequencies_compared(page) == expected


def test_compare_draws_a_coil_in_its_arm_and_both_designs_on_one_scale(visit):
    page = visit("compare/index.html?d=l&d=c")
    bent, tall = page.locator("#drawings svg").all()
    mast, other = (each.locator("path[style^='fill: var(--ink)']").bounding_box() for each in (bent, tall))
    coil = bent.locator("path[style*='stroke: var(--accent)']").bounding_box()
    assert other["height"] / mast["height"] == approx(2, rel=0.04)
    out, down = coil["x"] + coil["width"] / 2 - mast["x"], coil["y"] + coil["height"] / 2 - mast["y"]
    assert (out / mast["height"], down / mast["height"]) == approx((0.8, 0), abs=0.04)
