"""The workbench's answers, against what the commands print for the same design."""

import json
import subprocess
import sys
from functools import cache, reduce
from xml.etree import ElementTree

import pytest

import monoreport
from monoreport.read.load import loads
from monoreport.resources import EXAMPLES
from monoreport.workbench import solved
from monoreport.workbench.engine import answer

WHIP = """frequency: 7.1 MHz
power: 100 W
radiator: {height: 4 m, diameter: 10 mm}
coils: [{at: base, inductance: resonant}]
ground: {resistance: 10 ohm}
"""
TALLER = WHIP.replace("4 m", "6 m")
TWO_BANDS = WHIP.replace("frequency: 7.1 MHz", "frequency: [7.1 MHz, 3.6 MHz]")


def ask(op, text, folder=None, **more):
    return json.loads(answer(json.dumps({"op": op, "text": text, "language": "en", **more}), folder))


@cache
def calculated(text, folder=None):
    return monoreport.analyse(loads(text.encode(), "design.yaml", folder))


def figures(reply):
    return {figure["key"]: figure for figure in reply["figures"]}


def at(results, key):
    return reduce(lambda inner, part: inner[int(part) if part.isdigit() else part], key.split("."), results)


@pytest.fixture
def solutions(monkeypatch):
    """The designs that are solved during a test."""
    designs = []
    monkeypatch.setattr(solved, "_kept", {})
    monkeypatch.setattr(solved, "analyse", lambda design: designs.append(design) or monoreport.analyse(design))
    return designs


@pytest.mark.parametrize("name", ["630m-as-built", "80m-centre-loaded-whip", "two bands"])
def test_every_figure_is_the_number_that_calc_gives(name):
    text = TWO_BANDS if name == "two bands" else (EXAMPLES / f"{name}.yaml").read_text("utf-8")
    results, reply = calculated(text, EXAMPLES).to_dict(), ask("quick", text, EXAMPLES)
    assert len(figures(reply)) == len(reply["figures"]) >= 17 * (1 + len(results["bands"]))
    for key, figure in figures(reply).items():
        assert figure["value"] == pytest.approx(at(results, key), rel=1e-12), key
    slow = ask("full", text, EXAMPLES)
    assert slow["verdict"]["status"] == results["verdict"]["status"]
    assert bool(slow["build"]["steps"]["rows"]) == bool(results["as_built"])


def test_an_unchanged_design_shows_no_change():
    quick, full = ask("quick", WHIP, start=WHIP), ask("full", WHIP, start=WHIP)
    assert not quick["changes"] and not any(figure["before"] for figure in quick["figures"])
    assert "Starting design" not in quick["bands"][0]["swr"]["svg"]
    assert not full["earlier_results"]
    assert not any(row["before"] for listing in full["build"].values() for row in listing["rows"])


def test_a_taller_whip_is_shown_beside_the_one_that_it_was():
    quick, full = ask("quick", TALLER, start=WHIP), ask("full", TALLER, start=WHIP)
    assert quick["changes"] == [{"name": "radiator.height", "before": "4 m", "after": "6 m"}]
    height = figures(quick)["fullwave.radiator.height_m"]
    assert (height["change"], height["before"]) == ("+50\xa0%", "was 4\xa0m")
    # A short monopole's radiation resistance grows a little faster than the square of its height.
    growth = float(figures(quick)["fullwave.radiation_resistance_ohm"]["change"].rstrip("\xa0%"))
    assert 125 < growth < 160
    assert figures(quick)["frequency_hz"]["before"] is None
    cut = full["build"]["wires"]["rows"][0]["before"]["value"].removeprefix("before: cut ")
    assert 3.8 < float(cut.split()[0]) < 4  # the whip less its coil
    assert "was 34.1°" in full["earlier_results"].values()  # 360° × 4 m / 42.22 m


def test_the_swr_curves_cross_the_line_of_two_a_bandwidth_apart():
    plot = ElementTree.fromstring(ask("quick", TALLER, start=WHIP)["bands"][0]["swr"]["svg"])
    readout = json.loads(plot.find(".//*[@data-readout]").get("data-readout"))
    assert "kHz" in readout["along"]["label"]
    for curve, text in zip(readout["curves"], (TALLER, WHIP), strict=True):
        under = [1e3 * at for at, swr in zip(curve["at"], curve["values"], strict=True) if swr <= 2]
        assert under[-1] - under[0] == pytest.approx(calculated(text).station.response.bandwidth_hz, rel=0.04)


def test_gains_on_different_grounds_have_no_difference():
    on_soil = WHIP.replace("{resistance: 10 ohm}", "{resistance: 10 ohm, soil: poor}")
    shown = figures(ask("quick", on_soil, start=WHIP))
    for key in ("station.over_soil.gain_dbi", "station.low_angle_gain_dbi"):
        assert shown[key]["change"] == "not on the same ground"


