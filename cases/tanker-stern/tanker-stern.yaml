# The hull is from tools/make_hull.py; it and the wake are synthetic.
format: 1
title: A tanker's stern with a stator (synthetic)
ship: {speed: 14.5 kn, resistance: 650 kN, wake_fraction: 0.26}  # the hull gives t
propeller: {series: wageningen-b, blades: 4, diameter: 6.5, area_ratio: 0.55, pitch_ratio: 0.76}
hull: {mesh: hull.stl, draught: 11.5, shaft_height: 3.6, propeller_x: 0}
inflow: {file: wake.csv, symmetric: true}
stator: {x: -2.4, chord: [1.3, 0.9], positions: [90, 225, 270, 315], angle: [14, 2, 0, 4]}
rudder: {x: 1.8, chord: 4.5, z: [-3.5, 4.0]}
stern:
baseline_tolerance: 0.002  # the mesh's vertices fall into cells, and rounding can move one
