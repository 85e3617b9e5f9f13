# yaml-language-server: $schema=../../../schemas/layer.schema.json
tables:
  - id: event_tree
    title: {en: Event tree, es: Árbol de eventos}
    cite: "4.1.1"
    basis: inferred
    each: scenario
    inputs: [outcome, second_train]
    outputs:
      - {id: probability, symbol: P, unit: 1/year, result: true, label: {en: Annual probability, es: Probabilidad anual}}
    rows:
      - {id: collapse-passenger,  outcome: collapse,  second_train: passenger, probability: p1 * p2 * p3 * p4 * p5}
      - {id: collapse-freight,    outcome: collapse,  second_train: freight,   probability: p1 * p2 * p3 * p4 * (1 - p5)}
      - {id: collapse-alone,      outcome: collapse,  second_train: none,      probability: p1 * p2 * p3 * (1 - p4)}
      - {id: impact-passenger,    outcome: impact,    second_train: passenger, probability: p1 * p2 * (1 - p3) * p4 * p5}
      - {id: impact-freight,      outcome: impact,    second_train: freight,   probability: p1 * p2 * (1 - p3) * p4 * (1 - p5)}
      - {id: impact-alone,        outcome: impact,    second_train: none,      probability: p1 * p2 * (1 - p3) * (1 - p4)}
      - {id: no-impact-passenger, outcome: no_impact, second_train: passenger, probability: p1 * (1 - p2) * p4 * p5}
      - {id: no-impact-freight,   outcome: no_impact, second_train: freight,   probability: p1 * (1 - p2) * p4 * (1 - p5)}
      - {id: no-impact-alone,     outcome: no_impact, second_train: none,      probability: p1 * (1 - p2) * (1 - p4)}

interpolations:
  # If `points` or the filled columns change, so must the rule `within_table_7`.
  - id: fatalities
    label: {en: Fatalities, es: Víctimas mortales}
    help: {en: The table assumes 300 people on a passenger train., es: La tabla supone 300 personas por tren de viajeros.}
    symbol: N
    result: true
    cite: 4.1.2, tabla 7
    each: scenario
    input: design_speed_kmh
    below: hold
    above: undetermined
    outside: {cite: "4.1.2, tabla 7", basis: assumption}
    points:                [120,  160,  230,  300]
    rows:
      - {id: sz1,  values: [15,   27,   56,   96]}
      - {id: sz2,  values: [10,   18,   36,   62]}
      - {id: sz3,  values: [8,    14,   30,   51]}
      - {id: sz4,  values: [11,   20,   41,   70]}
      - {id: sz5,  values: [7,    12,   25,   43]}
      - {id: sz6,  values: [5,    10,   20,   34]}
      - {id: sz7,  values: [9,    16,   33,   56]}
      - {id: sz8,  values: [6,    10,   20,   34]}
      - {id: sz9,  values: [3,    5,    10,   17]}
      # The printed table has the two freight columns swapped, as 4.1.2 itself points out.
      - {id: sz10, values: [7,    13,   null, null]}
      - {id: sz11, values: [2,    3,    null, null]}
      - {id: sz12, values: [2,    3,    null, null]}
      - {id: sz13, values: [5,    8,    null, null]}
      - {id: sz14, values: [0.2,  0.3,  null, null]}
      - {id: sz15, values: [0.02, 0.04, null, null]}
      - {id: sz16, values: [4,    6,    null, null]}
      - {id: sz17, values: [0.2,  0.3,  null, null]}
      - {id: sz18, values: [0.01, 0.02, null, null]}
