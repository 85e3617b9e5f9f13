dimensions:
  - id: cause
    label: {en: Cause of derailment, es: Causa del descarrilamiento}
    cite: Tab. B.1
    # `per` is the cause's exposure variable.
    members:
      - {id: rail_breakage, per: axle_km, label: {en: Rail breakage, es: Rotura de carril}}
      - {id: heat, per: track_km, label: {en: Heat distortion, es: Pandeo térmico de la vía}}
      - {id: geometry, per: axle_km, label: {en: Misaligned track, es: Defectos de geometría}}
      - {id: snow, per: separate, label: {en: Snow and ice, es: Nieve y hielo}}
      - {id: ground, per: separate, label: {en: Ground failure or settlement, es: Fallo o asiento del terreno}}
      - {id: switch_wear, per: passage, label: {en: Worn or broken switch, es: Desvío desgastado o roto}}
      - {id: switch_error, per: passage, label: {en: Human error at a switch, es: Error humano en un desvío}}
      - {id: car_failure, per: axle_km, label: {en: Railcar failure, es: Avería del vehículo}}
      - {id: load_shift, per: axle_km, label: {en: Shifted load, es: Desplazamiento de la carga}}
      - {id: sabotage, per: separate, label: {en: Sabotage, es: Sabotaje}}
      - {id: other, per: train_km, label: {en: Other cause, es: Otra causa}}
      - {id: unknown, per: train_km, label: {en: Unknown cause, es: Causa desconocida}}

tables:
  - id: derailment_intensity
    title: {en: Fredén's intensity factors, es: Factores de intensidad de Fredén}
    cite: Tab. B.1
    each: cause
    inputs: [cause, rail_class, misalignment, switch, train_type]
    outputs:
      - {id: intensity, symbol: ξ, label: {en: Intensity factor, es: Factor de intensidad}}
    rows:
      - {id: breakage_a, cause: rail_breakage, rail_class: A, intensity: 5.0e-11}
      - {id: breakage_b, cause: rail_breakage, rail_class: B, intensity: 1.0e-10}
      - {id: breakage_c, cause: rail_breakage, rail_class: C, intensity: 1.0e-10}
      - {id: heat_a, cause: heat, rail_class: A, intensity: 1.0e-5}
      - {id: heat_b, cause: heat, rail_class: B, intensity: 2.0e-4}
      - {id: heat_c, cause: heat, rail_class: C, intensity: 2.0e-4}
      - {id: geometry_general,   cause: geometry, misalignment: general,   intensity: 4.0e-10}
      - {id: geometry_two_axle,  cause: geometry, misalignment: two_axle,  intensity: 9.0e-10}
      - {id: geometry_bogie,     cause: geometry, misalignment: bogie,     intensity: 1.5e-10}
      - {id: geometry_neglected, cause: geometry, misalignment: neglected, intensity: not_applicable, cite: §B.2}
      - {id: snow,   cause: snow,   intensity: not_applicable}
      - {id: ground, cause: ground, intensity: not_applicable}
      - {id: wear_main,  cause: switch_wear,  switch: main_track, intensity: 5.0e-9}
      - {id: wear_side,  cause: switch_wear,  switch: side_track, intensity: 3.0e-8}
      - {id: error_main, cause: switch_error, switch: main_track, intensity: 7.0e-8}
      - {id: error_side, cause: switch_error, switch: side_track, intensity: 3.3e-7}
      - {id: no_switch,  cause: [switch_wear, switch_error], switch: none, intensity: not_applicable, cite: §B.2}
      - {id: car_commuter, cause: car_failure, train_type: commuter, intensity: 9.0e-10}
      - {id: car_goods,    cause: car_failure, train_type: goods,    intensity: 3.1e-9}
      - {id: car_other,    cause: car_failure, train_type: other,    intensity: 1.0e-10}
      - {id: load_shift, cause: load_shift, intensity: 4.0e-10}
      - {id: sabotage,   cause: sabotage,   intensity: not_applicable}
      - {id: other,      cause: other,      intensity: 5.7e-8}
      - {id: unknown,    cause: unknown,    intensity: 1.4e-7}
