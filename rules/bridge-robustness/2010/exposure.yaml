# P(E): how often a train derails towards the support, within reach of it.
rules:
  - id: exposure
    each: cause
    unit: 1/year
    empirical: true
    symbol: W
    label: {en: Yearly exposure on 1 km, es: Exposición anual en 1 km}
    applies: applies(intensity)
    clauses:
      - {id: axle_km, when: per == 'axle_km', then: 365 * trains_per_day * cars * axles_per_car}
      - {id: train_km, when: per == 'train_km', then: 365 * trains_per_day, cite: "Tab. B.2, B.3"}
      - {id: passage, when: per == 'passage', then: 365 * switch_passages_per_day}
      - {id: track_km, then: 1}
    cite: Tab. B.1
  - id: derailments
    each: cause
    unit: 1/year
    symbol: φ
    label: {en: Expected derailments on 1 km, es: Descarrilamientos esperados en 1 km}
    applies: applies(intensity) and per != 'passage'
    formula: exposure * intensity
    cite: "(B.1)"
  - id: p0
    unit: 1/year
    symbol: P_0
    label: {en: Derailments on 1 km of all the tracks, es: Descarrilamientos en 1 km de todas las vías}
    formula: sum(derailments, over=cause) + separate_derailments
    result: true
    cite: "(B.2)"
  - id: switch_derailments
    unit: 1/year
    symbol: φ_s
    label: {en: Derailments at switches within the critical length, es: Descarrilamientos en desvíos de la longitud crítica}
    applies: switch != 'none'
    formula: exposure[switch_wear] * intensity[switch_wear] + exposure[switch_error] * intensity[switch_error]
    cite: "(B.1)"
  - id: p_track
    symbol: P_1
    label: {en: Share of the tracks beside the support, es: Fracción de vías contiguas al apoyo}
    formula: adjacent_tracks / tracks
    result: true
    cite: "(6.6)"

  - id: mean_speed
    unit: m/s
    empirical: true
    symbol: μ_v0
    label: {en: Mean speed at derailment, es: Velocidad media en el descarrilamiento}
    formula: speed_kmh / 3.6
    cite: "(A.12)"
  # The two means are (A.14), (A.15) and (A.21) to (A.23) in closed form.
  - id: mean_greatest_angle
    symbol: μ_θmax
    label: {en: "Mean greatest derailment angle, in radians", es: "Ángulo máximo medio de descarrilamiento, en radianes"}
    formula: toppling / mean_speed * (1 + cov[v0]**2)
    cite: "(6.4), (A.15b)"
  - id: mean_least_angle
    symbol: μ_θmin
    label: {en: "Mean least angle that reaches the support, in radians", es: "Ángulo mínimo medio que alcanza el apoyo, en radianes"}
    formula: 2 * distance_m * friction * gravity / mean_speed**2 * (1 + cov[v0]**2)**3
    cite: "(6.5), (A.19), (A.23b)"
  - id: reach_length
    unit: m
    symbol: Δx
    label: {en: Length of track ahead of the wall from which it is hit, es: Longitud de vía previa al muro desde la que se alcanza}
    formula: (distance_m + wall_thickness_m) / mean_least_angle - distance_m / mean_greatest_angle
    cite: "(A.24)"
  - id: x_crit_m
    unit: m
    symbol: x_crit
    label: {en: Critical length, es: Longitud crítica}
    clauses:
      - {id: mean_angles, when: reach_length >= 0, then: wall_length_m + reach_length}
      - {id: wall_only, then: wall_length_m, basis: assumption}
    result: true
    cite: "(6.3), (A.29a)"
  - id: p_critical
    symbol: P_3
    label: {en: Share of derailments within the critical length, es: Fracción de descarrilamientos en la longitud crítica}
    formula: x_crit_m / reference_length
    result: true
    cite: "(6.8)"
  - id: p_exposure
    unit: 1/year
    symbol: P(E)
    label: {en: Derailments towards the support, es: Descarrilamientos hacia el apoyo}
    clauses:
      - {id: plain_track, when: switch == 'none', then: p0 * p_track * p_direction * p_critical}
      - id: with_switch
        then: (p0 * p_track * p_critical + switch_derailments) * p_direction
        basis: assumption
        help:
          en: A switch within the critical length counts whole. It is not spread over 1 km.
          es: Un desvío dentro de la longitud crítica cuenta entero. No se reparte en 1 km.
    result: true
    cite: "(6.2)"

notes:
  - id: short_critical_length
    kind: assumption
    when: reach_length < 0
    text:
      en: >-
        At the mean angles a train stops short, but some trains would still arrive. The critical
        length is taken as the wall's own, not less.
      es: >-
        Con los ángulos medios el tren se detiene antes, pero algunos trenes sí llegarían. Se toma
        como longitud crítica la del propio muro, y no menos.
    cite: "(6.3)"
    basis: assumption
