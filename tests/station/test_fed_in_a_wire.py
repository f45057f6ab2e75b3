"""The station and the dossier of an antenna whose feed is in a further wire."""

import re

import numpy as np
import pytest
import yaml
from pytest import approx

import monoreport
from monoreport.cli import printout
from monoreport.dossier import whatif
from monoreport.dossier.changes.changed_parts import changed_parts
from monoreport.dossier.composer import Composer
from monoreport.dossier.drawing import from_the_side
from monoreport.dossier.drawing.members import members
from monoreport.dossier.drawing.sheet import Sheet
from monoreport.dossier.sections import current_plots, methods, tuning
from monoreport.errors import DesignError
from monoreport.fullwave.tuning import tune
from monoreport.station.reach.length import counted_length


def wire(*points, **keys):
    return {"points": [[f"{each} m" for each in point] for point in points]} | keys


def design(frequency, radiator, *wires, **keys):
    given = {"frequency": frequency, "radiator": {"diameter": "2 mm"} | radiator, "wires": list(wires)}
    return monoreport.loads(yaml.safe_dump(given | keys))


def j_pole(length="7.55 m", feed="50 %", tap=3.1, **keys):
    leg, link = wire((0, 0, 3), (0.1, 0, 3), (0.1, 0, 5.55)), wire((0.1, 0, tap), (0, 0, tap), feed=feed)
    return design("28.5 MHz", {"base": "3 m", "length": length}, leg, link, **keys)


def gamma(frequency="7.1 MHz", height="10 m", **keys):
    return design(frequency, {"height": height}, wire((0.3, 0, 0), (0.3, 0, 3), (0, 0, 3), feed=0), **keys)


def on_a_stub(level=0, height="10 m", **keys):
    stub = wire((0, 0, level), (0, 0, level + 0.3), feed=0)
    return design("7.1 MHz", {"base": f"{level + 0.3} m", "height": height}, stub, **keys)


def loose(given):
    return [each for each in given.findings if each.code == "not-joined-to-the-feed"]


@pytest.mark.parametrize(("height", "count"), [("2 m", 0), ("2.3 m", 1), ("1 m", 1)])
def test_elevated_radials_on_the_live_side_or_on_neither_are_a_caution(height, count):
    assert len(loose(on_a_stub(2, ground={"radials": {"count": 2, "length": "8 m", "height": height}}))) == count


@pytest.mark.parametrize(("base", "count"), [("0.3 m", 0), ("2 m", 1)])
def test_a_radiator_that_is_raised_without_its_fed_wire_is_a_caution(base, count):
    stub = wire((0, 0, 0), (0, 0, 0.3), feed=0)
    assert len(loose(design("7.1 MHz", {"base": base, "height": "10 m"}, stub))) == count


@pytest.mark.parametrize("goal", ["resonant", "matched"])
def test_a_radiator_that_hangs_from_its_feed_cannot_be_solved_for_its_height(goal):
    stub, radials = wire((0, 0, 9), (0, 0, 8.7), feed=0), wire((-5, 0, 9), (0, 0, 9), (5, 0, 9))
    with pytest.raises(DesignError, match=r"radiator\.height: the fed wire is in line with the radiator"):
        design("14.15 MHz", {"base": "4 m", "height": goal}, stub, radials)


def test_the_choke_stands_what_it_does_with_the_stub_as_the_radiator():
    ground = {"radials": {"count": 2, "length": "8 m", "height": "2 m"}, "resistance": 0}
    twin = design("7.1 MHz", {"base": "2 m", "length": "0.3 m"}, wire((0, 0, 2.3), (0, 0, 12)), ground=ground)
    found, wanted = (
        next(rating.choke for rating in monoreport.analyse(each).ratings if rating.choke)
        for each in (on_a_stub(2, "12 m", ground=ground), twin)
    )
    assert found.peak_voltage_v == approx(wanted.peak_voltage_v, rel=0.03)


@pytest.mark.parametrize("level", [0, 2])
def test_part_15_counts_the_stub_once(level):
    ground = {"radials": {"count": 2, "length": "8 m", "height": "2 m"}} if level else {"resistance": 5}
    assert counted_length(on_a_stub(level, ground=ground).setups[0]) == approx(10)


def test_a_matched_j_pole_is_three_quarters_of_a_wave_long_even_with_a_match_to_follow():
    solved = tune(j_pole("matched").setups[0]).setup
    assert solved.length / solved.wavelength == approx(0.73, abs=0.03)


def test_a_j_pole_is_not_made_resonant_as_a_bare_stub():
    """With equal legs it has no reactance, and one ohm."""
    with pytest.raises(DesignError, match="write matched"):
        monoreport.analyse(j_pole("resonant"))


def test_a_gamma_is_resonant_near_a_quarter_wave_and_not_at_its_third_harmonic():
    band = monoreport.analyse(gamma("resonant")).first
    assert band.frequency == approx(7.5e6, rel=0.06) and band.solution.feed_reactance_ohm == approx(0, abs=0.5)


def test_a_raised_coil_resonates_a_short_radiator_behind_a_gamma():
    """It is then about the coil that the same radiator needs when it is fed at its base."""
    keys = {"coils": [{"at": "5 m"}]}
    found, base_fed = (
        tune(each.setups[0]) for each in (gamma("3.6 MHz", **keys), design("3.6 MHz", {"height": "10 m"}, **keys))
    )
    assert found.impedance.imag == approx(0, abs=0.5)
    assert found.setup.coils[0].inductance == approx(base_fed.setup.coils[0].inductance, rel=0.1)


