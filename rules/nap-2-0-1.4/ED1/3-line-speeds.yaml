# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The speeds that a case takes from the line's table of maximum speeds.
rules:
  - id: section_run
    label: {en: Longest run after derailing in the section, es: Mayor recorrido tras descarrilar en el tramo}
    symbol: d_tr
    unit: m
    empirical: true
    per: speeds
    cite: "4.1.1"
    formula: >-
      max(speeds[speed_n_kmh] if given(speeds[speed_n_kmh]) else 0,
          speeds[speed_a_kmh] if given(speeds[speed_a_kmh]) else 0,
          speeds[speed_b_kmh] if given(speeds[speed_b_kmh]) else 0) ** 2 / 80
  - id: section_start
    label: {en: The section's lower P.K., es: P.K. menor del tramo}
    symbol: PK_min
    unit: km
    per: speeds
    basis: assumption
    formula: min(speeds[pk_from], speeds[pk_to])
  - id: section_end
    label: {en: The section's higher P.K., es: P.K. mayor del tramo}
    symbol: PK_max
    unit: km
    per: speeds
    basis: assumption
    formula: max(speeds[pk_from], speeds[pk_to])
  - id: section_reach_from
    label: {en: Start of the section's reach, es: Inicio del alcance del tramo}
    unit: km
    per: speeds
    basis: assumption
    formula: section_start - section_run
  - id: section_reach_to
    label: {en: End of the section's reach, es: Fin del alcance del tramo}
    unit: km
    per: speeds
    basis: assumption
    formula: section_end + section_run
  - id: in_section
    label: {en: The support is in the section, es: El apoyo está en el tramo}
    type: boolean
    per: speeds
    basis: assumption
    formula: section_start <= pk <= section_end
  - id: section_speed
    label: {en: Speed in the section, es: Velocidad en el tramo}
    symbol: V_tr
    unit: km/h
    per: speeds
    each: train
    cite: "4.1.1"
    clauses:
      - {id: type-a, when: "train == 'passenger' and given(passenger_type) and passenger_type == 'A' and given(speeds[speed_a_kmh])", then: "speeds[speed_a_kmh]"}
      - {id: type-b, when: "train == 'passenger' and given(passenger_type) and passenger_type == 'B' and given(speeds[speed_b_kmh])", then: "speeds[speed_b_kmh]"}
      - {id: higher, when: "train == 'passenger' and given(speeds[speed_a_kmh]) and given(speeds[speed_b_kmh])", then: "max(speeds[speed_a_kmh], speeds[speed_b_kmh])", basis: assumption}
      - {id: only-a, when: "train == 'passenger' and given(speeds[speed_a_kmh])", then: "speeds[speed_a_kmh]", basis: assumption}
      - {id: only-b, when: "train == 'passenger' and given(speeds[speed_b_kmh])", then: "speeds[speed_b_kmh]", basis: assumption}
      - {id: type-n, when: "given(speeds[speed_n_kmh])", then: "speeds[speed_n_kmh]"}
      - {id: blank, then: not_applicable, basis: assumption}
  - id: listed_speed
    label: {en: Speed in the list, es: Velocidad según la lista}
    help: {en: "On the boundary of two sections, the higher.", es: "En el límite de dos tramos, la mayor."}
    symbol: V_CVM
    unit: km/h
    each: train
    applies: known(speeds)
    cite: "4.1.1"
    basis: assumption
    formula: max(section_speed if in_section else not_applicable, over=speeds)
  # A speed in the list does not make a train type run: its count does.
  - id: speed_from_list
    label: {en: Speed taken from the list, es: Velocidad tomada de la lista}
    unit: km/h
    each: train
    applies: known(speeds) and given(stated_trains) and stated_trains > 0
    cite: "4.1.1"
    basis: assumption
    formula: listed_speed
  - id: speed_sections
    label: {en: Speed sections at this P.K., es: Tramos de velocidad en este P.K.}
    applies: known(speeds)
    basis: assumption
    formula: count(in_section, over=speeds)
  - id: speeds_cover
    label: {en: The list of speeds covers it, es: La lista de velocidades lo cubre}
    type: boolean
    basis: assumption
    formula: known(speed_sections) and speed_sections > 0
  - id: speeds_lacking
    label: {en: A speed is needed that the list lacks, es: Hace falta una velocidad que la lista no tiene}
    type: boolean
    basis: assumption
    formula: applies(speeds) and not speeds_cover and any(runs and not given(stated_speed), over=train)
  # Sections that only touch do not overlap, so those on each side of the P.K. are compared apart.
  - id: speed_before
    label: {en: Speed just before the P.K., es: Velocidad justo antes del P.K.}
    unit: km/h
    per: speeds
    each: train
    applies: in_section and section_start < pk
    basis: assumption
    formula: section_speed
  - id: speed_after
    label: {en: Speed just after the P.K., es: Velocidad justo después del P.K.}
    unit: km/h
    per: speeds
    each: train
    applies: in_section and pk < section_end
    basis: assumption
    formula: section_speed
  - id: speeds_clash
    label: {en: Speed sections overlap and disagree, es: Hay tramos de velocidad solapados que discrepan}
    type: boolean
    each: train
    applies: listed(stated_speed) and speed_sections > 1
    basis: assumption
    formula: distinct(speed_before, over=speeds) > 1 or distinct(speed_after, over=speeds) > 1
  - id: section_gap
    label: {en: Distance to the section, es: Distancia al tramo}
    unit: m
    per: speeds
    applies: not in_section
    basis: assumption
    formula: round(max(section_start - pk, pk - section_end), 6)
  - id: section_own_run
    label: {en: Run after derailing in the section, es: Recorrido tras descarrilar en el tramo}
    unit: m
    empirical: true
    per: speeds
    each: train
    cite: "4.1.1"
    formula: section_speed ** 2 / 80
  - id: speed_nearby
    label: {en: Highest speed of a section within its own d, es: Mayor velocidad de un tramo a menos de su d}
    unit: km/h
    each: train
    applies: known(listed_speed) and runs
    basis: assumption
    formula: max(section_speed if section_gap < section_own_run else not_applicable, over=speeds)

errors:
  - id: speeds_overlap
    each: train
    field: pk
    when: known(speeds_clash) and speeds_clash
    basis: assumption
    text:
      en: Sections of the list of speeds overlap at this P.K., and disagree on the {train} speed. Correct the list, or give the speed in the case.
      es: En este P.K. se solapan tramos de la lista de velocidades que discrepan en la de {train}. Corrija la lista o indique la velocidad en el caso.

notes:
  - id: speed_differs_from_list
    each: train
    when: known(listed_speed) and runs and stated_speed != listed_speed
    cite: "4.1.1"
    basis: assumption
    text:
      en: The case's own {train} speed, {stated_speed}, is used. The list of speeds has {listed_speed}.
      es: Se usa la velocidad de {train} del caso, {stated_speed}. La lista de velocidades da {listed_speed}.
  - id: faster_section_near
    kind: warning
    each: train
    when: known(speed_nearby) and speed_nearby > max(listed_speed, design_speed_kmh)
    cite: "4.1.1"
    basis: assumption
    text:
      en: A faster section, with {speed_nearby} for {train} trains, is so near that a train derailed in it could reach the support. Consider giving that speed in the case.
      es: Hay un tramo más rápido, con {speed_nearby} para trenes de {train}, tan cerca que un tren descarrilado en él podría alcanzar el apoyo. Valore indicar esa velocidad en el caso.
