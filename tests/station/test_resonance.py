"""What a design calls `resonant` is so at the end, or a finding says why not."""

import cases
import pytest
from pytest import approx

from monoreport.fullwave import tuning

LOSSY = {"ground": {"resistance": 8}}
OPEN_RADIALS = {"radials": {"count": 2, "length": "resonant", "height": "2 m"}, "resistance": 2}


def unresonant(result):
    return [each for each in result.findings if each.code == "not-resonant"]


def test_one_arm_of_a_t_is_solved_beside_a_fixed_one():
    def t(second):
        return cases.solved("1.83 MHz", "20 m", top_load={"type": "t", "length": ["12 m", second]}, **LOSSY)

    result = t("resonant")
    assert t("14 m").fullwave.feed_reactance_ohm < 0 < t("14.5 m").fullwave.feed_reactance_ohm
    assert 14 < result.fullwave.design.size < 14.5
    assert result.handbook.design.size == approx(result.fullwave.design.size, rel=0.05)
    assert not {"not-resonant", "handbook-not-resonant"} & {each.code for each in result.findings}


def test_the_search_recovers_from_a_guess_beyond_the_antiresonance():
    design = cases.design("1.83 MHz", "20 m", top_load={"type": "t", "length": ["12 m", "resonant"]}, **LOSSY)
    assert 14 < tuning.tune(design, 81.9).setup.size < 14.5


def test_a_resonant_frequency_is_that_of_the_radials_as_they_are_counted():
    result = cases.solved("resonant", "12 m", ground={"radials": {"wire": "200 m"}})
    (radials,) = result.fullwave.design.ground.radials
    typed = {"radials": {"count": radials.count, "length": f"{radials.length} m"}}
    again = tuning.tune(cases.design(f"{result.design.frequency} Hz", "12 m", ground=typed))
    assert again.impedance.imag == approx(0, abs=0.3)
    assert result.design.frequency == approx(6.05e6, rel=0.003)
    assert not unresonant(result)


@pytest.mark.parametrize(
    "keys",
    [
        {"frequency": "resonant"},
        {"height": "resonant"},
        {"top_load": {"type": "t", "length": "resonant"}},
        {"frequency": "7 MHz", "height": "12 m", "ground": OPEN_RADIALS},
    ],
)
def test_a_search_that_ends_beside_the_resonance_is_found_out(monkeypatch, keys):
    assert not unresonant(cases.solved(**LOSSY | keys))
    root = tuning.root
    monkeypatch.setattr(tuning, "root", lambda *arguments: 0.98 * root(*arguments))
    (finding,) = unresonant(cases.solved(**LOSSY | keys))
    assert finding.level == "caution"


def test_a_coil_that_cannot_resonate_a_further_band_is_found_on_that_band():
    band = {"frequency": "1.83 MHz", "coils": [{"at": "9.9 m", "q": 5}]}
    (finding,) = unresonant(cases.solved("7.1 MHz", "10 m", bands=[band], **LOSSY))
    assert finding.bands_hz == (1.83e6,)


def test_a_further_band_says_that_its_own_radials_are_not_solved():
    bands = ["10.1 MHz", {"frequency": "6 MHz", "ground": OPEN_RADIALS}]
    (finding,) = unresonant(cases.solved("7 MHz", "12 m", ground=OPEN_RADIALS, bands=bands))
    assert finding.bands_hz == (6e6,)


@pytest.mark.parametrize("keys", [{"bands": ["14.2 MHz"]}, {"measured": {"impedance": "45 + j30"}}])
def test_a_resonant_frequency_promises_nothing_of_other_bands_or_of_readings(keys):
    assert not unresonant(cases.solved("resonant", "12 m", **LOSSY | keys))


def test_a_list_of_frequencies_beside_bands_is_trimmed_on_the_first():
    bands = [{"frequency": "14.2 MHz", "measured": {"impedance": "2000 - j300"}}]
    result = cases.solved(["7.1 MHz", "21.2 MHz"], "resonant", measured={"resonance": "6.9 MHz"}, bands=bands, **LOSSY)
    assert [band.design.frequency for band in result.bands] == [21.2e6, 14.2e6]
    assert result.fullwave.design.length == approx(result.built.predicted.fullwave.design.length * 6.9 / 7.1, rel=0.003)
    assert not unresonant(result)


@pytest.mark.parametrize("match", ["shunt-coil", "tap"])
def test_a_five_eighths_wave_need_not_list_the_coil_that_its_match_taps(match):
    keys = {"frequency": "14.2 MHz", "height": "0.625 λ", "diameter": "30 mm", "feed": {"match": match}, **LOSSY}
    implied, listed = cases.solved(**keys), cases.solved(coils=[{"at": "base"}], **keys)
    assert implied.station.system.tapped_coil == listed.station.system.tapped_coil is not None
    built = cases.analyse(cases.loads(implied.frozen().encode(), "built.yaml"))
    assert built.station.system.line_swr < 1.04  # what real parts may add


def test_the_natural_resonance_is_the_lowest_though_long_radials_pass_their_half_wave_before_the_whips_own():
    keys = {"radiator": {"length": "3.6 m", "diameter": "10 mm"}}
    keys["ground"] = {"radials": {"count": 3, "length": "7.5 m", "height": "1.2 m"}, "resistance": 2}
    found = cases.solved("7.1 MHz", **keys).station.natural_resonance_hz
    assert found < 20e6  # the radials' half wave, and the whip's quarter
    assert cases.solved(f"{found} Hz", **keys).fullwave.feed_reactance_ohm == approx(0, abs=3)
