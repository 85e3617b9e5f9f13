# yaml-language-server: $schema=../../../schemas/layer.schema.json
tables:
  - id: scope_distances
    title: {en: Clearance under which the method applies, es: Distancia al eje bajo la que se aplica el método}
    cite: "3"
    inputs: [gauge]
    outputs:
      - {id: scope_distance, symbol: a_max, unit: m, label: {en: Limit of the scope, es: Límite del ámbito}}
    rows:
      - {id: iberian,  gauge: iberian,  scope_distance: 5.40}
      - {id: standard, gauge: standard, scope_distance: 5.00}
      - {id: metric,   gauge: metric,   scope_distance: 4.40}
      - {id: mixed,    gauge: mixed,    scope_distance: 5.40, basis: assumption}
