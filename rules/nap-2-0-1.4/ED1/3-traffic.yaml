# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.1: which trains run, how many and how fast.
dimensions:
  - id: train
    label: {en: Train type, es: Tipo de tren}
    cite: "4.1.1"
    members:
      - id: passenger
        label: {en: passenger, es: viajeros}
        names: {stated_speed: passenger_speed_kmh, stated_trains: passenger_trains_per_day, row_trains: traffic.passenger_trains_per_day}
      - id: freight
        label: {en: freight, es: mercancías}
        names: {stated_speed: freight_speed_kmh, stated_trains: freight_trains_per_day, row_trains: traffic.freight_trains_per_day}

rules:
  # The default traffic is a total, so it can be used only when one train type takes all of it.
  - id: takes_default_traffic
    label: {en: Takes the default traffic, es: Toma el tráfico por defecto}
    type: boolean
    each: train
    cite: "4.1.1"
    basis: inferred
    formula: >-
      given(stated_speed)
      and count(given(stated_speed), over=train) == 1
      and not any(given(stated_trains), over=train)
  - id: runs
    label: {en: Trains of this type run, es: Circulan trenes de este tipo}
    type: boolean
    each: train
    cite: "4.1.1"
    basis: inferred
    formula: stated_trains > 0 if given(stated_trains) else takes_default_traffic
  - id: trains
    label: {en: Trains a day, es: Circulaciones diarias}
    symbol: Z_d
    unit: 1/day
    each: train
    applies: runs
    cite: "4.1.1"
    clauses:
      - {id: stated, when: given(stated_trains), then: stated_trains}
      - {id: default, then: default_traffic}
  - id: total_trains
    label: {en: Trains a day of both types, es: Circulaciones diarias totales}
    symbol: Z
    unit: 1/day
    cite: "4.1.1"
    basis: inferred
    formula: max(total_trains_per_day, sum(trains, over=train)) if given(total_trains_per_day) else sum(trains, over=train)
  - id: design_speed_kmh
    label: {en: Design speed, es: Velocidad de cálculo}
    symbol: V
    unit: km/h
    each: train
    applies: runs
    result: true
    cite: "4.1.1"
    clauses:
      - {id: stated, then: stated_speed}

errors:
  - id: speed_missing
    each: train
    field: stated_speed
    when: runs and not given(stated_speed)
    cite: "4.1.1"
    text:
      en: There are {train} trains, but their speed is missing. Give it in km/h.
      es: Hay trenes de {train}, pero falta su velocidad. Indíquela en km/h.
  - id: speed_zero
    each: train
    field: stated_speed
    when: runs and given(stated_speed) and stated_speed == 0
    cite: "4.1.1"
    text:
      en: The {train} speed is 0. Give their real speed, or 0 trains a day if none run.
      es: La velocidad de {train} es 0. Indique la real, o 0 trenes al día si no circula ninguno.
  - id: trains_missing
    each: train
    field: stated_trains
    when: given(stated_speed) and not given(stated_trains) and not takes_default_traffic
    cite: "4.1.1"
    basis: inferred
    text:
      en: There is a {train} speed, but no number of trains. Give the trains a day, or 0 if none run.
      es: Hay velocidad de {train}, pero falta el número de trenes. Indique los trenes al día, o 0 si no circula ninguno.
  - id: no_traffic
    field: passenger_trains_per_day
    when: not any(runs or (given(stated_speed) and not given(stated_trains)), over=train) and not traffic_lacking
    cite: "4.1.1"
    basis: inferred
    text:
      en: The case has no rail traffic. Give the trains a day and the speed of passenger trains, freight trains or both.
      es: El caso no tiene tráfico ferroviario. Indique los trenes al día y la velocidad de viajeros, de mercancías o de ambos.

notes:
  - id: default_traffic
    kind: assumption
    each: train
    when: takes_default_traffic
    cite: "4.1.1"
    text:
      en: "No number of trains is given; assumed: {trains}, all {train}."
      es: "No se indica el número de trenes; se suponen {trains}, todos de {train}."
  - id: no_such_trains
    kind: assumption
    each: train
    when: not given(stated_trains) and not runs
    basis: assumption
    text:
      en: No {train} trains are given, so none are taken to run.
      es: No se indican trenes de {train}, por lo que se supone que no circulan.
  - id: total_trains_low
    kind: warning
    when: tracks > 1 and given(total_trains_per_day) and total_trains_per_day < total_trains
    cite: "4.1.1"
    basis: assumption
    text:
      en: The trains on all tracks, {total_trains_per_day}, are fewer than this row's own, so P4 uses {total_trains}.
      es: Los trenes en todas las vías, {total_trains_per_day}, son menos que los de esta fila, por lo que P4 usa {total_trains}.
  # In the June 2023 text, as the amendment quotes it.
  - id: speed_restriction
    kind: restriction
    each: train
    when: runs
    cite: "4.1.1"
    text:
      en: The track is restricted to {design_speed_kmh} for {train} trains. Raising it needs the common safety method of Regulation (EU) 402/2013 beforehand.
      es: La vía queda restringida a {design_speed_kmh} para trenes de {train}. Aumentar esa velocidad exige aplicar antes el método común de seguridad del Reglamento (UE) 402/2013.
