# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.3. The limit line is F = fn_intercept · N^−fn_slope.
constants:
  - id: fn_intercept
    value: 1e-2
    symbol: a_FN
    unit: 1/year
    cite: "4.1.3"
    label: {en: F-N limit at one fatality, es: Límite F-N para una víctima}
  - id: fn_slope
    value: 1.5
    symbol: k
    cite: "4.1.3"
    label: {en: Slope of the F-N limit, es: Pendiente del límite F-N}
  - id: unacceptable_ratio
    value: 1
    symbol: r_sup
    cite: "4.1.3"
    label: {en: Upper limit of ALARP, es: Límite superior ALARP}
  - id: alarp_ratio
    value: 0.01
    symbol: r_inf
    cite: Anexo 2.1
    label: {en: Lower limit of ALARP, es: Límite inferior ALARP}
  - id: standard_fatality_value
    value: 1625000
    symbol: V_pf,2019
    unit: EUR
    cite: "4.1.3"
    label: {en: Value of a prevented fatality in 2019, es: Valor de evitar un fallecido en 2019}
  - id: fatality_value_2011
    value: 1400000
    symbol: V_pf,2011
    unit: EUR
    cite: "4.1.3"
    label: {en: Value of a prevented fatality in 2011, es: Valor de evitar un fallecido en 2011}
  - id: gdp_per_head_2011
    value: 22761
    symbol: PIB_2011
    unit: EUR
    cite: "4.1.3"
    label: {en: GDP per head in 2011, es: PIB per cápita de 2011}
