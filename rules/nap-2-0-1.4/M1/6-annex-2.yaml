# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 6
    summary:
      en: The note on highly occupied structures now covers only heavy congestion, and no longer footbridges.
      es: La nota sobre estructuras de gran ocupación se limita a las grandes retenciones y deja de incluir las pasarelas.
    amends: failure_limits
    replace:
      rows:
        - {id: heavy-congestion, structure: road_bridge, congestion: heavy, pf_limit: 1e-6, cite: "Anexo 2.2, nota"}

  - cite: Modificación 6
    summary:
      en: Close to the limit, the closer study covers traffic, speed, turnouts and whatever is uncertain.
      es: Cerca del límite, el estudio detallado abarca tráfico, velocidad, desvíos y cuanto sea incierto.
    update:
      notes:
        - id: near_limit
          text:
            en: The probability of collapse is close to its limit (dictamen's own threshold). The norm then calls for a closer study of traffic, speed, turnouts and any uncertain input.
            es: La probabilidad de colapso está próxima al límite (umbral propio de dictamen). La norma pide entonces estudiar más a fondo el tráfico, la velocidad, los desvíos y todo dato incierto.

  # It runs only when a case gives bridge_length_m, and it decides no verdict.
  - cite: Modificación 6
    summary:
      en: A new annex 2.3 derives the IMD of 1000 from a Poisson model of the vehicles on the bridge.
      es: El nuevo anexo 2.3 justifica la IMD de 1000 con un modelo de Poisson de los vehículos sobre el paso superior.
    add:
      facts:
        - id: bridge_length_m
          type: number
          symbol: L
          unit: m
          label: {en: Bridge length, es: Longitud del paso superior}
          help: {en: Give it to draw the F-N curve of the road's users., es: Indíquela para obtener la curva F-N de los usuarios de la carretera.}
          group: &road {en: Road users' F-N curve, es: Curva F-N de la carretera}
          above: 0
          used_when: structure == 'road_bridge'
          cite: Anexo 2.3
        - id: road_speed_kmh
          type: number
          symbol: V_c
          unit: km/h
          label: {en: Road speed, es: Velocidad de la carretera}
          group: *road
          above: 0
          required: true
          used_when: models_road
          cite: Anexo 2.3
        - id: stopping_distance_m
          type: number
          unit: m
          label: {en: Own stopping distance, es: Distancia de parada}
          help: {en: "By Norma 3.1-IC. If not given, it is read from the annex's table.", es: "Según la Norma 3.1-IC. Si no se indica, se toma de la tabla del anexo."}
          group: *road
          minimum: 0
          used_when: models_road
          assumption: true
          cite: Anexo 2.3
        - id: traffic_hours
          type: number
          symbol: H
          unit: h
          label: {en: Hours of road traffic, es: Horas de tráfico}
          help: {en: The hours of the day over which the IMD is spread., es: Horas del día en que se reparte la IMD.}
          group: *road
          above: 0
          maximum: 24
          default: 16
          used_when: models_road
          assumption: true
          cite: Anexo 2.3
      constants:
        - {id: vehicle_occupancy, value: 2, symbol: o, cite: Anexo 2.3, label: {en: People in a vehicle, es: Ocupantes por vehículo}}
        - {id: road_mortality, value: 1, symbol: m, cite: Anexo 2.3, label: {en: Share of them who die, es: Mortalidad de los expuestos}}
        - {id: reference_collapse, value: 1e-4, symbol: P_ref, unit: 1/year, cite: Anexo 2.3, label: {en: The annex's probability of collapse, es: Probabilidad de colapso del anexo}}
      dimensions:
        - id: vehicles
          label: {en: Vehicles caught, es: Vehículos afectados}
          cite: Anexo 2.3
          members:
            - {id: n1, label: {en: n ≥ 1, es: n ≥ 1}, at_least: 1}
            - {id: n2, label: {en: n ≥ 2, es: n ≥ 2}, at_least: 2}
            - {id: n3, label: {en: n ≥ 3, es: n ≥ 3}, at_least: 3}
            - {id: n4, label: {en: n ≥ 4, es: n ≥ 4}, at_least: 4}
            - {id: n5, label: {en: n ≥ 5, es: n ≥ 5}, at_least: 5}
            - {id: n6, label: {en: n ≥ 6, es: n ≥ 6}, at_least: 6}
            - {id: n7, label: {en: n ≥ 7, es: n ≥ 7}, at_least: 7}
            - {id: n8, label: {en: n ≥ 8, es: n ≥ 8}, at_least: 8}
            - {id: n9, label: {en: n ≥ 9, es: n ≥ 9}, at_least: 9}
            - {id: n10, label: {en: n ≥ 10, es: n ≥ 10}, at_least: 10}
      interpolations:
        # The annex prints four speeds. The straight lines between them are ours.
        - id: tabulated_stopping_distance
          label: {en: Tabulated stopping distance, es: Distancia de parada tabulada}
          symbol: D_p,tab
          unit: m
          cite: Anexo 2.3
          basis: inferred
          applies: models_road and not given(stopping_distance_m)
          input: road_speed_kmh
          below: undetermined
          above: undetermined
          points: [20, 40, 60, 90]
          rows:
            - {id: level, values: [20, 40, 80, 180]}
      rules:
        - id: models_road
          label: {en: The road model is run, es: Se aplica el modelo de la carretera}
          type: boolean
          cite: Anexo 2.3
          formula: structure == 'road_bridge' and given(bridge_length_m)
        - id: exposed_road_m
          label: {en: Length of road exposed, es: Longitud del tramo expuesto}
          symbol: L_t
          unit: m
          applies: models_road
          cite: Anexo 2.3
          clauses:
            - {id: own, when: given(stopping_distance_m), then: bridge_length_m + 2 * stopping_distance_m}
            - {id: tabulated, then: bridge_length_m + 2 * tabulated_stopping_distance}
        - id: poisson_lambda
          label: {en: Mean vehicles on that length, es: Media de vehículos en el tramo}
          symbol: λ
          empirical: true
          applies: models_road
          result: true
          cite: Anexo 2.3
          formula: imd / (traffic_hours * 3600) * exposed_road_m / (road_speed_kmh / 3.6)
        - id: road_presence
          label: {en: Probability of that many vehicles, es: Probabilidad de presencia de vehículos}
          symbol: P_n
          each: vehicles
          applies: models_road
          result: true
          cite: Anexo 2.3
          formula: poisson_tail(at_least, poisson_lambda)
        - id: road_fatalities
          label: {en: Road fatalities, es: Víctimas en la carretera}
          symbol: N_c
          each: vehicles
          applies: models_road
          cite: Anexo 2.3
          formula: at_least * vehicle_occupancy * road_mortality
        - id: road_frequency
          label: {en: Frequency for this bridge, es: Frecuencia en este paso superior}
          symbol: F_c
          unit: 1/year
          each: vehicles
          applies: models_road
          result: true
          cite: Anexo 2.3
          basis: inferred
          formula: p_collapse * road_presence
        - id: road_reference_frequency
          label: {en: Frequency at the annex's probability of collapse, es: Frecuencia con la probabilidad de colapso del anexo}
          symbol: F_ref
          unit: 1/year
          each: vehicles
          applies: models_road
          cite: Anexo 2.3
          formula: reference_collapse * road_presence
      errors:
        - id: stopping_distance_missing
          field: stopping_distance_m
          when: models_road and given(road_speed_kmh) and not known(exposed_road_m)
          cite: Anexo 2.3
          text:
            en: The annex has no stopping distance for {road_speed_kmh}. Give it in metres.
            es: El anexo no da distancia de parada para {road_speed_kmh}. Indíquela en metros.
      notes:
        - id: road_model
          when: models_road
          cite: Anexo 2.3
          text:
            en: The road users' F-N curve is for information and decides no verdict. It holds for light or medium traffic, and stops at ten vehicles.
            es: La curva F-N de la carretera es informativa y no decide ningún dictamen. Vale para tráfico ligero o medio y llega hasta diez vehículos.
        - id: stopping_distance_assumed
          kind: assumption
          when: models_road and not given(stopping_distance_m)
          cite: Anexo 2.3
          basis: inferred
          text:
            en: "No stopping distance is given; interpolated in the annex's table: {tabulated_stopping_distance}."
            es: "No se indica la distancia de parada; interpolada en la tabla del anexo: {tabulated_stopping_distance}."
