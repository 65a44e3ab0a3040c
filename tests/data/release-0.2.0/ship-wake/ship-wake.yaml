# A full survey, so the disc method is used, calibrated to the panel method.
format: 1
title: B4-70 in a synthetic ship wake
propeller: {series: wageningen-b, blades: 4, diameter: 0.25, area_ratio: 0.7, pitch_ratio: 1.0, hub_ratio: 0.18}
inflow: {file: wake.csv, symmetric: true}
in_wake:
  speed: [2.0, 2.2]
  thrust: [70, 90]
  induced_at: {x_R: [-1, -0.5, 0.5, 2], r_R: [0.7, 0.7, 0.7, 0.7]}
