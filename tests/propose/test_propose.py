"""What `propose` writes fits the plot, builds with no warning, and is not beaten by a plain grid search."""

import json
import math
from functools import cache
from itertools import product

import numpy as np
import pytest
import yaml

from monoreport.analysis import analyse
from monoreport.design import geometry
from monoreport.errors import DesignError
from monoreport.propose.choice import KINDS
from monoreport.propose.comparison import figures, remarks
from monoreport.propose.proposals import best_of, ranked
from monoreport.propose.requirements import read_requirements
from monoreport.read.load import loads
from monoreport.station.coils import support

SMALL = {
    "frequency": "1.83 MHz",
    "transmitter": {"power": "10 W"},
    "plot": {"length": "12 m", "width": "5 m", "height": "7 m", "masts": 2},
    "ground": {"resistance": 12},
}
SMALL_TEXT = yaml.safe_dump(SMALL)


@cache
def best(text, kind):
    return best_of(read_requirements(text.encode(), "plot.yaml"), kind)


def changed(plot=(), **keys):
    return yaml.safe_dump(SMALL | keys | {"plot": SMALL["plot"] | dict(plot)})


def grid(kind):
    """Each as the keys that it adds, written here and not by the search's own code."""
    flat_tops = [None, {"wires": 2, "spacing": "1 m"}, {"wires": 2, "spacing": "2 m"}]
    if kind == "vertical":
        yield from ({"radiator": {"height": f"{height} m", "diameter": "2 mm"}} for height in (5, 6, 7))
    for ribs, share in product((4, 8, 12), (0.2, 0.35, 0.5, 0.7)) if kind == "umbrella" else ():
        along_the_rope = {"length": f"{share * math.hypot(2.5, 4.5)} m", "angle": math.degrees(math.atan2(2.5, 4.5))}
        yield {"top_load": {"type": kind, "wires": ribs, **along_the_rope}}
    for (length, bearing), bundle in product([(4, 0), (6, 0), (6.4, 22)], flat_tops) if kind == "t" else ():
        yield {"top_load": {"type": kind, "length": f"{length} m", "bearing": bearing, "bundle": bundle or "none"}}
    for along, short, bundle in product((0.6, 3, 6), (0, 2), flat_tops) if kind == "inverted-l" else ():
        top = {"type": kind, "length": f"{12 - along - short} m", "bundle": bundle or "none"}
        yield {"top_load": top, "plot": SMALL["plot"] | {"feed": [f"{along} m", "2.5 m"]}}


@pytest.mark.parametrize("kind", KINDS)
def test_a_grid_search_does_not_beat_it_by_a_tenth_of_a_decibel(kind):
    found, gains = best(SMALL_TEXT, kind), []
    for keys, place in product(grid(kind), ("base", "2.5 m", "4.5 m")):
        keys = SMALL | {"radiator": {"height": "7 m", "diameter": "2 mm"}, "coils": {"at": place}} | keys
        result = analyse(loads(yaml.safe_dump(keys).encode(), "grid.yaml"))
        gain = result.station.low_angle_gain_dbi
        if gain < found.gain_dbi + 0.1 or not result.warnings:
            gains.append(gain)
    assert found.gain_dbi - 1 < max(gains) < found.gain_dbi + 0.1


PLOTS = {
    "small": SMALL_TEXT,
    "one mast": changed({"masts": 1, "clearance": "3 m", "feed": ["4 m", "2 m"]}),
    "four masts, in feet": changed({"length": "40 ft", "width": "25 ft", "height": "20 ft", "masts": 4}),
}


