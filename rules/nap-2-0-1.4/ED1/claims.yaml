# yaml-language-server: $schema=../../../schemas/layer.schema.json
# What a case claims in its own favour. There is one justification for all its claims, so each claim
# is listed beside that text, for a reader to see whether it is covered.
rules:
  - id: justified
    label: {en: A justification is given, es: Se aporta justificación}
    type: boolean
    basis: assumption
    formula: >-
      given(justification, unless=[
      'n/a', 'n/d', 'n/p', 'n/c', 's/d', 's/j', 'x', 'xx', 'xxx', '0', '1', 'ok', 'no', 'yes', 'sí', 'true', 'false',
      'none', 'nil', 'null', 'nan', 'nothing', 'not applicable', 'not available', 'no data', 'unknown', 'pending', 'tbd', 'tbc', 'to do',
      'nada', 'ninguna', 'ninguno', 'no aplica', 'no aplicable', 'no procede', 'no consta', 'no hay', 'no disponible',
      'sin dato', 'sin datos', 'sin justificar', 'sin justificación', 'desconocido', 'pendiente', 'pte', 'pdte',
      'por determinar', 'por definir', 'por justificar', 'a determinar', 'a justificar', 'en estudio'])

notes:
  - id: robust_claimed
    kind: assumption
    when: robust and justified
    cite: Anexo 3.2
    basis: assessor
    text:
      en: "The structure is claimed to be robust. Offered for it: “{justification}”."
      es: "Se declara robusta la estructura. Se aporta: «{justification}»."
  - id: resistance_claimed
    kind: assumption
    when: resists_impact and justified
    cite: "4.1.1"
    basis: assessor
    text:
      en: "The structure is claimed to withstand the impact. Offered for it: “{justification}”."
      es: "Se declara que la estructura soporta el impacto. Se aporta: «{justification}»."
  - id: beta_claimed
    kind: assumption
    when: structure in ['building', 'station'] and given(target_beta) and justified
    cite: Anexo 3.3
    basis: assessor
    text:
      en: "A target β of {target_beta} is claimed. Offered for it: “{justification}”."
      es: "Se declara un β objetivo de {target_beta}. Se aporta: «{justification}»."
  - id: check_rails_factor_claimed
    kind: assumption
    when: check_rails and given(check_rails_factor) and justified
    cite: Anexo 1
    basis: assessor
    text:
      en: "An own factor of {check_rails_factor} is claimed (check rails). Offered for it: “{justification}”."
      es: "Se declara un factor propio de {check_rails_factor} (contracarriles). Se aporta: «{justification}»."
  - id: factor_claimed
    kind: assumption
    each: restraint
    when: fitted and given(own_factor) and justified
    cite: Anexo 1
    basis: assessor
    text:
      en: "An own factor of {own_factor} is claimed ({restraint}). Offered for it: “{justification}”."
      es: "Se declara un factor propio de {own_factor} ({restraint}). Se aporta: «{justification}»."
