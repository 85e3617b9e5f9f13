# yaml-language-server: $$schema=$schemas/layer.schema.json
#en A cell is a value, a list, a comparison such as "> 50" or an interval such as "[35, 60)".
#es Una celda es un valor, una lista, una comparación como "> 50" o un intervalo como "[35, 60)".
tables:
  - id: utilisation_limits
    title: {en: Highest utilisation, es: Aprovechamiento máximo}
    cite: "3"
    inputs: [importance]
    outputs:
      - {id: utilisation_limit, result: true, label: {en: Limit, es: Límite}}
    rows:
      - {id: ordinary, importance: ordinary, utilisation_limit: 1.0}
      - {id: high,     importance: high,     utilisation_limit: 0.8}
