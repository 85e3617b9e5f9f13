# yaml-language-server: $schema=../../../schemas/layer.schema.json
tables:
  - id: default_traffics
    title: {en: Traffic when there are no data, es: Tráfico a falta de datos}
    cite: "4.1.1"
    inputs: [tracks]
    outputs:
      - {id: default_traffic, symbol: Z_0, unit: 1/day, label: {en: Default trains a day, es: Circulaciones diarias por defecto}}
    rows:
      - {id: single, tracks: 1,      default_traffic: 100}
      - {id: double, tracks: 2,      default_traffic: 200}
      - {id: more,   tracks: ">= 3", default_traffic: 200, basis: assumption}
