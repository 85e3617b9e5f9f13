# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Tables V.1 and V.2, the scope and the errors. Each example changes the first one; null takes a field away.
examples:
  - id: return-period-base
    source: "Equations V.1 to V.4, worked out separately."
    given: &slope {return_period_years: 50, rainfall_mm: 200, slope_height_m: 4, element: dwelling, vulnerability: 0.5, replacement_cost_eur: 10000}
    expect: {hazard: 0.7568774, loss_index: 0.5, irtv: 0.3784387}
  - id: printed-100
    source: "Table V.2, as printed."
    given: {<<: *slope, return_period_years: 100}
    expect: {probability: 0.5, annual_probability: 0.01}
    tolerance: 0.011
  - id: printed-50
    source: "Table V.2, as printed."
    given: {<<: *slope, return_period_years: 50}
    expect: {probability: 0.75, annual_probability: 0.02}
    tolerance: 0.011
  - id: printed-25
    source: "Table V.2, as printed."
    given: {<<: *slope, return_period_years: 25}
    expect: {probability: 0.94, annual_probability: 0.04}
    tolerance: 0.011
  - id: period-100.1
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 100.1}
    expect: {likelihood: unlikely}
  - id: period-100
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 100}
    expect: {likelihood: likely}
  - id: period-50.1
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 50.1}
    expect: {likelihood: likely}
  - id: period-50
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 50}
    expect: {likelihood: very_likely}
  - id: period-25.1
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 25.1}
    expect: {likelihood: very_likely}
  - id: period-25
    source: "Table V.2."
    given: {<<: *slope, return_period_years: 25}
    expect: {likelihood: highly_likely}
  - id: istv-0
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 0}
    expect: {return_period: 170, susceptibility: low}
  - id: istv-34.9
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 34.9}
    expect: {return_period: 100.2, susceptibility: low}
  - id: istv-35
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 35}
    expect: {return_period: 100, susceptibility: moderate}
  - id: istv-59.9
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 59.9}
    expect: {return_period: 50.2, susceptibility: moderate}
  - id: istv-60
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 60}
    expect: {return_period: 50, susceptibility: high}
  - id: istv-79.9
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 79.9}
    expect: {return_period: 25.125, susceptibility: high}
  - id: istv-80
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 80}
    expect: {return_period: 25, susceptibility: very_high}
  - id: istv-95
    source: "Table V.2, in straight lines between its edges."
    given: {<<: *slope, return_period_years: null, istv: 95}
    expect: {return_period: 25, susceptibility: very_high}
  - id: period-wins
    source: "A given T wins over the ISTV."
    given: {<<: *slope, istv: 95}
    expect: {return_period: 50}
    notes: [ignored.istv]
  - id: seen-none-recorded-none
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: none, rockfall_history: none}
    expect: {return_period: 135}
  - id: seen-some-recorded-none
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: some, rockfall_history: none}
    expect: {return_period: 75}
  - id: seen-several-recorded-none
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: several, rockfall_history: none}
    expect: {return_period: 37.5}
  - id: seen-numerous-recorded-none
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: numerous, rockfall_history: none}
    expect: {return_period: 25}
  - id: seen-none-recorded-some
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: none, rockfall_history: some}
    expect: {return_period: 37.5}
  - id: seen-some-recorded-several
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: some, rockfall_history: several}
    expect: {return_period: 25}
  - id: seen-some-recorded-unknown
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, fallen_blocks: some}
    expect: {return_period: 75}
    notes: [one_observation]
  - id: seen-unknown-recorded-none
    source: "Table V.1, at the middle of the worse observation's band."
    given: {<<: *slope, return_period_years: null, rockfall_history: none}
    expect: {return_period: 75}
    notes: [one_observation]
  - id: other-life
    source: "Equation V.3, worked out separately."
    given: {<<: *slope, life_years: 30}
    expect: {probability: 0.4545157}
    notes: [other_life]
  - id: protected
    source: "Section V.1."
    given: {<<: *slope, protected: true}
    expect: {hazard_grade: out_of_scope, loss_grade: out_of_scope, risk_level: out_of_scope}
  - id: soil-with-period
    source: "Section V.1."
    given: {<<: *slope, ground: soil}
    expect: {return_period: 50}
    notes: [coefficient_for_rock]
  - id: soil-with-istv
    source: "Section V.1."
    given: {<<: *slope, ground: soil, istv: 40}
    error: istv
  - id: caves-with-observations
    source: "Section V.1."
    given: {<<: *slope, return_period_years: null, ground: caves, fallen_blocks: some, rockfall_history: none}
    error: return_period_years
  - id: no-period
    source: "Section V.2."
    given: {<<: *slope, return_period_years: null}
    error: return_period_years
  - id: period-under-a-year
    source: "Equation V.3 needs a T of at least one year."
    given: {<<: *slope, return_period_years: 0.9}
    error: return_period_years
  - id: vulnerability-over-one
    source: "Section V.3."
    given: {<<: *slope, vulnerability: 1.1}
    error: vulnerability
  - id: blocks-worse-than-istv
    source: "Table V.1. Numerous blocks go with 80 points or more, and the ISTV still gives T = 50 − 25 × 19 / 20."
    given: {<<: *slope, return_period_years: null, istv: 79, fallen_blocks: numerous}
    expect: {return_period: 26.25}
    notes: [observations_worse]
  - id: history-worse-than-istv
    source: "Table V.1. A recorded fall goes with 60 points or more, and the ISTV still gives T = 100 − 2 × 24."
    given: {<<: *slope, return_period_years: null, istv: 59, rockfall_history: some}
    expect: {return_period: 52}
    notes: [observations_worse]
