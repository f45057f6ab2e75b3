"""From an antenna's currents and impedance to a station: losses, coils, match, stresses, bandwidth and rules.

`antenna/` has the losses, `coils/` the windings, `feed/` the match and the cable, `parts/` the real parts that are printed,
`ratings/` what each part must stand, `fittings/` the switches and the protection, and `reach/` the rules, coverage and
exposure. `readings/` follows measurements, `variants/` gives the advice, and `whatif/` the panel's steps. `buildable` says
what can be built, for the advice and for `propose`.
"""
