# ILLUSTRATIVE ONLY. These letters are made up, to show where the 16 cells of table V.9 go.
# With the guide at hand, copy its cells here, delete each `basis: assumption` and the note.
changes:
  - cite: Illustrative matrix
    summary:
      en: The 16 cells of the risk matrix are filled with illustrative values.
      es: Las 16 celdas de la matriz de riesgo se rellenan con valores ilustrativos.
    amends: risk_matrix
    replace:
      rows:
        - {id: very_high-low,       loss_grade: very_high, hazard_grade: low,       risk_level: B, basis: assumption}
        - {id: very_high-moderate,  loss_grade: very_high, hazard_grade: moderate,  risk_level: C, basis: assumption}
        - {id: very_high-high,      loss_grade: very_high, hazard_grade: high,      risk_level: C, basis: assumption}
        - {id: very_high-very_high, loss_grade: very_high, hazard_grade: very_high, risk_level: C, basis: assumption}
        - {id: high-low,            loss_grade: high,      hazard_grade: low,       risk_level: B, basis: assumption}
        - {id: high-moderate,       loss_grade: high,      hazard_grade: moderate,  risk_level: B, basis: assumption}
        - {id: high-high,           loss_grade: high,      hazard_grade: high,      risk_level: C, basis: assumption}
        - {id: high-very_high,      loss_grade: high,      hazard_grade: very_high, risk_level: C, basis: assumption}
        - {id: moderate-low,        loss_grade: moderate,  hazard_grade: low,       risk_level: B, basis: assumption}
        - {id: moderate-moderate,   loss_grade: moderate,  hazard_grade: moderate,  risk_level: B, basis: assumption}
        - {id: moderate-high,       loss_grade: moderate,  hazard_grade: high,      risk_level: B, basis: assumption}
        - {id: moderate-very_high,  loss_grade: moderate,  hazard_grade: very_high, risk_level: C, basis: assumption}
        - {id: low-low,             loss_grade: low,       hazard_grade: low,       risk_level: A, basis: assumption}
        - {id: low-moderate,        loss_grade: low,       hazard_grade: moderate,  risk_level: B, basis: assumption}
        - {id: low-high,            loss_grade: low,       hazard_grade: high,      risk_level: B, basis: assumption}
        - {id: low-very_high,       loss_grade: low,       hazard_grade: very_high, risk_level: B, basis: assumption}
    add:
      notes:
        - id: illustrative_matrix
          kind: warning
          when: true
          basis: assumption
          text:
            en: The risk level comes from an illustrative matrix, not the guide's. Do not rely on it.
            es: El nivel de riesgo procede de una matriz ilustrativa, no de la guía. No debe usarse.
