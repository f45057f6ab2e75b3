# The revision before ../am-tower.yaml. A build leaves out a folder whose name starts with a dot.
title: AM tower with a T network
revision: A
date: "2026-09-14"
frequency: 1080 kHz
power: 10 kW
radiator:
  height: 70 m
  lattice: {face: 1.5 m, top_face: 0.5 m}
  material: galvanised steel
feed:
  match: t
  phase: -90°
  capacitance: 75 pF         # the base insulator and the lighting transformer
  sidebands: 10 kHz
ground:
  radials: {count: 60, length: 0.25 λ, diameter: 10 AWG, depth: 20 cm}
  soil: 8 mS/m
exposure: {standard: fcc, fence: 3 m}
