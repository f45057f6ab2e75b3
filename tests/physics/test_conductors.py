from math import log, pi

import numpy as np
import pytest
from pytest import approx
from scipy.special import ellipe, ellipk, ive

from monoreport.physics import solenoid
from monoreport.physics.materials import COPPER
from monoreport.physics.solenoid import Former

MU0 = 4e-7 * pi


@pytest.mark.parametrize("frequency", [100, 1e4, 1e5, 3e6, 1e8])
def test_skin_effect_is_the_bessel_solution(frequency):
    gamma = np.sqrt(2j * pi * frequency * MU0 * 5.8e7)
    exact = gamma / (2 * pi * 1e-3 * 5.8e7) * ive(0, gamma * 1e-3) / ive(1, gamma * 1e-3)
    assert COPPER.wire_impedance(1e-3, frequency) == approx(exact, rel=1e-4)


def test_nagaokas_coefficient_equals_grovers_table():
    assert [solenoid.nagaoka(x, 1) for x in (0.1, 0.2, 0.5, 1)] == approx(
        [0.203324, 0.319825, 0.525510, 0.688423], abs=1e-6
    )


@pytest.mark.parametrize(
    ("former", "turns"), [(Former(0.16, 2e-3, 4e-3), 80), (Former(0.05, 1e-3, 5e-3), 6), (Former(0.4, 3e-3, 3e-3), 30)]
)
def test_inductance_is_the_sum_of_the_turns_mutual_inductances(former, turns):
    radius, apart = (former.diameter + former.wire) / 2, np.arange(1, turns)
    m = 4 * radius**2 / (4 * radius**2 + (apart * former.pitch) ** 2)
    mutual = MU0 * radius * ((2 - m) * ellipk(m) - 2 * ellipe(m)) / np.sqrt(m)
    total = turns * MU0 * radius * (log(16 * radius / former.wire) - 2) + 2 * (turns - apart) @ mutual
    assert solenoid.inductance(former, turns) == approx(total, rel=3e-3)
    assert solenoid.turns_for(former, total) == approx(turns, rel=3e-3)
