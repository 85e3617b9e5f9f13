facts:
  - id: resistance
    type: text
    required: true
    label: {en: Resistance, es: Resistencia}
    help:
      en: An expression of the variables, with no partial factor in it.
      es: Una expresión de las variables, sin coeficientes parciales.
    group: &model {en: Limit state, es: Función límite}
    cite: "4.2 (2)"
  - id: action
    type: text
    required: true
    label: {en: Action effect, es: Efecto de las acciones}
    help:
      en: An expression of the variables, in the unit of the resistance and above 0.
      es: Una expresión de las variables, en la unidad de la resistencia y mayor que 0.
    group: *model
    cite: "4.2 (2)"
  - id: variables
    type: data
    required: true
    label: {en: Variables, es: Variables}
    help:
      en: >-
        The structure as it stands. Each random variable has a distribution, a nominal value and
        a role: permanent, variable, resistance or other.
      es: >-
        La estructura en su estado actual. Cada variable aleatoria tiene distribución, valor
        nominal y función (role): permanent, variable, resistance u other.
    group: *model
    cite: "4.2, Tab. 2"
  - id: correlations
    type: data
    label: {en: Correlations, es: Correlaciones}
    help:
      en: Pairs such as [M_q, N_q, 0.8]. Without them the variables are independent.
      es: Pares como [M_q, N_q, 0.8]. Sin ellos las variables son independientes.
    group: *model
    basis: assumption

  - id: gamma_permanent
    type: number
    minimum: 1
    default: 1.35
    symbol: γ_G
    label: {en: Partial factor on permanent actions, es: Coeficiente parcial de las acciones permanentes}
    group: &factors {en: Partial factors of the code, es: Coeficientes parciales de la norma}
    cite: "Tab. 3"
  - id: gamma_variable
    type: number
    minimum: 1
    default: 1.5
    symbol: γ_Q
    label: {en: Partial factor on variable actions, es: Coeficiente parcial de las acciones variables}
    group: *factors
    cite: "Tab. 3"
  - id: gamma_resistance
    type: number
    minimum: 1
    default: 1.5
    symbol: γ_R
    label: {en: Partial factor on the resistance, es: Coeficiente parcial de la resistencia}
    group: *factors
    cite: "Tab. 3"

  - id: code_variables
    type: data
    label: {en: Variables of the code design, es: Variables del diseño según norma}
    help:
      en: The variables that differ in a design that just meets the code. They give the target β.
      es: Las variables que cambian en un diseño que cumple estrictamente la norma. Dan el β exigido.
    group: &later {en: Stages 2 and 3, es: Fases 2 y 3}
    cite: "4.2, Tab. 1"
  - id: beta_code
    type: number
    above: 0
    maximum: 8
    symbol: β_code
    label: {en: Target reliability index, es: Índice de fiabilidad exigido}
    help:
      en: Give it instead of code_variables when it is known for the same probabilistic model.
      es: Indíquelo en lugar de code_variables si se conoce para el mismo modelo probabilista.
    group: *later
    cite: "4.2 (3)"
    basis: assessor
  - id: updated_variables
    type: data
    label: {en: Variables after further measurement, es: Variables tras nuevas mediciones}
    help:
      en: The variables that were measured again for stage 3. Without them it uses stage 2's.
      es: Las variables medidas de nuevo para la fase 3. Sin ellas se usan las de la fase 2.
    group: *later
    cite: "2; §4.3"

errors:
  - id: two_targets
    when: given(code_variables) and given(beta_code)
    field: beta_code
    text:
      en: The target β comes from code_variables or from beta_code. Give only one of them.
      es: El β exigido sale de code_variables o de beta_code. Indique solo uno de los dos.
    cite: "4.2"
  - id: no_target
    when: given(updated_variables) and not has_target
    field: updated_variables
    text:
      en: Stage 3 needs a target β. Add code_variables or beta_code.
      es: La fase 3 necesita un β exigido. Añada code_variables o beta_code.
    cite: "5.2.2"
  - id: weak_code_design
    when: given(code_variables) and r_code < required_ratio
    field: code_variables
    text:
      en: >-
        This design does not meet the code (Rd/Sd = {r_code}), so its β would be too low a
        target. Strengthen it until the ratio just reaches {required_ratio}.
      es: >-
        Este diseño no cumple la norma (Rd/Sd = {r_code}), por lo que su β sería una exigencia
        demasiado baja. Refuércelo hasta que el cociente alcance justo {required_ratio}.
    cite: "4.2"
