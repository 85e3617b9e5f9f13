# yaml-language-server: $schema=../../../schemas/layer.schema.json
tables:
  - id: failure_limits
    title: {en: Admissible annual failure probability, es: Probabilidad de fallo máxima admisible}
    cite: "4.2.2"
    hit: min
    inputs: [structure, imd, congestion, crowded, target_beta, densely_occupied]
    outputs:
      - id: pf_limit
        label: {en: Admissible failure probability, es: Probabilidad de fallo admisible}
        symbol: P_f,adm
        unit: 1/year
        result: true
    rows:
      - {id: railway,  structure: railway_bridge,            pf_limit: 1e-6}
      - {id: motorway, structure: motorway_bridge,           pf_limit: 1e-6}
      - {id: medium,   structure: road_bridge, imd: "> 50",  pf_limit: 1e-5}
      - {id: low,      structure: road_bridge, imd: "<= 50", pf_limit: 1e-4}

      - {id: footbridge,          structure: footbridge,                               pf_limit: 1e-6, cite: "Anexo 2.2, nota"}
      - {id: habitual-congestion, structure: road_bridge, congestion: habitual,        pf_limit: 1e-6, cite: "Anexo 2.2, nota"}
      - {id: heavy-congestion,    structure: road_bridge, congestion: heavy,           pf_limit: 1e-6, cite: "Anexo 2.2, nota"}
      - {id: crowded-bridge,      structure: [road_bridge, footbridge], crowded: true, pf_limit: 1e-6, cite: "Anexo 2.2, nota"}

      - {id: dense-building,   structure: building, densely_occupied: true, pf_limit: 1e-6}
      - {id: building-no-data, structure: building, target_beta: missing,   pf_limit: 1e-6, cite: 4.2.2 y Anexo 3.3}
      - id: other-building
        structure: building
        target_beta: given
        densely_occupied: false
        pf_limit: min(normal_cdf(-target_beta), beta_ceiling)
        cite: Anexo 3.3
      - id: dense-building-beta
        structure: building
        target_beta: given
        densely_occupied: true
        pf_limit: unreduced_limit if given(collapse_area_m2) else min(normal_cdf(-target_beta), unreduced_limit)
        cite: 4.2.2 y Anexo 3.3
        basis: inferred

      - {id: station,      structure: station,                     pf_limit: 1e-6, cite: Anexo 2.2, basis: inferred}
      - {id: station-beta, structure: station, target_beta: given, pf_limit: normal_cdf(-target_beta), cite: Anexo 2.2 y Anexo 3.3, basis: inferred}

constants:
  - id: unreduced_limit
    value: 1e-6
    symbol: P_f,0
    unit: 1/year
    cite: 4.2.2 y Anexo 2.2
    label: {en: Limit with no reduction of reliability, es: Límite sin reducción de la fiabilidad}
  - id: large_collapse_area
    value: 10000
    symbol: A_lim
    unit: m^2
    cite: "4.2.2"
    label: {en: Large collapse area, es: Área de colapso grande}
  - id: building_ceiling
    value: 1e-4
    symbol: P_f,max
    unit: 1/year
    cite: Anexo 3.3
    basis: inferred
    label: {en: Highest limit for a building, es: Límite máximo en edificios}
  - id: near_limit_margin
    value: 0.2
    cite: Anexo 2.2
    basis: assumption
    label: {en: Margin that counts as close to the limit, es: Margen que se considera próximo al límite}
