# Real readings: Tables 8 and 10 of Arakawa, Yoshitake, Kanemaru and Ando,
# "Study on Propeller Blade Optimization in Pre-Swirl Inflow". The thrust deductions are the paper's assumptions.
format: 1
title: Original propeller behind pre-swirl fins (Arakawa et al.)
water: {density: 1000, viscosity: 1.14e-6}
propeller:
  diameter: 0.25
  measured_degree: 1
  measured: {J: [0.325, 0.331, 0.4], KT: [0.192, 0.190, 0.16322], 10KQ: [0.213, 0.211, 0.18913]}
load_variation:
  runs: {V: [1, 1], n: [9.28, 9.41], T: [63.758, 66.245], Q: [1.797, 1.861], thrust_deduction: [0.20, 0.23]}
