# Two ducted propellers, sized for bollard pull; and the pull that the chosen one gives.
format: 1
title: Ducted tug (synthetic)
ship:
  resistance: {"V [kn]": [4, 8, 10, 11, 12, 13], "R [kN]": [6, 28, 55, 78, 115, 175]}
  wake_fraction: 0.08
  thrust_deduction: 0.14
  shafts: 2
  engine: {power: 1050 kW, rps: 1600 rpm, gear_ratio: 7.22, transmission: 0.955}
  conditions:
    bollard: {share: 0.1, speed: 0, power: 1000 kW}
    towing: {share: 0.5, speed: 6 kn, tow: 180 kN}
    transit: {share: 0.4, speed: 11 kn}
propeller: {series: ka-19a, blades: 4, diameter: 2.2 m, area_ratio: 0.7, pitch_ratio: 1.14, immersion: 3 m}
size: {diameter: 2.2 m, area_ratio: 0.7}
