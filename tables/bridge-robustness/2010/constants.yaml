constants:
  - id: gravity
    value: 9.8
    unit: m/s^2
    symbol: g
    label: {en: Acceleration of gravity, es: Aceleración de la gravedad}
    cite: "(6.5)"
  - id: reference_length
    value: 1000
    unit: m
    symbol: L_0
    label: {en: Length of track that P0 refers to, es: Longitud de vía a la que se refiere P0}
    cite: "(6.8)"
  - id: p_direction
    value: 0.5
    symbol: P_2
    label: {en: Probability of derailing towards the support, es: Probabilidad de descarrilar hacia el apoyo}
    cite: "(6.7)"
  - id: stress_block
    value: 0.8
    symbol: λ
    label: {en: Relative depth of the stress block, es: Profundidad relativa del bloque de compresiones}
    cite: "(6.16)"
  - id: crushing_strain
    value: 3.5e-3
    symbol: ε_cu
    label: {en: Ultimate strain of the concrete, es: Deformación última del hormigón}
    cite: §C.1
  - id: yield_strain
    value: 2.17e-3
    symbol: ε_syd
    label: {en: Yield strain of the reinforcement, es: Deformación de la armadura en el límite elástico}
    cite: §C.1
  - id: lever_arm
    value: 0.9
    symbol: k_z
    label: {en: Lever arm over tendon depth, es: Brazo mecánico entre canto útil}
    cite: "(D.2)"
  - id: dynamic_factor
    value: 1.5
    symbol: φ_dyn
    label: {en: Dynamic factor for the loss of a support, es: Coeficiente dinámico por la pérdida de un apoyo}
    cite: "6.6.3"
  - id: long_period
    value: 50
    unit: year
    symbol: T
    label: {en: Long reference period, es: Periodo de referencia largo}
    cite: Tab. 4.1
  - id: short_period
    value: 1
    unit: year
    symbol: T_1
    label: {en: Short reference period, es: Periodo de referencia corto}
    cite: Tab. 4.1
  - id: summary_samples
    value: 200000
    symbol: N_s
    label: {en: Samples for the percentiles, es: Muestras para los percentiles}
    basis: assumption
