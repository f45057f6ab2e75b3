title: A mast on two bands, with a network that is proposed
frequency: [3.6 MHz, 7.1 MHz]
transmitter: {power: 100 W}
radiator: {height: 13 m, diameter: 40 mm, corona_ball: 6 cm}
feed: {match: l}
ground: {resistance: 8 ohm}
