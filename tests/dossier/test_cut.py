"""What a dossier leaves out, what it tells a student, and the anchors that must outlive both."""

import json
import math
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import cases
import pytest

from monoreport.dossier.composer import Composer
from monoreport.dossier.model import Element, Figures, Maths, Prose, Step, Table
from monoreport.dossier.sections import coverage, exposure, methods, working
from monoreport.publish import render
from monoreport.publish.options import Options
from monoreport.publish.protocol import Task
from monoreport.station.reach.service import service
from monoreport.text import Quantity, _

RELEASED = Path(__file__).parents[1] / "released" / "1-station"
ANCHORS = json.loads((RELEASED / "anchors.json").read_text())
NOISE = re.compile(r"\d [npµ]Ω|\d [np][WAV]\b|(?<![\d.])0 (H|F|Hz)\b|\de[-+]\d|\b(inf|nan)\b|[+−]0\.0 dB")
TOWER = {"frequency": "760 kHz", "height": "98 m", "diameter": "0.5 m", "power": "50 kW"}


@cache
def page(name):
    path = RELEASED / f"{name}.yaml"
    task = Task("designs/a", Options(), (), path.name, path.read_bytes())
    return render.part(task, "page").files["index.html"].decode()


def words_of(html):
    return " ".join(re.sub(r"<(svg|script).*?</\1>|<[^>]+>", " ", html, flags=re.S).split())


def plain(content):
    def piece(item):
        if isinstance(item, Element):
            return plain(item.children)
        return re.sub("<[^>]+>", "", item.mathml) if isinstance(item, Maths) else item

    return "".join(map(piece, content)).replace("\xa0", " ")


def blocks(write, **keys):
    out = Composer()
    write(out, cases.solved(**keys))
    return out.document(_("Summary"), "", "").sections[0].blocks


def prose(found):
    return " ".join(plain(block.content) for block in found if isinstance(block, Prose))


@pytest.mark.parametrize("name", ANCHORS)
def test_every_anchor_of_a_released_station_leads_to_one_place(name):
    ids = re.findall(r' id="([^"]+)"', page(name))
    assert not set(ANCHORS[name].split()) - set(ids)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="#|data-step=")([^"]+)"', page(name))) <= set(ids)


@pytest.mark.parametrize("name", ANCHORS)
def test_a_dossier_has_no_numerical_noise(name):
    assert not NOISE.search(words_of(page(name)))


def test_a_grounded_tower_is_not_given_a_base_insulator():
    text = words_of(page("160m-shunt-fed-tower")).lower()
    assert "base insulator" not in text.replace("across a base insulator", "")


def test_the_630_m_t_stays_within_14_pages(site, pdf_text):
    assert pdf_text(site / "designs/630m-marconi-t/dossier.pdf").count("\f") <= 14


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"frequency": "760 kHz"}, "broadcast"),
        ({"frequency": "198 kHz", "power": "100 kW"}, "broadcast"),
        ({"frequency": "350 kHz"}, "beacon"),
        ({"frequency": "530 kHz", "feed": {"sidebands": "1020 Hz"}}, "beacon"),
        ({"frequency": "475 kHz"}, "amateur"),
        ({"frequency": "137 kHz"}, "amateur"),
        ({"frequency": "1.83 MHz", "power": "1.5 kW"}, "amateur"),
    ],
)
def test_a_service_is_known_by_its_band(keys, expected):
    assert service(cases.design(**keys)) == expected


def test_a_broadcaster_gets_only_its_own_contours_and_the_reason_for_two_fields():
    found = blocks(coverage.write, **TOWER | {"height": "208 m"}, ground={"resistance": 1, "soil": "8 mS/m"})
    (table,) = (block for block in found if isinstance(block, Table))
    assert [plain(row[1]) for row in table.rows] == ["25 mV/m", "5 mV/m", "2 mV/m", "500 µV/m"]
    assert "The other field at 1 km" in prose(found)
    assert "Morse" not in prose(found)


@pytest.mark.parametrize(
    ("fence", "has_arm", "is_drawn"),
    [(None, False, False), ("25 m", False, False), ("25 m", True, True), ("400 m", True, False)],
)
def test_an_exposure_plan_is_neither_a_dot_nor_plain_circles(fence, has_arm, is_drawn):
    keys = {"exposure": {"fence": fence}} if fence else {}
    if has_arm:
        keys["top_load"] = {"type": "inverted-l", "length": "20 m", "diameter": "4 mm"}
    assert any(isinstance(block, Figures) for block in blocks(exposure.write, **TOWER, **keys)) == is_drawn


def test_a_band_of_no_width_is_not_worked():
    found = blocks(working.write, feed={"match": "none"}, ground={"resistance": 10})
    anchors = [block.anchor for block in found if isinstance(block, Step)]
    assert "fw-Q_a" in anchors and "fw-B_2" not in anchors


def test_thin_wire_is_given_in_millimetres():
    assert [str(Quantity(size, "m")).split() for size in (8e-4, 3e-5)] == [["0.8", "mm"], ["30", "µm"]]


def test_the_short_monopoles_constant_follows_the_step_with_36_6():
    found = blocks(methods.worked, height="3 m")
    after = next(index for index, block in enumerate(found) if getattr(block, "anchor", "") == "hb-R_r") + 1
    ohms = float(re.search(r"40 \(βhe\)², which would be (\S+) Ω", prose([found[after]]))[1])
    assert ohms == pytest.approx(40 * math.pi**2 * (3 / 163.8) ** 2, rel=0.01)
    assert "21.25" not in prose(found)


def test_the_classical_impedance_stands_beside_a_quarter_wave():
    assert "36.5 + j21.25 Ω" in prose(blocks(methods.worked, height="40 m"))


def test_the_tables_say_what_the_handbook_is_and_why_their_digits_differ(site):
    text = words_of((site / "tables/index.html").read_text("utf-8"))
    assert "Spanish textbook" in text and "to three decimals at 20°, 30° and 40°" in text


def test_the_worked_calculation_is_composed_without_matplotlib():
    script = f"""
import sys
sys.modules["matplotlib"] = None
from monoreport.analysis import analyse
from monoreport.dossier.composer import Composer
from monoreport.dossier.sections import methods
from monoreport.read.load import loads
out = Composer()
methods.worked(out, analyse(loads({cases.text().encode()!r}, "a.yaml")))
print(*(getattr(block, "anchor", "") for block in out.document("", "", "").sections[0].blocks))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "hb-R_r" in done.stdout.split(), done.stderr


def test_a_half_waves_lossless_reactance_is_called_infinite_and_not_printed():
    found = blocks(methods.worked, height="180°")
    assert "infinite" in prose(found)
    assert "hb-X_0" not in [block.anchor for block in found if isinstance(block, Step)]


def test_a_coil_of_no_inductance_is_not_compared():
    (table, _checks) = (
        each for each in blocks(methods.comparison, height="42 m", coils={"at": "base"}) if isinstance(each, Table)
    )
    assert "0 H" not in [plain(cell) for row in table.rows for cell in row]


def test_a_full_wave_has_no_area_under_its_current():
    assert cases.solved(height="360°").handbook.effective_height_m == 0
