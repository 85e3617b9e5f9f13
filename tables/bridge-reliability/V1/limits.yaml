constants:
  - id: required_ratio
    value: 1.0
    symbol: r_min
    label: {en: Least deterministic index, es: Índice determinista mínimo}
    cite: "4.1"
  - id: least_factor
    value: 1.0
    symbol: γ_min
    label: {en: Least updated partial factor, es: Coeficiente parcial actualizado mínimo}
    help:
      en: The paper prints 1.0 for traffic, where the design point gives 0.90.
      es: El artículo da 1,0 para el tráfico, donde el punto de dimensionamiento da 0,90.
    cite: "Tab. 3"
    basis: inferred
  - id: favourable_permanent
    value: 1.0
    symbol: γ_G,inf
    label: {en: Factor on a favourable permanent action, es: Coeficiente de una acción permanente favorable}
    basis: assumption
  - id: favourable_variable
    value: 0
    symbol: γ_Q,inf
    label: {en: Factor on a favourable variable action, es: Coeficiente de una acción variable favorable}
    basis: assumption
  - id: check_seed
    value: 0
    symbol: n_seed
    label: {en: Seed of the simulation that checks FORM, es: Semilla de la simulación que comprueba FORM}
    basis: assumption
