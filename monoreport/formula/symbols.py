"""The one glossary: every symbol's unit and meaning.

A name is also its typography. ``Z_OH`` has a subscript, ``H_prime`` a prime, ``beta`` is Greek,
and ``X_b__2`` is the second of several ``X_b``.
"""

from dataclasses import dataclass
from functools import cache

from monoreport.text import Text, _

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "delta": "δ",
    "DeltaX": "ΔX",
    "epsilon": "ε",
    "eta": "η",
    "lambda": "λ",
    "mu": "μ",
    "omega": "ω",
    "Phi": "Φ",
    "pi": "π",
    "sigma": "σ",
    "theta": "θ",
}

GLOSSARY: dict[str, tuple[str, Text]] = {
    "A": ("m", _("length of radiator below the coil")),
    "a": ("m", _("radius of the radiator")),
    "a_e": ("m", _("radius of the one wire equivalent to a bundle")),
    "a_t": ("m", _("radius of the sharpest free end")),
    "a_w": ("m", _("radius of the top wire")),
    "alpha": ("rad", _("angle between a rib and the mast")),
    "B": ("m", _("length of radiator that the coil stands for")),
    "B_2": ("Hz", _("bandwidth for an SWR of 2")),
    "beta": ("rad/m", _("phase constant")),
    "C": ("m", _("length of radiator above the coil")),
    "c": ("m/s", _("speed of light")),
    "C_0": ("F", _("self-capacitance of the coil")),
    "C_a": ("F", _("stray capacitance across the base insulator")),
    "C_e": ("F", _("capacitance of the antenna")),
    "C_i": ("F", _("capacitance of the isolated disc")),
    "C_m": ("F", _("capacitor of the matching network")),
    "C_p": ("F", _("capacitance between the disc and the ground")),
    "C_s": ("F", _("series capacitor that tunes the antenna")),
    "C_t": ("F", _("capacitance of the hat")),
    "D": ("", _("directivity")),
    "d": ("m", _("diameter of the coil's wire")),
    "D_b": ("m", _("diameter of the winding, between wire centres")),
    "D_c": ("m", _("diameter of the cage")),
    "D_f": ("m", _("outside diameter of the former")),
    "DeltaX": ("Ω", _("change in the antenna's reactance to allow for")),
    "E": ("V/m", _("field strength at 1 km, RMS")),
    "E_c": ("V/m", _("surface field at which air breaks down")),
    "EIRP": ("W", _("effective isotropic radiated power")),
    "EIRP_max": ("W", _("greatest likely EIRP")),
    "EIRP_min": ("W", _("least likely EIRP")),
    "EMRP": ("W", _("effective monopole radiated power")),
    "ERP": ("W", _("effective radiated power, referred to a half-wave dipole")),
    "epsilon_0": ("F/m", _("permittivity of free space")),
    "eta": ("%", _("efficiency")),
    "f": ("Hz", _("frequency")),
    "f_0": ("Hz", _("lowest resonance without the base coils")),
    "f_1": ("Hz", _("lower frequency at which the SWR is 2")),
    "f_2": ("Hz", _("upper frequency at which the SWR is 2")),
    "f_s": ("Hz", _("self-resonant frequency of the coil")),
    "G": ("dBi", _("gain")),
    "H": ("m", _("height of the radiator")),
    "h": ("m", _("mean height of the top wires")),
    "h_e": ("m", _("effective height")),
    "h_m": ("m", _("area under the radiator's current, per ampere at the feed")),
    "h_s": ("m", _("height at which the shunt joins the radiator")),
    "h_t": ("m", _("height of the free end")),
    "h_w": ("m", _("area under the downward current of the top wires")),
    "H_prime": ("m", _("length of radiator that the top load stands for")),
    "H_prime_Howe": ("m", _("the same length by Howe's short cut")),
    "I_0": ("A", _("feed current, RMS")),
    "i_a": ("", _("current at the radiator's base, as a share of the feed current")),
    "I_b": ("A", _("current in the coil, RMS")),
    "i_b": ("", _("current in the coil, as a share of the feed current")),
    "I_max": ("A", _("greatest feed current within the limits, RMS")),
    "i_t": ("", _("current at the top, as a share of the feed current")),
    "k": ("", _("number of wires in each arm")),
    "k_m": ("", _("Rosa's correction for the gaps between turns")),
    "K_N": ("", _("Nagaoka's coefficient")),
    "k_s": ("", _("Rosa's correction for round wire")),
    "L": ("m", _("length of each arm or rib")),
    "l": ("m", _("length of a section")),
    "L_b": ("H", _("inductance of the coil")),
    "l_b": ("m", _("length of the winding")),
    "L_g": ("m", _("length of each elevated radial")),
    "L_m": ("H", _("inductor of the matching network")),
    "L_max": ("H", _("greatest inductance that the adjustment should reach")),
    "L_min": ("H", _("least inductance that the adjustment should reach")),
    "L_p": ("H", _("shunt coil that tunes the antenna")),
    "L_res": ("m", _("arm length that resonates with no coil")),
    "L_s": ("H", _("series coil that tunes the antenna")),
    "L_w": ("H", _("inductance of the winding at low frequency")),
    "l_w": ("m", _("length of wire in the winding")),
    "lambda_": ("m", _("wavelength")),
    "M": ("", _("factor by which the ribs multiply the radiation resistance")),
    "m": ("", _("turns ratio, line side to antenna side")),
    "M_max": ("", _("greatest value of that factor")),
    "mu_0": ("H/m", _("permeability of free space")),
    "N": ("", _("number of turns")),
    "n": ("", _("number of arms or ribs")),
    "N_t": ("", _("turns between ground and the tap")),
    "omega": ("rad/s", _("angular frequency")),
    "P": ("W", _("power at the feed")),
    "p": ("m", _("pitch of the winding")),
    "P_b": ("W", _("heat in the coil")),
    "P_erp": ("W", _("limit on ERP")),
    "P_lim": ("W", _("limit on EIRP")),
    "P_max": ("W", _("greatest power at the feed within the limits")),
    "P_r": ("W", _("radiated power")),
    "P_tx": ("W", _("limit on transmitter power")),
    "Phi": ("", _("Medhurst's proximity factor")),
    "pi": ("", _("ratio of a circle's circumference to its diameter")),
    "Q": ("", _("quality factor of the coil")),
    "Q_a": ("", _("quality factor of the tuned antenna")),
    "Q_e": ("", _("quality factor estimated for the winding")),
    "Q_w": ("", _("quality factor of the wire alone")),
    "r": ("m", _("radius of the hat")),
    "R_a": ("Ω", _("resistance at the base, above any base coil")),
    "R_b": ("Ω", _("loss in the coil, referred to the feed")),
    "R_c": ("Ω", _("loss in the conductors, referred to the feed")),
    "R_e": ("Ω", _("resistance at the feed")),
    "r_e": ("Ω/m", _("resistance per metre of the wound wire")),
    "R_g": ("Ω", _("loss in the ground, referred to the feed")),
    "r_Howe": ("m", _("hat radius that Howe's short cut gives for the same lengthening")),
    "R_L": ("Ω", _("impedance of the line")),
    "R_loop": ("Ω", _("radiation resistance at the current's maximum")),
    "R_max": ("Ω", _("greatest likely resistance at the feed")),
    "R_min": ("Ω", _("least likely resistance at the feed")),
    "R_o": ("Ω", _("other losses")),
    "r_opt": ("", _("best rib length, as a share of the height")),
    "R_p": ("Ω", _("parallel equivalent of the feed resistance")),
    "r_p": ("Ω/m", _("eddy loss per metre, for each unit of the proximity factor")),
    "R_prime_e": ("Ω", _("slope of the feed resistance with frequency, times the frequency")),
    "R_r": ("Ω", _("radiation resistance, referred to the feed")),
    "r_w": ("Ω/m", _("resistance per metre with skin effect")),
    "R_x": ("Ω", _("loss that the measurements add, referred to the feed")),
    "t": ("%", _("place of the tap, as a share of the turns from ground")),
    "theta": ("rad", _("angle from the zenith")),
    "theta_e": ("rad", _("electrical length of the antenna with its loading")),
    "theta_H": ("rad", _("electrical height of the radiator")),
    "u": ("", _("attenuation that stands for the radiation")),
    "V_a": ("V", _("voltage across the base insulator, RMS")),
    "V_b": ("V", _("voltage across the coil, RMS")),
    "V_c": ("V", _("peak voltage at which corona is likely")),
    "V_N": ("V", _("peak voltage between neighbouring turns")),
    "V_t": ("V", _("voltage at the free end, RMS")),
    "w": ("m", _("width of a face of the lattice")),
    "x": ("", _("rib length, as a share of the height")),
    "X_0": ("Ω", _("reactance of the antenna as a lossless line")),
    "X_a": ("Ω", _("reactance at the base, above any base coil")),
    "X_b": ("Ω", _("reactance of the coil")),
    "X_c": ("Ω", _("reactance looking up from just above the coil")),
    "X_e": ("Ω", _("reactance at the feed")),
    "X_p": ("Ω", _("reactance of the shunt part")),
    "X_prime_e": ("Ω", _("slope of the feed reactance with frequency, times the frequency")),
    "X_s": ("Ω", _("reactance of the series part")),
    "X_t": ("Ω", _("reactance of the top load")),
    "X_z": ("Ω", _("reactance looking up from just below the coil")),
    "Z_0": ("Ω", _("characteristic impedance of the radiator")),
    "Z_OH": ("Ω", _("characteristic impedance of a radiator with top wires")),
    "Z_OL": ("Ω", _("characteristic impedance of one arm")),
    "Z_t": ("Ω", _("potential of the free end per ampere at the feed")),
}


@dataclass(frozen=True)
class Symbol:
    letter: str
    primed: bool
    subscript: str
    unit: str
    meaning: Text
    entry: str
    """Its name in the glossary."""


@cache
def symbol(name: str) -> Symbol:
    """
    >>> [(s.letter, s.primed, s.subscript) for s in map(symbol, ("H_prime_Howe", "X_b__2", "lambda_"))]
    [('H', True, 'Howe'), ('X', False, 'b2'), ('λ', False, '')]
    """
    entry, _separator, index = name.partition("__")
    letter, *rest = entry.split("_")
    subscript = "".join(part for part in rest if part != "prime") + index
    return Symbol(_GREEK.get(letter, letter), "prime" in rest, subscript, *GLOSSARY[entry], entry)