def test_a_band_is_compared_only_with_its_own():
    shown = figures(ask("quick", TWO_BANDS.replace("4 m", "6 m"), start=WHIP))
    assert shown["fullwave.efficiency"]["change"].startswith("+")
    assert shown["bands.0.fullwave.efficiency"]["before"] is None


def test_a_part_that_is_no_longer_needed_is_named():
    bare = WHIP.replace("coils: [{at: base, inductance: resonant}]\n", "").replace("4 m", "10.2 m")
    assert "Coil" in ask("full", bare, start=WHIP)["build"]["parts"]["gone"]


def test_each_design_is_solved_once_and_the_slow_work_waits_for_full(solutions):
    for text in (TALLER, WHIP.replace("4 m", "5 m")):
        ask("quick", text, start=WHIP)
        with solved.solved(text, None, None) as analysis:
            assert "trust" not in vars(analysis.solver)
            assert not {"other_grounds", "exposure", "natural_resonance_hz"} & set(vars(analysis.station))
        ask("full", text, start=WHIP)
    assert [design.height for design in solutions] == [4, 6, 5]


def test_an_interrupted_analysis_is_not_used_again(solutions):
    with pytest.raises(KeyboardInterrupt), solved.solved(WHIP, None, None):
        raise KeyboardInterrupt
    ask("quick", WHIP)
    assert len(solutions) == 2


def test_a_named_file_is_read_again_when_it_changes(tmp_path):
    text = f"{WHIP}previous: old.yaml\n"
    assert ask("quick", text, tmp_path)["errors"][0]["line"] == 6
    (tmp_path / "old.yaml").write_text(TALLER)
    assert "errors" not in ask("quick", text, tmp_path)
    (tmp_path / "old.yaml").write_text("frequency: tall")
    assert "old.yaml" in ask("quick", text, tmp_path)["errors"][0]["message"]
    assert "did not come with this design" in ask("quick", text)["errors"][0]["message"]


def test_downloads_are_what_the_commands_print():
    analysis = calculated(WHIP)
    assert json.loads(ask("download", WHIP, kind="json", language="es")["text"]) == analysis.to_dict()
    assert ask("download", WHIP, kind="nec")["text"] == analysis.nec_deck()
    assert ask("download", WHIP, kind="built")["text"] == analysis.frozen()
    assert json.loads(ask("download", WHIP, kind="json", stem="mine")["text"])["title"] == "mine"


def test_a_fault_is_located_and_a_faulty_start_is_not_compared():
    faulty = WHIP.replace("4 m", "tall")
    (error,) = ask("quick", faulty, start=WHIP)["errors"]
    assert (error["line"], error["path"]) == (3, ["radiator", "height"])
    assert not any(figure["before"] for figure in ask("quick", WHIP, start=faulty)["figures"])


@pytest.mark.parametrize(
    "request_text",
    [
        "",
        "[]",
        '{"op": []}',
        '{"op": "quick", "text": 3}',
        '{"op": "download", "text": "", "kind": {}, "language": []}',
    ],
)
def test_a_senseless_request_is_refused_in_words(request_text):
    assert "cannot read" in json.loads(answer(request_text))["errors"][0]["message"]


_WITHOUT_LIBRARIES = """
import json, sys
for name in "matplotlib typst jinja2 PIL markdown markdown_it click rich watchfiles subprocess multiprocessing".split():
    sys.modules[name] = None
from monoreport.workbench.engine import answer
print(json.dumps([json.loads(answer(json.dumps(request))) for request in json.load(sys.stdin)]))
"""


def test_every_operation_runs_in_both_languages_without_plots_templates_or_processes():
    text = f"{TALLER}notes: Some **notes**.\nmeasured: {{resistance: 25 ohm}}\n"
    operations = [{"op": "read"}, {"op": "edit", "path": ["power"], "value": "5 W"}, {"op": "quick"}, {"op": "full"}]
    operations += [{"op": "download", "kind": kind} for kind in ("nec", "json", "built")]
    requests = [each | {"text": text, "start": WHIP, "language": code} for code in ("en", "es") for each in operations]
    run = subprocess.run(
        [sys.executable, "-c", _WITHOUT_LIBRARIES],
        input=json.dumps(requests),
        capture_output=True,
        text=True,
        check=True,
        cwd=EXAMPLES.parent,
    )
    replies = json.loads(run.stdout)
    assert [reply.get("errors") or None for reply in replies] == [None] * len(requests)
    english, spanish = (figures(reply)["fullwave.efficiency"] for reply in replies if "figures" in reply)
    assert english["label"] != spanish["label"]
    assert english["text"].replace(".", ",") == spanish["text"]


def test_a_proposal_names_the_keys_that_it_leaves_out():
    reply = ask("propose", WHIP + "plot: {length: 9 m, width: 4 m, height: 4 m}\n", name="whip.yaml", count=1)
    assert reply["remarks"][-1].endswith("are left out: radiator.height, coils.at, coils.inductance.")
