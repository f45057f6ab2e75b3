"""The frozen design after readings, and the keys that hold what they added."""

import pytest
import yaml
from pytest import approx

from monoreport.analysis import analyse
from monoreport.errors import DesignError
from monoreport.read.load import loads
from monoreport.station.parts.trial import SWR_MARGIN

WHIP = "frequency: 7.2 MHz\nradiator: {length: 2.4 m, diameter: 8 mm}\nground: {resistance: 10}\n"
WIRE = "frequency: 1.83 MHz\nradiator: {height: 18 m, diameter: 2 mm}\nground: {resistance: 8}\n"
QUARTER = "frequency: 7.1 MHz\nradiator: {height: 10.2 m, diameter: 2 mm}\nground: {resistance: 5}\n"
LOW = "measured: {resistance: 30, resonance: 1.76 MHz}\n"
ARMS = "top_load: {arms: [{legs: [{length: 8 m}, {length: 8 m, turn: 60}]}, {length: 9 m, bearing: 180}]}\n"
TAPPED = "feed: {parts: [{tap: 8, turns: 42, former: {diameter: 80 mm, wire: 2 mm, pitch: 4 mm}}]}\n"
MEASURED = {
    "centre": WHIP + "coils: [{at: centre, inductance: 33 uH}]\nmeasured: {resistance: 22, resonance: 7.05 MHz}",
    "arms": WIRE + ARMS + "measured: {impedance: 30 + j30, trim: top_load}",
    "hat": WHIP + "top_load: {capacitance: 10 pF}\ncoils: [{at: 1 m}]\nmeasured: {resonance: 7.1 MHz, trim: top_load}",
    "variometer": WIRE + "coils: [{inductance: 50 uH, range: [20 uH, 70 uH]}]\n" + LOW,
    "parts": QUARTER + "feed: {parts: [{series: 200 pF}]}\nmeasured: {impedance: 60 + j20, trim: match}",
    "tapped": WIRE + TAPPED + "measured: {impedance: 25 - j570, at: antenna}",
    "new tap": WIRE + TAPPED + "measured: {impedance: 25 - j570, at: antenna, trim: match}",
    "tap and tip": WIRE + "coils: [{q: 200}]\nfeed: {match: tap}\nmeasured: {resonance: 1.8 MHz, trim: radiator}",
    "more of both": QUARTER + "losses: {radiated: 110 %}\nmeasured: {impedance: 57 + j26}",
    "less loss": WIRE + "coils: [{q: 200}]\nmeasured: {resistance: 11}",
    "shielded": WIRE + "coils: [{q: 200}]\nmeasured: {current: 2 A, field: {distance: 1 km, strength: 35 mV/m}}",
    "bands": QUARTER
    + "measured: {resistance: 50, resonance: 7.0 MHz}\n"
    + "bands: [10.1 MHz, {frequency: 21.2 MHz, measured: {impedance: 70 - j20}}]",
}


def solved(text):
    return analyse(loads(text.encode(), "mast.yaml"))


@pytest.mark.parametrize("name", MEASURED)
def test_solved_afresh_it_is_the_station_after_the_plan(name):
    read = solved(MEASURED[name])
    assert read.built.outcome.used
    assert "measured" not in read.frozen()
    afresh = solved(read.frozen())
    for one, other in zip((afresh, *afresh.bands), (read, *read.bands), strict=True):
        assert one.station.system.shack_swr == approx(other.station.system.shack_swr, abs=0.03, rel=0.01)
        assert one.station.system.efficiency == approx(other.station.system.efficiency, rel=0.005)
        assert one.fullwave.design.length == approx(other.fullwave.design.length, rel=1e-3)
    parts = [[each for each in one.ratings if "static drain" not in each.name.plain()] for one in (afresh, read)]
    assert sorted(each.kind for each in parts[0]) == sorted(each.kind for each in parts[1])
    heats = [sorted(rating.heat_w for rating in each) for each in parts]
    # Real coils may move the SWR by their margin, and the square of the voltage across the line with it.
    assert heats[0] == approx(heats[1], rel=SWR_MARGIN if read.first.real.coils else 0.02)


def test_a_coil_stays_at_its_height_and_in_microhenries():
    read = solved(MEASURED["centre"].replace("7.05 MHz", "7.05 MHz, trim: radiator"))
    frozen = yaml.safe_load(read.frozen())
    assert frozen["radiator"]["length"] != "2.4 m"
    (coil,), acts_as = frozen["coils"], 33 * (1 + read.built.outcome.found.correction.coil)
    assert (coil["at"], float(coil["inductance"].removesuffix(" uH"))) == ("1.2 m", approx(acts_as, rel=1e-3))


