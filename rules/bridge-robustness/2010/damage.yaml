# P(D|E): the probability that the wall fails, given a derailment towards it.
rules:
  - id: margin
    symbol: Z
    label: {en: Relative safety margin, es: Margen de seguridad relativo}
    help:
      en: >-
        It has the sign of R − S. The second term keeps it sloping where the train stops short, so
        that the simulation can find its way to failure.
      es: >-
        Tiene el signo de R − S. El segundo término le da pendiente cuando el tren se detiene
        antes, para que la simulación encuentre el camino al fallo.
    formula: (wall_resistance * (1 - min(arrival, 0) / speed**2) - action_effect) / abs(wall_resistance)
    cite: "(6.22)"
    basis: inferred
  - id: damage
    type: data
    symbol: Sim_D
    label: {en: Simulation of the wall's failure, es: Simulación del fallo del muro}
    applies: wall_simulated
    formula: subset_simulation(margin, target_cov, max_samples, seed)
    cite: "(6.21)"
  - id: damage_probability
    key: p_damage
    symbol: P(D|E)
    label: {en: Probability that the wall fails, es: Probabilidad de fallo del muro}
    clauses:
      - {id: given, when: given(p_damage), then: p_damage, basis: assessor}
      - {id: simulated, when: wall_simulated, then: probability(damage)}
      - {id: outside_model, then: undetermined, cite: §C.1}
    result: true
    cite: "(6.21)"
  - id: p_damage_cov
    symbol: CoV_D
    label: {en: CoV of the wall's failure probability, es: CoV de la probabilidad de fallo del muro}
    applies: wall_simulated and not is_bound(damage)
    formula: probability_cov(damage)
    result: true
    basis: assumption
  - id: p_damage_upper
    symbol: P_D,sup
    label: {en: Upper 95% limit of the wall's failure probability, es: Límite superior al 95 % de la probabilidad de fallo del muro}
    formula: probability_upper(damage) if wall_simulated else damage_probability
    result: true
    basis: assumption
  - id: p_damage_lower
    symbol: P_D,inf
    label: {en: Lower 95% limit of the wall's failure probability, es: Límite inferior al 95 % de la probabilidad de fallo del muro}
    formula: probability_lower(damage) if wall_simulated else damage_probability
    basis: assumption
  - id: resistances
    type: data
    symbol: Sim_R
    label: {en: Simulation of the wall's resistance, es: Simulación de la resistencia del muro}
    applies: wall_simulated
    formula: quantiles(wall_resistance, min(summary_samples, max_samples), seed)
    cite: "6.6.2.3"
  - id: resistance_percentile
    each: percentile
    unit: MN
    symbol: R_p
    label: {en: Resistance of the wall, es: Resistencia del muro}
    applies: wall_simulated
    formula: quantile(resistances, level)
    cite: Fig. 6.19–6.21

notes:
  - id: own_p_damage
    kind: assumption
    when: given(p_damage)
    text:
      en: The wall's failure probability of {p_damage} is the assessor's. It was not simulated.
      es: La probabilidad de fallo del muro de {p_damage} es del evaluador. No se ha simulado.
    cite: "(6.21)"
    basis: assessor
  - id: impulse_model
    kind: warning
    when: wall_simulated and force_model == 'impulse'
    text:
      en: >-
        The thesis checks its walls with the energy model only. For a fast train the impulse model
        can give a far lower probability of failure. Compare the two before relying on it.
      es: >-
        La tesis solo comprueba sus muros con el modelo de energía. Con un tren rápido, el de impulso
        puede dar una probabilidad de fallo mucho menor. Compare ambos antes de confiar en él.
    cite: "6.6.2.1"
    basis: assumption
  - id: damage_is_bound
    kind: warning
    when: wall_simulated and is_bound(damage)
    text:
      en: The simulation could only bound the wall's failure probability. {damage_probability} is that bound, not an estimate.
      es: La simulación solo ha podido acotar la probabilidad de fallo del muro. {damage_probability} es esa cota, no una estimación.
    basis: assumption
  - id: target_cov_missed
    kind: warning
    when: applies(p_damage_cov) and p_damage_cov > target_cov
    text:
      en: The samples ran out at a CoV of {p_damage_cov}, above the target of {target_cov}. Raise max_samples.
      es: Las muestras se agotaron con un CoV de {p_damage_cov}, mayor que el objetivo de {target_cov}. Aumente max_samples.
    basis: assumption
