# Like members under one load. The exact Pf is the integral over G of 1 − (1 − F_R)ⁿ in series, and
# of F_Rⁿ in parallel. FORM sees one member. A checked β is a lower limit, about 0.01 under the exact one.
examples:
  - id: series-short-of-the-target
    source: FORM gives 50 / 13, but four members in series have a β of 3.492.
    given: &series
      resistance: min(R1, R2, R3, R4)
      action: G
      beta_code: 3.8
      variables: &members
        R1: &R {distribution: normal, nominal: 75, mean: 90, sd: 12, role: resistance}
        R2: *R
        R3: *R
        R4: *R
        G: &G {distribution: normal, nominal: 40, mean: 40, sd: 5, role: permanent}
    expect: {safety: not_verified, beta: 3.846, beta_checked: 3.492}
    tolerance: 0.01
    notes: [form_overruled, no_stage_verifies]
  - id: series-that-meets-the-target
    source: The same system, against a target that 3.492 meets.
    given: {<<: *series, beta_code: 3.4}
    expect: {safety: verified_probabilistic}
  - id: series-short-after-measurement
    source: The measured members are those of the first example. κR is under 1, but only by FORM.
    given:
      <<: *series
      variables: {R1: &weak {<<: *R, mean: 80}, R2: *weak, R3: *weak, R4: *weak, G: *G}
      updated_variables: {R1: *R, R2: *R, R3: *R, R4: *R}
    expect: {safety: not_verified, beta_updated_checked: 3.492}
    tolerance: 0.01
  - id: series-enough-after-measurement
    source: With a mean of 100, four members in series have a β of 4.319.
    given:
      <<: *series
      updated_variables: {R1: &strong {<<: *R, mean: 100}, R2: *strong, R3: *strong, R4: *strong}
    expect: {safety: verified_calibrated, beta_updated_checked: 4.319}
    tolerance: 0.01
  - id: target-of-a-parallel-code-design
    source: Two members of mean 80 in parallel have a β of 4.427, which is the target whatever FORM says.
    given:
      resistance: max(R1, R2)
      action: G
      variables: {R1: &low {<<: *R, mean: 76}, R2: *low, G: *G}
      code_variables: {R1: &code {<<: *R, nominal: 81, mean: 80}, R2: *code}
    expect: {safety: not_verified, beta_code_checked: 4.427}
    tolerance: 0.01
  - id: no-design-point
    source: The resistance is a step that is lost when R is under 42, so β = 48 / 12. The code design has 38 / 12.
    given:
      resistance: 0 if R < 42 else 75 if R < 80 else 90
      action: G
      variables: {R: *R, G: {<<: *G, sd: 1}}
      code_variables: {R: {<<: *R, nominal: 81, mean: 80}}
    expect: {safety: verified_probabilistic, beta: null, beta_checked: 4, beta_code: 3.167}
    tolerance: 0.01
    notes: [no_design_point]
  - id: check-cannot-tell
    source: FORM gives (90 − 51.6) / 12, but the resistance has no value under R = 50, which is not much rarer.
    given:
      resistance: 10 * sqrt(R - 50)
      action: G
      beta_code: 3
      variables: {R: {<<: *R, nominal: 55}, G: {<<: *G, nominal: 12.6, mean: 12.6, sd: 0.1}}
    expect: {safety: not_verified, beta: 3.2, beta_checked: null}
    tolerance: 0.01
    notes: [check_inconclusive]
