# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.3: how measures are weighed. Then the margins that a report shows.
mitigation:
  - id: cost_benefit
    kind: acceptance
    cite: "4.1.3"
    risk: annual_risk_eur
    least_ratio: 1
    must_go: {train_occupants: [unacceptable], structure_users: [unacceptable]}
    reduce_further: {train_occupants: [alarp]}
    # An option that changed the price of risk would show a benefit without making anything safer.
    fixed: [aversion_factor, value_per_fatality_eur, gdp_per_head_eur]
    # A line excluded for any other reason leaves its structure only partly assessed.
    harmless: [beyond_reach]
    # A speed limit never makes a slower train run faster.
    ceilings: {passenger_speed_kmh: design_speed_kmh.passenger, freight_speed_kmh: design_speed_kmh.freight}
    text:
      en: >-
        An unacceptable risk must be mitigated. In the ALARP region a measure is adopted if its
        benefit is at least its cost. The benefit is the fall in the annual risk to train
        occupants; the norm puts no price on the risk to the structure's users.
      es: >-
        Un riesgo inaceptable debe mitigarse. En la región ALARP se adopta una medida si su
        beneficio iguala al menos su coste. El beneficio es la reducción del riesgo anual de
        viajeros y tripulación; la norma no valora en euros el de los usuarios de la estructura.

  - id: annual_cost
    kind: cost
    cite: "4.1.3"
    basis: assumption
    rate: interest_rate
    formula: investment_eur * annuity(interest_rate, life_years) + maintenance_eur_per_year
    text:
      en: >-
        The annual cost is I·i/(1 − (1 + i)⁻ⁿ) plus maintenance, or I/n plus maintenance at
        i = 0. The norm takes costs from UIC 777-2R, F.13, which was not at hand.
      es: >-
        El coste anual es I·i/(1 − (1 + i)⁻ⁿ) más el mantenimiento, o I/n más el mantenimiento
        si i = 0. La norma remite a la ficha UIC 777-2R, F.13, que no se ha podido consultar.

  - id: removal
    kind: removal
    cite: Anexo 1, medida 1
    basis: inferred
    verdicts: {train_occupants: acceptable, structure_users: acceptable}
    text:
      en: >-
        With the structure removed, its risk counts as mitigated and all of it is taken as the
        benefit. That is an upper bound, since trains can still derail where it stood.
      es: >-
        Al eliminar la estructura, su riesgo se considera mitigado y se toma entero como
        beneficio. Es una cota superior, pues los trenes pueden seguir descarrilando en ese punto.

  - id: excess
    kind: excess
    cite: 4.1.3 y 4.2.2
    basis: assumption
    largest_of: [p_collapse / pf_limit, fn_ratio]
    text:
      en: >-
        A structure's excess is 0 unless a verdict is unacceptable. It is then the larger of its
        probability of collapse over the admissible one, and its F-N ratio. The norm does not say
        how to share a budget among structures: making the total excess least is dictamen's own
        criterion.
      es: >-
        El exceso de una estructura es 0 salvo que algún dictamen sea inaceptable. Entonces es el
        mayor entre su probabilidad de colapso dividida por la admisible y su cociente F-N. La norma
        no indica cómo repartir un presupuesto entre estructuras: hacer mínimo el exceso total es un
        criterio propio de dictamen.

  # The ranges are our own, and widen to take in the case's value.
  - id: passenger_speed
    kind: margin
    basis: assumption
    label: {en: Highest passenger speed, es: Velocidad máxima de viajeros}
    field: passenger_speed_kmh
    seeks: highest
    when: runs[passenger]
    range: [10, 350]
    # A limit on the line slows its freight trains too.
    caps: [freight_speed]
  - id: freight_speed
    kind: margin
    basis: assumption
    label: {en: Highest freight speed, es: Velocidad máxima de mercancías}
    field: freight_speed_kmh
    value: design_speed_kmh[freight]
    seeks: highest
    when: runs[freight]
    range: [10, 160]
  - id: passenger_traffic
    kind: margin
    basis: assumption
    label: {en: Headroom in passenger trains, es: Margen de trenes de viajeros}
    field: passenger_trains_per_day
    value: trains[passenger]
    seeks: highest
    when: runs[passenger]
    range: [0, 1000]
  - id: freight_traffic
    kind: margin
    basis: assumption
    label: {en: Headroom in freight trains, es: Margen de trenes de mercancías}
    field: freight_trains_per_day
    value: trains[freight]
    seeks: highest
    when: runs[freight]
    range: [0, 1000]
  - id: clearance
    kind: margin
    basis: assumption
    label: {en: Clearance needed, es: Distancia al eje necesaria}
    field: clearance_m
    seeks: lowest
    range: [1, scope_distance]
