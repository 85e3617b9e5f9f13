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
    fields:
      - *line
      - {id: pk, like: pk, symbol: PK_ap, required: true}
      - {id: track_device, like: track_device, required: true}
