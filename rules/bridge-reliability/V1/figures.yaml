figures:
  - id: influence-factors
    kind: bars
    title: {en: Influence factors, es: Factores de influencia}
    caption:
      en: The longest bar is the variable most worth measuring next. A negative one works against safety.
      es: La barra más larga es la variable que más conviene medir. Si es negativa, actúa en contra de la seguridad.
    cite: "4.3"
    axis: {label: {en: Influence factor α, es: Factor de influencia α}, from: -1, to: 1}
    bars: [{value: alpha}]
  - id: partial-factors
    kind: bars
    title: {en: Partial factors on the actions, es: Coeficientes parciales de las acciones}
    cite: "Tab. 3"
    when: calibrated
    axis: {label: {en: Partial factor γ, es: Coeficiente parcial γ}, from: 0}
    bars:
      - {value: gamma, label: {en: Updated, es: Actualizado}}
      - {value: gamma_code, label: {en: Of the code, es: De la norma}}
