format: 1
frequency: 7.1 MHz
radiator: {height: resonant, diameter: 25 mm, material: aluminium}
ground:
  soil: poor
  radials: {count: 4, length: 10 m, height: 3 m, end_height: 2 m, bearing: 45}
bands: [{frequency: 10.12 MHz, power: 50 W}]
exposure: icnirp
