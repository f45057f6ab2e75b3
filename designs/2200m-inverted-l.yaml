# On 2200 m even a large garden holds a tiny antenna, so every picofarad of top load counts.
title: 2200 m inverted-L with a cage top
station: N0CALL
frequency: 137.5 kHz
power: 180 W
radiator:
  height: 18 m
  diameter: 4 mm2            # wire may be given by its cross-section
top_load:
  type: inverted-l
  length: 40 m
  bundle: {wires: 4, diameter: 0.8 m}   # a cage on hoops
coils:
  - at: base
    inductance: resonant
    q: 350                   # a measured Q wins over the estimate
    former: {diameter: 400 mm, wire: 2.5 mm, pitch: 5 mm}
ground:
  resistance: 45 ohm         # measured, with the surroundings
rules: [fcc-2200m]
notes: |
  A variometer in series with the main coil follows the weather.
