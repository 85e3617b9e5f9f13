dimensions:
  - id: grade
    label: {en: Reliability class, es: Clase de fiabilidad}
    cite: Tab. 4.1
    members: [{id: RC3}, {id: RC2}, {id: RC1}]

tables:
  - id: reliability_classes
    title: {en: Least reliability indices of EN 1990, es: Índices de fiabilidad mínimos de EN 1990}
    cite: Tab. 4.1
    per: structure
    each: grade
    inputs: [grade]
    outputs:
      - {id: least_beta_1, symbol: "β_1,min", label: {en: Least β over 1 year, es: β mínimo en 1 año}}
      - {id: least_beta_50, symbol: "β_50,min", label: {en: Least β over 50 years, es: β mínimo en 50 años}}
    rows:
      - {id: RC3, grade: RC3, least_beta_1: 5.2, least_beta_50: 4.3}
      - {id: RC2, grade: RC2, least_beta_1: 4.7, least_beta_50: 3.8}
      - {id: RC1, grade: RC1, least_beta_1: 4.2, least_beta_50: 3.3}
