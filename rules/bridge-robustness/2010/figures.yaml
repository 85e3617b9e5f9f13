figures:
  - id: force-resistance
    kind: chart
    title: {en: Impact force against resistance, es: Fuerza de impacto frente a resistencia}
    caption:
      en: >-
        Both from the 0.1% to the 99.9% percentile, with their model uncertainty. Trains that stop
        short exert no force. The wall fails where the tails of the two overlap.
      es: >-
        Ambas del percentil 0,1 al 99,9, con su incertidumbre de modelo. Los trenes que se detienen
        antes no ejercen fuerza. El muro falla donde se solapan las colas de las dos.
    cite: Fig. 6.19–6.21
    when: given(car_mass_t)
    x: {label: {en: Force across the wall, es: Fuerza perpendicular al muro}, unit: MN, from: 0}
    y: {label: {en: Cumulative probability, es: Probabilidad acumulada}, from: 0, to: 1}
    series:
      - {label: {en: Impact force, es: Fuerza de impacto}, each: percentile, x: force_percentile, y: level, line: straight}
      - {label: {en: Resistance of the wall, es: Resistencia del muro}, each: percentile, x: resistance_percentile, y: level, line: straight}
  - id: code-forces
    kind: bars
    title: {en: Simulated forces beside those of the codes, es: Fuerzas simuladas y fuerzas de las normas}
    cite: "6.6.2.3"
    when: given(car_mass_t)
    axis: {label: {en: Force across the wall, es: Fuerza perpendicular al muro}, unit: MN, from: 0}
    bars:
      - {value: force_95_mn}
      - {value: force_98_mn}
      - {value: en_force_mn, label: {en: EN 1991-1-7, es: EN 1991-1-7}}
      - {value: bro_force_mn, label: {en: Bro 2004, es: Bro 2004}}
