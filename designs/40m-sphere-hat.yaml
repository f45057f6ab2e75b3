# A teaching model: a fixed coil part way up does most of the loading, and a base coil trims it.
title: 40 m sphere-topped vertical with two coils
frequency: 7.05 MHz
power: 25 W
radiator:
  height: 3 m
  diameter: 25 mm
  material: aluminium
top_load:
  type: sphere
  diameter: 300 mm
coils:
  - {at: base, inductance: resonant}
  - {at: 2 m, inductance: 12 uH, q: 250}
ground:
  resistance: 10 ohm
