# yaml-language-server: $schema=../schemas/limit-state.schema.json
# dictamen reliability examples/limit-state.yaml
name: Steel beam in bending (illustrative)
variables:
  f_y: {distribution: lognormal, nominal: 275, bias: 1.12, cov: 0.07}  # MPa
  W: {distribution: normal, mean: 1307, sd: 39}                        # cm³
  g: {distribution: normal, mean: 12, cov: 0.1}                        # kN/m
  q: {distribution: gumbel, mean: 14, cov: 0.25}                       # kN/m
  model: {distribution: uniform, lower: 0.95, upper: 1.1}
  span: 8                                                              # m
correlations:
  - [g, q, 0.2]
# Failure is a value of 0 or less. Both moments are in kNm.
limit_state: model * f_y * W / 1000 - (g + q) * span**2 / 8
