format: 1
frequency: 1200 kHz
power: 1 kW
radiator: {height: 60 m, lattice: {face: 0.9 m, top_face: 0.4 m}, material: galvanised steel}
top_load: {capacitance: 50 pF}
feed:
  shunt: {height: 50 m, spacing: 1.2 m, diameter: 6 mm, wires: 3}
  match: t
  phase: -90
  sidebands: 10 kHz
ground: {resistance: 2 ohm}
