format: 1
id: irtv
extends: true
editions:
  - id: V1+MATRIX
    layers: [V1, MATRIX]
    status: draft
    revision: 1
    remark:
      en: Illustrative. Its risk matrix is made up, and is not the guide's.
      es: Ilustrativa. Su matriz de riesgo es inventada y no es la de la guía.
