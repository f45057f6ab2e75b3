# Fed at a node of the current: a high resistance, an L network, and little need of a ground.
title: 20 m half wave
frequency: 14.2 MHz
power: 100 W
radiator:
  height: 10.1 m
  diameter: 1.5 mm
ground:
  resistance: 20 ohm
