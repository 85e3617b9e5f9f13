# A motorway bridge whose pier is unacceptable as it stands, and what could be done about it.
# The costs are illustrative. Run: dictamen mitigate examples/mitigation.yaml
norm: nap-2-0-1.4
id: PS-2
name: Paso superior con desvío próximo
structure: motorway_bridge
clearance_m: 3.2
damage_level: N1
gauge: iberian
tracks: 2
track_device: turnout
device_distance_m: 90
passenger_speed_kmh: 180
passenger_trains_per_day: 70
freight_speed_kmh: 100
freight_trains_per_day: 14

interest_rate: 0.03
options:
  - id: move-turnout
    name: Desplazar el desvío a 450 m
    set: {device_distance_m: 450}
    investment_eur: 95000
    life_years: 40
  - id: guide-wall
    name: Muro de guiado
    set: {guide_wall: true}
    investment_eur: 60000
    life_years: 50
    maintenance_eur_per_year: 300
  - id: check-rails
    name: Contracarriles
    set: {check_rails: true}
    investment_eur: 9000
    life_years: 25
    maintenance_eur_per_year: 100
  - id: plinth
    name: Plinto continuo resistente al impacto
    set: {resists_impact: true}
    justification: Comprobación del plinto frente al impacto (ejemplo)
    investment_eur: 70000
    life_years: 75
  - id: demolish
    name: Demolición y nuevo trazado de la autovía
    remove: true
    investment_eur: 4500000
    life_years: 100
