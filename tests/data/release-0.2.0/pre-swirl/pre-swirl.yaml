# After Arakawa, Yoshitake, Kanemaru and Ando, "Study on Propeller Blade Optimization in Pre-Swirl Inflow".
# The blade and the swirl's profile are stand-ins: the paper has them only as figures.
format: 1
title: Pre-swirl propeller (stand-in blade and inflow)
water: {density: 1000, viscosity: 1.14e-6}
propeller: {blades: 4, diameter: 0.25, hub_ratio: 0.18, radial: blade.csv}
inflow: swirl.csv
open_water: {J: [0.3, 0.4, 0.5], rps: 10}
in_wake: {speed: 1.0, thrust: 61.7}  # its own thrust in open water
optimise_blade: {speed: 1.0, rps: 10, thrust_deduction: 0.2, added_thrust_deduction: 0.03}
expect:  # the paper's Table 7
  - {analysis: optimise-blade, table: comparison, where: {condition: "original, same thrust"}, name: rps, value: 9.53, tolerance: 0.06}
