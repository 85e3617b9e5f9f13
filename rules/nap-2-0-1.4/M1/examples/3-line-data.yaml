# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# At 160 km/h d is 320 m, and P1 = rate · d · trains · 365 / 1000.
examples:
  - id: listed-joint-does-not-count
    source: Modification 2.
    editions: [ED1+M1]
    given: &pier
      structure: road_bridge
      imd: 2000
      gauge: iberian
      clearance_m: 3.5
      tracks: 2
      damage_level: N1
      passenger_speed_kmh: 160
      passenger_trains_per_day: 28
      pk: 10
      devices: [{pk: 10.02, track_device: expansion_joint}]
    expect: {p1.passenger: 8.176e-6, track_device: none}
    notes: [listed_device_not_counted]
  - id: joint-hides-no-turnout
    source: Modification 2.
    editions: [ED1+M1]
    given:
      <<: *pier
      devices: [{pk: 10.02, track_device: expansion_joint}, {pk: 9.9, track_device: turnout}]
    expect: {p1.passenger: 8.176e-5, track_device: turnout, device_distance_m: 100}
  - id: listed-freight-speed-is-capped
    source: Modification 2.
    editions: [ED1+M1]
    given:
      <<: *pier
      freight_trains_per_day: 5
      speeds: [{pk_from: 0, pk_to: 20, speed_n_kmh: 140, speed_a_kmh: 160}]
    expect: {design_speed_kmh.freight: 120}
    notes: [freight_speed_capped]
