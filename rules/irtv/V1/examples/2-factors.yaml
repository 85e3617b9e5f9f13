# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Tables V.3, V.5, V.6 and V.7, on both sides of every edge. Each example changes the first one; null takes a field away.
examples:
  - id: factors-base
    source: "Equations V.1 to V.4, worked out separately."
    given: &slope {return_period_years: 50, rainfall_mm: 200, slope_height_m: 4, element: dwelling, vulnerability: 0.5, replacement_cost_eur: 10000}
    expect: {hazard: 0.7568774, loss_index: 0.5, irtv: 0.3784387}
  - id: rain-299.9
    source: "Table V.3. The worse band applies on a boundary."
    given: {<<: *slope, rainfall_mm: 299.9}
    expect: {rainfall_factor: 1}
  - id: rain-300
    source: "Table V.3. The worse band applies on a boundary."
    given: {<<: *slope, rainfall_mm: 300}
    expect: {rainfall_factor: 1.7}
  - id: rain-499.9
    source: "Table V.3. The worse band applies on a boundary."
    given: {<<: *slope, rainfall_mm: 499.9}
    expect: {rainfall_factor: 1.7}
  - id: rain-500
    source: "Table V.3. The worse band applies on a boundary."
    given: {<<: *slope, rainfall_mm: 500}
    expect: {rainfall_factor: 2}
  - id: wetter-at-the-top
    source: "Section V.2."
    given: {<<: *slope, rainfall_top_mm: 600}
    expect: {rainfall_factor: 2}
  - id: wetter-at-the-foot
    source: "Section V.2."
    given: {<<: *slope, rainfall_mm: 350, rainfall_top_mm: 100}
    expect: {rainfall_factor: 1.7}
  - id: height-5
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 5}
    expect: {energy_coefficient: 1}
  - id: height-5.1
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 5.1}
    expect: {energy_coefficient: 1.5}
  - id: height-10
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 10}
    expect: {energy_coefficient: 1.5}
  - id: height-10.1
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 10.1}
    expect: {energy_coefficient: 2.5}
  - id: height-30
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 30}
    expect: {energy_coefficient: 2.5}
  - id: height-30.1
    source: "Table V.6."
    given: {<<: *slope, slope_height_m: 30.1}
    expect: {energy_coefficient: 3.5}
  - id: sheet-height-10
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 10}
    expect: {energy_coefficient: 1}
  - id: sheet-height-10.1
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 10.1}
    expect: {energy_coefficient: 1.5}
  - id: sheet-height-20
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 20}
    expect: {energy_coefficient: 1.5}
  - id: sheet-height-20.1
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 20.1}
    expect: {energy_coefficient: 2.5}
  - id: sheet-height-30
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 30}
    expect: {energy_coefficient: 2.5}
  - id: sheet-height-30.1
    source: "Figure V.2."
    readings: {height-bands: field-sheet}
    given: {<<: *slope, slope_height_m: 30.1}
    expect: {energy_coefficient: 3.5}
  - id: cost-49999
    source: "Table V.7."
    given: {<<: *slope, replacement_cost_eur: 49999}
    expect: {cost_factor: 1}
  - id: cost-50000
    source: "Table V.7."
    given: {<<: *slope, replacement_cost_eur: 50000}
    expect: {cost_factor: 3}
  - id: cost-199999
    source: "Table V.7. The worse band applies on a boundary."
    given: {<<: *slope, replacement_cost_eur: 199999}
    expect: {cost_factor: 3}
  - id: cost-200000
    source: "Table V.7. The worse band applies on a boundary."
    given: {<<: *slope, replacement_cost_eur: 200000}
    expect: {cost_factor: 8}
  - id: cost-999999
    source: "Table V.7. The worse band applies on a boundary."
    given: {<<: *slope, replacement_cost_eur: 999999}
    expect: {cost_factor: 8}
  - id: cost-1000000
    source: "Table V.7. The worse band applies on a boundary."
    given: {<<: *slope, replacement_cost_eur: 1000000}
    expect: {cost_factor: 20}
  - id: own-cost-coefficient
    source: "Table V.7."
    given: {<<: *slope, replacement_cost_eur: 2000000, cost_coefficient: 15}
    expect: {cost_factor: 15}
  - id: unusual-dwelling
    source: "Table V.5."
    given: {<<: *slope, element: dwelling, vulnerability: 0.9}
    expect: {usual_least: 0.2, usual_most: 0.8}
    notes: [unusual_vulnerability]
  - id: unusual-urban
    source: "Table V.5."
    given: {<<: *slope, element: urban, vulnerability: 0.9}
    expect: {usual_least: 0.1, usual_most: 0.2}
    notes: [unusual_vulnerability]
  - id: unusual-industrial
    source: "Table V.5."
    given: {<<: *slope, element: industrial, vulnerability: 0.9}
    expect: {usual_least: 0.1, usual_most: 0.2}
    notes: [unusual_vulnerability]
  - id: unusual-recreational
    source: "Table V.5."
    given: {<<: *slope, element: recreational, vulnerability: 0.9}
    expect: {usual_least: 0.1, usual_most: 0.3}
    notes: [unusual_vulnerability]
