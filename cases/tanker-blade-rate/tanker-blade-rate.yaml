format: 1
title: A tanker's B4-55 at blade rate (synthetic wake)
ship: {speed: 14.5 kn, power: 7500 kW, wake_fraction: 0.26}
propeller: {series: wageningen-b, blades: 4, diameter: 6.5, area_ratio: 0.55, pitch_ratio: 0.76}
inflow: {file: wake.csv, symmetric: true}
blade_rate:
  points: {x: [0, 0], y: [0, 1.5], z: [4.9, 5.1]}  # on the hull above
