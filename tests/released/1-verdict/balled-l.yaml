title: An inverted-L with corona balls and a coil on a known tube
frequency: 1.83 MHz
transmitter: {power: 400 W}
radiator: {height: 14 m, diameter: 2 mm}
top_load: {type: inverted-l, length: 12 m, corona_ball: 4 cm}
coils:
  - at: base
    inductance: matched
    former: {diameter: 110 mm, wire: 3 mm, core: fibreglass, factor: 98 %}
ground: {resistance: 12 ohm}
feed:
  parts:
    - {shunt: 2.2 nF, stock: [2.2 nF, 470 pF]}
    - {shunt: 200 pF, range: [20 pF, 500 pF]}
