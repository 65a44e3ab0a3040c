# Real readings: Table 10 of Arakawa, Yoshitake, Kanemaru and Ando, "Study on Propeller Blade Optimization in
# Pre-Swirl Inflow". The thrust deduction is the paper's assumption. It prints one open-water point of the improved
# propeller; the second is a stand-in, along the original's slope, and does not enter the factors.
format: 1
title: Two propellers behind pre-swirl fins (Arakawa et al.; one stand-in point)
water: {density: 1000, viscosity: 1.14e-6}
propeller:
  diameter: 0.25
  measured_degree: 1
  measured: {J: [0.325, 0.331, 0.4], KT: [0.192, 0.190, 0.16322], 10KQ: [0.213, 0.211, 0.18913]}
load_variation:
  thrust_deduction: 0.23
  runs: {configuration: [original, improved], V: [1, 1], n: [9.41, 9.88], T: [66.245, 66.245], Q: [1.861, 1.774]}
  propellers:
    improved: {measured: {J: [0.319, 0.4], KT: [0.174, 0.1429], 10KQ: [0.185, 0.1592]}}
expect:  # the paper's
  - {table: runs, where: {configuration: improved}, name: w, value: 0.212, tolerance: 0.004}
  - {table: runs, where: {configuration: improved}, name: eta_R, value: 0.988, tolerance: 0.009}
  - {table: runs, where: {configuration: improved}, name: eta_D, value: 0.463, tolerance: 0.002}
  - {table: comparison, where: {configuration: improved}, name: power_ratio, value: 1.0003, tolerance: 0.001}
