# The T is up, and it does not read as predicted. The sweep is simulated, not measured.
title: 630 m T, as built (simulated sweep)
frequency: 475 kHz
power: 50 W
radiator: {height: 15 m, diameter: 2 mm}
top_load: {type: t, length: 15 m}
coils:
  - turns: 79                # the coil as it was wound
    former: {diameter: 160 mm, wire: 2 mm, pitch: 4 mm}
ground:
  radials: {count: 16, length: 15 m}
measured:
  sweep:
    file: sweeps/630m-simulated.s1p
    at: feed
    cable: {length: 15 m, velocity: 0.66, loss: 0.1 dB}
rules: [fcc-630m]
notes: |
  The sweep was **simulated**: this antenna with 22 Ω more loss and 25 pF across its base, through the cable, with noise.
