# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The structure's verdicts. How its lines of supports add up is our own reading: see 9-pooling.yaml.
rules:
  - id: assessed_lines
    label: {en: Lines of supports assessed, es: Líneas de apoyos evaluadas}
    per: structure
    basis: assumption
    formula: count(true, over=assessed_cases)
  - id: lines_add_up
    label: {en: Several lines add up, es: Se suman varias líneas de apoyos}
    type: boolean
    per: structure
    cite: 4.1.3 y 4.2.2
    basis: assumption
    formula: assessed_lines > 1
  # It is undetermined if a line is rejected.
  - id: lines_in_reach
    label: {en: Lines of supports within reach, es: Líneas de apoyos próximas}
    per: structure
    cite: "3"
    basis: assumption
    formula: count(not beyond_reach, over=cases)
  # A line too far from the track needs no assessment. One that is rejected, or excluded for another
  # reason, may well be at risk.
  - id: partly_unassessed
    label: {en: A line within reach was not assessed, es: Hay una línea próxima sin evaluar}
    type: boolean
    per: structure
    basis: assumption
    formula: not known(lines_in_reach) or lines_in_reach > assessed_lines

  - id: worst_line_fn_ratio
    label: {en: F-N ratio of the worst line, es: Cociente F-N de la peor línea de apoyos}
    symbol: r_FN,max
    per: structure
    cite: "4.1.3"
    basis: assumption
    formula: max(least_fn_ratio if above_table else fn_ratio, over=assessed_cases)
  - id: pooled_fn_ratio
    label: {en: F-N ratio of the pooled curve, es: Cociente F-N de la curva conjunta}
    symbol: r′_FN
    per: structure
    cite: "4.1.3"
    basis: assumption
    formula: max(max(pooled_ratio, over=scenario), over=assessed_cases)
  - id: assessed_fn_ratio
    label: {en: F-N ratio of the assessed lines, es: Cociente F-N de las líneas evaluadas}
    symbol: r_FN,ev
    per: structure
    cite: "4.1.3"
    basis: assumption
    clauses:
      - {id: pooled, when: lines_add_up and pooled_fn_ratio > worst_line_fn_ratio, then: pooled_fn_ratio}
      - {id: worst-line, then: worst_line_fn_ratio}
  - id: assessed_train_occupants
    label: {en: "Train occupants, on the assessed lines", es: "Viajeros y tripulación, en las líneas evaluadas"}
    per: structure
    like: train_occupants
    cite: "4.1.3"
    basis: assumption
    clauses:
      - {id: unacceptable, when: lines_add_up and assessed_fn_ratio > unacceptable_ratio, then: unacceptable}
      - id: alarp
        when: lines_add_up and assessed_fn_ratio > alarp_ratio and worst(train_occupants, over=assessed_cases) == 'acceptable'
        then: alarp
      - {id: worst-line, then: "worst(train_occupants, over=assessed_cases)"}
  - id: worst_train_occupants
    key: train_occupants
    label: {en: Train occupants, es: Viajeros y tripulación}
    per: structure
    verdict: true
    rank: true
    like: train_occupants
    governs: {value: total_fn_ratio, limits: [alarp_ratio, unacceptable_ratio]}
    partial: assessed_train_occupants
    cite: "4.1.3"
    basis: assumption
    clauses:
      - {id: incomplete, when: partly_unassessed and assessed_train_occupants != 'unacceptable', then: undetermined}
      - {id: worst, then: assessed_train_occupants}

  - id: assessed_p_collapse
    label: {en: Probability of collapse of the assessed lines, es: Probabilidad de colapso de las líneas evaluadas}
    symbol: P_col,ev
    unit: 1/year
    per: structure
    cite: "4.2.2"
    basis: assumption
    formula: sum(p_collapse if counts_for_collapse else 0, over=assessed_cases)
  - id: assessed_structure_users
    label: {en: "Structure users, on the assessed lines", es: "Usuarios de la estructura, en las líneas evaluadas"}
    per: structure
    like: structure_users
    cite: "4.2.2"
    basis: assumption
    clauses:
      - {id: unacceptable, when: lines_add_up and assessed_p_collapse > strictest_pf_limit, then: unacceptable}
      - {id: worst-line, then: "worst(structure_users, over=assessed_cases)"}
  - id: worst_structure_users
    key: structure_users
    label: {en: Structure users, es: Usuarios de la estructura}
    per: structure
    verdict: true
    rank: true
    like: structure_users
    governs: {value: total_p_collapse, limits: [strictest_pf_limit]}
    partial: assessed_structure_users
    cite: "4.2.2"
    basis: assumption
    clauses:
      - {id: incomplete, when: partly_unassessed and assessed_structure_users != 'unacceptable', then: undetermined}
      - {id: worst, then: assessed_structure_users}

  # A figure that lacks a rejected line, or stops at the end of table 7, is given only if it already fails.
  - id: total_p_collapse
    key: p_collapse
    label: {en: "Probability of collapse, all lines", es: "Probabilidad de colapso, todas las líneas"}
    symbol: ΣP_col
    unit: 1/year
    per: structure
    result: true
    cite: "4.2.2"
    basis: assumption
    formula: assessed_p_collapse if known(lines_in_reach) or assessed_structure_users == 'unacceptable' else undetermined
  - id: strictest_pf_limit
    key: pf_limit
    label: {en: Strictest admissible probability, es: Probabilidad admisible más estricta}
    symbol: P_f,min
    unit: 1/year
    per: structure
    result: true
    cite: "4.2.2"
    basis: assumption
    formula: min(pf_limit, over=assessed_cases)
  - id: total_fn_ratio
    key: fn_ratio
    label: {en: "F-N ratio, all lines", es: "Cociente F-N, todas las líneas"}
    symbol: r_FN,tot
    per: structure
    result: true
    cite: "4.1.3"
    basis: assumption
    formula: assessed_fn_ratio if known(assessed_train_occupants) and (known(lines_in_reach) or assessed_train_occupants == 'unacceptable') else undetermined
  - id: total_expected_fatalities
    key: expected_fatalities
    label: {en: "Expected fatalities, all lines", es: "Víctimas esperadas, todas las líneas"}
    symbol: ΣD
    unit: 1/year
    per: structure
    result: true
    cite: 4 y 4.1.3
    basis: assumption
    formula: sum(pooled_expected_fatalities, over=assessed_cases) if known(total_fn_ratio) else undetermined
  - id: total_annual_risk_eur
    key: annual_risk_eur
    label: {en: "Annual risk, all lines", es: "Riesgo anual, todas las líneas"}
    symbol: ΣR_bm
    unit: EUR/year
    per: structure
    result: true
    rank: true
    cite: "4.1.3"
    basis: assumption
    formula: sum(pooled_risk_eur, over=assessed_cases) if known(total_fn_ratio) else undetermined

