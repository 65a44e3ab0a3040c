# One ship in every command: the tutorial's, with the propeller that `size` chooses for it.
format: 1
title: Bulk carrier (synthetic)
ship:
  resistance: resistance.csv
  wake_fraction: 0.27
  thrust_deduction: 0.19
  eta_R: 1.01
  sea_margin: 0.15
  engine: {power: 7800 kW, rps: 105 rpm, transmission: 0.99}
  speed: 14 kn
  rps: 102 rpm                 # what the propeller is designed for
  conditions:                  # each gives what differs from the keys above
    laden: {share: 0.6}
    ballast:
      share: 0.4
      speed: 14.5 kn
      resistance: {"V [kn]": [12, 13, 14, 15, 16, 17], "R [kN]": [285, 340, 410, 500, 620, 780]}
      wake_fraction: 0.32
      thrust_deduction: 0.21
      immersion: 4.4 m
inflow: {vx: wake.csv, symmetric: true}   # the model's nominal wake; the file holds one side
propeller:
  series: wageningen-b
  blades: 4
  diameter: 6.0 m
  area_ratio: 0.485
  pitch_ratio: 0.846
  immersion: 7.5 m
  edge_thickness: 12 mm
powering:
in_wake:
blade_rate:
stern:
