# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Tables V.3, V.5, V.6 and V.7.
tables:
  - id: rainfall_factors
    title: {en: Rainfall factor, es: Factor de precipitaciones}
    cite: Cuadro V.3
    inputs: [governing_rainfall]
    outputs:
      - {id: rainfall_factor, symbol: FP, result: true, label: {en: Rainfall factor, es: Factor de precipitaciones}}
    rows:
      - {id: dry,    governing_rainfall: "< 300",      rainfall_factor: 1.0}
      - {id: medium, governing_rainfall: "[300, 500)", rainfall_factor: 1.7}
      - {id: wet,    governing_rainfall: ">= 500",     rainfall_factor: 2.0}

  - id: usual_vulnerabilities
    title: {en: Usual range of vulnerability, es: Intervalos de vulnerabilidad frecuentes}
    cite: Cuadro V.5
    applies: given(element)
    inputs: [element]
    outputs:
      - {id: usual_least, symbol: V_min, label: {en: Least usual vulnerability, es: Vulnerabilidad frecuente mínima}}
      - {id: usual_most, symbol: V_max, label: {en: Greatest usual vulnerability, es: Vulnerabilidad frecuente máxima}}
    rows:
      - {id: dwelling,     element: dwelling,     usual_least: 0.2, usual_most: 0.8}
      - {id: urban,        element: urban,        usual_least: 0.1, usual_most: 0.2}
      - {id: industrial,   element: industrial,   usual_least: 0.1, usual_most: 0.2}
      - {id: recreational, element: recreational, usual_least: 0.1, usual_most: 0.3}

  - id: energy_coefficients
    title: {en: Energy coefficient, es: Coeficiente de incremento de energía}
    cite: Cuadro V.6
    inputs: [slope_height_m]
    outputs:
      - {id: impact_energy, like: hazard_grade, result: true, label: {en: Impact energy, es: Energía de impacto}}
      - {id: energy_coefficient, symbol: CE, result: true, label: {en: Energy coefficient, es: Coeficiente de incremento de energía}}
    rows:
      - {id: low,       slope_height_m: "<= 5",     impact_energy: low,       energy_coefficient: 1}
      - {id: moderate,  slope_height_m: "(5, 10]",  impact_energy: moderate,  energy_coefficient: 1.5}
      - {id: high,      slope_height_m: "(10, 30]", impact_energy: high,      energy_coefficient: 2.5}
      - {id: very-high, slope_height_m: "> 30",     impact_energy: very_high, energy_coefficient: 3.5}

  - id: cost_coefficients
    title: {en: Cost coefficient, es: Coeficiente de coste}
    cite: Cuadro V.7
    inputs: [replacement_cost_eur]
    outputs:
      - id: cost_grade
        label: {en: Potential losses, es: Pérdidas potenciales}
        result: true
        values:
          - {id: low, label: {en: low, es: bajas}}
          - {id: medium, label: {en: medium, es: medias}}
          - {id: high, label: {en: high, es: altas}}
          - {id: very_high, label: {en: very high, es: muy altas}}
      - {id: cost_factor, symbol: CC, result: true, label: {en: Cost coefficient used, es: Coeficiente de coste de cálculo}}
    rows:
      - {id: low,       replacement_cost_eur: "< 50000",           cost_grade: low,       cost_factor: 1.0}
      - {id: medium,    replacement_cost_eur: "[50000, 200000)",   cost_grade: medium,    cost_factor: 3.0}
      - {id: high,      replacement_cost_eur: "[200000, 1000000)", cost_grade: high,      cost_factor: 8.0}
      - {id: very-high, replacement_cost_eur: ">= 1000000",        cost_grade: very_high, cost_factor: cost_coefficient}
