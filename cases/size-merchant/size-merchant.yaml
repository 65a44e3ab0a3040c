# A single-screw merchant ship with a direct drive.
format: 1
title: Merchant ship (synthetic)
ship:
  resistance: {"V [kn]": [11, 13, 14, 15, 16, 17], "R [kN]": [240, 350, 418, 500, 605, 745]}
  wake_fraction: 0.3
  thrust_deduction: 0.2
  engine: {power: 7000 kW, rps: 122 rpm, transmission: 0.99}
  speed: 15 kn
  rps: 120 rpm
propeller: {series: wageningen-b, immersion: 5 m, material: cu3}
size: {diameter: {max: 6 m}, blades: [4, 5]}
