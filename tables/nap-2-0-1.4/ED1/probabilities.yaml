# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clause 4.1.1.
constants:
  - {id: days_per_year, symbol: "365", value: 365, unit: day/year, cite: "4.1.1", label: {en: Days in a year, es: Días del año}}
  - {id: km_per_m, symbol: "10⁻³", value: 1e-3, unit: km/m, cite: "4.1.1", label: {en: Kilometres in a metre, es: Kilómetros por metro}}
  - {id: track_spacing, symbol: e, value: 4.2, unit: m, cite: "4.1.1", label: {en: Track spacing, es: Entreeje}}
  - {id: slow_run, symbol: "d′", value: 45, unit: m, cite: "4.1.1", label: {en: Distance run at low speed, es: Recorrido a baja velocidad}}
  - {id: no_collapse_speed, symbol: V_min, value: 60, unit: km/h, cite: Anexo 4, label: {en: Highest speed with no collapse, es: Velocidad máxima sin colapso}}

tables:
  - id: track_devices
    title: {en: What counts as a track device, es: Qué cuenta como aparato de vía}
    cite: "4.1.1"
    inputs: [track_device]
    outputs:
      - {id: device_counts, type: boolean, label: {en: It counts as a track device, es: Cuenta como aparato de vía}}
    rows:
      - {id: none,     track_device: none,                                                  device_counts: false}
      - {id: switches, track_device: [turnout, crossover, diamond, rail_changer, scissors], device_counts: true}
      - {id: minor,    track_device: [rerailer, expansion_joint, derailer],                 device_counts: true, basis: assumption}

  - id: derailment_rates
    title: {en: Derailment rates per train-kilometre, es: Tasas de descarrilamiento por tren-kilómetro}
    cite: 4.1.1, tabla 1
    each: train
    inputs: [train, device_in_reach]
    outputs:
      - {id: derailment_rate, symbol: e_r, unit: 1/km, label: {en: Derailment rate, es: Tasa de descarrilamiento}}
    rows:
      - {id: passenger-plain,    train: passenger, device_in_reach: false, derailment_rate: 0.25e-8}
      - {id: passenger-switches, train: passenger, device_in_reach: true,  derailment_rate: 2.5e-8}
      - {id: freight-plain,      train: freight,   device_in_reach: false, derailment_rate: 2.5e-8}
      - {id: freight-switches,   train: freight,   device_in_reach: true,  derailment_rate: 25e-8}

  - id: robustness_factors
    title: {en: Robustness factor, es: Factor de robustez}
    cite: "4.1.1"
    inputs: [robust]
    outputs:
      - {id: alpha, symbol: α, label: {en: Robustness factor, es: Factor de robustez}}
    rows:
      - {id: robust, robust: true,  alpha: 0.5}
      - {id: other,  robust: false, alpha: 1.0}

  - id: second_collisions
    title: {en: P4 with two or more tracks, es: P4 con dos o más vías}
    cite: "4.1.1"
    inputs: [total_trains]
    outputs:
      - {id: second_collision, symbol: P4_Z, label: {en: P4 for this traffic, es: P4 según el tráfico}}
    rows:
      - {id: light, total_trains: "<= 100", second_collision: 0.1}
      - {id: heavy, total_trains: "> 100",  second_collision: 0.2}