readings:
  - id: several-lines
    per: structure
    cite: 4.1.3 y 4.2.2
    basis: assumption
    when: assessed_lines > 1
    question:
      en: What is the verdict for a structure with several lines of supports?
      es: "¿Cuál es el dictamen de una estructura con varias líneas de apoyos?"
    why:
      en: The limits are set for a structure, and the 0.5 in P2 is the chance of leaving the track on one given side. The norm does not spell the sum out.
      es: Los límites se fijan para una estructura, y el 0,5 de P2 es la probabilidad de salirse de la vía por un lado dado. La norma no detalla la suma.
    choices:
      - id: sum
        text:
          en: Its sides add up. Each side counts once, and so does each derailment.
          es: Sus lados se suman. Cada lado cuenta una vez, y cada descarrilamiento también.
      - id: worst
        text:
          en: The worst of its lines, with a warning if their summed probability of collapse passes the limit.
          es: El peor de sus líneas, con un aviso si la suma de sus probabilidades de colapso supera el límite.
        changes:
          - update: {rules: [{id: lines_add_up, formula: false}]}
          - {amends: assessed_fn_ratio, remove: {clauses: [pooled]}}
          - {amends: assessed_train_occupants, remove: {clauses: [unacceptable, alarp]}}
          - {amends: assessed_structure_users, remove: {clauses: [unacceptable]}}
