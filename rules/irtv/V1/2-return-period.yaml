# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Sections V.1 and V.2: the scope, and the three ways to the return period.
exclusions:
  - id: is_protected
    label: {en: Excluded as protected, es: Excluido por estar protegido}
    when: protected
    cite: V.1
    text:
      en: The index is only for slopes that have no protection or stabilisation.
      es: El índice solo vale para taludes sin medidas de protección ni de estabilización.

rules:
  - id: from_observations
    label: {en: T comes from observations, es: T procede de observaciones}
    type: boolean
    cite: V.2
    formula: not given(return_period_years) and not given(istv)
  - id: istv_points
    label: {en: ISTV used, es: ISTV de cálculo}
    symbol: I
    applies: not given(return_period_years)
    cite: Cuadro V.1
    clauses:
      - {id: given, when: given(istv), then: istv}
      - {id: blocks, when: not given(rockfall_history), then: blocks_istv}
      - {id: history, when: not given(fallen_blocks), then: history_istv}
      - {id: worse, then: "max(blocks_istv, history_istv)", basis: assumption}
  - id: return_period
    key: return_period_years
    label: {en: Return period used, es: Periodo de retorno de cálculo}
    symbol: T
    unit: year
    result: true
    cite: V.2
    clauses:
      - {id: given, when: given(return_period_years), then: return_period_years, basis: assessor}
      - {id: tabulated, then: tabulated_return_period}

errors:
  - id: istv_does_not_apply
    field: istv
    when: ground != 'rock' and given(istv)
    cite: V.1
    text:
      en: "The ISTV does not apply to this ground ({ground}). Remove it, and give return_period_years as a competent professional estimates it."
      es: "El ISTV no es aplicable a este terreno ({ground}). Quítelo e indique el periodo de retorno que estime un profesional competente."
  - id: professional_needed
    field: return_period_years
    when: ground != 'rock' and not given(istv) and not given(return_period_years)
    cite: V.1
    text:
      en: "On this ground ({ground}) a competent professional must estimate the return period. Give it in years."
      es: "En este terreno ({ground}) el periodo de retorno debe estimarlo un profesional competente. Indíquelo en años."
  - id: no_return_period
    field: return_period_years
    when: ground == 'rock' and from_observations and not given(fallen_blocks) and not given(rockfall_history)
    cite: V.2
    text:
      en: There is no way to get the return period. Give return_period_years, or istv, or fallen_blocks with rockfall_history.
      es: No hay forma de obtener el periodo de retorno. Indíquelo, o indique el ISTV, o los bloques caídos y el historial de caídas.

notes:
  - id: one_observation
    kind: warning
    when: from_observations and not (given(fallen_blocks) and given(rockfall_history))
    cite: Cuadro V.1
    basis: assumption
    text:
      en: Only one of the fallen blocks and the rockfall history is given. The other could shorten the return period.
      es: Solo se indica uno de los dos datos, bloques caídos o historial. El otro podría acortar el periodo de retorno.
  - id: observations_worse
    kind: warning
    when: >-
      given(istv) and not given(return_period_years) and (
      given(fallen_blocks) and (
      fallen_blocks == 'some' and susceptibility == 'low'
      or fallen_blocks == 'several' and susceptibility in ['low', 'moderate']
      or fallen_blocks == 'numerous' and susceptibility != 'very_high')
      or given(rockfall_history) and (
      rockfall_history == 'some' and susceptibility in ['low', 'moderate']
      or rockfall_history == 'several' and susceptibility != 'very_high'))
    cite: Cuadro V.1
    basis: assumption
    text:
      en: The observations belong to a worse band than the ISTV, which is what was used. Review the ISTV, or remove it so that they count.
      es: Las observaciones corresponden a un tramo peor que el del ISTV, que es el dato usado. Revise el ISTV, o quítelo para que cuenten.

readings:
  - id: return-period-line
    cite: Cuadro V.2
    basis: assumption
    when: not given(return_period_years)
    question: {en: How does T follow the ISTV?, es: "¿Cómo varía T con el ISTV?"}
    why:
      en: The annex allows interpolation without saying how, and gives only bounds for its first and last bands.
      es: El anejo admite interpolar sin decir cómo, y solo da cotas para el primer y el último tramo.
    choices:
      - id: linear
        text:
          en: In straight lines between the bands' edges. Under 35 the first line goes on, and from 80 up T is 25 years.
          es: Linealmente entre los límites de los tramos. Bajo 35 se prolonga la primera recta, y desde 80 T vale 25 años.
  - id: observation-class
    cite: Cuadro V.1
    basis: assumption
    when: from_observations
    question: {en: Which T do the observations give?, es: "¿Qué T resulta de las observaciones?"}
    why:
      en: The table gives each class a range, and does not say what to do when the two observations disagree.
      es: El cuadro da un intervalo a cada clase y no dice qué hacer si las dos observaciones discrepan.
    choices:
      - id: middle-of-worse
        text: {en: That of the middle of the ISTV band of the worse one., es: El del centro del tramo de ISTV de la más desfavorable.}
