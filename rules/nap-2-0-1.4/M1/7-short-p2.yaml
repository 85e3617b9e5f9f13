# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 7
    summary:
      en: Annex 3's short form of P2 is printed with a square instead of a cube. Clause 4.1.1 is unchanged.
      es: La forma abreviada de P2 del anexo 3 pasa del cubo al cuadrado. El apartado 4.1.1 no cambia.
    add:
      readings:
        - id: p2-form
          cite: 4.1.1 y Anexo 3.2
          basis: inferred
          when: tracks == 1 or between_tracks
          question: {en: Which P2 holds on single track?, es: "¿Qué P2 rige en vía única?"}
          why:
            en: Clause 4.1.1 reduces to 0.5·((b − a)/b)³, and the annex only claims to simplify it. The annex's square gives a higher P2.
            es: El apartado 4.1.1 se reduce a 0,5·((b − a)/b)³, y el anexo solo pretende simplificarlo. El cuadrado del anexo da una P2 mayor.
          choices:
            - id: body
              text: {en: "That of 4.1.1, which comes to a cube.", es: "La de 4.1.1, que equivale a un cubo."}
            - id: annex-3-square
              text: {en: "That of annex 3, with a square.", es: "La del anexo 3, con un cuadrado."}
              changes:
                - amends: p2_unmitigated
                  replace:
                    clauses:
                      - {id: single-track, when: tracks == 1, then: 0.5 * ((b - clearance_m) / b) ** 2, cite: Anexo 3.2}
                      - {id: between-tracks, when: between_tracks, then: 0.5 * ((b - clearance_m) / b) ** 2, cite: Anexo 3.2, basis: assumption}
