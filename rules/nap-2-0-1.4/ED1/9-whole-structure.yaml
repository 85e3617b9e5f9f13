# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The norm is silent on a structure with several lines of supports, so all of this is our own.
rules:
  # A line too far from the track needs no assessment. One that is excluded for another reason
  # may well be at risk, and the structure cannot then be called acceptable.
  - id: partly_unassessed
    label: {en: A line within reach is out of scope, es: Hay una línea próxima fuera de ámbito}
    type: boolean
    per: structure
    basis: assumption
    formula: count(not beyond_reach, over=cases) > count(known(p_collapse), over=cases)
  - id: worst_train_occupants
    key: train_occupants
    label: {en: Train occupants, es: Viajeros y tripulación}
    per: structure
    verdict: true
    like: train_occupants
    basis: assumption
    clauses:
      - {id: incomplete, when: "worst(train_occupants, over=cases) == 'acceptable' and partly_unassessed", then: undetermined}
      - {id: worst, then: "worst(train_occupants, over=cases)"}
  - id: worst_structure_users
    key: structure_users
    label: {en: Structure users, es: Usuarios de la estructura}
    per: structure
    verdict: true
    like: structure_users
    basis: assumption
    clauses:
      - {id: incomplete, when: "worst(structure_users, over=cases) == 'acceptable' and partly_unassessed", then: undetermined}
      - {id: worst, then: "worst(structure_users, over=cases)"}
  - id: total_p_collapse
    key: p_collapse
    label: {en: "Probability of collapse, all lines", es: "Probabilidad de colapso, todas las líneas"}
    symbol: ΣP_col
    unit: 1/year
    per: structure
    result: true
    basis: assumption
    formula: sum(p_collapse, over=cases)
  - id: strictest_pf_limit
    key: pf_limit
    label: {en: Strictest admissible probability, es: Probabilidad admisible más estricta}
    symbol: P_f,min
    unit: 1/year
    per: structure
    result: true
    basis: assumption
    formula: min(pf_limit, over=cases)

notes:
  - id: sum_above_limit
    kind: warning
    per: structure
    when: total_p_collapse > strictest_pf_limit
    cite: "4.2.2"
    basis: assumption
    text:
      en: The lines of supports add up to {total_p_collapse}, above the limit of {strictest_pf_limit}.
      es: Las líneas de apoyos suman {total_p_collapse}, por encima del límite de {strictest_pf_limit}.
  - id: partly_unassessed
    kind: warning
    per: structure
    when: partly_unassessed
    cite: 3 y 4.1
    basis: assumption
    text:
      en: A line of supports near the track is out of scope and was not assessed, so the structure cannot be called acceptable.
      es: Una línea de apoyos próxima a la vía está fuera de ámbito y no se ha evaluado, por lo que la estructura no puede darse por aceptable.
  - id: lines_beyond_reach
    per: structure
    when: any(beyond_reach, over=cases)
    cite: "3"
    basis: assumption
    text:
      en: Lines of supports too far from the track to be in scope are left out.
      es: Se omiten las líneas de apoyos que, por su distancia a la vía, quedan fuera de ámbito.

readings:
  - id: several-lines
    cite: "4.2.2"
    basis: assumption
    question:
      en: What is the verdict for a structure with several lines of supports?
      es: "¿Cuál es el dictamen de una estructura con varias líneas de apoyos?"
    why: {en: The norm assesses one line at a time., es: La norma evalúa una línea cada vez.}
    choices:
      - id: worst
        text:
          en: The worst of its lines, with a warning if their summed probability of collapse passes the limit.
          es: El peor de sus líneas, con un aviso si la suma de sus probabilidades de colapso supera el límite.
