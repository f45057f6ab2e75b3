title: A shunt-fed mast on two bands, whose joint is moved after a reading
contents: [summary, as-built, match, signatures]
frequency: [3.6 MHz, 3.7 MHz]
radiator: {height: 19 m, diameter: 10 cm}
feed:
  shunt: {height: 6 m, spacing: 50 cm, diameter: 10 mm}
ground: {resistance: 5 ohm}
measured: {impedance: 40 + j190, at: antenna, trim: shunt}
