# The force of a derailed car on the wall. These values are random: they exist only on samples.
dimensions:
  - id: percentile
    label: {en: Percentile, es: Percentil}
    basis: assumption
    members:
      - {id: p0_1, level: 0.001}
      - {id: p1, level: 0.01}
      - {id: p5, level: 0.05}
      - {id: p15, level: 0.15}
      - {id: p30, level: 0.3}
      - {id: p50, level: 0.5}
      - {id: p60, level: 0.6}
      - {id: p70, level: 0.7}
      - {id: p80, level: 0.8}
      - {id: p90, level: 0.9}
      - {id: p95, level: 0.95}
      - {id: p98, level: 0.98}
      - {id: p99_5, level: 0.995}
      - {id: p99_9, level: 0.999}

rules:
  - id: scatter
    type: distribution
    each: variable
    symbol: X
    label: {en: Variable over its mean, es: Variable entre su media}
    applies: given(car_mass_t)
    clauses:
      - {id: normal, when: family == 'normal', then: "normal(1, cov)"}
      - {id: lognormal, then: "lognormal(1, cov)"}
    cite: Tab. 6.7
  - id: angle_share
    type: distribution
    symbol: U
    label: {en: Derailment angle over the greatest one, es: Ángulo de descarrilamiento entre el máximo}
    applies: given(car_mass_t)
    formula: uniform(0, 1)
    cite: "(6.12)"
  - id: speed
    unit: m/s
    symbol: v_0
    label: {en: Speed at derailment, es: Velocidad en el descarrilamiento}
    formula: mean_speed * scatter[v0]
    cite: Tab. 6.7
  - id: toppling_speed
    type: distribution
    symbol: X_v,θ
    label: {en: "Speed behind the greatest angle, over its mean", es: "Velocidad que fija el ángulo máximo, entre su media"}
    help:
      en: It has the distribution of the speed at derailment, but is drawn apart from it.
      es: Tiene la distribución de la velocidad en el descarrilamiento, pero se muestrea aparte.
    applies: given(car_mass_t)
    formula: lognormal(1, cov[v0])
    cite: "(A.12)–(A.15)"
    basis: inferred
  - id: angle
    symbol: θ
    label: {en: "Derailment angle, in radians", es: "Ángulo de descarrilamiento, en radianes"}
    formula: angle_share * toppling * scatter[C] / (mean_speed * toppling_speed)
    cite: "(6.12), §A.2.1"
    basis: inferred
  - id: arrival
    unit: m^2/s^2
    symbol: w
    label: {en: Squared speed at the wall times sin θ, es: Cuadrado de la velocidad en el muro por sen θ}
    help: {en: It is 0 or less when the train stops short., es: Es 0 o menos si el tren se detiene antes.}
    formula: speed**2 * sin(angle) - 2 * friction * scatter[eta] * gravity * distance_m
    cite: "(6.11)"
  - id: impact_force
    unit: kN
    empirical: true
    symbol: F_imp,y
    label: {en: Impact force across the wall, es: Fuerza de impacto perpendicular al muro}
    clauses:
      - id: energy
        when: force_model == 'energy'
        then: car_mass_t * scatter[m] * max(arrival, 0) / (2 * shortening * scatter[ds])
        cite: "(6.9b)"
      - id: impulse
        then: car_mass_t * scatter[m] * sqrt(max(arrival, 0) * abs(sin(angle))) / (duration * scatter[dt])
        cite: "(6.9a)"
    cite: "6.6.2.1"
  - id: action_effect
    unit: MN
    empirical: true
    symbol: S
    label: {en: Impact force with its model uncertainty, es: Fuerza de impacto con su incertidumbre de modelo}
    formula: scatter[theta_E] * impact_force / 1000
    cite: "(6.22)"

  - id: stopping
    type: data
    symbol: Sim_stop
    label: {en: Simulation of the trains that stop short, es: Simulación de los trenes que se detienen antes}
    applies: given(car_mass_t)
    formula: monte_carlo(arrival, min(summary_samples, max_samples), seed)
    cite: "6.6.2.1"
  - id: p_stop_short
    symbol: P_stop
    label: {en: Share of trains that stop short, es: Fracción de trenes que se detienen antes}
    applies: given(car_mass_t)
    formula: probability(stopping)
    result: true
    cite: "6.6.2.1"
  - id: p_stop_short_cov
    label: {en: CoV of the share that stop short, es: CoV de la fracción que se detiene antes}
    applies: given(car_mass_t) and not is_bound(stopping)
    formula: probability_cov(stopping)
    result: true
    basis: assumption
  - id: forces
    type: data
    symbol: Sim_S
    label: {en: Simulation of the impact force, es: Simulación de la fuerza de impacto}
    applies: given(car_mass_t)
    formula: quantiles(action_effect, min(summary_samples, max_samples), seed)
    cite: "6.6.2.3"
  - id: force_percentile
    each: percentile
    unit: MN
    symbol: S_p
    label: {en: Impact force, es: Fuerza de impacto}
    applies: given(car_mass_t)
    formula: quantile(forces, level)
    cite: Fig. 6.19–6.21
  - id: force_95_mn
    unit: MN
    symbol: S_95
    label: {en: 95% impact force, es: Fuerza de impacto del 95 %}
    applies: given(car_mass_t)
    formula: quantile(forces, 0.95)
    result: true
    cite: "6.6.2.3"
  - id: force_95_cov
    label: {en: CoV of the 95% force, es: CoV de la fuerza del 95 %}
    applies: given(car_mass_t)
    formula: quantile_cov(forces, 0.95)
    result: true
    basis: assumption
  - id: force_98_mn
    unit: MN
    symbol: S_98
    label: {en: 98% impact force, es: Fuerza de impacto del 98 %}
    applies: given(car_mass_t)
    formula: quantile(forces, 0.98)
    result: true
    cite: "6.6.2.3"
  - id: force_98_cov
    label: {en: CoV of the 98% force, es: CoV de la fuerza del 98 %}
    applies: given(car_mass_t)
    formula: quantile_cov(forces, 0.98)
    result: true
    basis: assumption

notes:
  - id: stopping_is_bound
    when: given(car_mass_t) and is_bound(stopping)
    text:
      en: Every simulated train ended alike, so the share that stop short, {p_stop_short}, is only a bound.
      es: Todos los trenes simulados acaban igual, así que la fracción que se detiene antes, {p_stop_short}, es solo una cota.
    basis: assumption
