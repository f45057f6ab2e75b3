"""A coil with a range, where nothing has been measured."""

import cases
import pytest
import yaml
from pytest import approx

from monoreport.analysis import analyse
from monoreport.publish import render
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task
from monoreport.read.load import loads

T = {"frequency": "475 kHz", "top_load": {"type": "t", "length": "15 m"}, "ground": {"resistance": 8}}


def beyond(result):
    return [warning for warning in result.warnings if "but it covers only" in warning]


def test_it_is_set_as_a_plain_coil_would_be_and_gets_no_winding():
    plain = cases.solved(**T, coils={"q": 200})
    result = cases.solved(**T, coils={"q": 200, "range": ["200 uH", "700 uH"]})
    (winding,), (wound,) = result.station.windings.to_build, plain.station.windings.to_build
    assert winding.former is None and not beyond(result)
    assert (winding.inductance_h, winding.heat_w) == approx((wound.inductance_h, wound.heat_w))
    assert set(yaml.safe_load(result.frozen())["coils"][0]) == {"inductance", "range", "q"}


@pytest.mark.parametrize(
    "coil",
    [
        {"range": ["20 uH", "200 uH"]},
        {"range": ["1 mH", "2 mH"]},
        {"inductance": "150 uH", "range": ["20 uH", "200 uH"]},
    ],
)
def test_a_setting_beyond_its_range_is_warned_of(coil):
    result = cases.solved(**T, coils=coil, feed={"match": "l"})
    assert len(beyond(result)) == 1
    assert analyse(loads(result.frozen().encode(), "built.yaml")).station.system.shack_swr < 1.1


def test_the_dossier_gives_its_setting_and_proposes_no_winding():
    text = cases.text(**T, coils={"range": ["200 uH", "700 uH"]}, bands=["500 kHz"])
    page = render.part(Task("designs/t", Options(), (), "t.yaml", text.encode()), "page").files["index.html"].decode()
    assert "a variometer of" in page and "Its range" in page
    assert "A proposed winding" not in page and "trimming may call for" not in page
