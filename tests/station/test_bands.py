import cases
from pytest import approx

from monoreport import analyse, loads

COIL = {"turns": 30, "former": {"diameter": "100 mm", "wire": "2 mm"}}


def test_each_band_is_the_design_at_that_frequency():
    keys = {"coils": {"at": "base"}, "ground": {"resistance": 6}}
    data = cases.solved(["1.83 MHz", "3.6 MHz", "7.1 MHz"], "13 m", **keys).to_dict()
    for band, frequency in zip(data["bands"], ("3.6 MHz", "7.1 MHz"), strict=True):
        alone = cases.solved(frequency, "13 m", **keys).to_dict()
        assert band["fullwave"] == alone["fullwave"] and band["bands"] == alone["bands"] == []
    assert [(each["code"], each["level"]) for each in data["findings"]] == [("unused-turns", "note")]
    assert data["bands"][0]["station"]["windings"][0]["former"] == data["station"]["windings"][0]["former"]


def test_the_first_band_fixes_every_length_and_a_winding_stays_the_same():
    result = cases.solved("3.6 MHz", "resonant", coils=COIL | {"at": "5 m"}, bands=["1.9 MHz"])
    (band,) = result.bands
    alone = cases.solved("1.9 MHz", f"{result.fullwave.design.height} m", coils=COIL | {"at": "5 m"})
    assert band.fullwave.feed_impedance == approx(alone.fullwave.feed_impedance)
    assert cases.solved("7.1 MHz", "0.25 λ", bands=["3.6 MHz"]).bands[0].design.height == approx(10.556, abs=1e-3)


def test_a_bands_keys_are_laid_over_the_designs_and_rules_keep_to_their_bands():
    band = {"frequency": "137 kHz", "power": 5, "ground": {"resistance": 60}, "feed": {"match": "none"}}
    keys = {"coils": {"at": "base"}, "ground": {"resistance": 20, "soil": "poor"}, "feed": {"impedance": 75}}
    result = cases.solved("475 kHz", **keys, power=10, rules=["fcc-630m", "fcc-2200m"], bands=[band])
    (low,) = result.bands
    assert (low.design.power, low.fullwave.losses_ohm.ground, low.design.line_impedance) == (5, 60, 75)
    assert low.station.system.match_kind == "none" and low.station.over_soil
    assert [[verdict.rule.name for verdict in each.station.rules] for each in (result, low)] == [
        ["fcc-630m"],
        ["fcc-2200m"],
    ]


def test_a_proposed_former_serves_the_band_that_needs_most_though_it_is_not_the_first():
    keys = {"coils": {"at": "base"}, "ground": {"resistance": 10}, "power": 20}
    orders = (["3.6 MHz", "475 kHz"], ["475 kHz", "3.6 MHz"])
    assert cases.solved("475 kHz", "13 m", **keys).station.windings.to_build[0].buildable
    for result in (cases.solved(order, "13 m", **keys) for order in orders):
        one, other = (band.station.windings.to_build[0] for band in (result, *result.bands))
        assert one.buildable and other.buildable and one.former == other.former
        assert max(one.length_m, other.length_m) < 4 * one.former.diameter


def test_bands_that_no_one_winding_serves_are_told_so():
    keys = {"coils": {"at": "base"}, "ground": {"resistance": 10}, "power": 10}
    warnings = " ".join(cases.solved(["50 MHz", "475 kHz"], "9.5 m", **keys).warnings)
    assert "coils of its own" in warnings and "One layer" not in warnings


def test_every_band_that_taps_one_winding_has_the_same_lengths_to_cut():
    keys = "radiator: {length: 3 m, diameter: 6 mm}\ncoils: [{at: 1 m, former: {diameter: 50 mm, wire: 1.2 mm}}]"
    found = analyse(loads(f"frequency: [7.1 MHz, 3.75 MHz]\n{keys}")).to_dict()
    assert found["station"]["to_cut"] == found["bands"][0]["station"]["to_cut"]
    assert sum(found["station"]["to_cut"]["radiator_m"]) < 2.85  # less some 80 turns at 2.4 mm, for 3.75 MHz
