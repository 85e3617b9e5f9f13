# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# The Poisson model. The figures are those that annex 2.3 prints, and each tolerance is what its
# rounding allows.
examples:
  - id: first-lambda
    source: Annex 2.3, for 500 m at 60 km/h over 24 hours.
    given:
      <<: &pier
        structure: road_bridge
        imd: 800
        gauge: iberian
        clearance_m: 3.5
        tracks: 2
        track_device: none
        damage_level: N1
        passenger_speed_kmh: 160
        passenger_trains_per_day: 60
      imd: 1000
      bridge_length_m: 500
      road_speed_kmh: 60
      stopping_distance_m: 0
      traffic_hours: 24
    expect: {poisson_lambda: 0.347222}
    tolerance: 2e-6
  - id: three-or-more
    source: Annex 2.3, for the same stretch.
    given:
      <<: *pier
      imd: 1000
      bridge_length_m: 500
      road_speed_kmh: 60
      stopping_distance_m: 0
      traffic_hours: 24
    expect: {road_presence.n3: 0.0054}
    tolerance: 0.01
  - id: lambda-at-20
    source: Annex 2.3, table of λ.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 20}
    expect: {exposed_road_m: 140, poisson_lambda: 0.4375}
    tolerance: 0.0002
  - id: lambda-at-40
    source: Annex 2.3, table of λ.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 40}
    expect: {exposed_road_m: 180, poisson_lambda: 0.2813}
    tolerance: 0.0002
  - id: lambda-at-60
    source: Annex 2.3, table of λ.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 60}
    expect: {exposed_road_m: 260, poisson_lambda: 0.2708}
    tolerance: 0.0002
  - id: lambda-at-90
    source: Annex 2.3, table of λ.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 90}
    expect: {exposed_road_m: 460, poisson_lambda: 0.3194}
    tolerance: 0.0002
  - id: ten-rows
    source: Annex 2.3, table for λ = 0.4375.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 20}
    expect:
      road_fatalities.n1: 2
      road_fatalities.n2: 4
      road_fatalities.n3: 6
      road_fatalities.n4: 8
      road_fatalities.n5: 10
      road_fatalities.n6: 12
      road_fatalities.n7: 14
      road_fatalities.n8: 16
      road_fatalities.n9: 18
      road_fatalities.n10: 20
      road_presence.n1: 3.54e-1
      road_presence.n2: 7.19e-2
      road_presence.n3: 1.01e-2
      road_presence.n4: 1.08e-3
      road_presence.n5: 9.29e-5
      road_presence.n6: 6.70e-6
      road_presence.n7: 4.16e-7
      road_presence.n8: 2.26e-8
      road_presence.n9: 1.09e-9
      road_presence.n10: 4.76e-11
      road_reference_frequency.n1: 3.54e-5
      road_reference_frequency.n2: 7.19e-6
      road_reference_frequency.n3: 1.01e-6
      road_reference_frequency.n4: 1.08e-7
      road_reference_frequency.n5: 9.29e-9
      road_reference_frequency.n6: 6.70e-10
      road_reference_frequency.n7: 4.16e-11
      road_reference_frequency.n8: 2.26e-12
      road_reference_frequency.n9: 1.09e-13
      road_reference_frequency.n10: 4.76e-15
    tolerance: 0.005
  - id: own-bridge
    source: A separate calculation of P(collapse) × (1 − exp(−0.4375)).
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 20}
    expect: {road_frequency.n1: 1.02747e-6}
  - id: slower-than-tabulated
    source: Annex 2.3 gives stopping distances from 20 km/h.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 10}
    error: stopping_distance_m
  - id: faster-than-tabulated
    source: Annex 2.3 gives stopping distances up to 90 km/h.
    given: {<<: *pier, imd: 1000, bridge_length_m: 100, road_speed_kmh: 100}
    error: stopping_distance_m
