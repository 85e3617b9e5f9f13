# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clauses 4.1.1 and 4.1.2: the event tree's 18 scenarios.
dimensions:
  - id: scenario
    label: {en: Scenario, es: Escenario}
    cite: "4.1.2"
    basis: inferred
    members:
      - {id: sz1,  label: {en: Sz1,  es: Sz1},  train: passenger, outcome: collapse,  second_train: passenger}
      - {id: sz2,  label: {en: Sz2,  es: Sz2},  train: passenger, outcome: collapse,  second_train: freight}
      - {id: sz3,  label: {en: Sz3,  es: Sz3},  train: passenger, outcome: collapse,  second_train: none}
      - {id: sz4,  label: {en: Sz4,  es: Sz4},  train: passenger, outcome: impact,    second_train: passenger}
      - {id: sz5,  label: {en: Sz5,  es: Sz5},  train: passenger, outcome: impact,    second_train: freight}
      - {id: sz6,  label: {en: Sz6,  es: Sz6},  train: passenger, outcome: impact,    second_train: none}
      - {id: sz7,  label: {en: Sz7,  es: Sz7},  train: passenger, outcome: no_impact, second_train: passenger}
      - {id: sz8,  label: {en: Sz8,  es: Sz8},  train: passenger, outcome: no_impact, second_train: freight}
      - {id: sz9,  label: {en: Sz9,  es: Sz9},  train: passenger, outcome: no_impact, second_train: none}
      - {id: sz10, label: {en: Sz10, es: Sz10}, train: freight,   outcome: collapse,  second_train: passenger}
      - {id: sz11, label: {en: Sz11, es: Sz11}, train: freight,   outcome: collapse,  second_train: freight}
      - {id: sz12, label: {en: Sz12, es: Sz12}, train: freight,   outcome: collapse,  second_train: none}
      - {id: sz13, label: {en: Sz13, es: Sz13}, train: freight,   outcome: impact,    second_train: passenger}
      - {id: sz14, label: {en: Sz14, es: Sz14}, train: freight,   outcome: impact,    second_train: freight}
      - {id: sz15, label: {en: Sz15, es: Sz15}, train: freight,   outcome: impact,    second_train: none}
      - {id: sz16, label: {en: Sz16, es: Sz16}, train: freight,   outcome: no_impact, second_train: passenger}
      - {id: sz17, label: {en: Sz17, es: Sz17}, train: freight,   outcome: no_impact, second_train: freight}
      - {id: sz18, label: {en: Sz18, es: Sz18}, train: freight,   outcome: no_impact, second_train: none}

readings:
  - id: event-tree
    cite: "4.1.1"
    basis: inferred
    when: true
    question: {en: In what order does the event tree number its scenarios?, es: "¿En qué orden numera los escenarios el árbol de eventos?"}
    why:
      en: The figure was missing from the copy that was read. The order follows from the sizes in table 7, and from 4.2.1, where Sz3 is the likeliest collapse.
      es: La figura faltaba en la copia consultada. El orden se deduce de las magnitudes de la tabla 7 y de 4.2.1, donde Sz3 es el colapso más probable.
    choices:
      - id: inferred
        text:
          en: "Inferred: collapse, impact only, no impact; and within each, a second passenger train, a freight train, none."
          es: "Deducido: colapso, solo impacto, sin impacto; y en cada uno, segundo tren de viajeros, de mercancías o ninguno."
  - id: freight-columns
    cite: "4.1.2"
    when: runs[freight]
    question: {en: Which column of table 7 is which for freight trains?, es: "¿Qué columna de la tabla 7 corresponde a cada velocidad de mercancías?"}
    why: {en: The clause itself points out the misprint., es: El propio apartado señala la errata.}
    choices:
      - id: swapped
        text:
          en: "The two printed columns are swapped back: Sz10 is 7 at 120 km/h and 13 at 160."
          es: "Se intercambian las dos columnas impresas: Sz10 vale 7 a 120 km/h y 13 a 160."
  - id: fatalities-outside-table
    cite: "4.1.2"
    basis: assumption
    when: not all(within_table_7, over=train)
    question: {en: How many die at a speed outside table 7?, es: "¿Cuántas víctimas hay a una velocidad fuera de la tabla 7?"}
    why:
      en: The norm allows interpolation only. Holding the slowest column is on the safe side; holding the fastest would not be.
      es: La norma solo admite interpolar. Mantener la columna más lenta queda del lado de la seguridad; mantener la más rápida, no.
    choices:
      - id: hold
        text:
          en: Below it, the first column holds. Above it, the last column is a lower bound, which can only show that the risk is unacceptable.
          es: Por debajo se mantiene la primera columna. Por encima, la última es una cota inferior, que solo puede mostrar que el riesgo es inaceptable.
      - id: speed-squared
        text:
          en: The end column is scaled by the square of the speed, on both sides.
          es: La columna extrema se escala con el cuadrado de la velocidad, por ambos lados.
        changes:
          - update: {interpolations: [{id: fatalities, below: {power: 2}, above: {power: 2}}]}

rules:
  - id: within_table_7
    label: {en: The speed is within table 7, es: La velocidad está dentro de la tabla 7}
    type: boolean
    each: train
    cite: 4.1.2, tabla 7
    formula: 120 <= design_speed_kmh <= (300 if train == 'passenger' else 160)
  - id: above_table
    label: {en: Above table 7, es: Por encima de la tabla 7}
    type: boolean
    cite: 4.1.2, tabla 7
    formula: not all(known(fatalities) or not runs, over=scenario)
  - id: least_fatalities
    label: {en: "Fatalities, at least", es: "Víctimas mortales, como mínimo"}
    symbol: N_min
    each: scenario
    applies: above_table
    cite: 4.1.2, tabla 7
    basis: assumption
    formula: held(fatalities)

notes:
  - id: passengers_per_train
    when: true
    cite: "4.1.2"
    text:
      en: The fatalities of table 7 suppose a mean of 300 people on a passenger train.
      es: Las víctimas de la tabla 7 suponen una media de 300 personas por tren de viajeros.
  - id: above_table_7
    kind: warning
    when: not known(fn_ratio)
    cite: 4.1.2, tabla 7
    basis: assumption
    text:
      en: A design speed is above those in table 7, so the norm gives no verdict for the train's occupants.
      es: Una velocidad de cálculo supera las de la tabla 7, por lo que la norma no da dictamen para los ocupantes del tren.
  - id: fails_at_last_column
    kind: warning
    when: above_table and known(fn_ratio)
    cite: 4.1.2, tabla 7
    basis: assumption
    text:
      en: A design speed is above those in table 7. Its last column already gives an F-N ratio of {fn_ratio}, and the true one is higher.
      es: Una velocidad de cálculo supera las de la tabla 7. Su última columna ya da un cociente F-N de {fn_ratio}, y el real es mayor.
