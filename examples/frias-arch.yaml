# Arch 3 of the Frías bridge over the Ebro, with its new deck. The data are those of tables 1 and 2
# of Tanner and Ortega, "Rehabilitación de puentes del pasado. Una tarea del futuro".
# Forces are in kN, moments in kNm, lengths in m and f_c in MPa.
norm: bridge-reliability
id: frias-arch-3
name: Frías bridge, arch 3

# Equation (4): plain concrete under an eccentric axial force. 1000 turns MPa into kN/m².
resistance: >-
  alpha_cc * 1000 * f_c / 1.2 * h_w * b * (1 - 2 * (M_a + M_t + M_c + M_cm + M_q + psi_0 * M_p)
  / (h_w * (N_a + N_t + N_c + N_cm + N_q + psi_0 * N_p)))
action: N_a + N_t + N_c + N_cm + N_q + psi_0 * N_p

# The arch as it stands. f_c, h_w, M_a and N_a come from tests and measurements.
variables:
  f_c:      {distribution: lognormal, nominal: 16.8, mean: 21.27, sd: 2.87,  role: resistance}
  alpha_cc: {distribution: normal,    nominal: 0.85, mean: 0.89,  sd: 0.02,  role: resistance}
  h_w:      {distribution: normal,    nominal: 0.84, mean: 0.84,  sd: 0.084, role: resistance}
  b:        {distribution: normal,    nominal: 6.0,  mean: 6.0,   sd: 0.6,   role: resistance}
  M_a:  {distribution: normal, nominal: 152.89,  mean: 152.89,  sd: 15.29,  role: permanent, action: arch}
  M_t:  {distribution: normal, nominal: 52.9,    mean: 55.0,    sd: 3.3,    role: permanent, action: spandrels}
  M_c:  {distribution: normal, nominal: 132.3,   mean: 141.6,   sd: 14.16,  role: permanent, action: deck}
  M_cm: {distribution: normal, nominal: 34.1,    mean: 40.9,    sd: 10.22,  role: permanent, action: dead_load}
  M_q:  {distribution: gumbel, nominal: 395.2,   mean: 347.8,   sd: 43.47,  role: variable,  action: traffic}
  M_p:  {distribution: gumbel, nominal: 30.5,    mean: 26.8,    sd: 3.35,   role: variable,  action: pedestrians}
  N_a:  {distribution: normal, nominal: 1695.05, mean: 1695.05, sd: 169.5,  role: permanent, action: arch}
  N_t:  {distribution: normal, nominal: 237,     mean: 246.5,   sd: 14.79,  role: permanent, action: spandrels}
  N_c:  {distribution: normal, nominal: 1058.9,  mean: 1133,    sd: 113.3,  role: permanent, action: deck}
  N_cm: {distribution: normal, nominal: 347.6,   mean: 417.1,   sd: 104.27, role: permanent, action: dead_load}
  N_q:  {distribution: gumbel, nominal: 973,     mean: 856.2,   sd: 107.02, role: variable,  action: traffic}
  N_p:  {distribution: gumbel, nominal: 127.6,   mean: 112.3,   sd: 14.03,  role: variable,  action: pedestrians}
  psi_0: 0.6

# What differs in an arch designed to just meet the codes: 0.50 m of C16/20.
code_variables:
  f_c: {distribution: lognormal, nominal: 16,     mean: 20.48,  sd: 2.25}
  h_w: {distribution: normal,    nominal: 0.5,    mean: 0.5,    sd: 0.05}
  M_a: {distribution: normal,    nominal: 62.5,   mean: 66.9,   sd: 6.69}
  N_a: {distribution: normal,    nominal: 1064.1, mean: 1138.6, sd: 113.86}
