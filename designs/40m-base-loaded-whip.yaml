# A telescopic whip on a ground spike, with the coil where it is easy to reach.
title: 40 m base-loaded whip
frequency: 7.1 MHz
power: 50 W
radiator:
  height: 5.2 m
  diameter: 8 mm
  material: stainless
coils:
  - at: base
    inductance: resonant
    former: {diameter: 50 mm, wire: 1.5 mm, pitch: 3 mm}
ground:
  radials: {count: 8, length: 5 m, diameter: 1 mm}
  soil: average
