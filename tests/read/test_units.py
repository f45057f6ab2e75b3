import math

import pytest

from monoreport.read import units
from monoreport.read.units import BadValue, parse


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (
            units.FREQUENCY,
            475e3,
            ["475kHz", "475 khz", "4.75e5 Hz", "0,475 MHz", "475\u00a0kHz", "“475 kHz”", "475 000 Hz"],
        ),
        (
            units.FREQUENCY,
            1.83e6,
            ["1.83 MHZ", "1,83 MHz", "1 830 kHz", "1,830 kHz", "1,830 MHz", "1,830,000 Hz", "1.830,0 kHz"],
        ),
        (units.FREQUENCY, 1.83e6, ["1\u202f830\u202fkHz", "1'83 mhz"]),
        (
            units.LENGTH,
            15,
            ["15 metres", "15 metros", "15m", "15 M", "1500 cm", "15. m", "0.25 λ", "λ/4", "90°", "1/4 wavelength"],
        ),
        (units.LENGTH, 14.9352, ["49 ft", "49 feet", "49'", "49 ft."]),
        (units.LENGTH, 2.5908, ["8'6\"", "8 ft 6 in", "8’6”", "8′ 6″", "8' 6''", "8'-6\"", "8 1/2 ft", "8½ ft"]),
        (units.WIRE, 0.009525, ["3/8 in", '3/8"', "⅜ in", ".375 inch"]),
        (units.WIRE, 0.03175, ['1 1/4"', "1-1/4 in", "1¼”"]),
        (units.INDUCTANCE, 120e-6, ["120 uH", "120 \u00b5H", "120 \u03bcH", "0.12 mH", "120UH"]),
        (units.RESISTANCE, 36.6, ["36.6", "36'6 ohm", "36,6 Ohms", "36.6 \u03a9", "36.6\u2126", "36600 mΩ"]),
        (units.POWER, 1500, ["1.5 kW", "1500", "1 500 W", "1,5 KW", "0.0015 MW", "1500000 mW"]),
        (units.ANGLE, math.pi / 4, ["45", "45°", "45º", "45 deg", "45 grados"]),
    ],
)
def test_every_spelling_gives_the_same_value(kind, value, spellings):
    bounds = (8e3, 3e8) if kind is units.FREQUENCY else (0, 5e6)
    assert [parse(text, kind, *bounds, wavelength=60) for text in spellings] == pytest.approx([value] * len(spellings))


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [("14 AWG", 1.628), ("AWG 14", 1.628), ("#14", 1.628), ("10awg", 2.588), ("4/0 AWG", 11.684), ("00 AWG", 9.266)]
    + [("16 SWG", 1.626), ("2.5 mm2", 1.784), ("2,5 mm²", 1.784)],
)
def test_wire_sizes_match_the_makers_tables(text, millimetres):
    assert 1000 * parse(text, units.WIRE, 0, 1) == pytest.approx(millimetres, abs=1e-3)


@pytest.mark.parametrize(
    ("text", "kind", "says"),
    [
        ("15", units.LENGTH, "write 15 m or 15 ft"),
        ("1,500 W", units.POWER, "write 1.500 W or 1500 W"),
        ("8'6", units.LENGTH, "feet and inches"),
        ("15 metrs", units.LENGTH, "did you mean"),
        ("100 mw", units.POWER, "not a unit"),
        ("-3 m", units.LENGTH, "negative"),
        ("1/0 in", units.LENGTH, "divides by zero"),
        ("1e999 m", units.LENGTH, "over the limit"),
        ("nan", units.RESISTANCE, "not a resistance"),
        ("14 AWG", units.THICKNESS, "only a diameter"),
        ("1.2.3 m", units.LENGTH, "not a number"),
    ],
)
def test_a_doubtful_value_is_refused_with_its_fix(text, kind, says):
    with pytest.raises(BadValue) as caught:
        parse(text, kind, 0, 5e6)
    assert says in f"{caught.value.what}; {caught.value.fix}"
