# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Annex 1. Each measure counts only strictly under its speed.
constants:
  - id: check_rails_speed
    value: 160
    symbol: V_cc
    unit: km/h
    cite: Anexo 1, medida 6
    label: {en: Speed limit for check rails, es: Velocidad límite de los contracarriles}
  - id: guard_rails_speed
    value: 160
    symbol: V_cs
    unit: km/h
    cite: Anexo 1, medida 7
    label: {en: Speed limit for guard rails, es: Velocidad límite de los carriles de seguridad}
  - id: guide_wall_speed
    value: 200
    symbol: V_mg
    unit: km/h
    cite: Anexo 1, medida 8
    label: {en: Speed limit for guide walls, es: Velocidad límite de los muros de guiado}
