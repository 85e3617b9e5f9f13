# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.1: the line's own tables, in which a case is found by its line and kilometre point.
lists:
  - id: speeds
    label: {en: Speeds, es: Velocidades}
    aliases: [Cuadro de Velocidades Máximas, Cuadro de velocidades, Velocidades máximas, CVM]
    help:
      en: The line's table of maximum speeds. A section includes both its ends, and may be written in either direction.
      es: El Cuadro de Velocidades Máximas de la línea. Cada tramo incluye sus dos extremos y puede escribirse en cualquier sentido.
    cite: "4.1.1"
    match: [line]
    case_span: [pk]
    row_span: [section_reach_from, section_reach_to]
    fields:
      - &line {id: line, like: line, required: true}
      - &from {id: pk_from, like: pk, symbol: PK_1, label: {en: From P.K., es: P.K. inicial}, aliases: [P.K. inicio, P.K. desde, Desde P.K., P.K. origen, Desde], required: true}
      - &to {id: pk_to, like: pk, symbol: PK_2, label: {en: To P.K., es: P.K. final}, aliases: [P.K. fin, P.K. hasta, Hasta P.K., Hasta], required: true}
      - {id: speed_n_kmh, like: freight_speed_kmh, symbol: V_N, label: {en: Type N speed, es: Velocidad tipo N}, aliases: [Tipo N, Velocidad N, Vmax N, "N"]}
      - {id: speed_a_kmh, like: passenger_speed_kmh, symbol: V_A, label: {en: Type A speed, es: Velocidad tipo A}, aliases: [Tipo A, Velocidad A, Vmax A, A]}
      - {id: speed_b_kmh, like: passenger_speed_kmh, symbol: V_B, label: {en: Type B speed, es: Velocidad tipo B}, aliases: [Tipo B, Velocidad B, Vmax B, B]}
  - id: traffic
    label: {en: Traffic, es: Tráfico}
    aliases: [Circulaciones, Tráfico por tramos]
    help:
      en: The trains a day on each section of the line, on all its tracks together.
      es: Los trenes diarios de cada tramo de la línea, en el conjunto de sus vías.
    cite: "4.1.1"
    match: [line]
    case_span: [pk]
    row_span: [pk_from, pk_to]
    fields:
      - *line
      - *from
      - *to
      - {id: passenger_trains_per_day, like: passenger_trains_per_day}
      - {id: freight_trains_per_day, like: freight_trains_per_day}
  - id: devices
    label: {en: Track devices, es: Aparatos de vía}
    aliases: [Aparatos, Devices]
    help:
      en: Every track device of the line. For a line that has none, write one row whose device is None.
      es: Todos los aparatos de vía de la línea. Si una línea no tiene ninguno, escriba una fila con el aparato Ninguno.
    cite: "4.1.1"
    match: [line]
    case_span: [reach_from, reach_to]
    row_span: [pk]
    shares: [device_counts]
    replaced_by: {track_device: governing_device, device_distance_m: governing_distance}
    fields:
      - *line
      - {id: pk, like: pk, symbol: PK_ap, required: true}
      - {id: track_device, like: track_device, required: true}

dimensions:
  - id: line_list
    label: {en: List of the line, es: Lista de la línea}
    basis: assumption
    members:
      - {id: speeds, label: {en: speeds, es: velocidades}, names: {rows: speeds, covers: speeds_cover, lacking: speeds_lacking}}
      - {id: traffic, label: {en: traffic, es: tráfico}, names: {rows: traffic, covers: traffic_covers, lacking: traffic_lacking}}
      - {id: devices, label: {en: track devices, es: aparatos de vía}, names: {rows: devices, covers: devices_cover, lacking: devices_lacking}}

errors:
  - id: line_missing
    each: line_list
    field: line
    when: lacking and not given(line) and not known(rows)
    basis: assumption
    text:
      en: The list of {line_list} needs the case's line. Give it, or give in the case what that list would.
      es: La lista de {line_list} necesita la línea del caso. Indíquela, o indique en el caso los datos de esa lista.
  - id: pk_missing
    each: line_list
    field: pk
    when: lacking and not given(pk)
    basis: assumption
    text:
      en: The list of {line_list} needs the case's kilometre point, such as 123+450. Give it, or give in the case what that list would.
      es: La lista de {line_list} necesita el P.K. del caso, como 123+450. Indíquelo, o indique en el caso los datos de esa lista.
  - id: line_unknown
    each: line_list
    field: line
    when: lacking and given(line) and given(pk) and not known(rows)
    basis: assumption
    text:
      en: The list of {line_list} has no row for the line '{line}'. Correct the line or the list, or give in the case what that list would.
      es: La lista de {line_list} no tiene filas de la línea «{line}». Corrija la línea o la lista, o indique en el caso los datos de esa lista.
  - id: pk_uncovered
    each: line_list
    field: pk
    when: lacking and given(pk) and known(rows)
    basis: assumption
    text:
      en: No section of the list of {line_list} covers P.K. {pk}. Correct the P.K. or the list, or give in the case what that list would.
      es: Ningún tramo de la lista de {line_list} cubre el P.K. {pk}. Corrija el P.K. o la lista, o indique en el caso los datos de esa lista.

notes:
  - id: list_not_used
    kind: warning
    each: line_list
    when: applies(rows) and not covers
    basis: assumption
    text:
      en: The case was not found in the list of {line_list} by its line and P.K., so only its own values are used.
      es: El caso no se ha localizado en la lista de {line_list} por su línea y su P.K., por lo que solo se usan sus propios datos.
