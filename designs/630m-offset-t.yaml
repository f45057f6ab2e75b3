# A T hangs where the trees are, and its downlead comes off wherever it must.
title: 630 m offset T between two trees
frequency: 475 kHz
power: 25 W
radiator:
  height: 13 m
  diameter: 2.5 mm2
  insulation: pvc
top_load:
  type: t
  material: copper-clad steel
  arms:
    - {length: 22 m, end_height: 15 m}
    - {length: 8 m, bearing: 180, end_height: 12 m}
coils:
  - {at: base, former: {diameter: 200 mm, wire: 1.5 mm}}
ground:
  rods: {count: 4, length: 1.5 m, spacing: 3 m}
losses:
  other: 15 ohm              # the trees themselves
rules: [itu-630m]
