# A Wageningen B-series propeller from its regression.
format: 1
title: Wageningen B4-70, P/D 1.0
propeller: {series: wageningen-b, blades: 4, diameter: 0.24, area_ratio: 0.7, pitch_ratio: 1.0}
solver: {method: series}
open_water: {rps: 15}
expect:
  - {table: open_water, where: {J: 0.6}, name: KT, value: 0.225553, tolerance: 0.000001}
