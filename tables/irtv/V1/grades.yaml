# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Tables V.4 and V.8. Their edges are constants, so that the chart's bands are the same numbers.
constants:
  - {id: moderate_hazard_from,  value: 0.5, symbol: P_1,  cite: Cuadro V.4, label: {en: Least moderate hazard, es: Peligrosidad moderada mínima}}
  - {id: high_hazard_from,      value: 1,   symbol: P_2,  cite: Cuadro V.4, label: {en: Least high hazard, es: Peligrosidad alta mínima}}
  - {id: very_high_hazard_from, value: 1.5, symbol: P_3,  cite: Cuadro V.4, label: {en: Least very high hazard, es: Peligrosidad muy alta mínima}}
  - {id: low_loss_up_to,        value: 2,   symbol: IP_1, cite: Cuadro V.8, label: {en: Greatest low loss, es: Pérdidas bajas máximas}}
  - {id: moderate_loss_up_to,   value: 4,   symbol: IP_2, cite: Cuadro V.8, label: {en: Greatest moderate loss, es: Pérdidas moderadas máximas}}
  - {id: high_loss_up_to,       value: 8,   symbol: IP_3, cite: Cuadro V.8, label: {en: Greatest high loss, es: Pérdidas altas máximas}}

rules:
  - id: hazard_grade
    label: {en: Hazard grade, es: Grado de peligrosidad}
    verdict: true
    governs: {value: hazard}
    cite: Cuadro V.4
    values:
      - {id: low,       tone: good,    label: {en: low, es: baja}}
      - {id: moderate,  tone: neutral, label: {en: moderate, es: moderada}}
      - {id: high,      tone: warning, label: {en: high, es: alta}}
      - {id: very_high, tone: bad,     label: {en: very high, es: muy alta}}
    clauses:
      - {id: low,       when: hazard < moderate_hazard_from,  then: low}
      - {id: moderate,  when: hazard < high_hazard_from,      then: moderate}
      - {id: high,      when: hazard < very_high_hazard_from, then: high}
      - {id: very-high,                                       then: very_high}

  - id: loss_grade
    label: {en: Loss grade, es: Grado de pérdidas}
    verdict: true
    governs: {value: loss_index, limits: [low_loss_up_to, moderate_loss_up_to, high_loss_up_to]}
    cite: Cuadro V.8
    values:
      - {id: low,       tone: good,    label: {en: low to very low, es: bajas a muy bajas}}
      - {id: moderate,  tone: neutral, label: {en: moderate to high, es: moderadas a altas}}
      - {id: high,      tone: warning, label: {en: high, es: altas}}
      - {id: very_high, tone: bad,     label: {en: very high, es: muy altas}}
    clauses:
      - {id: low,       when: loss_index <= low_loss_up_to,      then: low}
      - {id: moderate,  when: loss_index <= moderate_loss_up_to, then: moderate}
      - {id: high,      when: loss_index <= high_loss_up_to,     then: high}
      - {id: very-high,                                          then: very_high}
