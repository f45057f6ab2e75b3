title: A tower for a client, with a report to sign
contents: client
client: The station's licensee
author: Design office
checked_by: Chief engineer
frequency: 1080 kHz
power: 10 kW
radiator: {height: 74 m, diameter: 50 cm}
feed: {match: t}
ground: {resistance: 2 ohm}
exposure: {standard: fcc, fence: 3 m}