def test_a_second_round_of_readings_adds_to_the_first():
    first = solved(MEASURED["less loss"]).frozen()
    second = solved(first + "measured: {resistance: 12.5, resonance: 1.82 MHz}")
    assert second.built.outcome.resistance_ohm == approx(12.5)
    assert solved(second.frozen()).station.system.efficiency == approx(second.station.system.efficiency, rel=0.005)


def test_an_end_effect_acts_as_so_much_wire_in_the_solver_and_in_the_deck():
    stated = solved(QUARTER.replace("10.2 m", "10 m, end_effect: 20 cm"))
    longer = solved(QUARTER)
    assert stated.fullwave.feed_impedance == approx(longer.fullwave.feed_impedance, rel=1e-6)
    assert stated.station.exposure.clearance_m == approx(longer.station.exposure.clearance_m, rel=0.01)
    wires = [[card for card in each.nec_deck().splitlines() if card.startswith("GW")] for each in (stated, longer)]
    assert wires[0] == wires[1]


def test_a_share_of_the_losses_and_a_reactance_are_what_they_say():
    plain = solved(QUARTER).fullwave
    stated = solved(QUARTER + "losses: {share: 40 %}\nfeed: {reactance: -12 ohm}").fullwave
    assert stated.losses_ohm.ground == approx(2)
    assert stated.feed_reactance_ohm == approx(plain.feed_reactance_ohm - 12)


@pytest.mark.parametrize("losses", ["{radiated: 300 %}", "{share: 0.001 %, radiated: 150 %}"])
def test_no_key_gives_more_than_all_the_power(losses):
    result = solved(f"{QUARTER}losses: {losses}")
    assert result.fullwave.efficiency == approx(1)
    assert min(vars(result.fullwave.losses_ohm).values()) >= 0
    assert any("leave room for only" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (QUARTER.replace("10.2 m", "10 m, end_effect: -20 m"), "has room for"),
        (QUARTER.replace("10.2 m", "resonant, end_effect: 1 cm"), "still to be solved"),
        (QUARTER + "bands: [{frequency: 21 MHz, end_effect: 50 m}]", "has room for"),
        (QUARTER + "losses: {share: 120 %}", "over the limit"),
    ],
)
def test_a_correction_that_cannot_be_is_refused(text, says):
    with pytest.raises(DesignError, match=says):
        solved(text)


def tapped_whip(turns, factor="100 %", read=None):
    """A raised coil with a tap for each band, behind a shunt coil. `read` has the impedances by band."""
    former = {"diameter": "50 mm", "wire": "1.5 mm", "factor": factor}
    first, *further = (
        {"frequency": frequency, "coils": [{"at": "1 m", "turns": count, "former": former}]}
        | ({"measured": {"impedance": read[frequency]}} if frequency in (read or {}) else {})
        for frequency, count in turns.items()
    )
    whip = {"radiator": {"length": "2.6 m", "diameter": "10 mm"}, "ground": {"resistance": 10}}
    feed = {"match": "none", "parts": [{"shunt": "0.6 uH"}]}
    return solved(yaml.safe_dump(whip | first | {"feed": feed, "bands": further}))


@pytest.mark.parametrize(
    ("second", "read", "stays"), [(19.75, [7.1], True), (19.75, [7.1, 10.12], False), (38, [7.1], False)]
)
def test_a_tapped_coil_that_is_off_is_frozen_with_the_turns_that_it_really_has(second, read, stays):
    """The real coil has 6 % more inductance. A band's own tap moves only for its own readings."""
    other = 10.12 if second < 38 else 7.2
    taps = {7.1: 38, other: second}

    def sweep(megahertz):
        at = [f"{megahertz * share:.4f} MHz" for share in (0.97, 1, 1.03)]
        real = tapped_whip(dict.fromkeys(at, taps[megahertz]), "106 %").results
        ohms = (band.solution.feed_impedance for band in real)
        return [{"frequency": f, "impedance": f"{z.real:.2f}{z.imag:+.2f}j"} for f, z in zip(at, ohms, strict=True)]

    turns = {f"{each} MHz": count for each, count in taps.items()}
    measured = tapped_whip(turns, read={f"{each} MHz": sweep(each) for each in read})
    afresh = solved(measured.frozen())
    left = [band.typed.coils[0].turns for band in afresh.results]
    assert left[0] == measured.first.steps[0].turns < 38 and left[1] % 0.25 == 0
    assert (left[1] == second) == stays
    assert [each.kind for each in afresh.ratings].count("coil") == 1
    real = tapped_whip(dict(zip(turns, left, strict=True)), "106 %")
    for frozen, band in zip(afresh.results, real.results, strict=True):
        assert frozen.solution.feed_impedance == approx(band.solution.feed_impedance, abs=2)
    assert all(band.station.system.line_swr < 1.5 for band in real.results[: len(read)])
