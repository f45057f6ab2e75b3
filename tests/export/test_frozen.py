"""What the laws do not say about a frozen design: how it reads, and where it is published."""

import cases
import pytest
import sites
import yaml
from PIL import Image
from pytest import approx

import monoreport
from monoreport.read.load import loads

ON_TEN_OHMS = {"ground": {"resistance": 10}}


def afresh(analysis):
    return monoreport.analyse(loads(analysis.frozen().encode(), "built.yaml"))


def test_lengths_become_a_tapes_and_the_rest_stays_as_typed():
    top = {"type": "inverted-l", "length": "10°", "bearing": "10°", "diameter": "14 AWG"}
    frozen = yaml.safe_load(cases.solved("2997.92458 kHz", "λ/10", top_load=top, title="λ/10", **ON_TEN_OHMS).frozen())
    assert frozen["radiator"]["height"] == "10 m"
    assert float(frozen["top_load"]["length"].removesuffix(" m")) == approx(100 / 36, rel=1e-3)
    assert frozen["top_load"] | {"length": "10°"} == top
    assert frozen["title"] == "λ/10"


def test_a_sharp_antenna_gets_the_digits_that_keep_it_in_tune():
    sharp = cases.solved(
        "136 kHz", "10 m", top_load={"type": "t", "length": "8 m"}, coils={"q": 900}, ground={"resistance": 1}
    )
    assert sharp.station.system.shack_swr < 1.01
    assert afresh(sharp).station.system.shack_swr < 1.05


ONE_COIL = """
radiator: {height: 18 m, diameter: 60 mm}
top_load: {type: inverted-l, length: 12 m}
ground: {resistance: 12}
"""


@pytest.mark.parametrize(
    "bands",
    [
        "frequency: resonant\ncoils: {inductance: 1 uH}\nbands: [2160 kHz]",
        "frequency: resonant\ncoils: {inductance: 1 uH}\nbands: [2160 kHz, {frequency: 5 MHz, feed: {match: none}}]",
        "frequency: 2 MHz\ncoils: {at: base}\nbands: [{frequency: 1.8 MHz, measured: {resistance: 30}}]",
    ],
    ids=["tuned on one band", "and left alone on a third", "measured on one band"],
)
def test_a_coil_that_bands_share_stays_one_coil(bands):
    printed = monoreport.analyse(loads((ONE_COIL + bands).encode(), "one-coil.yaml"))
    for analysis in (printed, afresh(printed)):
        (coil,) = (part for part in analysis.ratings if part.kind == "coil")
        assert len(coil.bands_hz) == 1 + len(analysis.bands)


def test_a_measured_resistance_becomes_a_loss():
    read = cases.solved(coils={"q": 200}, measured={"resistance": 40}, **ON_TEN_OHMS)
    frozen = yaml.safe_load(read.frozen())
    assert "measured" not in frozen
    other = float(frozen["losses"]["other"].removesuffix("ohm"))
    assert other == approx(40 - read.built.predicted.fullwave.feed_resistance_ohm, rel=1e-3)


def test_less_loss_than_the_soil_gave_becomes_a_share_and_the_soil_stays():
    read = cases.solved(
        coils={"q": 200}, ground={"radials": {"count": 4, "length": "8 m"}}, measured={"resistance": 14}
    )
    frozen = afresh(read)
    assert frozen.design.ground.is_solved
    assert frozen.fullwave.antenna_impedance.real == approx(read.fullwave.antenna_impedance.real, rel=0.005)
    assert frozen.station.system.shack_swr == approx(read.station.system.shack_swr, abs=0.1)


def test_the_site_has_what_the_command_prints_and_it_opens_without_the_photographs(tmp_path, write, cli):
    design = write("mast.yaml", cases.text(title="Ω 塔", photos=["mast.png"], **ON_TEN_OHMS))
    Image.new("RGB", (40, 30)).save(tmp_path / "mast.png")
    assert sites.build(design, tmp_path / "site", pdf=False).ok
    built = tmp_path / "site/designs/mast/built.yaml"
    assert cli("freeze", design).stdout == built.read_text("utf-8")
    assert monoreport.load(built).title == "Ω 塔"
    assert 'href="built.yaml"' in built.with_name("index.html").read_text("utf-8")


def test_a_proposed_variometer_keeps_its_former_and_so_its_limit_on_heat():
    top, coils = {"type": "t", "length": "15 m"}, [{"at": "base"}]
    printed = cases.solved("475 kHz", top_load=top, coils=coils, **ON_TEN_OHMS)
    (coil,) = yaml.safe_load(printed.frozen())["coils"]
    assert {"range", "former"} <= set(coil)
    assert afresh(printed).greatest_power.limit.feed_w == approx(printed.greatest_power.limit.feed_w, rel=0.02)
