# yaml-language-server: $schema=../../schemas/report.schema.json
format: 1

purpose:
  - text:
      en: This report checks whether an existing structure is as safe as a design that just meets the code.
      es: Este informe comprueba si una estructura existente es tan segura como un diseño que cumpla estrictamente la normativa.

scope:
  - text:
      en: Each case is one limit state, with the model and the variables that the assessor gives. Nothing is said of any other.
      es: Cada caso es un estado límite, con el modelo y las variables que aporta el evaluador. Nada se afirma de los demás.

method:
  - text:
      en: >-
        The check has up to three stages, each less conservative than the last: with the code's
        partial factors, by reliability indices, and with factors calibrated for the structure. The
        verdict names the first stage that verifies.
      es: >-
        La comprobación tiene hasta tres fases, cada una menos conservadora que la anterior: con los
        coeficientes parciales de la normativa, mediante índices de fiabilidad y con coeficientes
        calibrados para la estructura. El dictamen nombra la primera fase que verifica.

# The keys and keywords of a block of variables.
terms:
  distribution: {en: Distribution, es: Distribución}
  nominal: {en: Nominal, es: Nominal}
  mean: {en: Mean, es: Media}
  sd: {en: Standard deviation, es: Desviación típica}
  cov: {en: CoV, es: CoV}
  bias: {en: Bias, es: Sesgo}
  value: {en: Value, es: Valor}
  lower: {en: Lower bound, es: Cota inferior}
  upper: {en: Upper bound, es: Cota superior}
  shape: {en: Shape, es: Forma}
  scale: {en: Scale, es: Escala}
  rate: {en: Rate, es: Tasa}
  role: {en: Role, es: Papel}
  action: {en: Action, es: Acción}
  permanent: {en: permanent, es: permanente}
  resistance: {en: resistance, es: resistencia}
  other: {en: other, es: otro}
  constant: {en: constant, es: constante}
  uniform: {en: uniform, es: uniforme}
  exponential: {en: exponential, es: exponencial}
  truncated_normal: {en: truncated normal, es: normal truncada}
  gumbel: {en: Gumbel, es: Gumbel}
  weibull: {en: Weibull, es: Weibull}
