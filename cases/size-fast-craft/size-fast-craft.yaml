# A twin-screw planing boat, in the units of its builder. The speed is found from the power.
format: 1
title: Fast small craft (synthetic)
ship:
  resistance: {"V [kn]": [16, 20, 24, 28, 32, 36], "R [lbf]": [4300, 4900, 5250, 5600, 6050, 6650]}
  wake_fraction: 0.03
  thrust_deduction: 0.07
  shafts: 2
  power: 420 hp
  rps: 1250 rpm
propeller: {series: gawn-burrill, immersion: 30 in}
size: {diameter: {max: 26 in}, area_ratio: burrill, back_cavitation: 10%}
