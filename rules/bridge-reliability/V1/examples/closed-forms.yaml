# With normal R and G, β = (μR − μG) / √(σR² + σG²), and κR is a root of
# (κ μR − μG)² = β² (κ² σR² + σG²).
examples:
  - id: stage-1-alone
    source: Rd/Sd = (100 / 1.5) / (1.35 × 40).
    given: &sound
      resistance: R
      action: G
      variables:
        R: &R {distribution: normal, nominal: 100, mean: 120, sd: 12, role: resistance}
        G: &G {distribution: normal, nominal: 40, mean: 40, sd: 5, role: permanent}
    expect: {safety: verified_deterministic, r_det: 1.234568, beta: null, kappa_r: null}
  - id: exactly-at-the-limit
    source: Rd/Sd = (81 / 1.5) / (1.35 × 40) = 1, which 4.1 accepts.
    given: {<<: *sound, variables: {R: {<<: *R, nominal: 81}, G: *G}}
    expect: {safety: verified_deterministic, r_det: 1}
  - id: stage-1-fails
    source: Rd/Sd = (75 / 1.5) / (1.35 × 40).
    given: &understated {<<: *sound, variables: {R: {<<: *R, nominal: 75}, G: *G}}
    expect: {safety: not_verified, r_det: 0.925926}
    notes: [go_to_stage_2]
  - id: favourable-weight
    source: The counterweight W takes 1.0, so Rd/Sd = (100 / 1.5) / (1.5 × 60 − 20).
    given: &counterweight
      resistance: R
      action: Q - W
      variables:
        R: *R
        Q: {distribution: gumbel, nominal: 60, mean: 50, sd: 5, role: variable}
        W: {distribution: normal, nominal: 20, mean: 20, sd: 1, role: permanent}
    expect: {safety: not_verified, r_det: 0.952381}

  - id: stage-2
    source: β = 80 / 13. κR solves 13104 κ² − 9600 κ + 1375 = 0.
    given: {<<: *understated, beta_code: 3}
    expect: {safety: verified_probabilistic, beta: 6.153846, alpha.R: 0.923077, alpha.G: -0.384615, kappa_r: 0.537315, r_det_updated: 1.524639}
    tolerance: 1e-4
    notes: [own_target]
  - id: code-design
    source: The code design has Rd/Sd = 1 and β = (90 − 40) / 13.
    given:
      <<: *understated
      code_variables: {R: {distribution: normal, nominal: 81, mean: 90, sd: 12}}
    expect: {safety: verified_probabilistic, r_code: 1, beta_code: 3.846154}
    tolerance: 1e-4
  - id: correlated
    source: β = 80 / √(144 + 25 + 2 × 0.5 × 12 × 5).
    given: {<<: *understated, beta_code: 3, correlations: [[R, G, -0.5]]}
    expect: {beta: 5.286549}
    tolerance: 1e-4
  - id: no-stage
    source: β = 80 / 13 is below 7. κR solves 7344 κ² − 9600 κ + 375 = 0.
    given: &short {<<: *understated, beta_code: 7}
    expect: {safety: not_verified, kappa_r: 1.266884}
    tolerance: 1e-4
    notes: [no_stage_verifies]
  - id: stage-3
    source: Tests halve σR, so κR solves 12636 κ² − 9600 κ + 375 = 0.
    given:
      <<: *short
      updated_variables: {R: {distribution: normal, nominal: 110, mean: 120, sd: 6}}
    expect: {safety: verified_calibrated, kappa_r: 0.718426, r_det_updated: 1.391933}
    tolerance: 1e-4
  - id: later-measurements-are-worse
    source: Stage 2 alone would verify, but the measured β is (60 − 40) / 13, below 3.
    given:
      <<: *understated
      beta_code: 3
      updated_variables: {R: {distribution: normal, nominal: 45, mean: 60, sd: 12}}
    expect: {safety: not_verified}
  - id: later-measurements-overturn-stage-1
    source: Rd/Sd was 1.23, but the measured R gives (30 / 1.5) / (1.35 × 40), and its mean is below G's.
    given:
      <<: *sound
      beta_code: 3
      updated_variables: {R: {distribution: normal, nominal: 30, mean: 36, sd: 3}}
    expect: {safety: not_verified, r_det_measured: 0.370370}
    tolerance: 1e-5
    notes: [stage_1_overturned]
  - id: later-measurements-just-keep-stage-1
    source: The measured R gives (81 / 1.5) / (1.35 × 40) = 1.
    given: {<<: *sound, beta_code: 3, updated_variables: {R: {<<: *R, nominal: 81}}}
    expect: {safety: verified_deterministic, r_det_measured: 1}
  - id: code-design-leans-on-a-favourable-weight
    source: With W at 1.35 the code design has (95 / 1.5) / 63, but with W at 1.0 only (95 / 1.5) / 70.
    given: {<<: *counterweight, code_variables: {R: {<<: *R, nominal: 95, mean: 114}}}
    expect: {safety: not_verified, r_code: 1.005291, r_code_alike: 0.904762}
    notes: [target_too_low]
  - id: code-design-allows-for-a-favourable-weight
    source: The code design has (105 / 1.5) / 70 = 1, and the same σ with a lower mean, so a lower β.
    given: {<<: *counterweight, code_variables: {R: {<<: *R, nominal: 105, mean: 110}}}
    expect: {safety: verified_probabilistic, r_code_alike: 1}
  - id: target-out-of-reach
    source: With a CoV of 0.2, no scale on R takes β above 1 / 0.2 = 5.
    given: {<<: *sound, beta_code: 6, variables: {R: {<<: *R, sd: 24}, G: *G}}
    expect: {safety: verified_deterministic, kappa_r: null}
    notes: [not_calibrated, stages_disagree]

  - id: two-targets
    source: The target β can come from only one place.
    given: {<<: *sound, beta_code: 3, code_variables: {R: *R}}
    error: beta_code
  - id: no-target
    source: Stage 3 calibrates to a target β.
    given: {<<: *sound, updated_variables: {R: *R}}
    error: updated_variables
  - id: weak-code-design
    source: Rd/Sd = 0.926 does not meet the code.
    given: {<<: *sound, code_variables: {R: {<<: *R, nominal: 75}}}
    error: code_variables
