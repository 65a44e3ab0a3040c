# A model's geometry, taken to the ship's size in a synthetic wake.
format: 1
title: Cavitation of a tanker's B4-55 (synthetic wake)
propeller: {series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.55, pitch_ratio: 0.72}
inflow:
  symmetric: true
  r_R:       [0.16, 0.16, 0.16, 0.16, 0.16, 1.0, 1.0, 1.0, 1.0, 1.0]
  theta_deg: [0, 30, 60, 120, 180, 0, 30, 60, 120, 180]
  vx:        [0.45, 0.47, 0.50, 0.52, 0.50, 0.50, 0.66, 0.76, 0.80, 0.78]
cavitation:
  diameter: 6.5 m
  immersion: 8 m
  edge_thickness: 15 mm
  speed: 14.5 kn
  power: 7500 kW
