# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Tables V.1 and V.2.
tables:
  # Each class takes the middle of its band. The last band is open, and T is the same all over it.
  - id: block_classes
    title: {en: ISTV band of the fallen blocks, es: Tramo de ISTV según los bloques caídos}
    cite: Cuadro V.1
    basis: assumption
    applies: from_observations and given(fallen_blocks)
    inputs: [fallen_blocks]
    outputs:
      - {id: blocks_istv, symbol: I_b, label: {en: ISTV that the blocks stand for, es: ISTV equivalente a los bloques}}
    rows:
      - {id: none,     fallen_blocks: none,     blocks_istv: 17.5}
      - {id: some,     fallen_blocks: some,     blocks_istv: 47.5}
      - {id: several,  fallen_blocks: several,  blocks_istv: 70}
      - {id: numerous, fallen_blocks: numerous, blocks_istv: 80}

  # No record fits both of the first two bands. Without the blocks to tell, the worse applies.
  - id: history_classes
    title: {en: ISTV band of the rockfall history, es: Tramo de ISTV según el historial de caídas}
    cite: Cuadro V.1
    basis: assumption
    applies: from_observations and given(rockfall_history)
    inputs: [rockfall_history, fallen_blocks]
    outputs:
      - {id: history_istv, symbol: I_h, label: {en: ISTV that the history stands for, es: ISTV equivalente al historial}}
    rows:
      - {id: none,       rockfall_history: none, fallen_blocks: given,   history_istv: 17.5}
      - {id: none-alone, rockfall_history: none, fallen_blocks: missing, history_istv: 47.5}
      - {id: some,       rockfall_history: some,                         history_istv: 70}
      - {id: several,    rockfall_history: several,                      history_istv: 80}

  - id: susceptibilities
    title: {en: Susceptibility, es: Susceptibilidad}
    cite: Cuadros V.1 y V.2
    applies: not given(return_period_years)
    inputs: [istv_points]
    outputs:
      - {id: susceptibility, like: hazard_grade, result: true, label: {en: Susceptibility, es: Susceptibilidad}}
    rows:
      - {id: low,       istv_points: "< 35",     susceptibility: low}
      - {id: moderate,  istv_points: "[35, 60)", susceptibility: moderate}
      - {id: high,      istv_points: "[60, 80)", susceptibility: high}
      - {id: very-high, istv_points: ">= 80",    susceptibility: very_high}

  - id: likelihoods
    title: {en: Grade of probability, es: Grado de probabilidad}
    cite: Cuadro V.2
    inputs: [return_period]
    outputs:
      - id: likelihood
        label: {en: Grade of probability, es: Grado de probabilidad}
        result: true
        values:
          - {id: unlikely, label: {en: unlikely, es: poco probable}}
          - {id: likely, label: {en: likely, es: probable}}
          - {id: very_likely, label: {en: very likely, es: muy probable}}
          - {id: highly_likely, label: {en: highly likely, es: altamente probable}}
    rows:
      - {id: unlikely,      return_period: "> 100",     likelihood: unlikely}
      - {id: likely,        return_period: "(50, 100]", likelihood: likely}
      - {id: very-likely,   return_period: "(25, 50]",  likelihood: very_likely}
      - {id: highly-likely, return_period: "<= 25",     likelihood: highly_likely}

interpolations:
  - id: tabulated_return_period
    label: {en: Return period for that ISTV, es: Periodo de retorno según el ISTV}
    symbol: T_I
    unit: year
    cite: Cuadro V.2
    basis: inferred
    input: istv_points
    below: extend
    above: hold
    outside: {cite: Cuadro V.2, basis: assumption}
    points:               [35,  60, 80]
    rows:
      - {id: T,   values: [100, 50, 25]}
