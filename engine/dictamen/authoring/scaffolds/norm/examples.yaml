# yaml-language-server: $$schema=$schemas/examples.schema.json
#en `dictamen check` runs these. Take the figures from the norm, or work them out apart.
#es `dictamen check` los ejecuta. Tome las cifras de la norma o calcúlelas aparte.
examples:
  - id: ordinary
    source: 90 / 100 = 0.9 ≤ 1.0
    given: {demand_kn: 90, capacity_kn: 100}
    expect: {safety: acceptable, utilisation: 0.9}
  - id: high
    source: 90 / 100 = 0.9 > 0.8
    given: {demand_kn: 90, capacity_kn: 100, importance: high}
    expect: {safety: unacceptable, utilisation_limit: 0.8}
