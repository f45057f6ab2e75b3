# An inverted-L that follows the fence of a small plot.
title: 160 m inverted-L folded round a small garden
frequency: 1.85 MHz
power: 100 W
radiator:
  height: 10 m
  diameter: 1.5 mm2
top_load:
  type: inverted-l
  legs:                      # from the mast outward; a turn is made where its leg begins
    - length: 11 m
    - {length: 7 m, turn: 90°}
    - {length: 5 m, turn: 90°}
coils:
  - {at: base, inductance: resonant}    # with no former, monoreport proposes one
ground:
  radials: {count: 16, length: 8 m}
  soil: {conductivity: 8 mS/m, permittivity: 15}
