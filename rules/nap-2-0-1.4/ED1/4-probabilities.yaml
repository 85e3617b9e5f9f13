# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.1: P1 to P5.
rules:
  - id: d
    label: {en: Distance run after derailing, es: Distancia recorrida tras descarrilar}
    symbol: d
    unit: m
    empirical: true
    each: train
    cite: "4.1.1"
    formula: design_speed_kmh ** 2 / 80
  - id: device_in_reach
    label: {en: Track device within reach, es: Aparato de vía en la zona de influencia}
    type: boolean
    each: train
    applies: runs
    cite: Anexo 1, medida 3
    clauses:
      - {id: listed, when: listed_in_reach, then: true, cite: "4.1.1"}
      - {id: no-device, when: not device_counts, then: false, cite: "4.1.1"}
      - {id: distance-unknown, when: not given(device_distance_m), then: true, basis: assumption}
      - {id: measured, then: device_distance_m < d}
  - id: longest_run
    label: {en: Longest distance run after derailing, es: Mayor distancia recorrida tras descarrilar}
    symbol: d_max
    unit: m
    cite: "4.1.1"
    formula: max(d, over=train)
  - id: p1_unmitigated
    label: {en: "Probability of derailment, unmitigated", es: "Probabilidad de descarrilamiento, sin medidas"}
    symbol: P1_0
    unit: 1/year
    each: train
    cite: "4.1.1"
    formula: derailment_rate * d * trains * days_per_year * km_per_m
  - id: p1
    label: {en: Probability of derailment, es: Probabilidad de descarrilamiento}
    symbol: P1
    unit: 1/year
    each: train
    result: true
    clauses:
      - {id: check-rails, when: check_rails, then: p1_unmitigated * check_rails_credit, cite: "Anexo 1, medida 6"}
      - {id: plain, then: p1_unmitigated}
    cite: "4.1.1"

  - id: b
    label: {en: Greatest lateral deviation, es: Máxima desviación lateral}
    symbol: b
    unit: m
    empirical: true
    each: train
    cite: "4.1.1"
    formula: design_speed_kmh ** 0.55
  - id: c
    label: {en: Length exposed to impact, es: Longitud expuesta al impacto}
    symbol: c
    unit: m
    each: train
    cite: "4.1.1"
    clauses:
      - {id: falls-short, when: b <= clearance_m, then: 0}
      - {id: reaches, then: d / b * (b - clearance_m)}
  - id: far_track_term
    label: {en: Far-track term, es: Término de la vía alejada}
    symbol: q
    each: train
    applies: tracks > 1
    cite: "4.1.1"
    clauses:
      - {id: falls-short, when: b <= clearance_m + track_spacing, then: 0, basis: inferred}
      - {id: reaches, then: ((b - (clearance_m + track_spacing)) / b) ** 2}
  - id: p2_unmitigated
    label: {en: "Probability of impact, unmitigated", es: "Probabilidad de impacto, sin medidas"}
    symbol: P2_0
    each: train
    cite: "4.1.1"
    clauses:
      - {id: falls-short, when: b <= clearance_m, then: 0}
      - {id: single-track, when: tracks == 1, then: &single-track ((b - clearance_m) / b) ** 2 * 0.5 * (c / d)}
      - {id: between-tracks, when: between_tracks, then: *single-track, basis: assumption}
      - {id: double-track, when: tracks == 2, then: &double-track (((b - clearance_m) / b) ** 2 + far_track_term) * 0.25 * (c / d)}
      - {id: many-tracks, then: *double-track, basis: assumption}
  - id: p2
    label: {en: Probability of impact, es: Probabilidad de impacto}
    symbol: P2
    each: train
    result: true
    cite: "4.1.1"
    clauses:
      - {id: restrained, when: "any(fitted, over=restraint)", then: p2_unmitigated * lateral_factor, cite: Anexo 1}
      - {id: plain, then: p2_unmitigated}

  - id: t
    label: {en: Lateral deviation run at low speed, es: Desviación lateral recorrida a baja velocidad}
    symbol: t
    unit: m
    each: train
    applies: design_speed_kmh > no_collapse_speed
    cite: "4.1.1"
    formula: clearance_m * slow_run / (d - slow_run)
  - id: p3
    label: {en: Probability of collapse on impact, es: Probabilidad de colapso por el impacto}
    symbol: P3
    each: train
    applies: runs
    result: true
    cite: "4.1.1"
    clauses:
      - {id: own-study, when: given(p3_override), then: p3_override, cite: Anexo 3.2, basis: assessor}
      - {id: resists, when: resists_impact, then: 0}
      # The speed is tested before t: under 60 km/h t is negative, and at 60 it divides by zero.
      - {id: slow-train, when: design_speed_kmh <= no_collapse_speed, then: 0, cite: Anexo 4}
      - {id: slow-impact, when: b - t - clearance_m <= 0, then: 0, cite: Anexo 3.2}
      - id: formula
        then: (1 - 2 / 3 * (t * (2 * b - 2 * clearance_m - t) / (b - clearance_m) ** 2)) * alpha

  - id: p4
    label: {en: Probability of a second collision, es: Probabilidad de colisión secundaria}
    symbol: P4
    result: true
    cite: "4.1.1"
    clauses:
      - {id: single-track, when: tracks == 1, then: 0}
      - {id: several-tracks, then: second_collision}
  - id: p5_from_counts
    label: {en: P5 follows from the numbers of trains, es: P5 se deduce del número de trenes}
    type: boolean
    cite: "4.1.1"
    basis: inferred
    formula: tracks > 1 and not given(passenger_share) and any(given(stated_trains), over=train)
  - id: counted_share
    label: {en: Passenger trains' share of the traffic, es: Proporción de viajeros en el tráfico}
    symbol: P5_Z
    applies: p5_from_counts
    cite: "4.1.1"
    basis: inferred
    formula: trains[passenger] / sum(trains, over=train) if runs[passenger] else 0
  # Where the case gives no share, `passenger_share` is its default: the norm's value for want of data.
  - id: p5
    label: {en: Probability that the second train carries passengers, es: Probabilidad de que el segundo tren sea de viajeros}
    symbol: P5
    result: true
    cite: "4.1.1"
    formula: max(counted_share, passenger_share) if p5_from_counts else passenger_share

errors:
  - id: between_one_track
    field: between_tracks
    when: between_tracks and tracks == 1
    basis: assumption
    text:
      en: A support cannot stand between tracks on single track. Give the number of tracks under the structure, or say that it is not between tracks.
      es: Un apoyo no puede estar entre vías en vía única. Indique el número de vías bajo la estructura, o que no está entre vías.
  - id: p3_unjustified
    field: justification
    when: given(p3_override) and not justified
    cite: Anexo 3.2
    basis: assumption
    text:
      en: p3_override needs a justification. Name the study behind it, or remove p3_override.
      es: p3_override exige una justificación. Cite el estudio que la respalda o quite p3_override.

notes:
  - id: device_distance_unknown
    kind: assumption
    when: device_counts and not given(device_distance_m)
    cite: Anexo 1, medida 3
    basis: assumption
    text:
      en: The distance to the track device is not given, so it is taken to be within reach.
      es: No se indica la distancia al aparato de vía, por lo que se supone en la zona de influencia.
  - id: device_not_counted
    when: track_device != 'none' and not device_counts
    cite: "4.1.1"
    basis: inferred
    text:
      en: "{track_device}: not counted as a track device, so the plain-track rate applies."
      es: "{track_device}: no cuenta como aparato de vía y se aplica la tasa de plena vía."
  - id: device_may_hide_another
    kind: warning
    when: track_device != 'none' and not device_counts and not known(devices)
    cite: "4.1.1"
    basis: assumption
    text:
      en: "{track_device}: it does not count, but may hide a device that does. Confirm that no turnout or the like lies within {longest_run}; if one does, give that one."
      es: "{track_device}: no cuenta, pero puede ocultar un aparato que sí cuente. Confirme que no hay un desvío o similar a menos de {longest_run}; si lo hay, indique ese."
  - id: adjacent_trains_suffice
    when: tracks > 2 and between_tracks and not given(total_trains_per_day)
    cite: "4.1.1"
    basis: assumption
    text:
      en: All the trains given are taken to pass beside this support. It may give only the trains of its two nearest tracks, with the whole traffic in total_trains_per_day.
      es: Se supone que todos los trenes indicados pasan junto a este apoyo. Puede indicar solo los de sus dos vías más próximas, con el tráfico total en total_trains_per_day.
  - id: passenger_share_low
    kind: assumption
    when: tracks > 1 and not given(passenger_share) and not p5_from_counts and not runs[freight]
    cite: "4.1.1"
    text:
      en: P5 is {p5}, the value for lack of data, although only passenger trains run. A passenger share of 1 would raise the risk.
      es: P5 es {p5}, el valor a falta de datos, aunque solo circulan viajeros. Con una proporción de viajeros de 1 el riesgo sería mayor.
  - id: own_p3
    kind: warning
    when: given(p3_override)
    cite: Anexo 3.2
    basis: assessor
    text:
      en: "P3 = {p3_override} is the assessor's value for every train type, and not the norm's. Offered for it: “{justification}”."
      es: "P3 = {p3_override} es el valor del evaluador para todo tipo de tren, y no el de la norma. Se aporta: «{justification}»."
  - id: robust_unjustified
    kind: warning
    when: robust and not justified
    cite: Anexo 3.2
    text:
      en: Taking the structure as robust needs a study of it, and no justification is given.
      es: Considerar robusta la estructura exige un estudio específico, y no se aporta justificación.
  - id: resistance_unjustified
    kind: warning
    when: resists_impact and not justified
    cite: "4.1.1"
    text:
      en: P3 = 0 needs a check that the structure withstands the impact, and no justification is given.
      es: P3 = 0 exige comprobar que la estructura soporta el impacto, y no se aporta justificación.

readings:
  - id: minor-devices
    cite: "4.1.1"
    basis: assumption
    when: >-
      track_device in ['rerailer', 'expansion_joint', 'derailer']
      or (known(devices) and any(devices[track_device] in ['rerailer', 'expansion_joint', 'derailer'], over=devices))
    question:
      en: Do rerailers, expansion joints and derailers count as track devices?
      es: "¿Cuentan como aparatos de vía las encarriladoras, los aparatos de dilatación y los calces?"
    why:
      en: This edition makes no exception, and counting them is on the safe side.
      es: Esta edición no hace excepciones, y contarlos queda del lado de la seguridad.
    choices:
      - id: count
        text: {en: They count., es: Cuentan.}
      - id: ignore
        text: {en: They do not count., es: No cuentan.}
        changes:
          - amends: track_devices
            update: {rows: [{id: minor, device_counts: false}]}
  - id: p2-square
    cite: "4.1.1"
    basis: inferred
    question: {en: What does the square in P2 cover?, es: "¿A qué afecta el cuadrado en P2?"}
    why:
      en: The April 2023 draft squares only b − a, which gives probabilities above 1. Annex 3 and the June 2023 text square the ratio.
      es: El borrador de abril de 2023 eleva solo b − a, lo que da probabilidades mayores que 1. El anexo 3 y el texto de junio de 2023 elevan el cociente.
    choices:
      - id: whole-ratio
        text: {en: The whole ratio (b − a)/b., es: Al cociente (b − a)/b completo.}
  - id: far-track
    cite: "4.1.1"
    basis: inferred
    when: tracks > 1 and not between_tracks and any(far_track_term == 0, over=train)
    question:
      en: What does the far track add to P2 when its trains cannot reach the support?
      es: "¿Qué aporta a P2 la vía alejada cuando sus trenes no alcanzan el apoyo?"
    why:
      en: Squaring a negative distance would count an impact that cannot happen.
      es: Elevar al cuadrado una distancia negativa contaría un impacto imposible.
    choices:
      - id: nothing
        text: {en: Nothing., es: Nada.}
  - id: many-tracks
    cite: "4.1.1"
    basis: assumption
    when: tracks > 2 and not between_tracks
    question: {en: How is P2 found with more than two tracks?, es: "¿Cómo se obtiene P2 con más de dos vías?"}
    why:
      en: The norm has no formula for them. This one puts all the traffic on the two nearest tracks.
      es: La norma no da fórmula para ellas. Esta sitúa todo el tráfico en las dos vías más próximas.
    choices:
      - id: double-track
        text: {en: "By the double-track formula, with all the traffic.", es: "Con la fórmula de vía doble y todo el tráfico."}
  - id: between-tracks
    cite: "4.1.1"
    basis: assumption
    when: between_tracks
    question: {en: How is P2 found for a support between tracks?, es: "¿Cómo se obtiene P2 para un apoyo entre vías?"}
    why:
      en: The norm has no formula for it. Its double-track formula puts half the trains on a far track, and here both tracks are adjacent.
      es: La norma no da fórmula para él. La de vía doble sitúa la mitad de los trenes en una vía alejada, y aquí las dos son contiguas.
    choices:
      - id: single-track
        text:
          en: By the single-track formula, with all the traffic at the smaller clearance. P4 stays.
          es: Con la fórmula de vía única y todo el tráfico a la menor distancia. P4 se mantiene.
  - id: second-train
    cite: "4.1.1"
    basis: assumption
    when: tracks > 1 and not given(passenger_share) and any(given(stated_trains), over=train)
    question: {en: What is P5 when the numbers of trains are known?, es: "¿Cuánto vale P5 si se conoce el número de trenes?"}
    why:
      en: The norm's 0.5 is for want of data, and the counts are data. They are not used to go below it.
      es: El 0,5 de la norma es a falta de datos, y el número de trenes es un dato. No se usa para bajar de ese valor.
    choices:
      - id: cautious
        text: {en: "The passenger trains' share of them, but at least 0.5.", es: "La proporción de trenes de viajeros, y como mínimo 0,5."}
      - id: half
        text: {en: "0.5, whatever the traffic.", es: "0,5, sea cual sea el tráfico."}
        changes:
          - update: {rules: [{id: p5_from_counts, formula: false}]}
      - id: traffic-mix
        text: {en: The passenger trains' share of them., es: La proporción de trenes de viajeros.}
        changes:
          - update: {rules: [{id: p5, formula: counted_share if p5_from_counts else passenger_share}]}
  - id: low-speed-factor
    cite: Anexo 4
    basis: inferred
    when: any(design_speed_kmh <= no_collapse_speed, over=train)
    question: {en: Is annex 4's factor of 0.5 on P2 applied at low speed?, es: "¿Se aplica a P2 el factor 0,5 del anexo 4 a baja velocidad?"}
    why:
      en: The annex mentions it as background, with no speed at which it starts.
      es: El anexo lo menciona como antecedente, sin fijar a qué velocidad rige.
    choices:
      - id: not-applied
        text: {en: It is not applied., es: No se aplica.}
