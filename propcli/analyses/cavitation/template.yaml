# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: Cavitation (synthetic example)

ship:                            # every command reads this
  speed: 14.5 kn
  resistance: 650 kN             # or a table of V and R; or else one shaft's thrust, power or rps
  wake_fraction: 0.26            # the ship's effective wake, to which the inflow is scaled
  thrust_deduction: 0.2
  # shaft_angle: 8 deg           # positive where the shaft slopes down aft

propeller:
  blades: 4
  diameter: 6.5 m
  immersion: 8 m                 # of the shaft
  # edge_thickness: 12 mm        # as made, where the drawing has a sharp edge
  rotation: right                # clockwise seen from astern
  # Sections are NACA 66 on the a = 0.8 mean line. Any table may instead be a file: `radial: blade.csv`.
  radial:
    r_R: [0.18, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0]
    c_D: [0.204, 0.241, 0.278, 0.272, 0.246, 0.190, 0.140, 0.0]
    P_D: [0.80, 0.80, 0.80, 0.80, 0.80, 0.80, 0.80, 0.80]
    t_D: [0.0415, 0.0359, 0.0265, 0.0171, 0.0124, 0.0077, 0.0054, 0.003]   # or t_c
    f_c: [0.030, 0.030, 0.027, 0.022, 0.020, 0.018, 0.016, 0.015]
    skew_deg: [0, 0, 1, 4, 7, 10, 12, 14]

# Over ship speed. θ runs from the top, clockwise seen from astern, and vt with it. Leave out theta_deg for radial means.
inflow:
  symmetric: true                # the table is one side
  r_R:       [0.18, 0.18, 0.18, 0.18, 0.18, 1.0, 1.0, 1.0, 1.0, 1.0]
  theta_deg: [0, 45, 90, 135, 180, 0, 45, 90, 135, 180]
  vx:        [0.40, 0.45, 0.50, 0.52, 0.50, 0.55, 0.78, 0.90, 0.92, 0.90]   # or w
  vt:        [0, -0.05, -0.07, -0.05, 0, 0, -0.07, -0.10, -0.07, 0]

cavitation:
  unsteady: false                # true adds the shed vorticity, as in blade-rate
  # J: {from: 0.3, to: 0.8}      # of the bucket
