# Past a quarter wave the antenna is inductive, and a series capacitor tunes it.
title: 160 m tower, 110° tall
frequency: 1.83 MHz
power: 1 kW
radiator:
  height: 50 m
  lattice: {face: 12 in, sides: 3}
  material: aluminium
ground:
  radials: {count: 60, length: 40 m}
  soil: very good
