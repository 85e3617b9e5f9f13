# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Annex 1: the measures that multiply P1 or P2. A credit of 1 is no credit.
dimensions:
  - id: restraint
    label: {en: Lateral restraint, es: Restricción lateral}
    cite: Anexo 1
    members:
      - {id: guard_rails, label: {en: guard rails, es: carriles de seguridad}, names: {fitted: guard_rails, credit: guard_rails_credit, own_factor: guard_rails_factor}}
      - {id: guide_wall, label: {en: guide wall, es: muro de guiado}, names: {fitted: guide_wall, credit: guide_wall_credit, own_factor: guide_wall_factor}}

rules:
  - id: measure_speed
    label: {en: Speed against which a measure's limit is tested, es: Velocidad con que se comprueba el límite de una medida}
    symbol: V_lin
    unit: km/h
    each: train
    applies: runs
    cite: Anexo 1
    basis: inferred
    formula: max(design_speed_kmh, over=train)
  - id: check_rails_credit
    label: {en: Credit for check rails, es: Factor por contracarriles}
    symbol: k_cc
    each: train
    applies: check_rails
    cite: Anexo 1, medida 6
    clauses:
      - {id: too-fast, when: measure_speed >= check_rails_speed, then: 1}
      - {id: own, when: given(check_rails_factor), then: check_rails_factor, basis: assessor}
      - {id: standard, then: check_rails_factor}
  - id: guard_rails_credit
    label: {en: Credit for guard rails, es: Factor por carriles de seguridad}
    symbol: k_cs
    each: train
    applies: guard_rails
    cite: Anexo 1, medida 7
    clauses:
      - {id: too-fast, when: measure_speed >= guard_rails_speed, then: 1}
      - {id: own, when: given(guard_rails_factor), then: guard_rails_factor, basis: assessor}
      - {id: standard, then: guard_rails_factor}
  - id: guide_wall_credit
    label: {en: Credit for a guide wall, es: Factor por muro de guiado}
    symbol: k_mg
    each: train
    applies: guide_wall
    cite: Anexo 1, medida 8
    clauses:
      - {id: too-fast, when: measure_speed >= guide_wall_speed, then: 1}
      - {id: own, when: given(guide_wall_factor), then: guide_wall_factor, basis: assessor}
      - {id: standard, then: guide_wall_factor}
  - id: lateral_factor
    label: {en: Lateral restraint factor, es: Factor de restricción lateral}
    symbol: P_f,RL
    each: train
    applies: runs
    cite: Anexo 1
    clauses:
      - {id: one, when: "count(fitted, over=restraint) <= 1", then: "sum(credit, over=restraint)"}
      - {id: several, then: "min(credit, over=restraint)", basis: assumption}

notes:
  - id: check_rails_too_fast
    kind: warning
    each: train
    when: check_rails and measure_speed >= check_rails_speed
    cite: Anexo 1, medida 6
    text:
      en: Check rails get no credit for {train} trains. They count only under {check_rails_speed}, and the speed to test is {measure_speed}.
      es: Los contracarriles no reducen el riesgo de {train}. Solo cuentan por debajo de {check_rails_speed}, y la velocidad que se comprueba es {measure_speed}.
  - id: guard_rails_too_fast
    kind: warning
    each: train
    when: guard_rails and measure_speed >= guard_rails_speed
    cite: Anexo 1, medida 7
    text:
      en: Guard rails get no credit for {train} trains. They count only under {guard_rails_speed}, and the speed to test is {measure_speed}.
      es: Los carriles de seguridad no reducen el riesgo de {train}. Solo cuentan por debajo de {guard_rails_speed}, y la velocidad que se comprueba es {measure_speed}.
  - id: guide_wall_too_fast
    kind: warning
    each: train
    when: guide_wall and measure_speed >= guide_wall_speed
    cite: Anexo 1, medida 8
    text:
      en: A guide wall gets no credit for {train} trains. It counts only under {guide_wall_speed}, and the speed to test is {measure_speed}.
      es: El muro de guiado no reduce el riesgo de {train}. Solo cuenta por debajo de {guide_wall_speed}, y la velocidad que se comprueba es {measure_speed}.
  - id: guide_wall_condition
    when: guide_wall
    cite: Anexo 1
    text:
      en: The guide wall must rise at least 76 cm above the rail, and take large horizontal forces.
      es: El muro de guiado debe alzarse al menos 76 cm sobre el carril y resistir grandes fuerzas horizontales.
  - id: platform_no_factor
    when: platform
    cite: Anexo 1, medida 12
    text:
      en: This edition gives a platform no factor. It counts only as strengthening, through a justified resistance to impact.
      es: Esta edición no asigna factor al andén. Solo cuenta como refuerzo, si se justifica la resistencia al impacto.
  - id: factor_unjustified
    kind: warning
    when: >-
      not justified
      and ((check_rails and given(check_rails_factor)) or any(fitted and given(own_factor), over=restraint))
    cite: Anexo 1
    text:
      en: An own factor for a measure needs tests, simulations or records, and no justification is given.
      es: Un factor propio para una medida exige ensayos, simulaciones o datos históricos, y no se aporta justificación.

readings:
  - id: measure-speed
    cite: Anexo 1
    basis: inferred
    when: (check_rails or guard_rails or guide_wall) and max(design_speed_kmh, over=train) > min(design_speed_kmh, over=train)
    question: {en: Which speed must be under a measure's limit?, es: "¿Qué velocidad debe quedar bajo el límite de una medida?"}
    why:
      en: The annex limits where each measure may be applied, and a measure is fitted to the track, not to a train.
      es: El anexo limita dónde puede aplicarse cada medida, y la medida se instala en la vía, no en un tren.
    choices:
      - id: line
        text: {en: The fastest design speed on the line., es: La mayor velocidad de cálculo de la línea.}
      - id: per-train
        text: {en: Each train type's own., es: La de cada tipo de tren.}
        changes:
          - update: {rules: [{id: measure_speed, formula: design_speed_kmh}]}
  - id: lateral-measures
    cite: Anexo 1
    basis: assumption
    when: count(fitted, over=restraint) > 1
    question: {en: How do several factors on P2 combine?, es: "¿Cómo se combinan varios factores sobre P2?"}
    why:
      en: The norm does not say. One derailment can defeat several restraints at once, so they are not taken as independent.
      es: La norma no lo indica. Un mismo descarrilamiento puede vencer varias restricciones a la vez, por lo que no se suponen independientes.
    choices:
      - id: best
        text: {en: Only the best one counts., es: Solo cuenta el mejor.}
      - id: product
        text: {en: They multiply., es: Se multiplican.}
        changes:
          - amends: lateral_factor
            update: {clauses: [{id: several, then: "product(credit, over=restraint)"}]}
