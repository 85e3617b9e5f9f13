# Stage 2: β of the structure against β of a design that just meets the code.
# The paper's "FOSM" is Hasofer and Lind's method with the full distributions, that is, FORM.
# Its figures are given as it has them, but only a checked β verifies: see stage-2-check.yaml.
rules:
  - id: has_target
    type: boolean
    label: {en: A target β is available, es: Se dispone de un β exigido}
    formula: given(code_variables) or given(beta_code)
    cite: "4.2"
  - id: code_model
    type: data
    symbol: M_code
    label: {en: Model of the code design, es: Modelo del diseño según norma}
    applies: given(code_variables)
    formula: with_variables(model, code_variables)
    cite: "4.2, Tab. 1"
  - id: code_values
    type: breakdown
    symbol: X_d,code
    label: {en: Factored values of the code design, es: Valores mayorados del diseño según norma}
    help:
      en: Every action takes its unfavourable factor, as in the paper's own code design.
      es: Todas las acciones toman su coeficiente desfavorable, como en el diseño del artículo.
    applies: given(code_variables)
    formula: factored_values(code_model, factors_by_role(code_model, gamma_permanent, gamma_variable))
    cite: "4.2, Tab. 3"
    basis: inferred
  - id: r_code
    symbol: r_code
    label: {en: Deterministic index of the code design, es: Índice determinista del diseño según norma}
    applies: given(code_variables)
    formula: resistance_at(code_model, code_values) / gamma_resistance / action_at(code_model, code_values)
    result: true
    cite: "4.2"
  - id: code_values_alike
    type: breakdown
    symbol: X_d,code,1
    label: {en: Values of the code design with stage 1's factors, es: Valores del diseño según norma con los coeficientes de la fase 1}
    applies: given(code_variables)
    formula: factored_values(code_model, gamma_code)
    cite: "4.2"
    basis: assumption
  - id: r_code_alike
    symbol: r_code,1
    label: {en: Index of the code design with stage 1's factors, es: Índice del diseño según norma con los coeficientes de la fase 1}
    applies: given(code_variables)
    formula: resistance_at(code_model, code_values_alike) / gamma_resistance / action_at(code_model, code_values_alike)
    cite: "4.2"
    basis: assumption
  - id: target_holds
    type: boolean
    label: {en: The target β can verify the structure, es: El β exigido sirve para verificar la estructura}
    help:
      en: A code design that fails the structure's own stage 1 check sets too low a target.
      es: Un diseño según norma que no supera la misma comprobación de la fase 1 exige demasiado poco.
    formula: has_target and (not given(code_variables) or r_code_alike >= required_ratio)
    cite: "4.2"
    basis: assumption
  - id: code_analysis
    type: data
    symbol: A_code
    label: {en: Analysis of the code design, es: Análisis del diseño según norma}
    applies: &code_point given(code_variables) and has_design_point(code_check)
    formula: form_analysis(code_check)
    cite: "4.2"
  - id: beta_target
    key: beta_code
    symbol: β_code
    label: {en: Reliability index required, es: Índice de fiabilidad exigido}
    applies: has_target
    clauses:
      - {id: given, when: given(beta_code), then: beta_code, basis: assessor}
      - {id: code_design, when: applies(code_analysis), then: reliability_index(code_analysis)}
      - {id: simulated, then: reliability_index(code_check), basis: assumption}
    result: true
    cite: "4.2"
  - id: alpha_code
    type: breakdown
    symbol: α_code
    label: {en: Influence factors of the code design, es: Factores de influencia del diseño según norma}
    applies: *code_point
    formula: influence_factors(code_analysis)
    result: true
    cite: "Tab. 1"
  - id: design_point_code
    type: breakdown
    symbol: X*_code
    label: {en: Design point of the code design, es: Punto de cálculo del diseño según norma}
    applies: *code_point
    formula: design_point(code_analysis)
    result: true
    cite: "Tab. 1"

  - id: analysis
    type: data
    symbol: A
    label: {en: Analysis of the structure, es: Análisis de la estructura}
    applies: &point has_target and has_design_point(check)
    formula: form_analysis(check)
    cite: "4.2"
  - id: beta
    symbol: β
    label: {en: Reliability index by FORM, es: Índice de fiabilidad por FORM}
    applies: *point
    formula: reliability_index(analysis)
    result: true
    cite: "4.2"
  - id: alpha
    type: breakdown
    symbol: α
    label: {en: Influence factors, es: Factores de influencia}
    help:
      en: The variable with the largest factor, of either sign, is the one most worth measuring.
      es: La variable con mayor factor, de cualquier signo, es la que más conviene medir.
    applies: *point
    formula: influence_factors(analysis)
    result: true
    cite: "4.3"
  - id: failure_point
    key: design_point
    type: breakdown
    symbol: X*
    label: {en: Design point, es: Punto de cálculo}
    applies: *point
    formula: design_point(analysis)
    result: true
    cite: "4.3"
