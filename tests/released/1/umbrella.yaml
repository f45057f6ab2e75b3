frequency: 300 kHz
radiator: {height: 40 m, lattice: {face: 400 mm, sides: 4}, material: steel}
top_load: {type: umbrella, wires: 4, angle: 50, length: optimum, diameter: 5 mm, rim: true, bundle: {wires: 3, diameter: 0.4 m}}
ground: {radials: {count: 60, length: 50 m}, soil: very good}
