# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Table V.9. Its cells were colours, which the copy that was read has lost. Only the two corners
# follow from the order of its axes. A layer can replace the rest: see examples/irtv-matrix.
tables:
  - id: risk_matrix
    title: {en: Risk levels, es: Niveles de riesgo}
    cite: Cuadro V.9
    inputs: [loss_grade, hazard_grade]
    outputs:
      - id: risk_level
        label: {en: Risk level, es: Nivel de riesgo}
        verdict: true
        governs: {value: irtv}
        values:
          - {id: A, tone: good,    label: {en: A (low or very low), es: A (bajo o muy bajo)}}
          - {id: B, tone: warning, label: {en: B (moderate), es: B (moderado)}}
          - {id: C, tone: bad,     label: {en: C (high or very high), es: C (alto o muy alto)}}
    rows:
      - {id: very_high-low,       loss_grade: very_high, hazard_grade: low,       risk_level: undetermined, basis: assumption}
      - {id: very_high-moderate,  loss_grade: very_high, hazard_grade: moderate,  risk_level: undetermined, basis: assumption}
      - {id: very_high-high,      loss_grade: very_high, hazard_grade: high,      risk_level: undetermined, basis: assumption}
      - {id: very_high-very_high, loss_grade: very_high, hazard_grade: very_high, risk_level: C, basis: inferred}
      - {id: high-low,            loss_grade: high,      hazard_grade: low,       risk_level: undetermined, basis: assumption}
      - {id: high-moderate,       loss_grade: high,      hazard_grade: moderate,  risk_level: undetermined, basis: assumption}
      - {id: high-high,           loss_grade: high,      hazard_grade: high,      risk_level: undetermined, basis: assumption}
      - {id: high-very_high,      loss_grade: high,      hazard_grade: very_high, risk_level: undetermined, basis: assumption}
      - {id: moderate-low,        loss_grade: moderate,  hazard_grade: low,       risk_level: undetermined, basis: assumption}
      - {id: moderate-moderate,   loss_grade: moderate,  hazard_grade: moderate,  risk_level: undetermined, basis: assumption}
      - {id: moderate-high,       loss_grade: moderate,  hazard_grade: high,      risk_level: undetermined, basis: assumption}
      - {id: moderate-very_high,  loss_grade: moderate,  hazard_grade: very_high, risk_level: undetermined, basis: assumption}
      - {id: low-low,             loss_grade: low,       hazard_grade: low,       risk_level: A, basis: inferred}
      - {id: low-moderate,        loss_grade: low,       hazard_grade: moderate,  risk_level: undetermined, basis: assumption}
      - {id: low-high,            loss_grade: low,       hazard_grade: high,      risk_level: undetermined, basis: assumption}
      - {id: low-very_high,       loss_grade: low,       hazard_grade: very_high, risk_level: undetermined, basis: assumption}

notes:
  - id: action_a
    when: risk_level == 'A'
    cite: Cuadro V.9
    text:
      en: "Recommendation: none, unless something happens. Priority: low or none."
      es: "Recomendación: ninguna mientras no haya incidencias. Prioridad de actuación: baja o ninguna."
  - id: action_b
    when: risk_level == 'B'
    cite: Cuadro V.9
    text:
      en: "Recommendation: an inspection and a preliminary estimate. Priority: medium term."
      es: "Recomendación: inspección y estimación preliminar. Prioridad de actuación: a medio plazo."
  - id: action_c
    when: risk_level == 'C'
    cite: Cuadro V.9
    text:
      en: "Recommendation: a detailed inspection by a competent engineer. Priority: short or very short term."
      es: "Recomendación: inspección detallada por técnico competente. Prioridad de actuación: a corto o muy corto plazo."
