# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.2.
rules:
  - id: p_collapse
    label: {en: Probability of collapse, es: Probabilidad de colapso}
    symbol: P_col
    unit: 1/year
    result: true
    cite: "4.2.2"
    formula: sum(p1 * p2 * p3, over=train)
  - id: densely_occupied
    label: {en: "Densely occupied, with a large or unknown collapse area", es: "Densamente ocupado, con área de colapso grande o desconocida"}
    type: boolean
    applies: structure == 'building'
    cite: "4.2.2"
    formula: crowded and (not given(collapse_area_m2) or collapse_area_m2 >= large_collapse_area)
  - id: beta_ceiling
    label: {en: Highest limit that a target β can give, es: Mayor límite que puede dar un β objetivo}
    symbol: P_f,β
    unit: 1/year
    applies: structure == 'building'
    cite: Anexo 3.3
    basis: inferred
    clauses:
      - {id: area, when: given(collapse_area_m2), then: building_ceiling}
      - {id: no-area, then: unreduced_limit}
  - id: structure_users
    label: {en: Structure users, es: Usuarios de la estructura}
    verdict: true
    rank: true
    governs: {value: p_collapse, limits: [pf_limit]}
    cite: "4.2.2"
    values:
      - id: acceptable
        tone: good
        label: {en: acceptable, es: aceptable}
        help: {en: No mitigation is needed., es: No hacen falta medidas de mitigación.}
      - id: unacceptable
        tone: bad
        label: {en: unacceptable, es: inaceptable}
        help: {en: Mitigation is required., es: Hacen falta medidas de mitigación.}
    clauses:
      - {id: acceptable, when: p_collapse <= pf_limit, then: acceptable}
      - {id: unacceptable, then: unacceptable}

notes:
  - id: near_limit
    kind: warning
    when: (1 - near_limit_margin) * pf_limit <= p_collapse <= pf_limit
    cite: Anexo 2.2
    text:
      en: The probability of collapse is close to its limit (dictamen's own threshold). The norm then calls for a closer study of the traffic forecast.
      es: La probabilidad de colapso está próxima al límite (umbral propio de dictamen). La norma pide entonces estudiar más a fondo la previsión de tráfico.
  - id: low_capacity
    when: structure == 'road_bridge' and pf_limit > 1e-5
    cite: Anexo 2.2
    text:
      en: The limit of {pf_limit} for a bridge of low capacity has to be justified, by its road traffic.
      es: El límite de {pf_limit} para un paso de baja capacidad debe justificarse con su IMD.
  - id: beta_unknown
    kind: assumption
    when: structure == 'building' and not given(target_beta)
    cite: Anexo 3.3
    text:
      en: No target β is given for the building, so the limit is {pf_limit}.
      es: No se indica el β objetivo del edificio, por lo que el límite es {pf_limit}.
  - id: beta_overruled
    when: given(target_beta) and densely_occupied and given(collapse_area_m2)
    cite: "4.2.2"
    text:
      en: The building is densely occupied and its collapse area is large, so the target β is not used.
      es: El edificio está densamente ocupado y su área de colapso es grande, por lo que no se usa el β objetivo.
  - id: beta_without_area
    kind: warning
    when: structure == 'building' and given(target_beta) and not given(collapse_area_m2)
    cite: Anexo 3.3
    basis: inferred
    text:
      en: A target β is read from the collapse area, which is not given. So it cannot relax the limit, which is {pf_limit}.
      es: El β objetivo se lee según el área de colapso, que no se indica. Por ello no puede relajar el límite, que es {pf_limit}.
  - id: station_beta
    when: structure == 'station' and given(target_beta)
    cite: Anexo 2.2
    basis: inferred
    text:
      en: A passenger station gets no lower reliability, so a target β can only tighten its limit, which is {pf_limit}.
      es: Una estación de viajeros no admite reducir la fiabilidad, por lo que el β objetivo solo puede endurecer su límite, que es {pf_limit}.
  - id: station_keeps_reliability
    kind: warning
    when: structure == 'building' and given(target_beta) and given(collapse_area_m2) and not densely_occupied
    cite: Anexo 2.2
    text:
      en: The limit rests on the target β. A passenger station gets no lower reliability, so if it is one, give it as a station.
      es: El límite se basa en el β objetivo. Una estación de viajeros no admite reducir la fiabilidad; si lo es, indíquela como estación.
  - id: beta_unjustified
    kind: warning
    when: structure in ['building', 'station'] and given(target_beta) and not justified
    cite: Anexo 3.3
    text:
      en: A target β needs an estimate of the collapse area to support it, and no justification is given.
      es: El β objetivo debe apoyarse en una estimación del área de colapso, y no se aporta justificación.

readings:
  - id: equal-to-limit
    cite: "4.2.2"
    basis: inferred
    when: p_collapse == pf_limit
    question: {en: Is a probability equal to the limit acceptable?, es: "¿Es aceptable una probabilidad igual al límite?"}
    why:
      en: The clause first leaves equality out, and then writes ≤ for mixed traffic.
      es: El apartado omite primero la igualdad y después escribe ≤ para tráfico mixto.
    choices:
      - id: acceptable
        text: {en: It is acceptable., es: Es aceptable.}
  - id: strictest-limit
    cite: 4.2.2 y Anexo 2.2
    basis: inferred
    when: structure not in ['building', 'station'] and (crowded or (structure == 'road_bridge' and congestion != 'none'))
    question: {en: Which limit holds when a bridge fits several classes?, es: "¿Qué límite rige si un paso superior encaja en varias clases?"}
    why:
      en: Annex 2 denies the lower reliability to crowded and congested bridges, whatever their traffic.
      es: El anexo 2 niega la reducción de fiabilidad a los pasos con gran ocupación o retenciones, sea cual sea su tráfico.
    choices:
      - id: strictest
        text: {en: The strictest., es: El más estricto.}
