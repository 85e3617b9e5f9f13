# One case's part in the probability of collapse and in the risk.
rules:
  - id: p_collapse
    unit: 1/year
    symbol: P(C)_i
    label: {en: Probability of collapse from this case, es: Probabilidad de colapso por este caso}
    formula: p_exposure * damage_probability * progression_probability
    result: true
    rank: true
    cite: "(6.1)"
  - id: p_collapse_given_impact
    symbol: P(C|I)
    label: {en: Probability of collapse given an impact, es: Probabilidad de colapso dado un impacto}
    help:
      en: >-
        The counterpart of P3 in NAP 2-0-1.4. Both simulated figures are taken at their upper 95%
        limits.
      es: >-
        El equivalente de P3 en la NAP 2-0-1.4. Las dos cifras simuladas se toman en su límite
        superior al 95 %.
    applies: wall_simulated and probability_upper(stopping) < 1
    formula: min(p_damage_upper / (1 - probability_upper(stopping)), 1) * progression_probability
    result: true
    basis: assumption
  - id: direct_risk
    unit: EUR/year
    symbol: R_Dir
    label: {en: Direct risk, es: Riesgo directo}
    applies: given(direct_cost_eur)
    formula: direct_cost_eur * damage_probability * p_exposure
    result: true
    cite: "(5.5a)"
  - id: indirect_risk
    unit: EUR/year
    symbol: R_Ind
    label: {en: Indirect risk, es: Riesgo indirecto}
    applies: given(direct_cost_eur)
    formula: indirect_cost_eur * p_collapse
    result: true
    cite: "(5.5b)"
  - id: robustness_index
    symbol: I_Rob
    label: {en: Robustness index, es: Índice de robustez}
    applies: given(direct_cost_eur) and direct_risk > 0
    formula: direct_risk / (direct_risk + indirect_risk)
    result: true
    cite: "(5.6)"

notes:
  - id: no_structure
    kind: warning
    when: not given(structure_id)
    text:
      en: >-
        This case counts towards no reliability class. Give all the tracks and supports of a bridge
        the same structure_id.
      es: >-
        Este caso no cuenta para ninguna clase de fiabilidad. Dé el mismo structure_id a todas las
        vías y apoyos de un puente.
    cite: "(6.1)"
