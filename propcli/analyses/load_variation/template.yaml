# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: Load variation (synthetic example)
water: {kind: fresh, temperature: 15}

propeller:
  diameter: 200 mm
  blades: 4                      # with the section at 0.75R, to correct the curve to the ship
  reference_section: {c_D: 0.25, P_D: 0.75, t_c: 0.05}
  measured_rps: 18
  measured:                      # the open-water test. Any table may instead be a file: `measured: test.xlsx`
    J:    [0.0, 0.2, 0.4, 0.6, 0.8, 0.9]
    KT:   [0.340, 0.275, 0.201, 0.117, 0.023, -0.027]
    10KQ: [0.380, 0.324, 0.256, 0.176, 0.084, 0.034]

load_variation:
  runs:                          # a heading may carry a unit: `n [rpm]`, `T [kgf]`
    V: [1.6, 1.6, 1.6, 1.6, 1.6]
    n: [7.156, 9.171, 10.74, 12.07, 13.611]
    T: [8.04, 20.11, 32.17, 44.23, 60.32]
    Q: [0.2537, 0.5472, 0.8362, 1.1228, 1.5025]
    F: [24.51, 15.46, 5.87, -4.03, -17.57]   # tow force, positive when the carriage pulls
  resistance: {V: [1.6], R: [29.5], w_nominal: [0.46], FD: [11.0]}   # towed; FD is the skin-friction correction
  # ship: {scale: 30, length: 170, wetted_surface: 5400, form_factor: 0.2}   # adds the ITTC 1978 prediction

  # contract: {power: 5000 kW}   # with `ship` and several speeds: the speed at that power
  # reference: bare              # with a column `configuration`: what the others are compared with
# hull: {profile: profile.csv, propeller_x: 3.064}   # x and r of a body of revolution, for its potential wake
