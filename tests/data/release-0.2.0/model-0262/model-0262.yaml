# After Sugai and Adachi, "Self-propulsion Test on a Submerged Body of Revolution with Full Stern (Part II)".
format: 1
title: Model 0262 (synthetic readings)
propeller: {series: mau, blades: 5, diameter: 0.1854, area_ratio: 0.65, pitch_ratio: 0.74, hub_ratio: 0.18}
hull: {profile: profile.csv, propeller_x: 3.064}
load_variation:
  curve: series
  runs: runs.csv
  resistance: {V: [1.6, 2.0], R: [16.0, 25.0], w_nominal: [0.429, 0.504]}  # R is synthetic; the wakes are the paper's
expect:
  - {name: w_potential, value: 0.195, tolerance: 0.005}  # the paper's calculation
