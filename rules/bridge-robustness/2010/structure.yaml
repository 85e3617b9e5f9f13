# The cases that share a structure_id, added up.
rules:
  - id: total
    key: p_collapse
    per: structure
    unit: 1/year
    symbol: P(C)
    label: {en: Probability of collapse, es: Probabilidad de colapso}
    formula: sum(p_collapse, over=cases)
    result: true
    rank: true
    cite: "(6.1)"
  - id: p_collapse_cov
    per: structure
    symbol: CoV_C
    label: {en: "CoV of the probability of collapse, at most", es: "CoV de la probabilidad de colapso, como máximo"}
    help:
      en: Cases may share a seed, so their errors are added as if fully correlated.
      es: Los casos pueden compartir semilla, así que sus errores se suman como si fueran dependientes.
    applies: any(applies(p_damage_cov), over=cases) and total > 0
    formula: sum(p_collapse * p_damage_cov, over=cases) / total
    result: true
    basis: assumption
  - id: p_collapse_upper
    per: structure
    unit: 1/year
    symbol: P_C,sup
    label: {en: Upper limit of the probability of collapse, es: Límite superior de la probabilidad de colapso}
    formula: sum(p_exposure * p_damage_upper * progression_probability, over=cases)
    result: true
    basis: assumption
  - id: p_collapse_lower
    per: structure
    unit: 1/year
    symbol: P_C,inf
    label: {en: Lower limit of the probability of collapse, es: Límite inferior de la probabilidad de colapso}
    formula: sum(p_exposure * p_damage_lower * p_progression_lower, over=cases)
    result: true
    basis: assumption
  - id: beta_1
    per: structure
    symbol: β_1
    label: {en: Reliability index over 1 year, es: Índice de fiabilidad en 1 año}
    applies: 0 < short_period * total < 1
    formula: -normal_quantile(short_period * total)
    result: true
    cite: "(4.1)"
  - id: beta_50
    per: structure
    symbol: β_50
    label: {en: Reliability index over 50 years, es: Índice de fiabilidad en 50 años}
    applies: 0 < long_period * total < 1
    formula: -normal_quantile(long_period * total)
    result: true
    cite: "(4.1)"

  # As probabilities, so that a P(C) of 0, whose β is infinite, still has a class.
  - id: class_limit
    per: structure
    each: grade
    unit: 1/year
    symbol: P_max
    label: {en: Greatest probability that meets both indices, es: Probabilidad máxima que cumple ambos índices}
    formula: min(normal_cdf(-least_beta_1) / short_period, normal_cdf(-least_beta_50) / long_period)
    cite: "(4.1), Tab. 4.1"
  - id: reliability_class
    per: structure
    label: {en: Reliability class reached, es: Clase de fiabilidad alcanzada}
    values: [{id: RC3}, {id: RC2}, {id: RC1}, {id: none, label: {en: Below RC1, es: Inferior a RC1}}]
    clauses:
      - {id: RC3, when: "p_collapse_upper <= class_limit[RC3]", then: RC3}
      - {id: RC2, when: "p_collapse_upper <= class_limit[RC2]", then: RC2}
      - {id: RC1, when: "p_collapse_upper <= class_limit[RC1]", then: RC1}
      - {id: none, then: none}
    result: true
    cite: Tab. 4.1
  - id: strictest_class
    key: required_class
    per: structure
    like: required_class
    label: {en: Reliability class required, es: Clase de fiabilidad exigida}
    formula: worst(required_class, over=cases)
    result: true
    cite: "4.1; §6.7"
    basis: assumption
  - id: p_collapse_limit
    per: structure
    unit: 1/year
    symbol: P_lim
    label: {en: Limit of the class required, es: Límite de la clase exigida}
    formula: sum(class_limit if grade == strictest_class else not_applicable, over=grade)
    result: true
    cite: Tab. 4.1
  - id: reliability
    per: structure
    verdict: true
    label: {en: Reliability against derailment impact, es: Fiabilidad frente al impacto por descarrilamiento}
    values:
      - {id: sufficient, tone: good, label: {en: Reaches the class required, es: Alcanza la clase exigida}}
      - {id: insufficient, tone: bad, label: {en: Below the class required, es: No alcanza la clase exigida}}
    governs: {value: p_collapse_upper, limits: [p_collapse_limit]}
    clauses:
      - {id: reached, when: p_collapse_upper <= p_collapse_limit, then: sufficient}
      - {id: missed, when: p_collapse_lower > p_collapse_limit, then: insufficient}
      - {id: uncertain, then: undetermined, basis: assumption}
    cite: "6.7, Tab. 4.1"
  - id: structure_robustness
    key: robustness_index
    per: structure
    symbol: I_Rob
    label: {en: Robustness index, es: Índice de robustez}
    applies: all(given(direct_cost_eur), over=cases) and sum(direct_risk, over=cases) > 0
    formula: sum(direct_risk, over=cases) / sum(direct_risk + indirect_risk, over=cases)
    result: true
    cite: "(5.6)"

notes:
  - id: class_uncertain
    per: structure
    kind: warning
    when: p_collapse_lower <= p_collapse_limit < p_collapse_upper
    text:
      en: >-
        The probability of collapse lies between {p_collapse_lower} and {p_collapse_upper}, on both
        sides of the limit of {p_collapse_limit}. Lower target_cov, or give p_progression for a
        deck that holds.
      es: >-
        La probabilidad de colapso está entre {p_collapse_lower} y {p_collapse_upper}, a ambos lados
        del límite de {p_collapse_limit}. Reduzca target_cov, o indique p_progression si el tablero
        resiste.
    basis: assumption
  - id: one_hazard
    per: structure
    kind: restriction
    when: reliability == 'sufficient'
    text:
      en: This covers derailment impact on the supports listed, and simulates only their failure in bending. Other hazards and modes add to the probability.
      es: Solo se cubre el impacto por descarrilamiento en los apoyos indicados, y solo se simula su fallo por flexión. Otros peligros y modos suman probabilidad.
    cite: "6.4"
  - id: model_below_thesis
    per: structure
    kind: warning
    when: reliability == 'sufficient' and any(wall_simulated, over=cases)
    text:
      en: >-
        This verdict rests on a plausible reconstruction of the thesis's simulation. For the thesis's
        own viaduct it gives probabilities of wall failure from about 6 times lower to 6 times
        higher than the printed ones. That difference is not explained.
      es: >-
        Este dictamen se basa en una reconstrucción plausible de la simulación de la tesis. Para el
        viaducto de la propia tesis da probabilidades de fallo del muro entre unas 6 veces menores y 6 veces
        mayores que las publicadas. Esa diferencia no está explicada.
    cite: "6.7"
    basis: assumption
