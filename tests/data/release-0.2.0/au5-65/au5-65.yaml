# One of Ueda and Nakayama's test propellers, by the disc method, beside the series' regression.
# Pitch, size and revolutions are our choice. The MAU sections stand in for the AU ones.
format: 1
title: AU5-65, P/D 1.0 (MAU sections, unverified)
propeller: {series: mau, blades: 5, diameter: 0.25, area_ratio: 0.65, pitch_ratio: 1.0}
solver: {method: disc}
open_water: {J: {from: 0.2, to: 0.9, step: 0.1}, rps: 12}
