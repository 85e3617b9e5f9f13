# Each basic variable is its mean times a `scatter` whose own mean is 1. The means are the
# case's fields, or the constants below.
dimensions:
  - id: variable
    label: {en: Basic variable, es: Variable básica}
    cite: Tab. 6.7
    members:
      - {id: b, label: {en: Wall thickness, es: Espesor del muro}}
      - {id: L, label: {en: Wall length, es: Longitud del muro}}
      - {id: m, label: {en: Mass, es: Masa}}
      - {id: v0, label: {en: Speed at derailment, es: Velocidad en el descarrilamiento}}
      - {id: C, label: {en: Toppling constant, es: Constante de vuelco}}
      - {id: eta, label: {en: Friction, es: Rozamiento}}
      - {id: ds, label: {en: Shortening of the train, es: Acortamiento del tren}}
      - {id: dt, label: {en: Duration of the impact, es: Duración del impacto}}
      - {id: fc, label: {en: Concrete strength, es: Resistencia del hormigón}}
      - {id: fy, label: {en: Yield strength, es: Límite elástico}}
      - {id: As, label: {en: Reinforcement area, es: Área de armadura}}
      - {id: d, label: {en: Effective depth, es: Canto útil}}
      - {id: N, label: {en: Axial force, es: Axil}}
      - {id: a, label: {en: Height of the impact, es: Altura del impacto}}
      - {id: theta_R, label: {en: Uncertainty of the resistance, es: Incertidumbre de la resistencia}}
      - {id: theta_E, label: {en: Uncertainty of the action effect, es: Incertidumbre de la solicitación}}

tables:
  - id: basic_variables
    title: {en: Distributions of the basic variables, es: Distribuciones de las variables básicas}
    cite: Tab. 6.7
    each: variable
    inputs: [variable]
    outputs:
      - id: family
        label: {en: Distribution, es: Distribución}
        values: [{id: normal}, {id: lognormal}]
      - {id: cov, symbol: CoV, label: {en: Coefficient of variation, es: Coeficiente de variación}}
    rows:
      - {id: b,   variable: b,   family: normal,    cov: 0.025}
      - {id: L,   variable: L,   family: normal,    cov: 0.025}
      - {id: m,   variable: m,   family: normal,    cov: 0.1}
      - {id: v0,  variable: v0,  family: lognormal, cov: 0.1}
      - {id: C,   variable: C,   family: lognormal, cov: 0.5}
      - {id: eta, variable: eta, family: lognormal, cov: 0.5}
      - {id: ds,  variable: ds,  family: lognormal, cov: 0.1}
      - {id: dt,  variable: dt,  family: lognormal, cov: 0.1, cite: Tab. 6.4}
      - {id: fc,  variable: fc,  family: lognormal, cov: 0.12}
      - {id: fy,  variable: fy,  family: lognormal, cov: 0.05}
      - {id: As,  variable: As,  family: normal,    cov: 0.02}
      # The table calls d normal, and then writes lognormal parameters for it.
      - {id: d,   variable: d,   family: normal,    cov: 0.05}
      - {id: N,   variable: N,   family: lognormal, cov: 0.1}
      - {id: a,   variable: a,   family: normal,    cov: 0.05}
      - {id: theta_R, variable: theta_R, family: lognormal, cov: 0.1}
      - {id: theta_E, variable: theta_E, family: lognormal, cov: 0.15}

constants:
  - id: toppling
    value: 3.5
    unit: m/s
    symbol: μ_C
    label: {en: Mean toppling constant, es: Constante de vuelco media}
    help:
      en: The greatest derailment angle, in radians, times the speed.
      es: El ángulo máximo de descarrilamiento, en radianes, por la velocidad.
    cite: "(6.4)"
  - id: shortening
    value: 1.5
    unit: m
    symbol: μ_Δs
    label: {en: Mean shortening of the train, es: Acortamiento medio del tren}
    cite: "(6.10a)"
  - id: duration
    value: 0.5
    unit: s
    symbol: μ_Δt
    label: {en: Mean duration of the impact, es: Duración media del impacto}
    cite: "(6.10b)"
  - id: in_situ
    value: 0.85
    symbol: α
    label: {en: In-situ factor on the concrete's strength, es: Factor de resistencia in situ del hormigón}
    cite: Tab. 6.7
