# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The inputs. One case is one line of supports.
facts:
  - id: structure
    type: choice
    label: {en: Structure type, es: Tipo de estructura}
    help: {en: The method and its limits are for structures already built., es: El método y sus límites son para estructuras ya construidas.}
    group: &structure {en: Structure, es: Estructura}
    required: true
    cite: "4.2.2"
    values:
      - {id: railway_bridge, label: {en: Railway bridge, es: Paso superior ferroviario}, aliases: [puente ferroviario]}
      - {id: motorway_bridge, label: {en: Motorway bridge, es: Autovía o autopista}, aliases: [autovía, autopista]}
      - {id: road_bridge, label: {en: Road bridge, es: Carretera}, aliases: [paso superior de carretera, puente de carretera]}
      - {id: footbridge, label: {en: Footbridge, es: Pasarela}, aliases: [pasarela peatonal]}
      - {id: building, label: {en: Building, es: Edificio}}
      - {id: station, label: {en: Station, es: Estación}, aliases: [estación de viajeros, passenger station]}
      - {id: tunnel, label: {en: Tunnel, es: Túnel}, aliases: [túnel artificial]}
  - id: support
    type: choice
    label: {en: Support, es: Apoyo}
    group: *structure
    default: pier
    basis: assumption
    values:
      - {id: pier, label: {en: Pier, es: Pila}, aliases: [pilar]}
      - {id: abutment, label: {en: Abutment, es: Estribo}}
  - id: clearance_m
    type: number
    symbol: a
    unit: m
    label: {en: Clearance, es: Distancia al eje}
    help: {en: From the centre of the nearest track to the face of the support., es: Del eje de la vía más próxima al paramento del apoyo.}
    group: *structure
    above: 0
    plausible_up_to: 500
    required: true
    cite: "4.1.1"
  - id: side
    type: choice
    label: {en: Side, es: Lado}
    help:
      en: Which side of the tracks it stands on. Of a structure's supports on one side, only the worst counts. If not given, it counts by itself.
      es: A qué lado de las vías está. De los apoyos de una estructura en un mismo lado solo cuenta el peor. Si no se indica, cuenta por sí solo.
    group: *structure
    carried: true
    assumption: true
    basis: assumption
    values:
      - {id: left, label: {en: Left, es: Izquierdo}, aliases: [izquierda, lado izquierdo, margen izquierda]}
      - {id: right, label: {en: Right, es: Derecho}, aliases: [derecha, lado derecho, margen derecha, D]}
  - id: between_tracks
    type: boolean
    label: {en: Between tracks, es: Entre vías}
    help: {en: It has a track on each side. Give the smaller of the two clearances., es: Tiene una vía a cada lado. Indique la menor de las dos distancias al eje.}
    group: *structure
    default: false
    used_when: tracks > 1
    assumption: true
    basis: assumption
  - id: damage_level
    type: choice
    label: {en: Damage level, es: Nivel de daños}
    help: {en: From the principal inspection. The method needs N2 or better., es: Según la inspección principal. El método exige N2 o mejor.}
    group: *structure
    cite: "4.1"
    values: [{id: N0}, {id: N1}, {id: N2}, {id: N3}, {id: N4}]

  - id: line
    type: text
    label: {en: Line, es: Línea}
    help:
      en: The railway line. It tells apart two railways under one structure, each with derailments of its own.
      es: La línea ferroviaria. Distingue dos ferrocarriles bajo una misma estructura, cada uno con sus descarrilamientos.
    group: &track {en: Track, es: Vía}
    carried: true
    assumption: true
    basis: assumption
  - id: pk
    type: number
    symbol: PK
    unit: km
    notation: chainage
    label: {en: Kilometre point, es: P.K.}
    aliases: [PK, Punto kilométrico]
    help:
      en: Such as 123+450 or 123.45. With the line, it finds the speeds, traffic and devices in the line's lists.
      es: Como 123+450 o 123,45. Con la línea, localiza las velocidades, el tráfico y los aparatos en las listas de la línea.
    group: *track
    carried: true
    assumption: true
    basis: assumption
  - id: gauge
    type: choice
    label: {en: Gauge, es: Ancho de vía}
    group: *track
    required: true
    cite: "3"
    values:
      - {id: iberian, label: {en: Iberian, es: Ibérico}, aliases: [1668]}
      - {id: standard, label: {en: Standard, es: Estándar}, aliases: [UIC, 1435]}
      - {id: metric, label: {en: Metric, es: Métrico}, aliases: [1000]}
      - {id: mixed, label: {en: Mixed, es: Mixto}}
  - id: tracks
    type: integer
    symbol: n_v
    label: {en: Number of tracks, es: Número de vías}
    aliases: [Nº de vías, Vías]
    group: *track
    minimum: 1
    required: true
    cite: "4.1.1"
  - id: track_device
    type: choice
    label: {en: Track device, es: Aparato de vía}
    help:
      en: The nearest one on the approach. It has no default, because it multiplies the derailment rate by ten.
      es: El más próximo en la aproximación. No tiene valor por defecto porque multiplica por diez la tasa de descarrilamiento.
    group: *track
    required: true
    from_list: nearest_listed_device
    cite: "4.1.1"
    values:
      - {id: none, label: {en: None, es: Ninguno}, aliases: ["no", ninguna, sin aparato]}
      - {id: turnout, label: {en: Turnout, es: Desvío}}
      - {id: crossover, label: {en: Crossover, es: Escape}}
      - {id: diamond, label: {en: Diamond crossing, es: Travesía}}
      - {id: rail_changer, label: {en: Rail changer, es: Cambiador de hilo}}
      - {id: scissors, label: {en: Scissors crossover, es: Doble diagonal}}
      - {id: rerailer, label: {en: Rerailer, es: Encarriladora}}
      - {id: expansion_joint, label: {en: Expansion joint, es: Aparato de dilatación}}
      - {id: derailer, label: {en: Derailer, es: Calce}, aliases: [calce descarrilador]}
  - id: device_distance_m
    type: number
    symbol: s
    unit: m
    label: {en: Distance to the device, es: Distancia al aparato}
    help: {en: "If not given, the device is taken to be within reach.", es: "Si no se indica, se supone el aparato dentro de la zona de influencia."}
    group: *track
    minimum: 0
    plausible_up_to: 20000
    from_list: nearest_listed_distance if listed(track_device) else not_applicable
    used_when: device_counts
    cite: Anexo 1, medida 3

  - id: passenger_speed_kmh
    type: number
    symbol: V_pas
    unit: km/h
    label: {en: Passenger speed, es: Velocidad viajeros}
    aliases: [Velocidad pasajeros, Vmax viajeros]
    help: {en: "From the line's official table of maximum speeds, for type A or B trains.", es: "Según el Cuadro de Velocidades Máximas del tramo, para trenes tipo A o B."}
    group: &traffic {en: Rail traffic, es: Tráfico ferroviario}
    minimum: 0
    plausible_up_to: 600
    from_list: speed_from_list[passenger]
    used_when: runs[passenger]
    cite: "4.1.1"
  - id: passenger_type
    type: choice
    label: {en: Passenger train type, es: Tipo de tren de viajeros}
    help:
      en: Which column of the list of speeds the passenger trains take. If not given, the higher of the two.
      es: Qué columna de la lista de velocidades toman los trenes de viajeros. Si no se indica, la mayor de las dos.
    group: *traffic
    used_when: applies(speeds)
    cite: "4.1.1"
    values: [{id: A, aliases: [tipo A]}, {id: B, aliases: [tipo B]}]
  - id: passenger_trains_per_day
    type: number
    symbol: Z_pas
    unit: 1/day
    label: {en: Passenger trains, es: Trenes viajeros}
    aliases: [Nº trenes viajeros, Trenes pasajeros, Circulaciones viajeros]
    help: &daily
      en: The daily mean on all tracks together, with any large rise that a demand study foresees. It may be fractional.
      es: Media diaria en el conjunto de las vías, con el aumento notable que prevea un estudio de demanda. Admite decimales.
    group: *traffic
    minimum: 0
    plausible_up_to: 2000
    from_list: listed_trains[passenger]
    cite: "4.1.1"
  - id: freight_speed_kmh
    type: number
    symbol: V_merc
    unit: km/h
    label: {en: Freight speed, es: Velocidad mercancías}
    aliases: [Vmax mercancías]
    help: {en: "From the line's official table of maximum speeds, for type N trains.", es: "Según el Cuadro de Velocidades Máximas del tramo, para trenes tipo N."}
    group: *traffic
    minimum: 0
    plausible_up_to: 600
    from_list: speed_from_list[freight]
    used_when: runs[freight]
    cite: "4.1.1"
  - id: freight_trains_per_day
    type: number
    symbol: Z_merc
    unit: 1/day
    label: {en: Freight trains, es: Trenes mercancías}
    aliases: [Nº trenes mercancías, Trenes de carga, Circulaciones mercancías]
    help: *daily
    group: *traffic
    minimum: 0
    plausible_up_to: 2000
    from_list: listed_trains[freight]
    cite: "4.1.1"
  - id: total_trains_per_day
    type: number
    symbol: Z_tot
    unit: 1/day
    label: {en: Trains on all tracks, es: Trenes en todas las vías}
    help:
      en: Only where the counts above are those of its two nearest tracks. It keeps P4 on the whole traffic.
      es: Solo si los trenes indicados son los de sus dos vías más próximas. Mantiene P4 con el tráfico total.
    assumption: true
    group: *traffic
    minimum: 0
    plausible_up_to: 4000
    used_when: tracks > 1
    cite: "4.1.1"
    basis: assumption
  - id: passenger_share
    type: number
    label: {en: Passenger share, es: Proporción viajeros}
    aliases: [P5, Porcentaje viajeros]
    help:
      en: "P5: the chance that a second train carries passengers, from 0 to 1. If not given, it follows from the numbers of trains."
      es: "P5: probabilidad de que el segundo tren sea de viajeros, de 0 a 1. Si no se indica, se deduce del número de trenes."
    group: *traffic
    minimum: 0
    maximum: 1
    default: 0.5
    used_when: tracks > 1 and not p5_from_counts
    assumption: true
    cite: "4.1.1"

  - id: imd
    type: number
    symbol: IMD
    unit: 1/day
    label: {en: Road traffic, es: IMD}
    help: {en: Mean vehicles a day on the bridge., es: Intensidad media diaria de vehículos sobre el paso superior.}
    aliases: [AADT, Intensidad media diaria]
    group: &use {en: Use of the structure, es: Uso de la estructura}
    minimum: 0
    required: true
    used_when: structure == 'road_bridge'
    cite: "4.2.2"
  - id: congestion
    type: choice
    label: {en: Congestion, es: Retenciones}
    group: *use
    default: none
    used_when: structure == 'road_bridge'
    cite: Anexo 2.2
    basis: assumption
    values:
      - {id: none, label: {en: None, es: Ninguna}, aliases: [ninguno, "no", sin retenciones]}
      - {id: habitual, label: {en: Habitual, es: Habituales}}
      - {id: heavy, label: {en: Heavy, es: Grandes}, aliases: [grandes retenciones]}
  - id: crowded
    type: boolean
    label: {en: Crowded, es: Gran ocupación}
    aliases: [Alta ocupación, Gran afluencia, Densamente ocupado]
    help: {en: "Many people gather on it, or the building is densely occupied.", es: "Reúne a gran número de personas, o el edificio está densamente ocupado."}
    group: *use
    default: false
    cite: Anexo 2.2
    basis: assumption
  - id: collapse_area_m2
    type: number
    symbol: A_col
    unit: m^2
    label: {en: Collapse area, es: Área de colapso}
    help: {en: The floor area that could come down., es: Superficie del edificio que podría colapsar.}
    group: *use
    above: 0
    used_when: structure == 'building'
    assumption: true
    cite: "4.2.2"
  - id: target_beta
    type: number
    symbol: β
    label: {en: Target beta, es: Beta objetivo}
    help: {en: Read it from the figure in annex 3.3 for the collapse area., es: Se lee en la figura del anexo 3.3 según el área de colapso.}
    group: *use
    minimum: 3.6
    used_when: structure in ['building', 'station']
    assumption: true
    cite: Anexo 3.3

  - id: robust
    type: boolean
    label: {en: Robust structure, es: Estructura robusta}
    help: {en: A study shows it to be robust and statically indeterminate., es: Un estudio la acredita como robusta e hiperestática.}
    group: &strength {en: Resistance to impact, es: Resistencia al impacto}
    default: false
    used_when: not resists_impact and not given(p3_override)
    cite: "4.1.1"
  - id: resists_impact
    type: boolean
    label: {en: Resists impact, es: Resiste el impacto}
    help: {en: "A check shows that it, or its protection, withstands the impact.", es: "Se ha comprobado que ella, o su protección, soporta el impacto."}
    group: *strength
    default: false
    used_when: not given(p3_override)
    cite: "4.1.1"
  - id: p3_override
    type: number
    symbol: P3_ev
    label: {en: Own P3, es: P3 justificada}
    help:
      en: The probability of collapse given an impact, from the assessor's own study. It needs a justification.
      es: Probabilidad de colapso en caso de impacto, según estudio del evaluador. Exige una justificación.
    group: *strength
    minimum: 0
    maximum: 1
    cite: Anexo 3.2
    basis: assessor

  - id: check_rails
    type: boolean
    label: {en: Check rails, es: Contracarriles}
    group: &measures {en: Mitigation in place, es: Medidas existentes}
    default: false
    basis: assumption
  - id: check_rails_factor
    type: number
    symbol: P_f,cc
    label: {en: Check rails factor, es: Factor contracarriles}
    help: &factor {en: The probability that the measure fails., es: Probabilidad de fallo de la medida.}
    group: *measures
    above: 0
    maximum: 1
    default: 0.5
    used_when: check_rails
    cite: Anexo 1, medida 6
  - id: guard_rails
    type: boolean
    label: {en: Guard rails, es: Carriles de seguridad}
    group: *measures
    default: false
    basis: assumption
  - id: guard_rails_factor
    type: number
    symbol: P_f,cs
    label: {en: Guard rails factor, es: Factor carriles de seguridad}
    help: *factor
    group: *measures
    above: 0
    maximum: 1
    default: 0.5
    used_when: guard_rails
    cite: Anexo 1, medida 7
  - id: guide_wall
    type: boolean
    label: {en: Guide wall, es: Muro de guiado}
    aliases: [Murete de contención]
    group: *measures
    default: false
    basis: assumption
  - id: guide_wall_factor
    type: number
    symbol: P_f,mg
    label: {en: Guide wall factor, es: Factor muro de guiado}
    help: *factor
    group: *measures
    above: 0
    maximum: 1
    default: 0.5
    used_when: guide_wall
    cite: Anexo 1, medida 8
  - id: platform
    type: boolean
    label: {en: Platform, es: Andén}
    group: *measures
    default: false
    basis: assumption

  - id: aversion_factor
    type: number
    symbol: A_pf
    label: {en: Risk aversion factor, es: Factor de aversión}
    help: {en: Usually between 1 and 10., es: Habitualmente entre 1 y 10.}
    aliases: [a_pf]
    group: &money {en: Money, es: Valoración económica}
    minimum: 1
    default: 2
    cite: "4.1.3"
  - id: value_per_fatality_eur
    type: number
    unit: EUR
    label: {en: Own value of a prevented fatality, es: Valor por fallecido evitado}
    aliases: [v_pf, v_pf_eur]
    group: *money
    above: 0
    cite: "4.1.3"
    basis: assessor
  - id: gdp_per_head_eur
    type: number
    symbol: PIB
    unit: EUR
    label: {en: GDP per head, es: PIB per cápita}
    help: {en: "Nominal, for the year of the assessment. It updates V_pf from 2011.", es: "Nominal, del año de la evaluación. Actualiza V_pf desde 2011."}
    aliases: [gdp_per_capita_eur]
    group: *money
    above: 0
    used_when: not given(value_per_fatality_eur)
    cite: "4.1.3"
  - id: interest_rate
    type: number
    symbol: i
    label: {en: Interest rate, es: Tasa de interés}
    help: {en: "For the annual cost of mitigation options, as a fraction: 0.03 is 3%.", es: "Para el coste anual de las medidas, en tanto por uno: 0,03 es el 3 %."}
    group: *money
    minimum: 0
    below: 1
    cite: "4.1.3"
