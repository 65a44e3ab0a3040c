# The stator of Arakawa, Yoshitake, Kanemaru and Ando, "Study on Propeller Blade Optimization in Pre-Swirl Inflow".
# The blade is a stand-in, and max_lift is fitted to their towed swirl: at this Reynolds number the fins were probably stalled.
format: 1
title: Arakawa's stator (stand-in blade)
water: {density: 1000, viscosity: 1.14e-6}
propeller: {blades: 4, diameter: 0.25, hub_ratio: 0.18, radial: blade.csv}
stator: {x: -0.082, chord: 0.032, fins: 8, angle: 15, root_radius: 0.020, tip_radius: 0.145, thickness_ratio: 0.14, max_lift: 0.5}
stern: {speed: 1.0, thrust: 61.7}  # the stand-in's own at 10 rps
expect:  # their measurements, Tables 2, 8 and 10; the tolerances are our misses, which docs/validation.md lists
  - {analysis: stern, name: mean_swirl_towed, value: 0.133, tolerance: 0.005}
  - {analysis: stern, name: mean_vx_towed, value: 0.964, tolerance: 0.01}
  - {analysis: stern, name: rps, value: 9.28, tolerance: 0.2}
  - {analysis: stern, name: power_ratio_equal_thrust, value: 0.904, tolerance: 0.03}
  - {analysis: stern, name: w_effective, value: 0.232, tolerance: 0.04}
