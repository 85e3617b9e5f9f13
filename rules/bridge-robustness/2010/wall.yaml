# The resistance of the wall. From `thickness` on, these values are random.
dimensions:
  - id: hinge
    label: {en: Section of the wall, es: Sección del muro}
    cite: "(6.14b)"
    members:
      - {id: base, label: {en: Base, es: Base}, names: {steel_area: steel_area_mm2}}
      - {id: upper, label: {en: At the impact, es: En el impacto}, names: {steel_area: upper_steel_area_mm2}}

rules:
  - id: propped
    type: boolean
    label: {en: Fixed bearings prop the wall, es: Los aparatos de apoyo fijos sujetan el muro}
    formula: not given(p_damage) and bearing_capacity_mn > 0
    cite: Tab. 6.5
  - id: mean_steel_force
    each: hinge
    unit: MN
    empirical: true
    symbol: μ_Fs
    label: {en: Mean yield force of the reinforcement, es: Capacidad mecánica media de la armadura}
    applies: not given(p_damage) and (hinge == 'base' or propped)
    formula: steel_strength_mpa * steel_area / 1e6
    cite: "(C.1)"
  - id: neutral_axis_m
    unit: m
    empirical: true
    symbol: μ_x
    label: {en: Neutral axis depth at the mean values, es: Profundidad de la fibra neutra con los valores medios}
    applies: not given(p_damage)
    formula: (axial_force_mn + max(mean_steel_force, over=hinge)) / (in_situ * concrete_strength_mpa * stress_block * wall_length_m)
    result: true
    cite: "(C.4), Tab. C.1"
  - id: balanced_axis_m
    unit: m
    symbol: x_bal
    label: {en: Balanced neutral axis depth, es: Profundidad límite de la fibra neutra}
    applies: not given(p_damage)
    formula: crushing_strain / (yield_strain + crushing_strain) * steel_depth_m
    result: true
    cite: "(C.2)"
  - id: wall_simulated
    type: boolean
    label: {en: The wall's model applies, es: El modelo del muro es aplicable}
    formula: not given(p_damage) and neutral_axis_m <= balanced_axis_m
    cite: §C.1

  - id: thickness
    unit: m
    symbol: b
    label: {en: Wall thickness, es: Espesor del muro}
    formula: wall_thickness_m * scatter[b]
    cite: Tab. 6.7
  - id: impact_height
    unit: m
    symbol: a
    label: {en: Height of the impact, es: Altura del impacto}
    formula: impact_height_m * scatter[a]
    cite: Tab. 6.7
  - id: steel_force
    each: hinge
    unit: MN
    symbol: F_s
    label: {en: Yield force of the reinforcement, es: Capacidad mecánica de la armadura}
    applies: hinge == 'base' or propped
    formula: mean_steel_force * scatter[fy] * scatter[As]
    cite: "(C.1)"
  - id: concrete_force
    each: hinge
    unit: MN
    symbol: F_c
    label: {en: Compression in the concrete, es: Compresión en el hormigón}
    applies: hinge == 'base' or propped
    formula: axial_force_mn * scatter[N] + steel_force
    cite: "(6.16)"
  - id: neutral_axis
    each: hinge
    unit: m
    empirical: true
    symbol: x
    label: {en: Neutral axis depth, es: Profundidad de la fibra neutra}
    applies: hinge == 'base' or propped
    formula: concrete_force / (in_situ * concrete_strength_mpa * scatter[fc] * stress_block * wall_length_m * scatter[L])
    cite: "(6.16)"
  - id: wall_moment
    each: hinge
    unit: MN*m
    symbol: M_Rx
    label: {en: Moment resistance of the wall, es: Momento resistente del muro}
    applies: hinge == 'base' or propped
    formula: >-
      steel_force * (steel_depth_m * scatter[d] - thickness / 2)
      + concrete_force * (thickness / 2 - stress_block / 2 * neutral_axis)
    cite: "(6.15)"
  - id: mode_4
    unit: MN
    symbol: R_4
    label: {en: Resistance as a cantilever (mode 4), es: Resistencia como ménsula (modo 4)}
    formula: scatter[theta_R] * wall_moment[base] / impact_height
    cite: "(6.19), (6.22)"
  - id: mode_3
    unit: MN
    symbol: R_3
    label: {en: Resistance when propped (mode 3), es: Resistencia con el muro sujeto (modo 3)}
    applies: propped
    formula: >-
      scatter[theta_R] * (wall_moment[upper] + abs(wall_moment[base]) * impact_height / wall_height_m)
      * wall_height_m / (impact_height * (wall_height_m - impact_height))
    cite: "(6.19), (6.20), (6.22)"
  - id: bearing_limit
    unit: MN
    symbol: R_H
    label: {en: Impact force that breaks the bearings, es: Fuerza de impacto que rompe los aparatos de apoyo}
    applies: propped
    formula: >-
      2 * bearing_capacity_mn
      / ((impact_height / wall_height_m)**2 * (2 + (wall_height_m - impact_height) / wall_height_m))
    help:
      en: (6.17) is printed with the whole force. Its part across the wall is the one that bends the wall.
      es: (6.17) figura con la fuerza total. Su componente perpendicular es la que flecta el muro.
    cite: "(6.17)"
    basis: inferred
  - id: wall_resistance
    unit: MN
    symbol: R
    label: {en: Force at which the wall fails, es: Fuerza que agota el muro}
    clauses:
      - id: propped
        when: propped
        then: min(mode_3, max(bearing_limit, mode_4))
        basis: inferred
        help:
          en: Mode 3 holds until the bearings break, and mode 4 from then on.
          es: Rige el modo 3 hasta que rompen los aparatos de apoyo, y el modo 4 a partir de ahí.
      - {id: cantilever, then: mode_4}
    cite: "Tab. 6.5, (6.17)"

notes:
  - id: steel_does_not_yield
    kind: warning
    when: not given(p_damage) and not wall_simulated
    text:
      en: >-
        The neutral axis ({neutral_axis_m}) is deeper than the balanced one ({balanced_axis_m}), so
        the formula for the wall's resistance does not apply. Give p_damage from your own study.
      es: >-
        La fibra neutra ({neutral_axis_m}) es más profunda que la límite ({balanced_axis_m}), por lo
        que no vale la fórmula de la resistencia del muro. Indique p_damage según su propio estudio.
    cite: §C.1
