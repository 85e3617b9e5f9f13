# yaml-language-server: $schema=../../schemas/report.schema.json
format: 1

purpose:
  - text:
      en: This report estimates the annual probability that a derailed train brings a bridge down, and the reliability class that follows from it.
      es: Este informe estima la probabilidad anual de que un tren descarrilado derribe un puente, y la clase de fiabilidad que resulta de ella.

scope:
  - text:
      en: >-
        Each case is one track, or several alike, beside one support. The model is one car that
        slides into a reinforced concrete wall under a post-tensioned deck. It covers only the
        wall's failure in bending.
      es: >-
        Cada caso es una vía, o varias iguales, junto a un apoyo. El modelo es un vehículo que
        desliza hasta un muro de hormigón armado bajo un tablero postesado. Solo contempla el fallo
        del muro por flexión.

method:
  - text:
      en: >-
        Three probabilities are multiplied for each case: that a train derails towards the support,
        that the support then fails, and that the deck falls without it. The cases of a structure add up.
      es: >-
        En cada caso se multiplican tres probabilidades: que un tren descarrile hacia el apoyo, que
        el apoyo falle y que el tablero caiga sin él. Los casos de una estructura se suman.

cite_words:
  - {es: Anexo, en: Annex}

members:
  percentile:
    p0_1: {en: "0.1 %", es: "0,1 %"}
    p1: {en: "1 %", es: "1 %"}
    p5: {en: "5 %", es: "5 %"}
    p15: {en: "15 %", es: "15 %"}
    p30: {en: "30 %", es: "30 %"}
    p50: {en: "50 %", es: "50 %"}
    p60: {en: "60 %", es: "60 %"}
    p70: {en: "70 %", es: "70 %"}
    p80: {en: "80 %", es: "80 %"}
    p90: {en: "90 %", es: "90 %"}
    p95: {en: "95 %", es: "95 %"}
    p98: {en: "98 %", es: "98 %"}
    p99_5: {en: "99.5 %", es: "99,5 %"}
    p99_9: {en: "99.9 %", es: "99,9 %"}
