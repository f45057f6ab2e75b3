# Four tuned radials above head height do the work of dozens on the ground.
title: 40 m elevated ground plane
frequency: 7.1 MHz
power: 100 W
radiator:
  length: 10 m               # from the feed, which is at the radials' height
  diameter: 1.5 mm2
  insulation: pvc
ground:
  soil: average
  radials:
    count: 4
    height: 3.5 m
    end_height: 2.5 m
    length: resonant
    diameter: 1.5 mm2
    insulation: pvc
notes: |
  Put a choke on the coax at the feed, and keep the radials' ends out of reach: they are live.
