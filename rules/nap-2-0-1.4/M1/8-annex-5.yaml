# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 8
    summary:
      en: A new annex 5 gives the grounds for the platform's factor of 0.1, which modification 5 brings in.
      es: El nuevo anexo 5 fundamenta el factor 0,1 del andén, que introduce la modificación 5.
