# Propeller CP of Ueda and Nakayama, "On an Approximate Numerical Method for Estimating the Performance of
# Actual Ship Propeller". Its Table 1 prints 0.574 m, which contradicts its Reynolds number.
format: 1
title: Propeller CP (MAU sections, unverified)
propeller:
  series: mau
  blades: 5
  diameter: 0.2574
  area_ratio: 0.73
  pitch_ratio: 1.02
  thickness_ratio: 0.0604
  hub_ratio: 0.1925
solver: {method: disc, drag: 0.0064}
open_water:
  J: [0.3, 0.45, 0.6, 0.75, 0.9, 1.0]
  rps: 10.15
  ship: {diameter: 7.17, rps: 1.8}
