# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 5
    summary:
      en: A platform multiplies P2 by 0.1.
      es: El andén multiplica P2 por 0,1.
    amends: restraint
    remove:
      notes: [platform_no_factor]
    replace:
      measures:
        - id: platform
          number: 8
          cite: Anexo 1, medida 8
          label: {en: Platforms, es: Andenes}
          help: {en: High enough to meet the axle box and strong enough for the blow. They reduce P2 and are given no speed limit., es: Con altura para recibir la caja de grasa y resistencia para el golpe. Reducen P2 y no se les fija límite de velocidad.}
          fields: [platform, platform_factor]
          trials:
            - {set: {platform: true}}
    add:
      members:
        - {id: platform, label: {en: platform, es: andén}, names: {fitted: platform, credit: platform_credit, own_factor: platform_factor}}
      facts:
        - id: platform_factor
          type: number
          symbol: P_f,an
          label: {en: Platform factor, es: Factor andén}
          help: {en: The probability that the measure fails., es: Probabilidad de fallo de la medida.}
          group: {en: Mitigation in place, es: Medidas existentes}
          above: 0
          maximum: 1
          default: 0.1
          used_when: platform
          cite: Anexo 1, medida 8, y Anexo 5
      rules:
        - id: platform_credit
          label: {en: Credit for a platform, es: Factor por andén}
          symbol: k_an
          applies: platform
          cite: Anexo 1, medida 8
          clauses:
            - {id: own, when: given(platform_factor), then: platform_factor, basis: assessor}
            - {id: standard, then: platform_factor}
      readings:
        - id: platform-speed
          cite: Anexo 1, medida 8
          basis: inferred
          when: platform
          question: {en: Up to what speed does a platform's factor hold?, es: "¿Hasta qué velocidad vale el factor del andén?"}
          why:
            en: The amendment gives the factor no speed limit, although other measures have one. It says "at any speed" only of plinths. The first edition said it of platform-like structures, with no factor.
            es: La modificación no fija límite de velocidad al factor, como sí hace en otras medidas. Solo dice «cualquier velocidad» de los zócalos. La primera edición lo decía de las estructuras similares a andenes, sin factor.
          choices:
            - id: any
              text: {en: At any speed., es: A cualquier velocidad.}
      notes:
        - id: platform_condition
          kind: warning
          when: platform
          cite: Anexo 1, medida 8
          text:
            en: The platform's height and its strength against the impact must be verified.
            es: Deben verificarse la altura del andén y su resistencia al impacto.

  - cite: Modificación 5
    summary:
      en: Measures 8 to 11 become 9 to 12.
      es: Las medidas 8 a 11 pasan a ser las 9 a 12.
    update:
      measures:
        - id: guide_wall
          number: 9
          cite: Anexo 1, medida 9
          label: {en: Guide walls, es: Muros de guiado}
          help: {en: At least 76 cm above the rail and as close to the track as the structure gauge allows. They reduce P2 under 200 km/h., es: De al menos 76 cm sobre el carril y tan próximos a la vía como permita el gálibo. Reducen P2 por debajo de 200 km/h.}
        - {id: strengthen, number: 10, cite: "Anexo 1, medida 10"}
        - id: move_supports
          number: 11
          cite: Anexo 1, medida 11
          help: {en: More clearance makes an impact rarer and lighter., es: Más distancia al eje hace el impacto más raro y más leve.}
        - id: plinth
          number: 12
          cite: Anexo 1, medida 12
          help: {en: "At least 76 cm above the rail, at any speed, and joining several supports into one body. It is weighed as strengthening.", es: "Al menos 76 cm sobre el carril, a cualquier velocidad y uniendo en un solo cuerpo los soportes múltiples. Se valora como un refuerzo."}
      facts: [{id: guide_wall_factor, cite: "Anexo 1, medida 9"}]
      constants: [{id: guide_wall_speed, cite: "Anexo 1, medida 9"}]
      rules: [{id: guide_wall_credit, cite: "Anexo 1, medida 9"}]
      notes: [{id: guide_wall_too_fast, cite: "Anexo 1, medida 9"}]
