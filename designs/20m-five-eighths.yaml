# The most gain at the horizon that one radiator gives, with a first high lobe.
title: 20 m five-eighths wave
frequency: 14.2 MHz
power: 500 W
radiator:
  height: 0.625 λ
  diameter: 30 mm
  material: aluminium
coils:
  - {at: base, inductance: resonant}    # brings it to three quarters of a wave
ground:
  resistance: 5 ohm
