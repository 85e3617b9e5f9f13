# yaml-language-server: $$schema=$schemas/layer.schema.json
#en What an assessor gives. Everything here is made up: write your norm's over it.
#es Los datos que da el evaluador. Todo esto es ficticio: sustitúyalo por lo de su norma.
facts:
  - id: demand_kn
    type: number
    unit: kN
    minimum: 0
    required: true
    label: {en: Demand, es: Solicitación}
    cite: "1"
  - id: capacity_kn
    type: number
    unit: kN
    above: 0
    required: true
    label: {en: Capacity, es: Resistencia}
    cite: "1"
  - id: importance
    type: choice
    default: ordinary
    label: {en: Importance, es: Importancia}
    cite: "1"
    values:
      - {id: ordinary, label: {en: Ordinary, es: Normal}}
      - {id: high, label: {en: High, es: Alta}}

#en Each rule defines one value, by a formula or by the first of its clauses that holds.
#es Cada regla define un valor, con una fórmula o con la primera cláusula que se cumpla.
rules:
  - id: utilisation
    label: {en: Utilisation, es: Aprovechamiento}
    result: true
    rank: true
    cite: "2"
    formula: demand_kn / capacity_kn
  - id: safety
    label: {en: Safety, es: Seguridad}
    verdict: true
    governs: {value: utilisation, limits: [utilisation_limit]}
    cite: "3"
    values:
      - {id: acceptable, tone: good, label: {en: acceptable, es: aceptable}}
      - {id: unacceptable, tone: bad, label: {en: unacceptable, es: inaceptable}}
    clauses:
      - {id: within, when: utilisation <= utilisation_limit, then: acceptable}
      - {id: beyond, then: unacceptable}
