"""Other people's solvers, as references."""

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


def pymininec(frequency, wires):
    """Wires are (segments, start, end, radius); the first stands on perfect ground and is fed there."""
    from mininec.mininec import Excitation, Mininec, Wire, ideal_ground

    model = Mininec(frequency / 1e6, [Wire(n, *a, *b, radius) for n, a, b, radius in wires], media=[ideal_ground])
    source = Excitation(cvolt=1 + 0j)
    model.register_source(source, 0)
    model.compute()
    return complex(source.impedance)
