"""What the solver keeps between designs is bounded, and changes no digit."""

from dataclasses import replace
from weakref import WeakValueDictionary, ref

import numpy as np
import pytest

from monoreport.fullwave import coupling, kernel, soil, symmetry, systems
from monoreport.fullwave.mesh import Piece
from monoreport.fullwave.tuning import tune_coil
from monoreport.physics import nearfield, sommerfeld
from monoreport.physics.memo import Memo
from monoreport.read.load import loads

UNEVEN = b"""
frequency: 3.6 MHz
radiator: {height: 9 m, diameter: 2 mm}
coils: [{at: 3 m}]
ground:
  radials:
  - {count: 3, length: 12 m, sector: [0, 90]}
  - {count: 3, length: 7 m, sector: [120, 200]}
  - {count: 2, length: 5 m, sector: [240, 300]}
"""


@pytest.fixture
def forget(monkeypatch):
    def forget():
        for module, name in (
            (coupling, "_kept_turns"),
            (kernel, "_kept_blocks"),
            (kernel, "_kept_static"),
            (soil, "_blocks"),
            (soil, "_level_kernels"),
            (sommerfeld, "_tables"),
            (symmetry, "_kept"),
        ):
            monkeypatch.setattr(module, name, Memo(50, lambda _value: 0))
        monkeypatch.setattr(systems, "_in_use", WeakValueDictionary())

    return forget


@pytest.mark.parametrize(("old", "new"), [("at: 3 m", "at: 5 m"), ("12 m", "11 m"), ("9 m", "9.1 m"), ("3.6", "3.7")])
def test_a_design_has_the_same_digits_after_its_neighbour_as_alone(forget, old, new):
    forget()
    alone = tune_coil(loads(UNEVEN, "uneven.yaml"), 0.5)
    forget()
    tune_coil(loads(UNEVEN.replace(old.encode(), new.encode()), "uneven.yaml"), 0.5)
    assert np.array_equal(tune_coil(loads(UNEVEN, "uneven.yaml"), 0.5).currents, alone.currents)


def test_moving_a_coil_does_not_integrate_the_radials_against_each_other_again(forget, monkeypatch):
    forget()
    design = loads(UNEVEN, "uneven.yaml")
    tune_coil(design, 0.5)
    integrated, block = [], soil._Integrator.blocks
    monkeypatch.setattr(soil._Integrator, "blocks", lambda self: integrated.extend(self._couplings) or block(self))
    tune_coil(design.with_coil(0, replace(design.coils[0], place=5.0)), 0.5)
    assert integrated and all(each.columns.family.is_revolved for each in integrated)


@pytest.mark.parametrize(("old", "new"), [("height: 9 m", "height: 9.9 m"), ("length: 6 m", "length: 8 m")])
def test_another_height_or_top_load_does_not_integrate_the_radials_again(forget, monkeypatch, old, new):
    forget()
    design = UNEVEN + b"top_load: {type: inverted-l, length: 6 m}"
    tune_coil(loads(design, "uneven.yaml"), 0.5)
    integrated, block = [], soil._Integrator.blocks
    monkeypatch.setattr(soil._Integrator, "blocks", lambda self: integrated.extend(self._couplings) or block(self))
    tune_coil(loads(design.replace(old.encode(), new.encode()), "uneven.yaml"), 0.5)
    parts = [{piece.stretches[0].wire.part for piece in (each.rows, each.columns)} for each in integrated]
    assert parts and {"radial"} not in parts


@pytest.mark.parametrize("ratio", [0.7, 0.92, 1.08, 1.3])
def test_the_soil_interpolated_across_a_band_is_the_soil_filled_there(ratio):
    tuned = tune_coil(loads(UNEVEN.replace(b"coils: [{at: 3 m}]", b""), "uneven.yaml"), 0.5)
    systems = (tuned.system.model.at(3.6e6 * ratio, one_of_many) for one_of_many in (True, False))
    interpolated, filled = (system.solve(tuned.circuit)[0].feed[0] for system in systems)
    assert interpolated.real == pytest.approx(filled.real, rel=1.5e-3)
    assert interpolated == pytest.approx(filled, rel=5e-4)


@pytest.mark.parametrize(
    "ground",
    [
        "{vehicle: {mount: [-2.2 m, 0.7 m, 1.5 m]}}",
        "{vehicle: {mount: [0.3 m, 0 m, 1.5 m]}, soil: poor}",
    ],
)
def test_a_grid_whose_pairs_repeat_has_the_currents_of_one_integrated_pair_by_pair(forget, monkeypatch, ground):
    text = f"frequency: 7.1 MHz\nradiator: {{length: 2 m, diameter: 8 mm}}\ncoils: [{{at: 2.5 m}}]\nground: {ground}"
    forget()
    quick = tune_coil(loads(text.encode(), "car.yaml"))
    grid = next(piece for piece in quick.mesh.pieces if piece.is_grid)
    assert len(coupling.within(grid).tests) < 0.7 * len(grid.segments) ** 2 / 2
    forget()
    monkeypatch.setattr(Piece, "is_grid", False)
    whole = tune_coil(loads(text.encode(), "car.yaml"))
    assert quick.system is not whole.system
    assert quick.impedance == pytest.approx(whole.impedance, rel=1e-4)
    assert quick.loads == pytest.approx(whole.loads, rel=1e-5)
    assert quick.currents == pytest.approx(whole.currents, abs=1e-4)


def test_wires_are_solved_once_while_a_result_holds_them(forget):
    forget()
    first = tune_coil(loads(UNEVEN, "uneven.yaml"), 0.5)
    lossier = tune_coil(loads(UNEVEN + b"losses: {other: 5 ohm}", "uneven.yaml"), 0.5)
    assert lossier.system is first.system
    assert lossier.impedance.real == pytest.approx(first.impedance.real + 5)
    for old, new in ((b"2 mm", b"2 mm, material: steel"), (b"ground:", b"ground:\n  soil: poor"), (b"3 m}", b"4 m}")):
        assert tune_coil(loads(UNEVEN.replace(old, new), "uneven.yaml"), 0.5).system is not first.system
    system = ref(first.system)
    del first, lossier
    assert system() is None


def test_segments_in_one_line_have_the_fields_that_they_have_apart():
    """Radii that differ keep them apart, and outside a wire its radius has no effect."""
    random = np.random.default_rng(1)
    nodes = np.array([0.3, -1, 2]) + np.outer([0, 0.1, 0.5, 0.6, 1.4, 2], [0.6, 0.48, 0.64])
    ends = np.stack([nodes[:-1], nodes[1:]])[:, [3, 0, 4, 1]]  # out of order, and with a gap
    currents, points = random.normal(size=(2, 4, 2)) @ [1, 1j], random.uniform(0, 5, (30, 3))
    together, apart = (
        nearfield.fields(nearfield.Segments(ends, currents, radii), 0.7, points)
        for radii in (np.full(4, 1e-3), 1e-3 * np.arange(1, 5))
    )
    assert np.array(together) == pytest.approx(np.array(apart), rel=1e-9)


def test_a_memo_drops_what_was_used_longest_ago_and_never_keeps_a_giant():
    memo, made = Memo(1, len), []
    for key, size in (("a", 4), ("b", 4), ("a", 4), ("c", 4), ("giant", 9), ("giant", 9), ("a", 4), ("b", 4)):
        memo.get(key, lambda key=key, size=size: made.append(key) or bytes(size * 100_000))
    assert made == ["a", "b", "c", "giant", "giant", "b"]
