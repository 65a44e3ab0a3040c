# KRISO's propeller for its container ship, at model scale. The test's revolutions are an estimate,
# and the table does not state its rake convention (about 1% in thrust).
format: 1
title: KP505
propeller:
  blades: 5
  diameter: 250 mm
  hub_ratio: 0.18
  radial: geometry.csv
  measured: measured.csv
open_water:
  rps: 14.6
  design_J: 0.7
  ship: {diameter: 7.9}
