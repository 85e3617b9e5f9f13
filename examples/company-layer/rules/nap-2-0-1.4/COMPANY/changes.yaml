# yaml-language-server: $schema=../../../../../schemas/layer.schema.json
changes:
  - cite: Procedure 12, clause 1
    summary:
      en: The company values a prevented fatality at 2,500,000 €.
      es: La empresa valora cada fallecido evitado en 2.500.000 €.
    amends: fatality_value
    update:
      constants:
        - id: standard_fatality_value
          value: 2500000
          symbol: V_pf,co
          label: {en: The company's value of a prevented fatality, es: Valor de evitar un fallecido según la empresa}
          source: company
          cite: "1"
      clauses:
        - {id: standard, source: company, cite: "1"}
      notes:
        - {id: standard_fatality_value, source: company, cite: "1"}

  - cite: Procedure 12, clause 2
    summary:
      en: No road bridge takes the limit of low capacity.
      es: Ningún paso superior de carretera toma el límite de baja capacidad.
    amends: failure_limits
    update:
      rows:
        - {id: low, pf_limit: 1e-5, source: company, cite: "2"}
