"""Monopoles over a quarter wave, and any whose feed lies near a node of the current."""

import math

import numpy as np

from monoreport.formula.worksheet import Formula, Worksheet
from monoreport.handbook import coils, line
from monoreport.handbook.current import Wave
from monoreport.handbook.names import of_coil
from monoreport.physics import farfield
from monoreport.text import _

LOOP_RESISTANCE = Formula(
    "R_loop = 60 * integral(lambda theta: (cos(beta * H * cos(theta)) - cos(beta * H))**2 / sin(theta), 0, pi / 2)",
    _(
        "The area rule fails on a long monopole. The power in the far field gives the resistance at the current's maximum."
    ),
)
LOADED_LENGTH = Formula(
    "theta_e = arccot(-X_0 / Z_0)", _("The loaded antenna acts as an open line of this electrical length.")
)
ATTENUATION = Formula("u = R_loop / Z_0", _("Radiation damps the line as a loss would."))
# The real and imaginary parts of Z0 coth(u + jθ).
RESISTANCE = Formula(
    "R_r = Z_0 * tanh(u) / (tanh(u)**2 * cos(theta_e)**2 + sin(theta_e)**2)",
    _("The real part of the damped line's impedance is the radiation resistance at the feed."),
)
REACTANCE = Formula(
    "X_a = -Z_0 * (sin(2 * theta_e) / 2) * ((1 - tanh(u)**2) / (tanh(u)**2 * cos(theta_e)**2 + sin(theta_e)**2))",
    _("Its imaginary part replaces the lossless reactance."),
)

NEAR_A_NODE = 0.25


def is_long(wave: Wave, sheet: Worksheet) -> bool:
    setup = wave.setup
    lengths = [of_coil(setup, index, "B")["B"] for index in coils.raised(setup)]
    if setup.top_load:
        lengths.append("H_prime")
    loaded = setup.beta * (setup.length + sum(sheet[name] for name in lengths if name in sheet))
    return sheet["theta_H"] > math.pi / 2 + 1e-9 or (loaded > math.pi / 2 and wave.at_base < NEAR_A_NODE)


def long_monopole(wave: Wave, sheet: Worksheet) -> float:
    """Work out R_r, X_a, h_e and each raised coil's i_b from X_0. Gives the feed current over the crest's."""
    sheet.part = "long"
    setup, names = wave.setup, {"Z_0": line.impedance_name(wave.setup)}
    radiating = wave.currents(1.0).radiating
    if setup.top_load or coils.raised(setup):
        sentence = _("The power in the far field of the sinusoidal current gives the resistance at its maximum.")
        sheet.found("R_loop", farfield.pattern(radiating, setup.beta).resistance, sentence)
        sheet.work(LOADED_LENGTH, **names)
    else:
        sheet.work(LOOP_RESISTANCE)
        names["theta_e"] = "theta_H"
    for formula in (ATTENUATION, RESISTANCE, REACTANCE):
        sheet.work(formula, **names)
    if abs(sheet["X_a"]) < 1e-7 * sheet["R_r"]:  # what is left of a solved half wave
        sheet.round_to_zero("X_a")
    # The same power flows at the feed and at the crest.
    feed = math.sqrt(sheet["R_loop"] / sheet["R_r"])
    area = abs(complex((radiating.end - radiating.start)[:, 2] @ radiating.current))
    if area < 1e-9 * setup.length:
        # The opposite half waves of a whole wavelength cancel.
        area = 0.0
    sheet.found("h_e", area / feed, _("The area under the vertical current, per ampere at the feed."))
    for index in coils.raised(setup):
        share = abs(wave.on_mast(np.array([setup.coils[index].place]))[0]) / feed
        sheet.found(
            of_coil(setup, index, "i_b")["i_b"], share, _("The share of the feed current that flows in the coil.")
        )
    return feed
