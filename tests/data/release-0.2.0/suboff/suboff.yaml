# The DARPA SUBOFF bare hull beside its measured pressures. The propeller's size and place are our assumption.
format: 1
title: SUBOFF bare hull
propeller: {diameter: 0.25, hub_ratio: 0.28}
hull:
  profile: profile.csv
  propeller_x: 4.26
  measured_pressure: {file: pressure.csv, columns: {Cp: cp_corrected}}
