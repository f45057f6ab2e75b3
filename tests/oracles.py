"""Other people's solvers, as references."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np


def run_nec2c(deck):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "in.nec").write_text(deck)
        subprocess.run(["nec2c", "-iin.nec", "-oout.txt"], cwd=folder, check=True, capture_output=True)
        return (Path(folder) / "out.txt").read_text()


def nec2c_impedances(output):
    rows = re.findall(r"ANTENNA INPUT PARAMETERS.*\n.*\n.*\n(.*)", output)
    return np.array([complex(*map(float, row.split()[6:8])) for row in rows])


def nec2c(deck):
    return complex(nec2c_impedances(run_nec2c(deck))[0])


def nec2c_gains(deck):
    """In dBi, for each direction of the deck's pattern."""
    pattern = run_nec2c(deck).split("RADIATION PATTERNS")[1]
    return [float(gain) for gain in re.findall(r"^ +\d+\.00 +0\.00 +\S+ +\S+ +(\S+)", pattern, re.M)]


def pynec(deck):
    """The feed impedance from PyNEC, which has a call for each card but reads no decks."""
    from PyNEC import nec_context

    context = nec_context()
    for card in deck.splitlines():
        name, *fields = card[:80].split()
        numbers = [] if name == "CM" else [int(field) if field.isdigit() else float(field) for field in fields]
        match name:
            case "GW":
                context.get_geometry().wire(*numbers, 1, 1)
            case "GE":
                context.geometry_complete(*numbers)
            case "EK":
                context.set_extended_thin_wire_kernel(True)
            case "GN":
                context.gn_card(*numbers, *[0] * (8 - len(numbers)))
            case "LD":
                context.ld_card(*numbers, *[0] * (7 - len(numbers)))
            case "NT":
                context.nt_card(*numbers)
            case "EX":
                context.ex_card(*numbers, *[0] * (10 - len(numbers)))
            case "FR":
                context.fr_card(*numbers[:2], *numbers[4:])
            case "RP":
                context.xq_card(0)
            case _:
                assert name in ("CM", "CE", "EN"), card
    return complex(context.get_input_parameters(0).get_impedance()[0])


def momwire_inverted_l(frequency, height, arm, radials, length):
    """Lossless 2 mm wire on average soil, with the radials 5 cm deep. Only the benchmark needs this package."""
    os.environ["MOMWIRE_SOMM_CACHE"] = "0"
    from momwire import BSplineSolver

    hub, out = [0, 0, -0.05], np.array([0, 0.1, 0.5, 2, 6, length])
    mast = np.array([[0, 0, 0], [0, 0, 0.1], [0, 0, 0.5], [0, 0, 2], [0, 0, height], [arm, 0, height]])
    angles = 2 * np.pi * np.arange(radials) / radials
    spokes = [np.stack([out * np.cos(angle), out * np.sin(angle), 0 * out - 0.05], axis=1) for angle in angles]
    solver = BSplineSolver(
        wires=[mast, np.array([hub, [0, 0, 0]]), *spokes],
        n_per_edge_per_wire=[[2, 2, 2, 6, 10], [2], *[[1, 1, 1, 2, 6]] * radials],
        junctions=[[(0, "start"), (1, "end")], [(1, "start"), *((2 + i, "start") for i in range(radials))]],
        feed_arclength=0.05,
        wavelength=299_792_458 / frequency,
        wire_radius=1e-3,
        ground_z=0.0,
        ground_eps=(13, 0.005),
        ground_model="sommerfeld",
    )
    return complex(np.ravel(solver.compute_impedance()[0])[0])


def pymininec(frequency, wires):
    """Wires are (segments, start, end, radius); the first stands on perfect ground and is fed there."""
    from mininec.mininec import Excitation, Mininec, Wire, ideal_ground

    model = Mininec(frequency / 1e6, [Wire(n, *a, *b, radius) for n, a, b, radius in wires], media=[ideal_ground])
    source = Excitation(cvolt=1 + 0j)
    model.register_source(source, 0)
    model.compute()
    return complex(source.impedance)
