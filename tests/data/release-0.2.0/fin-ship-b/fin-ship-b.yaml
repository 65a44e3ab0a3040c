# Arii, Hosogaya and Hasegawa, "Design Practice for the Horizontal Fin of a Single Screw-Twin Rudder System".
# The model's propeller is 0.215 m across. The tank's optima were 8 and -4 degrees.
format: 1
title: Ship B, VLCC (Arii et al.)
fin_angle:
  fin: {span: 0.065, root_chord: 0.097, tip_chord: 0.036, sweep: 30}
  inflow_angle: {port: -21.4, starboard: 21.7}
