# Stage 1: the check of the design code, on the structure as it stands.
rules:
  - id: model
    type: data
    symbol: M
    label: {en: Model of the structure, es: Modelo de la estructura}
    clauses:
      - id: correlated
        when: given(correlations)
        then: with_correlations(safety_margin(resistance, action, variables), correlations)
      - {id: independent, then: "safety_margin(resistance, action, variables)"}
    cite: "4.2 (2)"
  - id: gamma_code
    type: breakdown
    symbol: γ_S
    label: {en: Partial factor on each action, es: Coeficiente parcial de cada acción}
    help:
      en: Each action takes the unfavourable or the favourable factor, whichever lowers Rd/Sd.
      es: Cada acción toma el coeficiente desfavorable o el favorable, el que reduzca Rd/Sd.
    formula: >-
      worst_factors(model, factors_by_role(model, gamma_permanent, gamma_variable),
      factors_by_role(model, favourable_permanent, favourable_variable))
    cite: "4.1"
    basis: assumption
  - id: design_values
    type: breakdown
    symbol: X_d
    label: {en: Nominal values with the actions factored, es: Valores nominales con las acciones mayoradas}
    formula: factored_values(model, gamma_code)
    cite: "5.2.1 (5)"
  - id: r_d
    symbol: R_d
    label: {en: Design resistance, es: Valor de cálculo de la resistencia}
    formula: resistance_at(model, design_values) / gamma_resistance
    result: true
    cite: "4.1"
  - id: s_d
    symbol: S_d
    label: {en: Design action effect, es: Valor de cálculo del efecto de las acciones}
    formula: action_at(model, design_values)
    result: true
    cite: "4.1"
  - id: r_det
    symbol: r_det
    label: {en: Deterministic index, es: Índice determinista}
    formula: r_d / s_d
    result: true
    cite: "4.1 (1)"
  - id: measured_values
    type: breakdown
    symbol: X_d,med
    label: {en: Factored values after further measurement, es: Valores mayorados tras las nuevas mediciones}
    applies: has_target and given(updated_variables)
    formula: >-
      factored_values(updated_model, worst_factors(updated_model,
      factors_by_role(updated_model, gamma_permanent, gamma_variable),
      factors_by_role(updated_model, favourable_permanent, favourable_variable)))
    cite: "4.1"
    basis: assumption
  - id: r_det_measured
    symbol: r_det,med
    label: {en: Deterministic index after further measurement, es: Índice determinista tras las nuevas mediciones}
    applies: has_target and given(updated_variables)
    formula: resistance_at(updated_model, measured_values) / gamma_resistance / action_at(updated_model, measured_values)
    result: true
    cite: "4.1 (1)"
    basis: inferred
