# The top of each upper guy is left uninsulated, and becomes a rib.
title: AM umbrella mast
frequency: 630 kHz
power: 5 kW
radiator:
  height: 60 m
  lattice: {face: 600 mm, sides: 3}
  material: steel
top_load:
  type: umbrella
  wires: 6
  angle: 45°                 # from the mast
  length: optimum            # for the greatest radiation resistance
  diameter: 12 mm
  material: aluminium
coils:
  - {at: base, inductance: resonant, q: 400}
ground:
  radials: {count: 120, length: 100 m, diameter: 10 AWG}
  soil: average
