# P(F|D): whether the deck can span the gap left by the support.
dimensions:
  - id: section
    label: {en: Section of the deck, es: Sección del tablero}
    cite: "6.6.3 (6.23b)"
    members:
      - {id: span, label: {en: New midspan, es: Nuevo centro de vano}, names: {tendons: span_tendons, depth: span_depth_m}}
      - {id: left, label: {en: Support to the left, es: Apoyo de la izquierda}, names: {tendons: left_tendons, depth: left_depth_m}}
      - {id: right, label: {en: Support to the right, es: Apoyo de la derecha}, names: {tendons: right_tendons, depth: right_depth_m}}

rules:
  - id: deck_moment
    each: section
    unit: MN*m
    empirical: true
    symbol: M_R
    label: {en: Moment resistance of the deck, es: Momento resistente del tablero}
    applies: not given(p_progression)
    clauses:
      - {id: no_tendons, when: tendons == 0, then: 0, cite: "6.6.3 (6.23a)"}
      - {id: tendons, then: lever_arm * depth * tendon_strength_mpa * tendons * tendon_area_mm2 / 1e6}
    cite: "(6.24)"
  - id: deck_capacity_mnm
    unit: MN*m
    symbol: M_cap
    label: {en: Plastic capacity without the support, es: Capacidad plástica sin el apoyo}
    applies: not given(p_progression)
    formula: deck_moment[span] + (deck_moment[left] + deck_moment[right]) / 2
    result: true
    cite: "6.6.3 (6.23b)"
  - id: deck_demand_mnm
    unit: MN*m
    empirical: true
    symbol: M_E
    label: {en: Free moment without the support, es: Momento isostático sin el apoyo}
    applies: not given(p_progression)
    formula: dynamic_factor * deck_load_kn_m * deck_span_m**2 / 8 / 1000
    result: true
    cite: "6.6.3 (6.23b)"
  - id: deck
    verdict: true
    label: {en: Deck without this support, es: Tablero sin este apoyo}
    values:
      - {id: holds, tone: good, label: {en: Would carry its own weight, es: Soportaría su peso propio}}
      - {id: not_checked, tone: neutral, label: {en: Not checked, es: Sin comprobar}}
      - {id: collapses, tone: bad, label: {en: Would collapse, es: Colapsaría}}
    governs: {value: deck_capacity_mnm, limits: [deck_demand_mnm]}
    clauses:
      - {id: given, when: given(p_progression), then: not_checked, basis: assessor}
      - {id: inadequate, when: deck_capacity_mnm <= deck_demand_mnm, then: collapses}
      - {id: adequate, then: holds}
    cite: "6.6.3 (6.23)"
  - id: progression_probability
    key: p_progression
    symbol: P(F|D)
    label: {en: Probability that the deck follows the support, es: Probabilidad de que el tablero caiga tras el apoyo}
    clauses:
      - {id: given, when: given(p_progression), then: p_progression, basis: assessor}
      - {id: collapses, when: deck == 'collapses', then: 1}
      - id: holds
        then: 1
        basis: assumption
        help:
          en: An upper bound. The thesis gives no probability for a deck that passes its check.
          es: Una cota superior. La tesis no da probabilidad para un tablero que cumple su comprobación.
    result: true
    cite: "(6.34)"
  - id: p_progression_lower
    symbol: P_F,inf
    label: {en: Least probability that the deck follows, es: Probabilidad mínima de que caiga el tablero}
    formula: 0 if deck == 'holds' else progression_probability
    basis: assumption

notes:
  - id: own_p_progression
    kind: assumption
    when: given(p_progression)
    text:
      en: The deck's probability of collapse of {p_progression} is the assessor's. The deck was not checked.
      es: La probabilidad de colapso del tablero de {p_progression} es del evaluador. No se ha comprobado el tablero.
    cite: "(6.34)"
    basis: assessor
