facts:
  - id: wall_length_m
    type: number
    required: true
    above: 0
    maximum: 1000
    unit: m
    symbol: L_obs
    label: {en: Wall length along the track, es: Longitud del muro paralela a la vía}
    group: &wall {en: Support wall, es: Muro de apoyo}
    cite: Tab. 6.1
  - id: wall_thickness_m
    type: number
    required: true
    above: 0
    maximum: 20
    unit: m
    symbol: b_obs
    label: {en: Wall thickness, es: Espesor del muro}
    group: *wall
    cite: Tab. 6.1
  - id: impact_height_m
    type: number
    required: true
    used_when: &simulated not given(p_damage)
    above: 0
    maximum: 50
    unit: m
    symbol: μ_a
    label: {en: Height of the impact above the wall's base, es: Altura del impacto sobre la base del muro}
    help:
      en: The thesis puts the impact 1.5 m above the ground.
      es: La tesis sitúa el impacto a 1,5 m sobre el terreno.
    group: *wall
    cite: Tab. 6.6
  - id: axial_force_mn
    type: number
    required: true
    used_when: *simulated
    minimum: 0
    unit: MN
    symbol: μ_N
    label: {en: Axial force from self-weight, es: Axil por peso propio}
    group: *wall
    cite: Tab. 6.6
  - id: steel_area_mm2
    type: number
    required: true
    used_when: *simulated
    above: 0
    unit: mm^2
    symbol: A_sB
    label: {en: Tension reinforcement at the base, es: Armadura de tracción en la base}
    help:
      en: The bars of the tension face only. The areas in table 6.6 are twice those of its bar counts.
      es: Solo las barras de la cara traccionada. Las áreas de la tabla 6.6 duplican las de su número de barras.
    group: *wall
    cite: Tab. 6.6
  - id: steel_depth_m
    type: number
    required: true
    used_when: *simulated
    above: 0
    unit: m
    symbol: μ_d
    label: {en: Effective depth, es: Canto útil}
    group: *wall
    cite: Tab. 6.6
  - id: concrete_strength_mpa
    type: number
    required: true
    used_when: *simulated
    above: 0
    maximum: 250
    unit: MPa
    symbol: μ_fc
    label: {en: Mean compressive strength of the concrete, es: Resistencia media a compresión del hormigón}
    help: {en: The thesis takes 43 MPa for C35/45., es: La tesis toma 43 MPa para un C35/45.}
    group: *wall
    cite: Tab. 6.7
  - id: steel_strength_mpa
    type: number
    required: true
    used_when: *simulated
    above: 0
    maximum: 2500
    unit: MPa
    symbol: μ_fy
    label: {en: Mean yield strength of the reinforcement, es: Límite elástico medio de la armadura}
    help: {en: The thesis takes 670 MPa for Ks60S., es: La tesis toma 670 MPa para un Ks60S.}
    group: *wall
    cite: Tab. 6.7
  - id: bearing_capacity_mn
    type: number
    used_when: *simulated
    minimum: 0
    maximum: 500
    default: 0
    unit: MN
    symbol: ΣH_R
    label: {en: Horizontal capacity of the fixed bearings, es: Capacidad horizontal de los aparatos de apoyo fijos}
    help:
      en: All of them together, across the wall. It is 0 where the bearings slide.
      es: La de todos ellos, en dirección transversal al muro. Es 0 si son deslizantes.
    group: *wall
    cite: Tab. 6.5
    basis: assumption
  - id: wall_height_m
    type: number
    required: true
    used_when: propped
    above: 0
    maximum: 300
    unit: m
    symbol: H
    label: {en: Wall height, es: Altura del muro}
    group: *wall
    cite: Tab. 6.1
  - id: upper_steel_area_mm2
    type: number
    required: true
    used_when: propped
    above: 0
    unit: mm^2
    symbol: A_sA
    label: {en: Tension reinforcement at the impact, es: Armadura de tracción a la altura del impacto}
    group: *wall
    cite: Tab. 6.6
  - id: p_damage
    type: number
    minimum: 0
    maximum: 1
    symbol: P(D|E)
    label: {en: Probability that the wall fails, es: Probabilidad de fallo del muro}
    help:
      en: Given a derailment towards it, whether or not the train arrives. It replaces the simulation.
      es: Dado un descarrilamiento hacia él, llegue o no el tren. Sustituye a la simulación.
    group: *wall
    cite: "(6.21)"
    basis: assessor

  - id: deck_span_m
    type: number
    required: true
    used_when: &checked not given(p_progression)
    above: 0
    unit: m
    symbol: L
    label: {en: Span once the support is lost, es: Luz tras perder el apoyo}
    group: &deck {en: Deck, es: Tablero}
    cite: "6.6.3"
  - id: deck_load_kn_m
    type: number
    required: true
    used_when: *checked
    above: 0
    unit: kN/m
    symbol: q
    label: {en: Self-weight of the deck, es: Peso propio del tablero}
    group: *deck
    cite: Tab. 6.8
  - id: tendon_area_mm2
    type: number
    required: true
    used_when: *checked
    above: 0
    unit: mm^2
    symbol: A_sp
    label: {en: Area of one tendon, es: Área de un tendón}
    group: *deck
    cite: "6.3.1.1"
  - id: tendon_strength_mpa
    type: number
    required: true
    used_when: *checked
    above: 0
    maximum: 3000
    unit: MPa
    symbol: f_uk
    label: {en: Tensile strength of the tendons, es: Resistencia a tracción de los tendones}
    group: *deck
    cite: "6.3.1.1"
  - id: span_tendons
    type: integer
    required: true
    used_when: *checked
    minimum: 0
    symbol: n_span
    label: {en: Tendons at the new midspan, es: Tendones en el nuevo centro de vano}
    group: *deck
    cite: Tab. 6.9
  - id: span_depth_m
    type: number
    required: true
    used_when: not given(p_progression) and span_tendons > 0
    above: 0
    maximum: 30
    unit: m
    symbol: d_span
    label: {en: Tendon depth at the new midspan, es: Canto útil de los tendones en el nuevo centro de vano}
    help: {en: From the top of the deck., es: Desde la cara superior del tablero.}
    group: *deck
    cite: Tab. 6.9
  - id: left_tendons
    type: integer
    required: true
    used_when: *checked
    minimum: 0
    symbol: n_A
    label: {en: Tendons over the support to the left, es: Tendones sobre el apoyo de la izquierda}
    help: &abutment {en: Give 0 at an abutment., es: Indique 0 en un estribo.}
    group: *deck
    cite: Tab. 6.9
  - id: left_depth_m
    type: number
    required: true
    used_when: not given(p_progression) and left_tendons > 0
    above: 0
    maximum: 30
    unit: m
    symbol: d_A
    label: {en: Tendon depth over the support to the left, es: Canto útil de los tendones sobre el apoyo de la izquierda}
    help: &soffit {en: From the soffit., es: Desde la cara inferior del tablero.}
    group: *deck
    cite: Tab. 6.9
  - id: right_tendons
    type: integer
    required: true
    used_when: *checked
    minimum: 0
    symbol: n_B
    label: {en: Tendons over the support to the right, es: Tendones sobre el apoyo de la derecha}
    help: *abutment
    group: *deck
    cite: Tab. 6.9
  - id: right_depth_m
    type: number
    required: true
    used_when: not given(p_progression) and right_tendons > 0
    above: 0
    maximum: 30
    unit: m
    symbol: d_B
    label: {en: Tendon depth over the support to the right, es: Canto útil de los tendones sobre el apoyo de la derecha}
    help: *soffit
    group: *deck
    cite: Tab. 6.9
  - id: p_progression
    type: number
    minimum: 0
    maximum: 1
    symbol: P(F|D)
    label: {en: Probability that the deck follows the support, es: Probabilidad de que el tablero caiga tras el apoyo}
    help: {en: It replaces the check of the deck., es: Sustituye a la comprobación del tablero.}
    group: *deck
    cite: "(6.34)"
    basis: assessor

errors:
  - id: steel_outside_wall
    when: not given(p_damage) and not wall_thickness_m / 2 < steel_depth_m < wall_thickness_m
    field: steel_depth_m
    text:
      en: It must be more than half the wall's thickness of {wall_thickness_m}, and less than the whole.
      es: Debe ser mayor que la mitad del espesor del muro, {wall_thickness_m}, y menor que el espesor.
    cite: "(6.15)"
    basis: assumption
  - id: impact_too_high
    when: propped and impact_height_m > wall_height_m / 2
    field: impact_height_m
    text:
      en: >-
        Above half the wall's height, the formula for mode 3 overstates the resistance. Give
        p_damage from your own study, or a bearing_capacity_mn of 0 to take the wall as a cantilever.
      es: >-
        Por encima de media altura del muro, la fórmula del modo 3 sobrestima la resistencia. Indique
        p_damage según su propio estudio, o bearing_capacity_mn igual a 0 para tratarlo como ménsula.
    cite: "(6.14b)"
    basis: assumption
