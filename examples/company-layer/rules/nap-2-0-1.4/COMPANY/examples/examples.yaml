# yaml-language-server: $schema=../../../../../../schemas/examples.schema.json
examples:
  - id: own-value
    source: Clause 1. The risk is 2 × 2,500,000 € × the expected fatalities, calculated separately.
    given: &pier
      structure: road_bridge
      imd: 800
      gauge: iberian
      clearance_m: 3.5
      tracks: 2
      track_device: none
      damage_level: N1
      passenger_speed_kmh: 160
      passenger_trains_per_day: 60
      passenger_share: 0.5
    expect: {fatality_value: 2500000, annual_risk_eur: 643.5951}
  - id: quiet-road
    source: Clause 2.
    given: {<<: *pier, imd: 30}
    expect: {pf_limit: 1e-5}
