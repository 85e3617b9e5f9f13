# Stage 3: partial factors calibrated for this structure, and the code's check with them.
rules:
  - id: updated_model
    type: data
    symbol: M_act
    label: {en: Updated model, es: Modelo actualizado}
    applies: has_target
    clauses:
      - {id: measured, when: given(updated_variables), then: "with_variables(model, updated_variables)"}
      - {id: unchanged, then: model}
    cite: "2; §5.1"
  - id: calibration
    type: data
    symbol: A_req
    label: {en: Analysis at the required resistance, es: Análisis con la resistencia requerida}
    applies: has_target and has_design_point(updated_check)
    formula: calibrate_closely(updated_model, beta_target)
    cite: "5.2.2"
  - id: calibrated
    type: boolean
    label: {en: Scaling the resistance gives the target β, es: Escalar la resistencia da el β exigido}
    formula: applies(calibration) and is_calibrated(calibration)
    cite: "5.2.2"
  - id: kappa_r
    symbol: κ_R
    label: {en: Share of the resistance that is required, es: Fracción requerida de la resistencia}
    applies: calibrated
    formula: resistance_scale(calibration)
    result: true
    cite: "5.2.2"
  - id: calibrated_point
    type: breakdown
    symbol: X*_act
    label: {en: Design point at the required resistance, es: Punto de cálculo con la resistencia requerida}
    applies: calibrated
    formula: design_point(calibrated_analysis(calibration))
    cite: "5.3"
  - id: gamma_calibrated
    type: breakdown
    symbol: γ*_S
    label: {en: Design value over nominal value of each action, es: Valor de cálculo entre valor nominal de cada acción}
    help:
      en: Where an action has several effects, the largest ratio is taken.
      es: Si una acción tiene varios efectos, se toma el mayor cociente.
    applies: calibrated
    formula: factors_at(updated_model, calibrated_point)
    result: true
    cite: "5.2.2 (6)"
    basis: inferred
  - id: gamma
    type: breakdown
    symbol: γ_S,act
    label: {en: Updated partial factor on each action, es: Coeficiente parcial actualizado de cada acción}
    applies: calibrated
    formula: each_at_least(gamma_calibrated, least_factor)
    result: true
    cite: "5.2.2 (6), Tab. 3"
    basis: inferred
  - id: r_nominal
    symbol: R_act,nom
    label: {en: Nominal resistance, es: Resistencia nominal}
    applies: calibrated
    formula: resistance_at(updated_model, nominal_values(updated_model))
    cite: "5.2.2 (7)"
  - id: r_required
    symbol: R*_act,req
    label: {en: Required resistance at the design point, es: Resistencia requerida en el punto de cálculo}
    applies: calibrated
    formula: kappa_r * resistance_at(updated_model, calibrated_point)
    cite: "5.2.2 (7)"
  - id: gamma_r
    symbol: γ_R,act
    label: {en: Updated partial factor on the resistance, es: Coeficiente parcial actualizado de la resistencia}
    applies: calibrated
    formula: max(kappa_r * r_nominal / r_required, least_factor)
    result: true
    cite: "5.2.2 (7), Tab. 3"
    basis: inferred
  - id: updated_values
    type: breakdown
    symbol: X_d,act
    label: {en: Nominal values with the updated factors, es: Valores nominales con los coeficientes actualizados}
    applies: calibrated
    formula: factored_values(updated_model, gamma)
    cite: "5.2.3"
  - id: r_det_updated
    symbol: r_det,act
    label: {en: Updated deterministic index, es: Índice determinista actualizado}
    applies: calibrated
    formula: resistance_at(updated_model, updated_values) / gamma_r / action_at(updated_model, updated_values)
    result: true
    cite: "5.3 (8)"
