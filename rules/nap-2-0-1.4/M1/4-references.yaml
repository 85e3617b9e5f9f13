# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 4
    summary:
      en: The references in clause 7 are brought up to date. No result changes.
      es: Se actualizan las referencias del apartado 7. No cambia ningún resultado.
