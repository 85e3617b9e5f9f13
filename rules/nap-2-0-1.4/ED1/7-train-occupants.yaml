# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.3: the F-N test, and the risk in euros.
rules:
  - id: cumulative_frequency
    label: {en: Frequency of at least this many fatalities, es: Frecuencia acumulada}
    symbol: F
    unit: 1/year
    each: scenario
    applies: probability > 0
    cite: "4.1.3"
    formula: exceedance(fatalities, fatalities, probability, over=scenario)
  - id: scenario_ratio
    label: {en: F against the F-N limit, es: F respecto al límite F-N}
    symbol: r
    each: scenario
    cite: "4.1.3"
    formula: cumulative_frequency / (fn_intercept * fatalities ** -fn_slope)
  - id: least_scenario_ratio
    label: {en: "F against the F-N limit, at least", es: "F respecto al límite F-N, como mínimo"}
    symbol: r_min
    each: scenario
    applies: above_table and probability > 0
    cite: "4.1.3"
    basis: assumption
    formula: exceedance(least_fatalities, least_fatalities, probability, over=scenario) / (fn_intercept * least_fatalities ** -fn_slope)
  - id: least_fn_ratio
    label: {en: "F-N ratio, at least", es: "Cociente F-N, como mínimo"}
    symbol: r_FN,min
    applies: above_table
    cite: "4.1.3"
    basis: assumption
    formula: max(least_scenario_ratio, over=scenario)
  # A lower bound is given only if it already fails, so that it can never pass for a result.
  - id: fn_ratio
    label: {en: F-N ratio, es: Cociente F-N}
    help: {en: The largest ratio of a scenario's F to the limit line., es: Mayor cociente entre la F de un escenario y la recta límite.}
    symbol: r_FN
    result: true
    cite: "4.1.3"
    formula: least_fn_ratio if above_table and least_fn_ratio > unacceptable_ratio else max(scenario_ratio, over=scenario)
  - id: train_occupants
    label: {en: Train occupants, es: Viajeros y tripulación}
    verdict: true
    rank: true
    governs: {value: fn_ratio, limits: [alarp_ratio, unacceptable_ratio]}
    cite: "4.1.3"
    values:
      - id: acceptable
        tone: good
        label: {en: acceptable, es: aceptable}
        help: {en: No mitigation is needed., es: No hacen falta medidas de mitigación.}
      - id: alarp
        tone: warning
        label: {en: ALARP, es: ALARP}
        help: {en: Reduce the risk as far as is reasonably practicable., es: Debe reducirse el riesgo cuanto sea razonablemente práctico.}
      - id: unacceptable
        tone: bad
        label: {en: unacceptable, es: inaceptable}
        help: {en: Mitigation is required., es: Hacen falta medidas de mitigación.}
    clauses:
      - {id: unacceptable, when: fn_ratio > unacceptable_ratio, then: unacceptable}
      - {id: alarp, when: fn_ratio > alarp_ratio, then: alarp, cite: 4.1.3 y Anexo 2.1}
      - {id: acceptable, then: acceptable, cite: 4.1.3 y Anexo 2.1}

  - id: expected_fatalities
    label: {en: Expected fatalities, es: Víctimas esperadas}
    symbol: D
    unit: 1/year
    result: true
    cite: 4 y 4.1.3
    formula: sum(probability * fatalities, over=scenario)
  - id: fatality_value
    label: {en: Value of a prevented fatality, es: Valor de evitar un fallecido}
    symbol: V_pf
    unit: EUR
    cite: "4.1.3"
    clauses:
      - {id: own, when: given(value_per_fatality_eur), then: value_per_fatality_eur, basis: assessor}
      - {id: indexed, when: given(gdp_per_head_eur), then: fatality_value_2011 * gdp_per_head_eur / gdp_per_head_2011}
      - {id: standard, then: standard_fatality_value}
  - id: annual_risk_eur
    label: {en: Annual risk, es: Riesgo anual}
    symbol: R_bm
    unit: EUR/year
    result: true
    rank: true
    cite: "4.1.3"
    basis: inferred
    formula: aversion_factor * fatality_value * expected_fatalities

notes:
  - id: standard_fatality_value
    kind: assumption
    when: not given(value_per_fatality_eur) and not given(gdp_per_head_eur)
    cite: "4.1.3"
    text:
      en: "V_pf is {standard_fatality_value}, with no update for GDP per head."
      es: "V_pf es {standard_fatality_value}, sin actualizar con el PIB per cápita."

readings:
  - id: aversion
    cite: "4.1.3"
    basis: inferred
    when: known(annual_risk_eur)
    question: {en: Does the risk in euros include the aversion factor?, es: "¿Incluye el riesgo en euros el factor de aversión?"}
    why:
      en: The clause requires A_pf when costs are estimated, although its printed R_bm leaves it out.
      es: El apartado exige A_pf al estimar costes, aunque la expresión impresa de R_bm lo omite.
    choices:
      - id: included
        text: {en: It is included., es: Se incluye.}
      - id: omitted
        text: {en: "It is left out, as in the printed formula.", es: "Se omite, como en la fórmula impresa."}
        changes:
          - update:
              rules: [{id: annual_risk_eur, formula: fatality_value * expected_fatalities, basis: stated}]
              facts: [{id: aversion_factor, used_when: false}]
