# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: Sizing (synthetic example)

ship:                            # every command reads this
  speed: 15 kn
  rps: 120 rpm                   # what the propeller is designed for
  resistance: 500 kN             # or a table of V and R; or else one shaft's thrust, or its delivered power
  wake_fraction: 0.3
  thrust_deduction: 0.2

propeller:
  series: wageningen-b           # or mau, ka-19a (ducted), gawn, gawn-burrill
  immersion: 5 m                 # of the shaft
  material: cu3                  # adds mass and inertia

size:
  diameter: {max: 6 m}           # a value, or {min, max}, or left out
  # rps: {min: 100 rpm, max: 140 rpm}   # a range to choose from, in place of ship.rps
  blades: [4, 5]
  area_ratio: keller             # or burrill, or a number
