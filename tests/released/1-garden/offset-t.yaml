format: 1
title: An offset T, as built
date: 2026-11-02
revision: B
frequency: 475 kHz
power: 20 W
radiator: {length: 14 m, base: 0.5 m, lean: 10, bearing: 90, diameter: 14 AWG, insulation: pvc, material: copper-clad steel}
top_load:
  arms:
    - {length: 18 m, bearing: 0, end_height: 12 m}
    - {legs: [{length: 8 m}, {length: 4 m, turn: 40}], bearing: 170}
coils:
  - {at: base, inductance: resonant, former: {diameter: 200 mm, pitch: 4 mm, litz: {strands: 200, diameter: 0.1 mm}}}
feed: {match: auto, capacitance: 10 pF, sidebands: 200 Hz}
ground:
  soil: 8 mS/m
  radials:
    - {count: 8, length: 15 m, depth: 10 cm}
    - {count: 3, length: 10 m, sector: [10, 100], insulation: polyethylene}
  rods: {length: 1.5 m}
supports: [{height: 12 m, diameter: 50 mm, distance: 20 m, bearing: 0, grounded: true}]
measured:
  resistance: 38 ohm
  resonance: 468 kHz
  field: [{distance: 2 km, strength: 2 mV/m}]
rules: [itu-630m, {erp: 5 W}, {field: 50 mV/m, distance: 1 km}]
coverage:
  distances: [10 km, 100 km]
  contours: [0.5 mV/m, 37 dBuV/m]
  path: [{distance: 30 km, soil: poor}, {soil: sea}]
exposure: {standard: fcc, duty: 50 %, fence: 5 m}
