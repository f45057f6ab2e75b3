from math import log10

import cases
from pytest import approx

T = {"frequency": "475 kHz", "top_load": {"type": "t", "length": "15 m"}, "ground": {"resistance": 20}}
TALL = {"height": "43 ft", "diameter": "30 mm", "ground": {"radials": {"count": 32, "length": "43 ft"}}}


def gains(result):
    return {change.what.plain().split(" (")[0]: change.gain_db for change in result.advise().changes}


def test_advice_is_ranked_and_equals_the_changed_design():
    base = cases.solved(**T, coils={"q": 200})
    found = gains(base)
    assert list(found.values()) == sorted(found.values(), reverse=True)
    for what, change in {
        "10 % more height": {"height": "16.5 m"},
        "25 % more top load": {"top_load": {"type": "t", "length": "18.75 m"}},
        "Twice the coil Q": {"coils": {"q": 400}},
    }.items():
        changed = cases.solved(**T | {"coils": {"q": 200}} | change)
        assert found[what] == approx(
            10 * log10(changed.station.tuning.efficiency / base.station.tuning.efficiency), abs=0.01
        )
    assert base.advise().coil_height.own == approx((0, base.station.tuning.efficiency))


def test_every_row_improves_on_the_summary_and_none_needs_a_coil_that_is_not_there():
    result = cases.solved("3.6 MHz", **TALL)
    changes = result.advise().changes
    assert changes and all(change.efficiency > result.station.tuning.efficiency for change in changes)
    assert "Twice the coil Q" not in gains(result)


def test_a_bare_short_mast_is_told_to_add_a_top_load_and_longer_radials():
    found = gains(cases.solved(**TALL, coils={"at": "base"}))
    assert found["A top load of three 5.9 m ribs, 50° from the mast"] == approx(1.7, abs=0.3)
    assert "Radials half as long again" in found


def test_gain_toward_the_zenith_is_no_gain():
    result = cases.solved(
        top_load={"type": "inverted-l", "length": "37 m"}, ground={"radials": {"count": 30, "length": "25 m"}}
    )
    assert "25 % more top load" not in gains(result)
