# yaml-language-server: $schema=../schemas/limit-state.schema.json
# dictamen reliability examples/limit-state-system.yaml
name: Beam with three ways to fail (illustrative)
variables:
  M_R: {distribution: lognormal, mean: 420, cov: 0.08}                 # kNm
  V_R: {distribution: weibull, mean: 300, cov: 0.1}                    # kN
  B_R: {distribution: truncated_normal, mean: 280, sd: 35, lower: 150} # kN, proof-loaded
  g: {distribution: normal, mean: 12, cov: 0.1}                        # kN/m
  q: {distribution: gamma, mean: 14, cov: 0.3}                         # kN/m
  span: 8                                                              # m
system: series
limit_states:
  bending: M_R - (g + q) * span**2 / 8
  shear: V_R - (g + q) * span / 2
  bearing: B_R - (g + q) * span / 2
