"""Plots as data, their read-outs, and what matplotlib makes of them."""

import json
import re
import subprocess
import sys
from html import unescape
from xml.etree import ElementTree

import cases
import numpy as np
import pytest
from matplotlib.figure import Figure

from monoreport.dossier.plot import Axis, CartesianPlot, Curve, Marker, Note, Rule, Shading, around
from monoreport.dossier.plots import painter as plain
from monoreport.dossier.plots.named import named_plot
from monoreport.dossier.plots.strokes import SOLID
from monoreport.publish import axes, painter

UNIT = Axis.linear("y", 0, 4)


def readouts(plot):
    svg = painter.svg(plot)
    ElementTree.fromstring(svg)
    return [json.loads(unescape(text)) for text in re.findall("data-readout='([^']*)'", svg)]


def test_a_whole_document_is_composed_without_matplotlib(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_text(cases.text("7.1 MHz", "8 m"), "utf-8")
    code = """
import sys
sys.modules.update(dict.fromkeys(["matplotlib", "typst", "jinja2"]))
import monoreport
from monoreport.dossier.design import dossier
document = dossier(monoreport.analyse(monoreport.load(sys.argv[1])))
figures = {f.anchor: f for s in document.sections for b in s.blocks for f in getattr(b, "figures", ())}
assert all(bool(figure.svg) != bool(figure.plot) for figure in figures.values())
assert figures["figure-match"].svg.startswith("<svg")
assert 1 <= min(figures["figure-swr"].plot.curves[0].y) < 1.1
"""
    subprocess.run([sys.executable, "-c", code, path], check=True)


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [(0, 1.2, "0 0.2 0.4 0.6 0.8 1 1.2"), (-11, 11, "−10 −5 0 5 10"), (471.3, 479.2, "472 474 476 478")],
)
def test_ticks_are_round_and_within_the_axis(low, high, labels):
    assert Axis.linear("x", low, high).tick_labels == tuple(labels.split())


def test_limits_leave_room_round_a_level_line_and_ignore_what_is_not_finite():
    assert around([2, 2, np.inf, np.nan]) == pytest.approx((1.9, 2.1))


@pytest.mark.parametrize("x", [Axis.linear("x", 1, 100), Axis.logarithmic("x", 1, 100, (1, 10, 100))])
def test_a_point_is_painted_where_its_read_out_says_that_it_is(x):
    name = 'it\'s <b> & "c"'
    plot = CartesianPlot(x, UNIT, (Curve.of(10, 1, None, name, Marker(4, "#123456", "#123456")),), legend_columns=0)
    (found,) = readouts(plot)
    assert [(each["name"], each["at"], each["values"]) for each in found["curves"]] == [(name, [10], [1])]
    assert found["along"]["log"] == (x.scale == "log")
    share = {"linear": 9 / 99, "log": 1 / 2}[x.scale]
    told = np.interp(share, (0, 1), found["along"]["ends"]), np.interp(1 / 4, (0, 1), found["value"]["ends"])
    drawn = re.search(r'<use [^>]*x="([\d.]+)" y="([\d.]+)"[^>]*#123456', painter.svg(plot)).groups()
    assert list(map(float, drawn)) == pytest.approx(told, abs=0.02)


def test_a_plot_keeps_nothing_of_the_one_before():
    curve = Curve.of([1, 3], [1, 2], SOLID, "a")
    bare = CartesianPlot(Axis.linear("x", 0, 4, steps=2), UNIT, (curve,), legend_columns=0)
    full = CartesianPlot(
        Axis.logarithmic("other x", 1, 100, (1, 2, 5, 10, 20, 50, 100)),
        Axis.logarithmic("other y", 1, 10, (1, 10)),
        (curve, Curve.of(10, 1, None, "b", Marker(4, "#123456", "#123456"))),
        (Rule(2, SOLID, "c"),),
        (Shading((1, 2), (1, 2), "#123456"),),
        (Note(2, 2, "d", "#123456"),),
        has_grid=False,
        height=270,
    )
    on_new_axes = []
    for plot in (bare, full):
        painter._kept_axes.cache_clear()
        on_new_axes.append(painter.svg(plot))
    assert [painter.svg(bare), painter.svg(full)] == on_new_axes


