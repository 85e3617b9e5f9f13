# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 1
    summary:
      en: Abutments of overbridges come into scope, where no other code of practice is used.
      es: Los estribos de pasos superiores entran en el ámbito si no se usa otro código práctico.
    remove:
      exclusions: [is_abutment]
      readings: [abutments]
    add:
      notes:
        - id: abutment_condition
          kind: warning
          when: support == 'abutment'
          cite: "3"
          text:
            en: The method may be used for an overbridge's abutment only if no other code of practice is used.
            es: El método solo puede aplicarse al estribo de un paso superior si no se emplea otro código práctico.
