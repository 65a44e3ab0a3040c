title: KP505 at full size, with its test
water: {kind: sea}
propeller:
  blades: 5
  diameter: 7.9 m
  immersion: 6.7 m
  radial: ../../../../../cases/kp505/geometry.csv
  measured: ../../../../../cases/kp505/measured.csv
  measured_diameter: 0.25 m
  measured_rps: 14.6
inflow: {w: 0.2}
powering: {resistance: {"V [kn]": [23, 24, 25], "R [kN]": [1633, 1909, 2357]}, wake_fraction: 0.2, thrust_deduction: 0.147}
in_wake: {speed: 24 kn, rps: 105.5 rpm}
cavitation: {speed: 24 kn, rps: 105.5 rpm}
blade_rate: {speed: 24 kn, rps: 105.5 rpm}
stern: {speed: 24 kn, rps: 105.5 rpm}
