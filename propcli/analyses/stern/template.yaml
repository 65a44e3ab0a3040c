# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: A stator and a rudder (synthetic example)

ship:                            # every command reads this
  speed: 14.5 kn
  resistance: 650 kN             # or a table of V and R; or else one shaft's thrust, power or rps
  wake_fraction: 0.26            # the ship's effective wake, to which the inflow is scaled
  thrust_deduction: 0.2          # with the rudder and without the stator; a `hull` can give it instead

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

# The nominal wake, over ship speed: ring means, or a survey with theta_deg.
inflow: {r_R: [0.18, 0.5, 0.75, 1.0, 1.2], vx: [0.45, 0.66, 0.77, 0.82, 0.86]}

# Places are from the disc's centre: x aft, y to starboard, z up. Each part is optional.
stator:
  x: -2.2 m                      # the leading edge
  chord: [1.2 m, 0.8 m]          # root, tip
  fins: 4                        # or positions: [90, 225, 270, 315], clockwise from the top
  angle: 10 deg                  # positive for swirl against the rotation; or a list
rudder: {x: 1.7 m, chord: 4.5 m, z: [-3.5 m, 3.8 m]}
# hull: {mesh: hull.stl, unit: mm, draught: 12 m, shaft_height: 3.6 m, propeller_x: 4 m}

stern:
  optimise: none                 # or stator, or both
