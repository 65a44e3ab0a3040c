# Synthetic: tools/make_campaign.py made these readings from known factors, with a scatter of 0.2%.
format: 1
title: A tank campaign (synthetic readings)
propeller:
  diameter: 220 mm
  blades: 4
  reference_section: {c_D: 0.29, P_D: 0.76, t_c: 0.05}
  measured: stock.csv
  measured_rps: 18
load_variation:
  runs: runs.csv
  resistance: resistance.csv
  reference: stock
  propellers:
    design: {measured: design.csv}
    design with fins: {measured: design.csv}
  configurations:
    design: {towed: stock, without_fins: design}
    design with fins: {towed: stock with fins, without_fins: design}
  contract: {power: 5500 kW, draught: laden}
  ship:
    scale: 28
    form_factor: prohaska
    draughts:
      laden: {length: 182 m, wetted_surface: 7600, frontal_area: 500, immersion: 7.5 m}
      ballast: {length: 176 m, wetted_surface: 5900, frontal_area: 650, immersion: 3.8 m}
expect:  # the factors that the readings were made from
  - {name: form_factor, value: 0.22, tolerance: 0.005}
  - {table: self_propulsion, where: {draught: laden, configuration: stock}, name: w, value: 0.38, tolerance: 0.003}
  - {table: self_propulsion, where: {draught: ballast, configuration: design with fins}, name: w, value: 0.48, tolerance: 0.003}
  - {table: self_propulsion, where: {draught: laden, configuration: design}, name: t, value: 0.2, tolerance: 0.01}
  - {table: faired, where: {configuration: design}, name: eta_R, value: 1.015, tolerance: 0.006}
