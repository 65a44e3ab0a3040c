title: KP505's model geometry, judged at the ship's size
propeller: {blades: 5, diameter: 250 mm, radial: ../../../../../cases/kp505/geometry.csv, immersion: 0.212 m}   # the model's depth
inflow: {w: 0.2}
cavitation: {diameter: 7.9 m, speed: 24 kn, thrust: 2238 kN}
