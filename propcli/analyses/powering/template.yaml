# Every number here is synthetic, to be replaced by your own. A bare number is SI; it may also carry a unit.
format: 1
title: Powering (synthetic example)

ship:                            # every command reads this
  resistance:                    # in calm water; or a file, such as the ship.csv that load-variation writes
    V [kn]: [12, 14, 16, 18, 20]
    R [kN]: [150, 210, 290, 400, 560]
  wake_fraction: 0.1
  thrust_deduction: 0.12
  shafts: 2
  sea_margin: 0.15               # of the resistance
  engine: {power: 3200 kW, rps: 750 rpm, gear_ratio: 3.75, transmission: 0.96}   # one to a shaft
  conditions:                    # each gives what differs from the keys above
    service: {share: 0.7, speed: 17 kn}
    slow: {share: 0.3, speed: 13 kn}

propeller: {series: wageningen-b, blades: 4, diameter: 3.4 m, area_ratio: 0.7, pitch_ratio: 0.96, immersion: 3.5 m}

powering:
  pitch: fixed                   # or controllable, or combinator
