# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: Blade-rate loads (synthetic example)

ship:                            # every command reads this
  speed: 14.5 kn
  resistance: 650 kN             # or a table of V and R; or else one shaft's thrust, power or rps
  wake_fraction: 0.26            # the ship's effective wake, to which the inflow is scaled
  thrust_deduction: 0.2
  # shaft_angle: 8 deg           # positive where the shaft slopes down aft

propeller:
  blades: 4
  diameter: 6.5 m
  rotation: right                # clockwise seen from astern
  # Sections are NACA 66 on the a = 0.8 mean line. Any table may instead be a file: `radial: blade.csv`.
  radial:
    r_R: [0.18, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0]
    c_D: [0.204, 0.241, 0.278, 0.272, 0.246, 0.190, 0.140, 0.0]
    P_D: [0.80, 0.80, 0.80, 0.80, 0.80, 0.80, 0.80, 0.80]
    t_D: [0.0415, 0.0359, 0.0265, 0.0171, 0.0124, 0.0077, 0.0054, 0.003]   # or t_c
    f_c: [0.030, 0.030, 0.027, 0.022, 0.020, 0.018, 0.016, 0.015]
    skew_deg: [0, 0, 1, 4, 7, 10, 12, 14]

# Over ship speed. θ runs from the top, clockwise seen from astern, and vt with it. Order q needs steps under 180°/(qZ + 1).
inflow:
  symmetric: true                # the table is one side; it may also be a file
  r_R: [0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18, 0.18,
       0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.6,
       1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
  theta_deg: [0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150, 165, 180,
       0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150, 165, 180,
       0, 15, 30, 45, 60, 75, 90, 105, 120, 135, 150, 165, 180]
  vx: [0.43, 0.44, 0.46, 0.48, 0.51, 0.52, 0.54, 0.54, 0.55, 0.54, 0.53, 0.51, 0.50,
       0.44, 0.48, 0.58, 0.67, 0.74, 0.77, 0.78, 0.78, 0.78, 0.77, 0.76, 0.74, 0.73,
       0.48, 0.56, 0.73, 0.84, 0.89, 0.90, 0.90, 0.90, 0.90, 0.89, 0.88, 0.86, 0.85]
  vt: [0, -0.010, -0.020, -0.028, -0.035, -0.039, -0.040, -0.039, -0.035, -0.028, -0.020, -0.010, 0,
       0, -0.023, -0.045, -0.064, -0.078, -0.087, -0.090, -0.087, -0.078, -0.064, -0.045, -0.023, 0,
       0, -0.028, -0.055, -0.078, -0.095, -0.106, -0.110, -0.106, -0.095, -0.078, -0.055, -0.028, 0]

blade_rate:
  orders: 2
  # points: {x: [0, 0], y: [0, 1.5], z: [4.9, 5.1]}   # on the hull, from the propeller's centre