def test_a_gamma_with_a_capacitor_in_its_rod_is_still_no_series_feed():
    rod = wire((0, 0, 2), (0.3, 0, 2), (0.3, 0, 4), (0, 0, 4), feed="0.15 m", loads=[{"capacitance": "200 pF"}])
    ground = {"radials": {"count": 2, "length": "10 m", "height": "2 m", "bearing": 90}}
    setup = design("7.1 MHz", {"length": "10 m"}, rod, ground=ground).setups[0]
    assert not setup.is_series_fed and not setup.wire_feed.is_shorted
    assert on_a_stub().setups[0].is_series_fed


def test_the_ground_loss_moves_only_where_it_is_in_series_with_the_feed():
    def axes(given):
        panel = whatif.data(monoreport.analyse(given))
        return [axis["key"] for axis in panel["axes"]], len(panel["cells"])

    assert axes(gamma(coils=[{"at": "5 m", "inductance": "2 uH", "q": 200}])) == (["q"], 5)
    assert axes(on_a_stub(ground={"resistance": 5}))[0] == ["ground"]


def fan(short=4.9, **keys):
    """On the band of its shorter element."""
    stub, element = (
        wire((0.4, 0, 0), (0.4, 0, 0.3), (0, 0, 0.3), feed=0),
        wire((0.4, 0, 0.3), (0.8, 0, 0.3), (0.8, 0, short)),
    )
    return design("14.2 MHz", {"base": "0.3 m", "height": "10 m"}, stub, element, ground={"resistance": 8}, **keys)


def lossy_gamma(rod=1.5, height="8 m", **keys):
    wires, coils = wire((0.3, 0, 0), (0.3, 0, rod), (0, 0, rod), feed=0), [{"at": "2 m", "reactance": 20, "q": 4}]
    return design("7.1 MHz", {"height": height}, wires, coils=coils, **keys)


def reading_of(true):
    impedance = true.solution.feed_impedance
    return {"at": "feed", "resistance": float(impedance.real), "reactance": float(impedance.imag)}


@pytest.mark.parametrize(
    ("antenna", "as_built"),
    [(fan, {"short": 4.95}), (lossy_gamma, {"rod": 1.7}), (j_pole, {"tap": 3.12})],
    ids=["a longer element", "a longer rod", "a higher tap"],
)
def test_more_resistance_that_is_no_loss_does_not_raise_the_limit_on_power(antenna, as_built):
    true = monoreport.analyse(antenna(**as_built)).first
    read = monoreport.analyse(antenna(measured=reading_of(true))).first
    assert true.solution.feed_resistance_ohm > 1.05 * read.measurement.predicted.solution.feed_resistance_ohm
    assert read.measurement.outcome.used
    assert true.station.radiated.eirp_w / true.solved.power <= 1.03 * read.station.likely.most_per_watt


def test_a_weak_field_behind_a_gamma_changes_neither_the_match_nor_the_limit():
    field = [{"distance": "1 km", "strength": "75 mV/m"}]
    read = monoreport.analyse(gamma(power="100 W", measured={"field": field})).first
    predicted = read.measurement.predicted
    assert read.station.radiated.field_1km_v_per_m == approx(0.075, rel=0.02)
    assert read.solution.feed_impedance == approx(predicted.solution.feed_impedance, rel=1e-3)
    assert read.station.likely.most_per_watt >= 0.999 * predicted.station.likely.most_per_watt


def test_a_solved_radiator_is_cut_on_a_stub_and_not_behind_a_gamma():
    def cut(antenna, longer):
        true = monoreport.analyse(antenna(height=longer)).first
        read = monoreport.analyse(antenna(height="resonant", measured=reading_of(true))).first
        return read.measurement.outcome.trimmed

    assert cut(on_a_stub, "10.6 m").change == approx(0.243 * 42.22 - 10.6, abs=0.1)
    assert cut(gamma, "11 m").conductor is None


def test_nothing_is_said_of_the_handbook_or_of_a_base():
    analysis, out = monoreport.analyse(j_pole()), Composer()
    for write in (methods.worked, current_plots.write, methods.comparison, tuning.write):
        write(out, analysis)
    said = repr(out.document("", "", "")) + printout.text(analysis)
    assert not re.search(r"hb-|Handbook|the base|Natural resonance", said)
    assert "The handbook has no antenna" in said


def test_a_moved_feed_is_a_change_and_the_results_say_where_it_is():
    before, after = (monoreport.analyse(j_pole(feed=feed)) for feed in ("50 %", "20 %"))
    assert "Feed" in [change.name for change in changed_parts(before, after)]
    found = after.to_dict()["fullwave"]["wire_feed"]
    assert found == {"wire": 2, "at_m": approx(0.02), "point_m": approx([0.08, 0, 3.1])}


def test_the_dot_of_the_feed_is_on_the_tap_and_clear_of_both_legs(monkeypatch):
    setup, dots = j_pole().setups[0], []
    monkeypatch.setattr(Sheet, "dot", lambda _sheet, at, *_style: dots.append(at))
    parts, size = members(setup), np.array([300.0, 270.0])
    drawing = from_the_side.Elevation(setup, parts, from_the_side.best_view(parts), Sheet(*size), size)
    list(drawing.feed_and_coils())
    (tap,) = drawing.lines_of([each for each in parts.wires if (each.part, each.number) == ("wire", 2)])
    assert dots[0] == approx(tap.mean(axis=0), abs=0.01) and abs(tap[0, 0] - tap[1, 0]) > 6
