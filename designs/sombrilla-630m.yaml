# Una sombrilla de aficionado. Las claves van en inglés; el dosier sale en español.
title: Sombrilla para 630 m
language: es
frequency: 475 kHz
power: 5 W
radiator:
  height: 18 m
  diameter: 50 mm
  material: aluminium
top_load:
  type: umbrella
  wires: 4
  angle: 55°
  length: 12,5 m             # se admite la coma decimal
  diameter: 2,5 mm2
  material: copper
coils:
  - at: base
    inductance: resonant
    former: {diameter: 200 mm, wire: 2 mm, pitch: 4 mm}
ground:
  radials: {count: 24, length: 18 m}
  soil: poor
losses:
  other: 5 ohm               # árboles y casa
rules: [spain-630m]
notes: |
  Los brazos de la sombrilla sirven también de **riostras**, con un aislador en cada extremo.
