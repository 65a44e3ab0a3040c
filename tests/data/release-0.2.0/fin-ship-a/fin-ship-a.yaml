# Arii, Hosogaya and Hasegawa, "Design Practice for the Horizontal Fin of a Single Screw-Twin Rudder System".
# The model's propeller is 0.25 m across. The tank's optima were 8 and 0 degrees.
format: 1
title: Ship A, cargo ship (Arii et al.)
fin_angle:
  fin: {span: 0.075, root_chord: 0.106, tip_chord: 0.040, sweep: 22}
  inflow_angle: {port: -24.7, starboard: 23.8}
