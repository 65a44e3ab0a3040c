# All three routes at once.
format: 1
title: Rudder fins (synthetic survey and tests)
fin_angle:
  fin: {span: 75 mm, root_chord: 106 mm, tip_chord: 40 mm, sweep: 22, root_y: 90 mm}
  survey: survey.csv
  speed: 1.6
  ship_diameter: 6.2
  tests:
    port_deg: [4, 4, 4, 4, 0, 8, 14]
    starboard_deg: [-8, -4, 0, 4, 0, 0, 0]
    eta: [0.705, 0.712, 0.714, 0.709, 0.706, 0.717, 0.711]
  with_fins: {eta_R: 1.012, eta0: 0.517, t: 0.182, w: 0.404}
  without_fins: {eta_R: 1.010, eta0: 0.520, t: 0.200, w: 0.394}
