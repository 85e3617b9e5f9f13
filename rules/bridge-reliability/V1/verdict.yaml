rules:
  - id: safety
    verdict: true
    label: {en: Structural safety, es: Seguridad estructural}
    values:
      - {id: verified_deterministic, tone: good, label: {en: Verified at stage 1 (deterministic), es: Verificada en la fase 1 (determinista)}}
      - {id: verified_probabilistic, tone: good, label: {en: Verified at stage 2 (probabilistic), es: Verificada en la fase 2 (probabilista)}}
      - {id: verified_calibrated, tone: good, label: {en: Verified at stage 3 (calibrated), es: Verificada en la fase 3 (calibrada)}}
      - {id: not_verified, tone: bad, label: {en: Not verified, es: No verificada}}
    clauses:
      - {id: stage_1, when: r_det >= required_ratio and not overturned, then: verified_deterministic, cite: "4.1 (1)"}
      - {id: stage_2, when: target_holds and beta_holds, then: verified_probabilistic, cite: "4.2 (3)"}
      - {id: stage_3, when: target_holds and calibrated and calibration_holds, then: verified_calibrated, cite: "5.2.3 (8)"}
      - {id: none, then: not_verified}
    cite: "2"
  - id: overturned
    type: boolean
    label: {en: Later measurements fail stage 1, es: Las mediciones posteriores no superan la fase 1}
    formula: applies(r_det_measured) and r_det_measured < required_ratio
    cite: "4.1"
    basis: inferred
  - id: beta_holds
    type: boolean
    label: {en: The reliability index is enough, es: El índice de fiabilidad es suficiente}
    applies: has_target
    clauses:
      - id: unchecked
        when: not (applies(beta_checked) and applies(beta_code_checked))
        then: false
        help:
          en: A β that the simulation could not check verifies nothing.
          es: Un β que la simulación no ha podido comprobar no verifica nada.
        basis: assumption
      - id: contradicted
        when: given(updated_variables) and not latest_holds
        then: false
        help:
          en: The later measurements do not confirm the target β.
          es: Las mediciones posteriores no confirman el β exigido.
        basis: assumption
      - {id: compared, then: beta_checked >= beta_code_checked}
    cite: "4.2 (3)"
  - id: calibration_holds
    type: boolean
    label: {en: The check with updated factors holds, es: Se cumple la comprobación con coeficientes actualizados}
    applies: calibrated
    clauses:
      - id: target_missed
        when: kappa_r > 1 or not latest_holds
        then: false
        help:
          en: Factors cannot verify a structure unless both its calibration and its checked β reach the target.
          es: Los coeficientes no verifican una estructura si su calibración y su β comprobado no alcanzan el exigido.
        basis: assumption
      - {id: compared, then: r_det_updated >= required_ratio}
    cite: "5.2.3 (8)"

notes:
  - id: stage_1_figures
    when: true
    text:
      en: "Stage 1: Rd/Sd = {r_det}, against {required_ratio}."
      es: "Fase 1: Rd/Sd = {r_det}, frente a {required_ratio}."
    cite: "4.1 (1)"
  - id: stage_2_figures
    when: applies(beta)
    text:
      en: "Stage 2, by FORM: β = {beta}, against {beta_target}."
      es: "Fase 2, por FORM: β = {beta}, frente a {beta_target}."
    cite: "4.2 (3)"
  - id: stage_3_figures
    when: calibrated
    text:
      en: "Stage 3: κR = {kappa_r}, and with the updated factors Rd/Sd = {r_det_updated}."
      es: "Fase 3: κR = {kappa_r} y, con los coeficientes actualizados, Rd/Sd = {r_det_updated}."
    cite: "5.3"
  - id: go_to_stage_2
    kind: warning
    when: safety == 'not_verified' and not has_target
    text:
      en: >-
        Stage 1 does not verify the structure (Rd/Sd = {r_det}). Go on to stage 2: add
        code_variables, the design that just meets the code.
      es: >-
        La fase 1 no verifica la estructura (Rd/Sd = {r_det}). Pase a la fase 2: añada
        code_variables, el diseño que cumple estrictamente la norma.
    cite: "2"
  - id: stage_1_overturned
    kind: warning
    when: r_det >= required_ratio and overturned
    text:
      en: With updated_variables, Rd/Sd falls to {r_det_measured}, so stage 1 no longer verifies the structure.
      es: Con updated_variables, Rd/Sd baja a {r_det_measured}, por lo que la fase 1 ya no verifica la estructura.
    cite: "4.1"
    basis: inferred
  - id: target_too_low
    kind: warning
    when: has_target and not target_holds
    text:
      en: >-
        With the factors that govern the structure in stage 1, the code design has Rd/Sd =
        {r_code_alike}. Its β is too low a target, so stages 2 and 3 verify nothing. Strengthen it
        until that ratio reaches {required_ratio}, or give beta_code instead.
      es: >-
        Con los coeficientes que rigen la estructura en la fase 1, el diseño según norma tiene
        Rd/Sd = {r_code_alike}. Su β exige demasiado poco, por lo que las fases 2 y 3 no verifican
        nada. Refuércelo hasta que ese cociente alcance {required_ratio}, o indique beta_code en su lugar.
    cite: "4.2"
    basis: assumption
  - id: no_stage_verifies
    kind: warning
    when: safety == 'not_verified' and target_holds
    text:
      en: >-
        No stage verifies the structure. Measure the variables with the largest influence
        factors and give them as updated_variables, or analyse a more refined model. If less
        uncertainty would bring no gain, the structure should be replaced.
      es: >-
        Ninguna fase verifica la estructura. Mida las variables con mayor factor de influencia e
        indíquelas en updated_variables, o analice un modelo más refinado. Si reducir la
        incertidumbre no aporta beneficio, la estructura debería sustituirse.
    cite: "2; §4.3"
  - id: stages_disagree
    kind: warning
    when: safety == 'verified_deterministic' and has_target and not beta_holds
    text:
      en: >-
        Stage 1 verifies the structure, but the probabilistic analysis does not confirm the target
        β. Review the nominal values before relying on stage 1.
      es: >-
        La fase 1 verifica la estructura, pero el análisis probabilista no confirma el β exigido.
        Revise los valores nominales antes de confiar en la fase 1.
    cite: "4.2 (3)"
    basis: assumption
  - id: not_calibrated
    kind: warning
    when: has_target and not calibrated
    text:
      en: No scale on the resistance was found that gives β = {beta_target}, so stage 3 has no factors.
      es: No se ha hallado un factor sobre la resistencia que dé β = {beta_target}; la fase 3 queda sin coeficientes.
    cite: "5.2.2"
  - id: own_target
    kind: assumption
    when: given(beta_code)
    text:
      en: The target β of {beta_code} is the assessor's. It was not derived from a code design.
      es: El β exigido de {beta_code} es del evaluador. No se ha deducido de un diseño según norma.
    cite: "4.2 (3)"
    basis: assessor