@pytest.mark.parametrize(("name", "kind"), list(product(PLOTS, KINDS)))
def test_it_fits_the_plot_and_has_no_warning(name, kind):
    result = analyse(loads(best(PLOTS[name], kind).text.encode(), "proposed.yaml"))
    assert result.warnings == [] and result.verdict.status == "met"
    design = result.fullwave.design
    plot, tape = design.plot, 0.0254 if "feet" in name else 0.05
    sizes = [
        design.height,
        *(leg.length for arm in (design.top_load.kinds if design.top_load else ()) for leg in arm.legs),
    ]
    assert [size / tape for size in sizes] == pytest.approx([round(size / tape) for size in sizes])
    if design.top_load:
        points = geometry.all_wires(design).reshape(-1, 3) + np.array([*plot.feed, 0])
        assert (points.min(axis=0) >= np.array([0, 0, plot.clearance]) - 0.005).all()
        assert (points.max(axis=0) <= np.array([plot.length, plot.width, plot.height]) + 0.005).all()
    if kind in ("t", "inverted-l"):
        level = [len(arm.legs) for arm in design.top_load.kinds for _ in range(arm.count) if arm.end_height is None]
        assert max(sum(level) + (kind == "inverted-l"), 1) <= plot.masts
    if design.coils and design.coils[0].place:
        wound = result.station.windings.to_build[0]
        assert support.mass(wound.former, wound.turns) <= 2


def test_spare_masts_fold_the_arm_and_gain_by_it():
    square = {"length": "7 m", "width": "7 m"}
    straight, folded = (
        best(changed(square | {"masts": masts}, frequency="475 kHz", transmitter={"power": 1}), "inverted-l")
        for masts in (2, 4)
    )
    assert "legs" in folded.text and folded.gain_dbi > straight.gain_dbi + 0.1


def test_at_low_frequencies_the_coil_that_tunes_is_at_the_base():
    found = best(changed({"length": "30 m", "height": "12 m"}, frequency="475 kHz", transmitter={"power": 1}), "t")
    at_base, aloft = yaml.safe_load(found.text)["coils"]
    assert (at_base["at"], at_base["inductance"]) == ("base", "resonant") and aloft["inductance"] != "resonant"
    assert found.analysis.first.real.coils[0].range
    assert found.faults == []


def test_radials_use_the_wire_and_no_more():
    found = best(changed({"wire": "60 m"}, ground={"soil": "poor"}), "vertical")
    (radials,) = found.analysis.fullwave.design.ground.radials
    assert 50 <= radials.total_length <= 60 + 1e-6 and found.own_findings == []


def test_a_mast_that_is_tall_for_the_band_gets_a_ground_plane_or_a_long_vertical():
    """At 10°, a quarter wave on average soil gives about −3 dBi, and either of these is better."""
    text = "frequency: 28.4 MHz\npower: 5 W\nplot: {length: 8 m, width: 8 m, height: 9 m, wire: 11 m}"
    found = best(text, "vertical")
    assert found.analysis.fullwave.design.ground.elevated and found.gain_dbi > 1


def test_under_a_cap_on_eirp_each_gets_the_power_that_reaches_it_and_the_least_is_first():
    text = changed(rules={"eirp": "0.2 W"})
    found, _reasons = ranked([best(text, kind) for kind in ("vertical", "t")])
    assert [each.kind for each in found] == ["t", "vertical"] and found[0].needed_w < found[1].needed_w
    assert 0.18 < found[0].analysis.station.likely.eirp_w[1] <= 0.2 and found[0].analysis.warnings == []
    assert "Power to reach the rule's limit" in [name.plain() for name in figures(found[0])]
    assert "which is what the rules allow" in " ".join(each.plain() for each in remarks(found))


def test_a_rule_on_length_is_kept():
    text = changed(
        {"height": "20 m", "length": "30 m"}, frequency="185 kHz", transmitter={"power": 1}, rules="fcc-lowfer"
    )
    design = best(text, "inverted-l").analysis.fullwave.design
    assert 14 < design.height + design.top_load.longest <= 15 + 1e-9


def test_power_that_nothing_on_the_plot_can_take_is_lowered_and_said():
    found = best(changed(transmitter={"power": "1.5 kW"}), "vertical")
    assert found.analysis.warnings == [] and found.analysis.design.transmitter.power < 1500
    assert "# The power is lowered from 1.5 kW" in found.text