def test_a_curve_that_doubles_back_is_not_read_out():
    assert readouts(CartesianPlot(UNIT, UNIT, (Curve.of([0, 2, 1], [0, 1, 2], SOLID, "a"),))) == []


def test_a_long_sweep_is_thinned_but_keeps_its_dip():
    x = np.linspace(0, 1, 10_001)
    y = 3 - 2 / (1 + ((x - 0.4321) / 0.002) ** 2)
    plot = CartesianPlot(Axis.linear("x", *around(x)), Axis.linear("y", *around(y)), (Curve.of(x, y, SOLID, "a"),))
    (curve,) = readouts(plot)[0]["curves"]
    assert len(curve["at"]) < 500
    assert np.interp(x, curve["at"], curve["values"]) == pytest.approx(y, abs=1e-3)


@pytest.mark.parametrize("name", axes.NAMES)
def test_each_named_plot_is_drawn_in_the_place_of_the_callers_axes(name):
    figure = Figure()
    ax = axes.plot(cases.example("160m-inverted-l"), name, figure.add_subplot())
    assert figure.axes == [ax]
    assert (ax.name == "polar") == (name in ("elevation", "azimuth"))
    assert len(ax.lines[0].get_xdata()) > 5


def drawn_lines(svg, stroke):
    """The corners of every line in this stroke."""

    def has_stroke(path):
        style = dict(re.findall(r"([\w-]+): ([^;]+)", path.get("style", "")))
        return (style.get("stroke"), float(style.get("stroke-width", 1))) == (stroke.colour, stroke.width)

    paths = [each for each in ElementTree.fromstring(svg).iter() if each.tag.endswith("path")]
    return [
        np.array(re.findall(r"-?[\d.]+", each.get("d")), float).reshape(-1, 2) for each in paths if has_stroke(each)
    ]


def distances(points, line):
    starts, steps = line[:-1], np.diff(line, axis=0)
    offsets = points[:, None] - starts
    shares = np.clip((offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-12), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * steps, axis=2).min(axis=1)


@pytest.mark.parametrize("name", sorted(set(axes.NAMES) - {"elevation", "azimuth"}))
def test_both_painters_draw_the_same_curves_and_words(name):
    plot = named_plot(name, cases.example("160m-inverted-l").first)
    svgs, frame = (plain.svg(plot), painter.svg(plot)), plot.frame
    corners = (frame.left, plot.height - frame.top), (frame.right, plot.height - frame.bottom)
    for one, other in (svgs, svgs[::-1]):
        for stroke in {each.stroke for each in (*plot.curves, *plot.rules) if each.stroke}:
            points = np.concatenate(drawn_lines(one, stroke))
            points = points[((points > np.subtract(corners[0], 0.1)) & (points < np.add(corners[1], 0.1))).all(axis=1)]
            # matplotlib leaves out corners that move a line by a small part of a point.
            assert np.min([distances(points, line) for line in drawn_lines(other, stroke)], axis=0).max() < 0.3
    words = [sorted(each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")) for svg in svgs]
    assert words[0] == words[1]
    assert all(svg.count("data-readout") == 1 for svg in svgs)


def test_the_plain_painter_keeps_words_as_text_and_breaks_a_line_at_a_gap():
    curve = Curve.of([0, 1, 2, 3, 4], [1, 1, np.nan, 2, 2], SOLID, "<b> & c")
    svg = plain.svg(CartesianPlot(UNIT, UNIT, (curve,)))
    assert "<b> & c" in ElementTree.fromstring(svg).itertext()
    assert re.search(r'd="(M[\d. ]+L[\d. ]+){2}"', svg)


def test_an_unknown_plot_is_refused_with_the_names_that_there_are():
    with pytest.raises(ValueError, match="current, swr"):
        axes.plot(cases.solved("137 kHz"), "gain")


def test_there_is_no_coverage_to_plot_without_a_soil():
    with pytest.raises(ValueError, match="no ground-wave coverage"):
        axes.plot(cases.solved("137 kHz"), "coverage")
