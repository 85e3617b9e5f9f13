# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Tables V.4, V.8 and V.9, on both sides of every edge. Each example changes the first one; null takes a field away.
examples:
  - id: grades-base
    source: "Equations V.1 to V.4, worked out separately."
    given: &slope {return_period_years: 50, rainfall_mm: 200, slope_height_m: 4, element: dwelling, vulnerability: 0.5, replacement_cost_eur: 10000}
    expect: {hazard: 0.7568774, loss_index: 0.5, irtv: 0.3784387}
  - id: hazard-on-0.5
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 4, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.5, hazard_grade: moderate}
  - id: hazard-under-0.5
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 4.01, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.4987531, hazard_grade: low}
  - id: hazard-on-1
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 2, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 1.0, hazard_grade: high}
  - id: hazard-under-1
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 2.01, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.9950249, hazard_grade: moderate}
  - id: hazard-on-1.5
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 2, life_years: 2, rainfall_mm: 600}
    expect: {hazard: 1.5, hazard_grade: very_high}
  - id: hazard-under-1.5
    source: "Table V.4. A short life makes P exact."
    given: {<<: *slope, return_period_years: 2.01, life_years: 2, rainfall_mm: 600}
    expect: {hazard: 1.4950125, hazard_grade: high}
  - id: sheet-hazard-on-0.25
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 8, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.25, hazard_grade: moderate}
  - id: sheet-hazard-under-0.25
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 8.01, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.2496879, hazard_grade: low}
  - id: sheet-hazard-on-0.5
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 4, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.5, hazard_grade: high}
  - id: sheet-hazard-under-0.5
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 4.01, life_years: 1, rainfall_mm: 600}
    expect: {hazard: 0.4987531, hazard_grade: moderate}
  - id: sheet-hazard-on-0.75
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 2, life_years: 2, rainfall_mm: 200}
    expect: {hazard: 0.75, hazard_grade: very_high}
  - id: sheet-hazard-under-0.75
    source: "Figure V.2. A short life makes P exact."
    readings: {hazard-bands: field-sheet}
    given: {<<: *slope, return_period_years: 2.01, life_years: 2, rainfall_mm: 200}
    expect: {hazard: 0.7475062, hazard_grade: high}
  - id: loss-on-2
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.1, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 2.0, loss_grade: low}
  - id: loss-over-2
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.1001, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 2.002, loss_grade: moderate}
  - id: loss-on-4
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.2, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 4.0, loss_grade: moderate}
  - id: loss-over-4
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.2001, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 4.002, loss_grade: high}
  - id: loss-on-8
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.4, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 8.0, loss_grade: high}
  - id: loss-over-8
    source: "Table V.8."
    given: {<<: *slope, vulnerability: 0.4001, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_index: 8.002, loss_grade: very_high}
  - id: matrix-low-low
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 200, rainfall_mm: 200, vulnerability: 0.05, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: low, hazard_grade: low, risk_level: A, irtv: 0.2959303}
    notes: [action_a]
  - id: matrix-low-moderate
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 200, vulnerability: 0.05, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: low, hazard_grade: moderate, risk_level: undetermined, irtv: 0.7568774}
    notes: [matrix_cell_lost]
  - id: matrix-low-high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 400, vulnerability: 0.05, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: low, hazard_grade: high, risk_level: undetermined, irtv: 1.286692}
    notes: [matrix_cell_lost]
  - id: matrix-low-very_high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 25, rainfall_mm: 600, vulnerability: 0.05, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: low, hazard_grade: very_high, risk_level: undetermined, irtv: 1.88518}
    notes: [matrix_cell_lost]
  - id: matrix-moderate-low
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 200, rainfall_mm: 200, vulnerability: 0.15, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: moderate, hazard_grade: low, risk_level: undetermined, irtv: 0.8877909}
    notes: [matrix_cell_lost]
  - id: matrix-moderate-moderate
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 200, vulnerability: 0.15, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: moderate, hazard_grade: moderate, risk_level: undetermined, irtv: 2.270632}
    notes: [matrix_cell_lost]
  - id: matrix-moderate-high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 400, vulnerability: 0.15, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: moderate, hazard_grade: high, risk_level: undetermined, irtv: 3.860075}
    notes: [matrix_cell_lost]
  - id: matrix-moderate-very_high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 25, rainfall_mm: 600, vulnerability: 0.15, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: moderate, hazard_grade: very_high, risk_level: undetermined, irtv: 5.655541}
    notes: [matrix_cell_lost]
  - id: matrix-high-low
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 200, rainfall_mm: 200, vulnerability: 0.3, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: high, hazard_grade: low, risk_level: undetermined, irtv: 1.775582}
    notes: [matrix_cell_lost]
  - id: matrix-high-moderate
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 200, vulnerability: 0.3, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: high, hazard_grade: moderate, risk_level: undetermined, irtv: 4.541265}
    notes: [matrix_cell_lost]
  - id: matrix-high-high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 400, vulnerability: 0.3, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: high, hazard_grade: high, risk_level: undetermined, irtv: 7.72015}
    notes: [matrix_cell_lost]
  - id: matrix-high-very_high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 25, rainfall_mm: 600, vulnerability: 0.3, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: high, hazard_grade: very_high, risk_level: undetermined, irtv: 11.31108}
    notes: [matrix_cell_lost]
  - id: matrix-very_high-low
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 200, rainfall_mm: 200, vulnerability: 0.6, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: very_high, hazard_grade: low, risk_level: undetermined, irtv: 3.551164}
    notes: [matrix_cell_lost]
  - id: matrix-very_high-moderate
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 200, vulnerability: 0.6, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: very_high, hazard_grade: moderate, risk_level: undetermined, irtv: 9.082529}
    notes: [matrix_cell_lost]
  - id: matrix-very_high-high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 50, rainfall_mm: 400, vulnerability: 0.6, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: very_high, hazard_grade: high, risk_level: undetermined, irtv: 15.4403}
    notes: [matrix_cell_lost]
  - id: matrix-very_high-very_high
    source: "Table V.9, of which only the corners are known."
    given: {<<: *slope, return_period_years: 25, rainfall_mm: 600, vulnerability: 0.6, slope_height_m: 20, replacement_cost_eur: 500000}
    expect: {loss_grade: very_high, hazard_grade: very_high, risk_level: C, irtv: 22.62216}
    notes: [action_c]
