# FORM counts one flat failure surface, and can be far out. The paper does not check it. Here each
# β is checked by a simulation, which governs where the two disagree.
rules:
  - id: code_check
    type: data
    symbol: C_code
    label: {en: Check of the code design by simulation, es: Comprobación por simulación del diseño según norma}
    applies: given(code_variables)
    formula: checked_analysis(code_model, check_seed)
    basis: assumption
  - id: beta_code_checked
    symbol: β_code,c
    label: {en: "Reliability index required, checked", es: "Índice de fiabilidad exigido, comprobado"}
    applies: given(beta_code) or (given(code_variables) and is_conclusive(code_check))
    clauses:
      - {id: given, when: given(beta_code), then: beta_code, cite: "4.2 (3)", basis: assessor}
      - {id: code_design, then: reliability_index(code_check)}
    result: true
    basis: assumption
  - id: check
    type: data
    symbol: C
    label: {en: Check of the structure by simulation, es: Comprobación por simulación de la estructura}
    applies: has_target
    formula: checked_analysis(model, check_seed)
    basis: assumption
  - id: beta_checked
    symbol: β_c
    label: {en: "Reliability index, checked", es: "Índice de fiabilidad, comprobado"}
    help:
      en: FORM's, where the simulation bears it out. Otherwise the simulation's, at its lower 95% limit.
      es: El de FORM, si la simulación lo respalda. Si no, el de la simulación, en su límite inferior al 95 %.
    applies: has_target and is_conclusive(check)
    formula: assured_index(check)
    result: true
    basis: assumption
  - id: updated_check
    type: data
    symbol: C_act
    label: {en: Check of the updated model by simulation, es: Comprobación por simulación del modelo actualizado}
    applies: has_target
    clauses:
      - {id: measured, when: given(updated_variables), then: "checked_analysis(updated_model, check_seed)"}
      - {id: unchanged, then: check}
    basis: assumption
  - id: beta_updated_checked
    symbol: β_act,c
    label: {en: "Reliability index after further measurement, checked", es: "Índice de fiabilidad tras las nuevas mediciones, comprobado"}
    applies: has_target and given(updated_variables) and is_conclusive(updated_check)
    formula: assured_index(updated_check)
    result: true
    basis: assumption
  - id: latest_holds
    type: boolean
    label: {en: The latest data give a checked β that is enough, es: Los últimos datos dan un β comprobado suficiente}
    applies: has_target
    clauses:
      - {id: unchecked, when: not applies(beta_code_checked) or not is_conclusive(updated_check), then: false}
      - {id: measured, when: given(updated_variables), then: beta_updated_checked >= beta_code_checked}
      - {id: unchanged, then: beta_checked >= beta_code_checked}
    basis: assumption

notes:
  - id: checked_figures
    when: applies(beta_checked) and applies(beta_code_checked)
    text:
      en: "Stage 2, checked by simulation: β = {beta_checked}, against {beta_code_checked}. Stage 2 is judged on these figures."
      es: "Fase 2, comprobada por simulación: β = {beta_checked}, frente a {beta_code_checked}. La fase 2 se juzga con estas cifras."
    basis: assumption
  - id: updated_figures
    when: applies(beta_updated_checked) and applies(beta_code_checked)
    text:
      en: "After further measurement, checked by simulation: β = {beta_updated_checked}, against {beta_code_checked}."
      es: "Tras las nuevas mediciones, comprobado por simulación: β = {beta_updated_checked}, frente a {beta_code_checked}."
    basis: assumption
  - id: form_overruled
    kind: warning
    when: applies(beta) and applies(beta_checked) and not confirms_form(check)
    text:
      en: >-
        The simulation does not confirm FORM's β of {beta}, and governs with {beta_checked}. The
        influence factors, κR and the updated partial factors are still FORM's, so they are approximate.
      es: >-
        La simulación no confirma el β de FORM, {beta}, y rige con {beta_checked}. Los factores de
        influencia, κR y los coeficientes actualizados siguen siendo los de FORM, y por ello aproximados.
    basis: assumption
  - id: no_design_point
    kind: warning
    when: has_target and not has_design_point(check)
    text:
      en: FORM found no design point, so there are no influence factors. Only the simulation gives a β.
      es: FORM no ha hallado un punto de cálculo, así que no hay factores de influencia. Solo la simulación da un β.
    basis: assumption
  - id: code_check_inconclusive
    kind: warning
    when: has_target and not applies(beta_code_checked)
    text:
      en: The simulation could not tell the code design's β, so stages 2 and 3 have no target. The step code_check gives the reason and the remedy.
      es: La simulación no ha podido determinar el β del diseño según norma, así que las fases 2 y 3 no tienen objetivo. El paso code_check indica el motivo y el remedio.
    basis: assumption
  - id: updated_check_inconclusive
    kind: warning
    when: has_target and given(updated_variables) and not is_conclusive(updated_check)
    text:
      en: The simulation could not tell β after the later measurements, so stages 2 and 3 verify nothing. The step updated_check gives the reason and the remedy.
      es: La simulación no ha podido determinar β tras las nuevas mediciones, así que las fases 2 y 3 no verifican nada. El paso updated_check indica el motivo y el remedio.
    basis: assumption
  - id: check_inconclusive
    kind: warning
    when: has_target and not applies(beta_checked)
    text:
      en: The simulation could not tell the structure's β, and a β that is not checked verifies nothing. The step check gives the reason and the remedy.
      es: La simulación no ha podido determinar el β de la estructura, y un β sin comprobar no verifica nada. El paso check indica el motivo y el remedio.
    basis: assumption
