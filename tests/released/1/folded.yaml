format: 1
title: Most keys at once
station: N0CALL
author: The owner
location: The garden
language: es
frequency: 475 kHz
power: 20 W
radiator:
  material: aluminum
  z0: 450 ohm
  sections: [{length: 8 m, diameter: 2 in}, {length: 7 m, radius: 15 mm}]
top_load:
  type: Marconi T
  material: copper
  diameter: 14 AWG
  end_height: 12 m
  legs: [{length: 12 m}, {length: 5 m, turn: 60°}]
  bundle: {wires: 2, spacing: 1 m}
coils:
  - {at: base, inductance: resonant, former: {diameter: 160 mm, wire: 2.5 mm2, pitch: 4 mm}}
  - {at: centre, inductance: 20 uH, q: 150}
ground:
  resistance: 12
  radials: {count: 16, length: 10 m, diameter: 1 mm}
  soil: {conductivity: 3 mS/m, permittivity: 10}
losses: {other: 2 ohm}
feed: {impedance: 75}
rules: [fcc-630m, fcc-630m-alaska, itu-630m, fcc-2200m, fcc-lowfer, fcc-part15-am, {eirp: 2 W, power: 50 W, height: 20 m}]
notes: Some *notes*.
