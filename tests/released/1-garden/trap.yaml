format: 1
frequency: 3.6 MHz
radiator: {height: 12 m, diameter: 30 mm}
top_load: {type: star, wires: 4, length: [1 m, 1.5 m, 1 m, 1.5 m], at: 11 m, diameter: 4 mm}
coils:
  - {at: 9 m, reactance: 100 ohm, capacitance: 110 pF}
  - {at: base, turns: 8, former: {diameter: 50 mm, wire: 2 mm, length: 40 mm, material: copper}}
ground: {resistance: 8 ohm}
measured: {current: 2 A, capacitance: 230 pF}
