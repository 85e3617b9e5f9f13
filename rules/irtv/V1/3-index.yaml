# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Equations V.1 to V.6.
rules:
  - id: annual_probability
    label: {en: Annual probability of rockfall, es: Probabilidad anual de caída}
    symbol: P_y
    unit: 1/year
    result: true
    cite: V.2
    formula: 1 / return_period
  - id: probability
    label: {en: Probability of rockfall in the service life, es: Probabilidad de caída en la vida útil}
    symbol: P_n
    empirical: true
    result: true
    cite: Ecuación V.3
    formula: 1 - (1 - 1 / return_period) ** life_years
  - id: governing_rainfall
    label: {en: Governing rainfall, es: Precipitación de cálculo}
    symbol: R
    unit: mm
    cite: V.2
    clauses:
      - {id: worse, when: given(rainfall_top_mm), then: "max(rainfall_mm, rainfall_top_mm)"}
      - {id: single, then: rainfall_mm}
  - id: hazard
    label: {en: Hazard, es: Peligrosidad}
    symbol: P
    result: true
    cite: Ecuación V.2
    formula: probability * rainfall_factor
  - id: loss_index
    label: {en: Loss index, es: Índice de pérdidas}
    symbol: IP
    result: true
    cite: Ecuación V.4
    formula: vulnerability * energy_coefficient * cost_factor
  - id: irtv
    label: {en: Risk index IRTV, es: Índice de riesgo IRTV}
    symbol: IRTV
    result: true
    rank: true
    cite: Ecuación V.1
    formula: hazard * loss_index

notes:
  - id: unusual_vulnerability
    kind: warning
    when: not usual_least <= vulnerability <= usual_most
    cite: Cuadro V.5
    text:
      en: "A vulnerability of {vulnerability} is outside the usual range for this element ({element}): {usual_least} to {usual_most}."
      es: "Una vulnerabilidad de {vulnerability} queda fuera del intervalo frecuente para este elemento ({element}): de {usual_least} a {usual_most}."
  - id: element_unknown
    when: not given(element)
    cite: Cuadro V.5
    text:
      en: The exposed element is not given, so its vulnerability is not compared with the usual range.
      es: No se indica el elemento expuesto, por lo que su vulnerabilidad no se compara con el intervalo frecuente.
  - id: other_life
    kind: warning
    when: life_years != 70
    cite: Cuadro V.4
    text:
      en: The hazard grades are drawn for a service life of 70 years, and this one is {life_years}. A shorter life lowers the grade of the same slope.
      es: Los grados de peligrosidad están referidos a una vida útil de 70 años, y esta es de {life_years}. Una vida más corta rebaja el grado del mismo talud.
  - id: coefficient_for_rock
    when: ground != 'rock'
    cite: Cuadro V.6
    basis: assumption
    text:
      en: The annex gives the energy coefficient only for rock. It is used for this ground too.
      es: El anejo solo da el coeficiente de energía en rocas. Se usa también para este terreno.
  - id: matrix_cell_lost
    kind: warning
    when: not known(risk_level)
    cite: Cuadro V.9
    basis: assumption
    text:
      en: The cells of the risk matrix were lost from the copy that was read, so there is no risk level for these grades. Ranking by IRTV does not need it.
      es: Las celdas de la matriz de riesgo se perdieron en la copia consultada, por lo que no hay nivel de riesgo para estos grados. Ordenar por IRTV no lo necesita.

readings:
  - id: open-boundaries
    cite: Cuadros V.3, V.7 y Figura V.2
    basis: assumption
    when: governing_rainfall in [300, 500] or replacement_cost_eur in [200000, 1000000]
    question: {en: Which band holds on a boundary that a table leaves open?, es: "¿Qué tramo rige en un límite que el cuadro deja abierto?"}
    why:
      en: It is on the safe side. Table V.7 alone would put 1,000,000 € in the lower band, but the field sheet puts it in neither.
      es: Queda del lado de la seguridad. El cuadro V.7 por sí solo dejaría 1 000 000 € en el tramo inferior, pero la ficha de campo no lo incluye en ninguno.
    choices:
      - id: worse
        text: {en: The worse one., es: El más desfavorable.}
  - id: hazard-bands
    cite: Cuadro V.4 y Figura V.2
    basis: inferred
    when: true
    question: {en: Where do the hazard grades change?, es: "¿Dónde cambian los grados de peligrosidad?"}
    why:
      en: The field sheet only means to repeat the tables, and the table's bands span the hazard's whole range, 0 to 2.
      es: La ficha de campo solo pretende repetir los cuadros, y los tramos del cuadro cubren todo el recorrido de la peligrosidad, de 0 a 2.
    choices:
      - id: table
        text: {en: "At 0.5, 1 and 1.5, as in table V.4.", es: "En 0,5, 1 y 1,5, como en el cuadro V.4."}
      - id: field-sheet
        text: {en: "At 0.25, 0.5 and 0.75, as in the field sheet.", es: "En 0,25, 0,5 y 0,75, como en la ficha de campo."}
        changes:
          - update:
              rules: [{id: hazard_grade, cite: Figura V.2}]
              constants:
                - {id: moderate_hazard_from, value: 0.25, cite: Figura V.2}
                - {id: high_hazard_from, value: 0.5, cite: Figura V.2}
                - {id: very_high_hazard_from, value: 0.75, cite: Figura V.2}
  - id: height-bands
    cite: Cuadro V.6 y Figura V.2
    basis: inferred
    when: 5 < slope_height_m <= 20
    question: {en: At which heights does the energy coefficient change?, es: "¿A qué alturas cambia el coeficiente de energía?"}
    why:
      en: The text measures the energy against a slope of 5 m, as the table does, and the table is on the safe side.
      es: El texto refiere la energía a un talud de 5 m, igual que el cuadro, y el cuadro queda del lado de la seguridad.
    choices:
      - id: table
        text: {en: "At 5, 10 and 30 m, as in table V.6.", es: "A 5, 10 y 30 m, como en el cuadro V.6."}
      - id: field-sheet
        text: {en: "At 10, 20 and 30 m, as in the field sheet.", es: "A 10, 20 y 30 m, como en la ficha de campo."}
        changes:
          - amends: energy_coefficients
            update:
              rows:
                - {id: low, slope_height_m: "<= 10", cite: Figura V.2}
                - {id: moderate, slope_height_m: "(10, 20]", cite: Figura V.2}
                - {id: high, slope_height_m: "(20, 30]", cite: Figura V.2}
