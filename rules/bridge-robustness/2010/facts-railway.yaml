# One case is one track, or several alike, beside one support.
facts:
  - id: train_type
    type: choice
    required: true
    label: {en: Train type, es: Tipo de tren}
    values:
      - {id: goods, label: {en: Goods, es: Mercancías}, aliases: [freight]}
      - {id: commuter, label: {en: Passenger, es: Viajeros}, aliases: [passenger, cercanías]}
      - {id: other, label: {en: Other, es: Otro}}
    group: &traffic {en: Traffic, es: Tráfico}
    cite: Tab. B.1
  - id: trains_per_day
    type: number
    required: true
    above: 0
    unit: 1/day
    symbol: n_t
    label: {en: Trains a day, es: Trenes al día}
    help:
      en: On all the tracks counted in `tracks` together.
      es: En el conjunto de las vías contadas en `tracks`.
    group: *traffic
    cite: "6.3.1.3"
  - id: cars
    type: number
    required: true
    minimum: 1
    symbol: n_c
    label: {en: Cars in a train, es: Vehículos por tren}
    group: *traffic
    cite: "6.3.1.3"
  - id: axles_per_car
    type: number
    required: true
    minimum: 1
    symbol: n_a
    label: {en: Axles in a car, es: Ejes por vehículo}
    group: *traffic
    cite: "6.3.1.3"
  - id: speed_kmh
    type: number
    required: true
    above: 0
    maximum: 500
    unit: km/h
    symbol: V
    label: {en: Speed limit, es: Velocidad máxima}
    help:
      en: Taken as the mean speed at derailment.
      es: Se toma como velocidad media en el descarrilamiento.
    group: *traffic
    cite: "§A.2.1 (A.12)"
  - id: car_mass_t
    type: number
    required: true
    used_when: not given(p_damage) or given(car_mass_t)
    above: 0
    maximum: 10000
    unit: t
    symbol: μ_m
    label: {en: Mean mass of a car, es: Masa media de un vehículo}
    help:
      en: The mass that strikes the wall. Without it no impact force is simulated.
      es: La masa que impacta contra el muro. Sin ella no se simula la fuerza de impacto.
    group: *traffic
    cite: "6.3.1.3, Tab. 6.7"

  - id: tracks
    type: integer
    required: true
    minimum: 1
    symbol: n
    label: {en: Tracks that share this traffic, es: Vías que comparten este tráfico}
    group: &track {en: Track, es: Vía}
    cite: "(6.6)"
  - id: adjacent_tracks
    type: integer
    required: true
    minimum: 1
    symbol: n_adj
    label: {en: Tracks beside the support, es: Vías contiguas al apoyo}
    help:
      en: Those of this case, all at the same distance and speed.
      es: Las de este caso, todas a la misma distancia y con la misma velocidad.
    group: *track
    cite: "(6.6)"
  - id: distance_m
    type: number
    required: true
    above: 0
    unit: m
    symbol: y_obs
    label: {en: Distance from the track centre to the support, es: Distancia del eje de la vía al apoyo}
    group: *track
    cite: Tab. 6.1
  - id: rail_class
    type: choice
    required: true
    label: {en: Rail class, es: Clase de vía}
    help:
      en: Fredén's classes. A is welded track on concrete sleepers; the thesis does not define B and C.
      es: Clases de Fredén. A es vía soldada sobre traviesas de hormigón; la tesis no define B ni C.
    values: [{id: A}, {id: B}, {id: C}]
    group: *track
    cite: Tab. B.1
  - id: misalignment
    type: choice
    default: neglected
    label: {en: Track misalignment, es: Defectos de geometría de vía}
    help:
      en: Which row of table B.1 to count, by the cars' running gear.
      es: Qué fila de la tabla B.1 se cuenta, según la rodadura de los vehículos.
    values:
      - {id: neglected, label: {en: Neglected, es: Se desprecian}}
      - {id: general, label: {en: General, es: General}}
      - {id: two_axle, label: {en: Two-axle cars, es: Vehículos de dos ejes}}
      - {id: bogie, label: {en: Bogie cars, es: Vehículos de bogies}}
    group: *track
    cite: §B.2
  - id: switch
    type: choice
    default: none
    label: {en: Switch within the critical length, es: Desvío en la longitud crítica}
    values:
      - {id: none, label: {en: None, es: Ninguno}}
      - {id: main_track, label: {en: On a main track, es: En vía principal}}
      - {id: side_track, label: {en: On a side track, es: En vía secundaria}}
    group: *track
    cite: §B.2
  - id: switch_passages_per_day
    type: number
    required: true
    used_when: switch != 'none'
    above: 0
    unit: 1/day
    symbol: n_s
    label: {en: Passages through those switches a day, es: Pasos al día por esos desvíos}
    group: *track
    cite: Tab. B.1
  - id: separate_derailments
    type: number
    minimum: 0
    default: 0
    unit: 1/year
    symbol: φ_sep
    label:
      en: Derailments on 1 km from snow and ice, ground failure and sabotage
      es: Descarrilamientos en 1 km por nieve y hielo, fallo del terreno y sabotaje
    help:
      en: Table B.1 leaves these to a separate analysis, and the thesis neglects them.
      es: La tabla B.1 los remite a un análisis aparte y la tesis los desprecia.
    group: *track
    cite: §B.2
  - id: friction
    type: number
    above: 0
    maximum: 1
    default: 0.5
    symbol: μ_η
    label: {en: Mean friction of the ground, es: Rozamiento medio del terreno}
    group: *track
    cite: "§A.3.1 (A.18)"
  - id: track_use
    type: choice
    default: running_line
    used_when: structure_class == 'A'
    label: {en: Use of the track, es: Uso de la vía}
    values:
      - {id: running_line, label: {en: Running line, es: Vía de circulación}}
      - {id: siding, label: {en: Siding or yard, es: "Vía de apartado, clasificación o formación"}}
      - {id: track_end, label: {en: The support is at its end, es: El apoyo está al final de la vía}}
    group: *track
    basis: assumption

errors:
  - id: too_many_adjacent
    when: adjacent_tracks > tracks
    field: adjacent_tracks
    text:
      en: There are {adjacent_tracks} tracks beside the support but only {tracks} in all. Correct either.
      es: Hay {adjacent_tracks} vías contiguas al apoyo y solo {tracks} en total. Corrija uno de los dos datos.
    cite: "(6.6)"
