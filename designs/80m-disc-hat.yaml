# A mesh disc with the coil right under it: nearly uniform current on the whole mast.
title: 80 m vertical with a disc hat
contents: student            # the handbook's working comes first
frequency: 3.6 MHz
power: 100 W
radiator:
  height: 7 m
  diameter: 50 mm
  material: aluminium
top_load:
  type: disc
  radius: 0.9 m
coils:
  - {at: top, inductance: resonant, q: 300}
ground:
  radials: {count: 32, length: 12 m}
  soil: poor
