"""A feed in a further wire."""

import cases
import numpy as np
import oracles
import pytest
import yaml
from conftest import program
from pytest import approx

import monoreport
from monoreport.design.wires import places_of, structure
from monoreport.dossier import exposure_words
from monoreport.errors import DesignError
from monoreport.fullwave.tuning import tune


def wire(*points, **keys):
    return {"points": [[f"{each} m" for each in point] for point in points]} | keys


def design(frequency, radiator, *wires, **keys):
    given = {"frequency": frequency, "radiator": {"diameter": "2 mm"} | radiator, "wires": list(wires)}
    return monoreport.loads(yaml.safe_dump(given | keys))


def fan(feed=0, height="10 m", **keys):
    """Elements for 40 m and 20 m, on a stub that stands between them."""
    stub, short = (
        wire((0.4, 0, 0), (0.4, 0, 0.3), (0, 0, 0.3), feed=feed),
        wire((0.4, 0, 0.3), (0.8, 0, 0.3), (0.8, 0, 5)),
    )
    return design("7.1 MHz", {"base": "0.3 m", "height": height}, stub, short, **keys)


def j_pole(length="7.55 m", **keys):
    leg, tap = wire((0, 0, 3), (0.1, 0, 3), (0.1, 0, 5.55)), wire((0.1, 0, 3.1), (0, 0, 3.1), feed="50 %")
    return design("28.5 MHz", {"base": "3 m", "length": length}, leg, tap, **keys)


def test_a_fan_is_the_same_whichever_conductor_is_called_the_radiator():
    elements = (wire((0, 0, 0.3), (x, 0, 0.3), (x, 0, top)) for x, top in ((-0.4, 10), (0.4, 5)))
    keys = {"ground": {"resistance": 8}, "coils": [{"at": "base", "inductance": "1 uH"}]}
    by_stub, by_element = (
        monoreport.analyse(each).first
        for each in (design("7.1 MHz", {"height": "0.3 m"}, *elements, **keys), fan(**keys))
    )
    assert by_element.solution.feed_impedance == approx(by_stub.solution.feed_impedance, abs=1)
    assert by_element.solution.efficiency == approx(by_stub.solution.efficiency, abs=0.003)
    # The longer element and its spreader are a little short of a quarter wave at 7.1 MHz.
    for band in (by_stub, by_element):
        assert band.station.natural_resonance_hz == approx(7.07e6, rel=0.015)
    assert by_element.station.exposure.governing.public_m == approx(
        by_stub.station.exposure.governing.public_m, abs=0.5
    )


@pytest.mark.parametrize("feed", [0, "0.5 m"], ids=["at the ground", "in the spreader"])
def test_nec2c_agrees_through_our_deck(feed):
    program("nec2c")
    analysis = monoreport.analyse(fan(feed, coils=[{"at": "base", "inductance": "1 uH", "q": 20}]))
    assert oracles.nec2c(analysis.nec_deck()) == approx(analysis.first.solution.feed_impedance, abs=2)


def test_a_gamma_drawn_as_a_wire_is_a_shunt_feed_and_is_strapped_to_the_radials():
    ground = {"soil": "poor", "radials": {"count": 4, "length": "5 m", "bearing": 45}}
    shunt = {"shunt": {"height": "3 m", "spacing": "0.5 m"}}
    named = cases.design("7.1 MHz", "10 m", material="copper", ground=ground, feed=shunt)
    drawn = design(
        "7.1 MHz", {"height": "10 m"}, wire((0, 0, 3), (0.5, 0, 3), (0.5, 0, 0), feed="100 %"), ground=ground
    )
    assert tune(drawn.setups[0]).impedance == approx(tune(named.setups[0]).impedance, rel=0.01)
    assert not drawn.setups[0].needs_a_choke


def test_a_raised_radiator_gets_no_lead_to_the_radials():
    wires = structure(fan(ground={"radials": {"count": 4, "length": "5 m"}}).setups[0]).wires
    assert not any(each.part == "lead" and not each.is_buried for each in wires)


def test_a_j_pole_needs_a_choke_and_no_static_drain():
    analysis = monoreport.analyse(j_pole())
    assert any(rating.choke for rating in analysis.ratings) and analysis.first.station.system.drains_static
    assert not monoreport.analyse(fan()).first.station.system.drains_static


def test_the_long_leg_of_a_j_pole_is_matched_near_three_quarters_of_a_wave():
    solved = tune(j_pole("matched", feed={"match": "none"}).setups[0]).setup
    assert solved.length / solved.wavelength == approx(0.72, abs=0.03)


def test_the_base_coil_is_at_the_feed_and_distances_are_from_the_radiator():
    analysis = monoreport.analyse(fan("0.1 m", coils=[{"at": "base", "inductance": "1 uH"}], power="1 kW"))
    setup = analysis.first.solved
    assert np.allclose(places_of(setup, setup.coils[0]), [[0.4, 0, 0.1]])
    assert exposure_words.headline(analysis)[0].plain().endswith("from the radiator's foot")


GAMMA = wire((0.5, 0, 0), (0.5, 0, 3), (0, 0, 3), feed=0)


@pytest.mark.parametrize(
    ("wires", "keys", "key", "words"),
    [
        ([GAMMA | {"feed": "4 m"}], {}, "wires.feed", "only 3.5"),
        ([wire((1, 0, -1), (1, 0, 3), (0, 0, 3), feed="0.5 m")], {}, "wires.feed", "in the soil"),
        ([GAMMA, wire((0, 0, 5), (0, 2, 5), feed=0)], {}, "wires[2].feed", "arrays"),
        ([GAMMA], {"feed": {"shunt": {"height": "5 m", "spacing": "1 m"}}}, "feed.shunt", "has the feed already"),
        ([GAMMA], {"ground": {"resistance": 10}}, "ground.resistance", "current to earth"),
        ([GAMMA], {"bands": [{"frequency": "10 MHz", "ground": {"resistance": 10}}]}, "ground.resistance", "to earth"),
    ],
)
def test_what_contradicts_it_is_named(wires, keys, key, words):
    with pytest.raises(DesignError) as raised:
        design("7.1 MHz", {"height": "10 m"}, *wires, **keys)
    problem = raised.value.problems[0]
    assert problem.key.replace("[1]", "").endswith(key) and words in problem.what
