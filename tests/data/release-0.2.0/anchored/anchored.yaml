# DTMB 4119 with a tenth more pitch (a synthetic sister), anchored to the test of 4119 itself.
format: 1
title: A sister of DTMB 4119 (synthetic), anchored to its test
propeller:
  blades: 3
  diameter: 304.8 mm
  radial: blade.csv
solver:
  anchor: ../dtmb4119/dtmb4119.yaml
open_water:
  rps: 10
  J: [0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2]
