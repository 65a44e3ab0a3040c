# Fin angles before any survey exists. slipstream.csv is what `propcli stern` computes for this case.
format: 1
title: Rudder fins in a computed slipstream (synthetic)
propeller: {series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.55, pitch_ratio: 0.76}
inflow: {r_R: [0.16, 0.5, 0.75, 1.0], vx: [0.45, 0.60, 0.70, 0.76]}
rudder: {x: 0.07, chord: 0.15, z: [-0.13, 0.14], y: [-0.09, 0.09]}
stern: {speed: 1.4, thrust: 32}
fin_angle:
  fin: {span: 75 mm, root_chord: 106 mm, tip_chord: 40 mm, sweep: 22, root_y: 90 mm}
  survey: slipstream.csv
  speed: 1.4
