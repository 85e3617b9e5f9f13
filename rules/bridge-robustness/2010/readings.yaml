readings:
  - id: deck-holds
    question:
      en: What is P(F|D) for a deck that carries its own weight without the support?
      es: ¿Cuánto vale P(F|D) si el tablero soporta su peso propio sin el apoyo?
    why:
      en: >-
        The thesis only meets decks that fail. Its check is deterministic and leaves out traffic, so
        passing it does not show that a collapse is impossible.
      es: >-
        La tesis solo trata tableros que fallan. Su comprobación es determinista y omite el tráfico,
        así que cumplirla no demuestra que el colapso sea imposible.
    when: deck == 'holds'
    cite: "6.6.3"
    basis: assumption
    choices:
      - id: bounded
        text:
          en: It is unknown, and bounded by 1 unless the case gives p_progression.
          es: Se desconoce, y se acota con 1 salvo que el caso indique p_progression.
      - id: zero
        text: {en: It is 0., es: Vale 0.}
        changes:
          - amends: progression_probability
            replace:
              clauses: [{id: holds, then: 0, basis: assumption}]

  - id: derailment-angle
    question:
      en: Does the greatest derailment angle follow the speed of each simulated train?
      es: ¿Depende el ángulo máximo de descarrilamiento de la velocidad de cada tren simulado?
    why:
      en: >-
        The note to (6.12) and annex A.2 make it a lognormal variable of its own, but table 6.7 writes
        it as C / v0. Tied to the speed, the fastest trains get the smallest angles, and the wall
        fails less often.
      es: >-
        La nota de (6.12) y el anexo A.2 lo tratan como una variable lognormal propia, pero la tabla
        6.7 lo escribe como C / v0. Si se liga a la velocidad, los trenes más rápidos tienen los
        menores ángulos, y el muro falla menos.
    when: given(car_mass_t)
    cite: "(6.12), §A.2.1, Tab. 6.7"
    basis: inferred
    choices:
      - id: own
        text: {en: "No, it is a variable of its own.", es: "No, es una variable propia."}
      - id: tied
        text: {en: "Yes, it is C over that train's speed.", es: "Sí, es C entre la velocidad de ese tren."}
        changes:
          - update:
              rules:
                - {id: angle, formula: "angle_share * toppling * scatter[C] / speed", cite: "(6.4), Tab. 6.7"}

  - id: bearing-modes
    question:
      en: Which failure mode holds while the fixed bearings are intact?
      es: ¿Qué modo de fallo rige mientras los aparatos de apoyo fijos están intactos?
    why:
      en: >-
        The text beside (6.17) has the modes the wrong way round. Their definitions make mode 3 the
        one with intact bearings.
      es: >-
        El texto junto a (6.17) intercambia los modos. Según sus definiciones, el modo 3 es el de
        los aparatos de apoyo intactos.
    when: propped
    cite: "6.6.2.2"
    basis: inferred
    choices:
      - id: propped-first
        text:
          en: Mode 3, until the force across the wall, with its model uncertainty, breaks them.
          es: El modo 3, hasta que los rompe la fuerza perpendicular al muro, con su incertidumbre de modelo.

  - id: other-causes
    question:
      en: What is the exposure to other and unknown causes?
      es: ¿Cuál es la exposición a otras causas y a causas desconocidas?
    why:
      en: Table B.1 says track km, but tables B.2 and B.3 use train km, which gives far more derailments.
      es: La tabla B.1 dice km de vía, pero las tablas B.2 y B.3 usan trenes-km, que dan muchos más descarrilamientos.
    cite: "Tab. B.1–B.3"
    basis: inferred
    choices:
      - {id: train-km, text: {en: Train km., es: Trenes-km.}}

  - id: deck-condition
    question:
      en: Do the inequalities (6.14b) and (6.23) state safety or failure?
      es: ¿Expresan las desigualdades (6.14b) y (6.23) la seguridad o el fallo?
    why:
      en: The text says that (6.23) must be fulfilled, and then calls the decks that fulfil it inadequate.
      es: El texto exige cumplir (6.23) y después declara insuficientes los tableros que la cumplen.
    cite: "6.6.3"
    basis: inferred
    choices:
      - {id: failure, text: {en: Failure., es: El fallo.}}

  - id: consequence-classes
    question:
      en: Which consequence class is the gravest?
      es: ¿Qué clase de consecuencias es la más grave?
    why:
      en: Section 4.1 describes CC1 as high, but table 4.1 and section 6.7 treat it as low.
      es: El apartado 4.1 describe CC1 como grave, pero la tabla 4.1 y el apartado 6.7 la tratan como leve.
    cite: "4.1"
    basis: inferred
    choices:
      - {id: cc3, text: {en: "CC3, which calls for RC3.", es: "CC3, que exige RC3."}}
