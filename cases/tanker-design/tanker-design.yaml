# Synthetic: a made-up ship and wake. The outline is that of the Wageningen B series.
format: 1
title: A tanker's blade from its duty (synthetic)
ship: {speed: 14.5 kn, rps: 105 rpm, thrust: 820 kN, wake_fraction: 0.27, thrust_deduction: 0.2}
propeller: {series: wageningen-b, blades: 4, diameter: 6.5, area_ratio: 0.55, immersion: 8, material: cu3}
inflow: {r_R: [0.15, 0.5, 0.75, 1.0], vx: [0.45, 0.66, 0.77, 0.82]}
optimise_blade: {tip_unloading: 0.1}