def test_each_band_is_lowered_only_as_far_as_it_needs():
    bands = [{"frequency": "3.6 MHz", "rules": [{"power": "2 W"}]}, "3.7 MHz"]
    found = best(changed(bands=bands, rules=[{"power": "5 W"}]), "vertical")
    assert [band.typed.transmitter.power for band in found.analysis.results] == pytest.approx([5, 2, 5], rel=0.06)
    assert "On 3.6 MHz: The power is lowered from 10 W" in found.lowered_by.plain()


def test_it_keeps_what_else_the_file_gives():
    radiator = {"height": "3 m", "diameter": "40 mm", "material": "aluminium"}
    text = changed(
        title="Mine: <b>",
        notes="Two\nlines",
        radiator=radiator,
        coils={"q": 150},
        bands=["3.6 MHz"],
        measured={"resistance": 30},
    )
    keys = yaml.safe_load(best(text, "vertical").text)
    assert keys["radiator"] == radiator | {"height": "7 m"} and keys["coils"][0]["q"] == 150
    assert (keys["title"], keys["notes"], keys["bands"]) == ("Mine: <b>: Plain vertical", "Two\nlines", ["3.6 MHz"])
    assert "measured, radiator.height" in read_requirements(text.encode(), "plot.yaml").remarks[0].plain()


def test_a_kind_that_cannot_fit_is_said_to():
    assert best(changed({"height": "2 m"}), "t").plain() == "T: none fits the plot."
    assert "none fits" in best(changed({"feed": [0, 0], "masts": 1}), "umbrella").plain()


def test_a_kind_whose_coil_cannot_be_wound_is_left_out_where_another_can_be_built():
    text = changed({"length": "30 m", "height": "5 m"}, frequency="137 kHz", transmitter={"power": "1 W"})
    kept, (reason,) = ranked([best(text, kind) for kind in ("vertical", "t")])
    assert [each.kind for each in kept] == ["t"] and kept[0].analysis.warnings == []
    assert reason.plain().startswith("Plain vertical: even the best has a fault") and "coil" in reason.plain()


def test_two_that_are_near_each_other_are_too_close_to_tell():
    found, _reasons = ranked([best(SMALL_TEXT, kind) for kind in KINDS])
    said = [each.plain() for each in remarks(found)]
    assert abs(found[0].gain_dbi - found[1].gain_dbi) < 0.5 and "too close to tell" in said[0]
    assert not any("Plain vertical" in each for each in said)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("frequency: 1 MHz", "plot: a proposal needs the land"),
        ("frequency: 1 MHz\nplot: {length: 9 m, width: 9 m}", ":2: plot.height"),
        ("plot: {length: 9 m, width: 9 m, height: 9 m}", "frequency"),
        ("frequency: 1 MHz\nplot: {length: 9 m, height: 9 m}", "plot.width"),
        (changed(feed={"shunt": {"height": "2 m"}}), "feed.shunt"),
        (changed(ground={"soil": "cheese"}), "ground.soil"),
    ],
)
def test_what_it_cannot_work_with_is_a_located_error(text, said):
    with pytest.raises(DesignError, match=said):
        read_requirements(text.encode(), "plot.yaml")


def test_the_command_gives_the_same_files_and_never_overwrites(cli, write, tmp_path):
    write("plot.yaml", SMALL_TEXT)
    done = cli("propose", "plot.yaml", "-o", "designs", "--json")
    listed = json.loads(done.stdout)
    assert done.returncode == 0 and "Searching: 1/4" in done.stderr
    assert [each["low_angle_gain_dbi"] for each in listed] == sorted(
        (pytest.approx(best(SMALL_TEXT, kind).gain_dbi) for kind in KINDS), key=lambda each: -each.expected
    )
    for each in listed:
        assert (tmp_path / each["file"]).read_text("utf-8") == best(SMALL_TEXT, each["kind"]).text
    mine = write("designs/plot-t.yaml", "mine")
    again = cli("propose", "plot.yaml", "-o", "designs")
    assert again.returncode == 1 and "is already there" in again.stderr and mine.read_text() == "mine"
