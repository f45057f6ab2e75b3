# A self-supporting broadcast tower, cut a little over a quarter wave, with its tuning unit.
title: AM tower with a T network
contents: client             # a short report, with a block to sign
client: The station's licensee
author: Design office
checked_by: Chief engineer
revision: B
date: "2026-11-02"
previous: .old/am-tower-a.yaml
frequency: 1080 kHz
power: 10 kW
radiator:
  height: 74 m
  lattice: {face: 1.5 m, top_face: 0.5 m}
  material: galvanised steel
feed:
  match: t
  phase: -90°
  capacitance: 75 pF         # the base insulator and the lighting transformer
  sidebands: 10 kHz
ground:
  radials: {count: 120, length: 0.25 λ, diameter: 10 AWG, depth: 20 cm}
  soil: 8 mS/m
exposure: {standard: fcc, fence: 3 m}
