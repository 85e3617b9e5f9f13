# yaml-language-server: $schema=../../../schemas/layer.schema.json
# What each line of supports adds to its structure. The norm sets its limits for a structure and does
# not spell this sum out, so all of it is our own: see the reading `several-lines`.
rules:
  - id: train_group
    label: {en: Group of lines that see the same trains, es: Grupo de líneas de apoyos con los mismos trenes}
    symbol: G
    per: case_in_structure
    basis: assumption
    formula: >-
      group(line if given(line) else not_applicable,
      design_speed_kmh[passenger], trains[passenger], design_speed_kmh[freight], trains[freight],
      over=assessed_cases)
  - id: shared_side
    label: {en: Side that it may share with other lines, es: Lado que puede compartir con otras líneas de apoyos}
    symbol: S
    per: case_in_structure
    like: side
    applies: given(side) and not between_tracks
    basis: assumption
    formula: side

  # Supports along one side count once, however many they are, as the amendment quotes clause 3.
  - id: counts_for_collapse
    label: {en: It stands for its side in the probability of collapse, es: Representa a su lado en la probabilidad de colapso}
    symbol: δ_col
    type: boolean
    per: case_in_structure
    cite: "3"
    basis: assumption
    formula: not applies(shared_side) or leads(p_collapse, over=assessed_cases, by=[train_group, shared_side])
  - id: pooled_fatalities
    label: {en: Fatalities in the structure's curve, es: Víctimas en la curva de la estructura}
    symbol: N′
    each: scenario
    per: case_in_structure
    cite: 4.1.2, tabla 7
    basis: assumption
    formula: least_fatalities if above_table else fatalities
  - id: counts_for_curve
    label: {en: It stands for its side in the F-N curve, es: Representa a su lado en la curva F-N}
    symbol: δ_FN
    type: boolean
    per: case_in_structure
    cite: "3"
    basis: assumption
    formula: >-
      not applies(shared_side)
      or leads(sum(probability * pooled_fatalities, over=scenario), over=assessed_cases, by=[train_group, shared_side])

  # Every side of a group counts the same derailments. Those that hit nothing are what is left of
  # them once each side's impacts are taken, shared out among the sides.
  - id: no_impact_factor
    label: {en: Factor on the scenarios with no impact, es: Factor de los escenarios sin impacto}
    symbol: k_0
    each: train
    per: case_in_structure
    applies: runs and counts_for_curve
    cite: "4.1.1"
    basis: assumption
    clauses:
      - {id: one-side, when: "count(counts_for_curve, over=assessed_cases, by=train_group) == 1", then: 1}
      - id: shared
        then: >-
          max(0, max(p1 if counts_for_curve else 0, over=assessed_cases, by=train_group)
          - sum(p1 * p2 if counts_for_curve else 0, over=assessed_cases, by=train_group))
          / sum(p1 * (1 - p2) if counts_for_curve else 0, over=assessed_cases, by=train_group)
  - id: pooled_probability
    label: {en: Annual probability in the structure's curve, es: Probabilidad anual en la curva de la estructura}
    symbol: P′
    unit: 1/year
    each: scenario
    per: case_in_structure
    applies: counts_for_curve
    cite: "4.1.1"
    basis: assumption
    formula: probability * no_impact_factor if outcome == 'no_impact' else probability
  - id: pooled_ratio
    label: {en: The structure's F against the F-N limit, es: F de la estructura respecto al límite F-N}
    symbol: r′
    each: scenario
    per: case_in_structure
    applies: pooled_probability > 0
    cite: "4.1.3"
    basis: assumption
    formula: >-
      exceedance(pooled_fatalities, pooled_fatalities, pooled_probability, over=[assessed_cases, scenario])
      / (fn_intercept * pooled_fatalities ** -fn_slope)
  - id: pooled_expected_fatalities
    label: {en: Expected fatalities that it adds, es: Víctimas esperadas que aporta}
    symbol: D′
    unit: 1/year
    per: case_in_structure
    cite: 4 y 4.1.3
    basis: assumption
    formula: sum(pooled_probability * fatalities, over=scenario)
  - id: pooled_risk_eur
    label: {en: Annual risk that it adds, es: Riesgo anual que aporta}
    symbol: R′
    unit: EUR/year
    per: case_in_structure
    applies: counts_for_curve
    cite: "4.1.3"
    basis: assumption
    formula: annual_risk_eur * (pooled_expected_fatalities / expected_fatalities) if expected_fatalities > 0 else 0
