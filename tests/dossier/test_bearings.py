"""Every map has bearing 0 at the top, and its bearings clockwise."""

import json
import math
import re
from functools import cache
from html import unescape
from xml.etree import ElementTree

import cases
import numpy as np
import pytest
from matplotlib.figure import Figure

from monoreport.dossier import drawing
from monoreport.dossier.drawing import exposure
from monoreport.dossier.plots import coverage, painter
from monoreport.dossier.plots.named import named_plot
from monoreport.publish import axes
from monoreport.station.reach.coverage import in_plan

ARM = 60
LOBE = ARM + 180
"""Over soil, an inverted-L is strongest away from its free end."""


@cache
def lopsided():
    top = {"type": "inverted-l", "length": "32 m", "bearing": ARM}
    return cases.solved(height="8 m", top_load=top, power=1500, ground={"resistance": 10, "soil": "poor"})


def bearing(right, up):
    return math.degrees(math.atan2(right, up)) % 360


def lines(svg):
    """Each line's corners, with y up the page."""
    for path in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}path"):
        for piece in path.get("d").split("M")[1:]:
            yield np.array(re.findall(r"-?[\d.]+", piece), float).reshape(-1, 2) * (1, -1)


def middle(outline):
    return (outline.min(axis=0) + outline.max(axis=0)) / 2


def labels(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(each.itertext()): np.array([float(each.get("x")), -float(each.get("y"))]) for each in texts}


def leaning(svg):
    """The bearing toward which the last closed curve is off the centre of the compass, whose labels are checked."""
    named = labels(svg)
    assert bearing(*named["90°"] - named["270°"]) == pytest.approx(90, abs=1)
    assert bearing(*named["180°"] - named["0°"]) == pytest.approx(180, abs=1)
    ring, *_others, curve = (line for line in lines(svg) if len(line) > 60)
    return bearing(*middle(curve) - middle(ring))


def test_the_arm_lies_on_its_bearing_in_the_plan_and_on_the_map_of_exposure():
    band = lopsided().first
    for svg in drawing.plan(band.solved, 62, 76, []), exposure.site(band.solved, band.station.exposure):
        steps = [line[-1] - line[0] for line in lines(svg)]
        along = [step for step in steps if abs(bearing(*step) - ARM) < 1]
        assert sum(np.hypot(*step) for step in along) > 40


def test_the_lobe_and_the_contours_lie_behind_the_arm():
    reach = lopsided().first.station.coverage
    assert leaning(painter.svg(named_plot("azimuth", lopsided().first))) == pytest.approx(LOBE, abs=5)
    assert leaning(coverage.plan([(1e-3, in_plan(reach, 1e-3))])) == pytest.approx(LOBE, abs=5)


def test_the_read_out_has_the_lobe_where_it_is_drawn():
    svg = painter.svg(named_plot("azimuth", lopsided().first))
    levels = np.array(json.loads(unescape(re.search("data-readout='([^']*)'", svg)[1]))["curves"][0]["values"])
    from_the_right = np.radians(90 + np.arange(360))  # every release's script takes the first for bearing 0
    assert bearing(levels @ np.cos(from_the_right), levels @ np.sin(from_the_right)) == pytest.approx(LOBE, abs=2)


def test_matplotlib_draws_the_lobe_there_too():
    ax = axes.plot(lopsided(), "azimuth", Figure().add_subplot())
    ax.apply_aspect()
    points = ax.lines[0].get_xydata()
    strongest = points[points[:, 1].argmax()]
    assert math.degrees(strongest[0]) == pytest.approx(LOBE, abs=5)
    on_paper = ax.transData.transform(strongest) - ax.transAxes.transform((0.5, 0.5))
    assert bearing(*on_paper) == pytest.approx(LOBE, abs=5)
