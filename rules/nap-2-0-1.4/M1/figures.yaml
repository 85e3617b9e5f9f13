# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 6
    summary:
      en: The new annex 2.3 draws the F-N curve of the road's users.
      es: El nuevo anexo 2.3 representa la curva F-N de los usuarios de la carretera.
    add:
      figures:
        - id: road-fn-curve
          kind: chart
          title: {en: F-N curve of the road's users, es: Curva F-N de los usuarios de la carretera}
          caption: {en: It is for information and decides no verdict., es: Es informativa y no decide ningún dictamen.}
          cite: Anexo 2.3
          when: models_road
          x: {label: {en: Fatalities N, es: Víctimas mortales N}, scale: log, from: 1, to: 100}
          y: {label: {en: Cumulative frequency F, es: Frecuencia acumulada F}, unit: 1/year, scale: log, from: 1e-7, to: 1e-2, floor: 1e-10}
          series:
            - {each: vehicles, label: {en: This bridge, es: Este paso superior}, x: road_fatalities, y: road_frequency, line: straight}
            - each: vehicles
              label: {en: At the annex's probability of collapse, es: Con la probabilidad de colapso del anexo}
              x: road_fatalities
              y: road_reference_frequency
              line: straight
          limits:
            - label: {en: Lower limit of ALARP, es: Límite inferior ALARP}
              through: [[1, alarp_ratio * fn_intercept], [10, alarp_ratio * fn_intercept * 10 ** -fn_slope]]
            - label: {en: Upper limit of ALARP, es: Límite superior ALARP}
              through: [[1, unacceptable_ratio * fn_intercept], [10, unacceptable_ratio * fn_intercept * 10 ** -fn_slope]]
          regions:
            - {label: {en: Acceptable, es: Aceptable}, tone: good}
            - {label: {en: ALARP, es: ALARP}, tone: warning}
            - {label: {en: Unacceptable, es: Inaceptable}, tone: bad}
