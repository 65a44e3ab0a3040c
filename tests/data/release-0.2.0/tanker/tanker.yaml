# Two configurations at three speeds, scaled to the ship by ITTC 1978.
format: 1
title: Tanker with and without a fin (synthetic readings)
propeller: {series: wageningen-b, blades: 4, diameter: 0.22, area_ratio: 0.55, pitch_ratio: 0.75}
load_variation:
  curve: series
  runs: runs.csv
  resistance: resistance.csv
  ship: {scale: 32, length: 224, wetted_surface: 11469, form_factor: 0.25, frontal_area: 650}
