# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# The norm prints no worked case of P1 to P5. These figures come from a separate calculation of
# its clauses, made without dictamen. Each example changes the first one; null takes a field away.
examples:
  - id: double-track
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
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
    expect:
      train_occupants: alarp
      structure_users: acceptable
      d.passenger: 320
      b.passenger: 16.30294
      p1.passenger: 1.752e-5
      p1.freight: null
      p2.passenger: 0.1757493
      p3.passenger: 0.9416887
      p4: 0.1
      p5: 1
      p_collapse: 2.89958e-6
      fn_ratio: 0.02284757
  - id: single-track
    source: Clause 4.1.1, with the default of 100 trains.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, tracks: 1, passenger_trains_per_day: null}
    expect: {trains.passenger: 100, p1.passenger: 2.92e-5, p2.passenger: 0.2421594, p4: 0}
    notes: [default_traffic.passenger]
  - id: default-on-double-track
    source: Clause 4.1.1, with the default of 200 trains.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_trains_per_day: null}
    expect: {trains.passenger: 200, p1.passenger: 5.84e-5, p4: 0.2}
  - id: four-tracks
    source: The adopted reading, which treats them as double track.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, tracks: 4, passenger_trains_per_day: null}
    expect: {trains.passenger: 200, p2.passenger: 0.1757493}
  - id: hundred-trains
    source: Clause 4.1.1. P4 rises only above 100 trains of both types.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 40}
    expect:
      p4: 0.1
      p1.freight: 4.5625e-5
      p2.freight: 0.12131
      p3.freight: 0.742475
      p_collapse: 7.009009e-6
  - id: turnout
    source: Table 1. With no distance, the device is within reach.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, track_device: turnout}
    expect: {p1.passenger: 0.0001752, p1.freight: 0.000228125}
    notes: [device_distance_unknown]
  - id: turnout-at-125-m
    source: Annex 1, measure 3. Freight at 100 km/h runs exactly 125 m, so only passenger trains reach.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      freight_speed_kmh: 100
      freight_trains_per_day: 20
      track_device: turnout
      device_distance_m: 125
    expect: {p1.passenger: 0.0001752, p1.freight: 2.28125e-5}
  - id: rerailer
    source: Table 1, which makes no exception.
    given: {<<: *pier, track_device: rerailer}
    expect: {p1.passenger: 0.0001752}
  - id: rerailer-ignored
    source: Table 1, on plain track.
    readings: {minor-devices: ignore}
    given: {<<: *pier, track_device: rerailer}
    expect: {p1.passenger: 1.752e-5}
  - id: falls-short
    source: Clause 4.1.1. At 20 km/h, b = 5.19 m is under the clearance.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 20, clearance_m: 5.3}
    expect: {train_occupants: acceptable, structure_users: acceptable, p2.passenger: 0, p_collapse: 0}
  - id: falls-short-c
    source: Clause 4.1.1. No length is exposed when b is under the clearance.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 20, clearance_m: 5.3}
    expect: {c.passenger: 0}
  - id: far-track-falls-short
    source: Clause 4.1.1. At 40 km/h, b = 7.61 m is under 3.5 + 4.2 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 40}
    expect: {p2.passenger: 0.03932495}
  - id: sixty
    source: Annex 4.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 60}
    expect: {p3.passenger: 0}
  - id: slow-impact
    source: Annex 3.2. At 70 km/h, b − t − a is negative.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 70}
    expect: {p3.passenger: 0}
  - id: robust
    source: Clause 4.1.1, with α = 0.5.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, robust: true}
    expect: {p3.passenger: 0.4708444}
    notes: [robust_unjustified]
  - id: resists
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, resists_impact: true}
    expect: {structure_users: acceptable, p3.passenger: 0}
  - id: own-p3
    source: Annex 3.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, p3_override: 0.01, justification: A study}
    expect: {p3.passenger: 0.01, p_collapse: 3.079128e-8}
    notes: [own_p3]
  - id: own-p3-unjustified
    source: Annex 3.2 asks for a study.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, p3_override: 0.01}
    error: justification
  - id: no-freight-speed
    source: Clause 4.1.1 gives no default speed.
    given: {<<: *pier, freight_trains_per_day: 20}
    error: freight_speed_kmh
  - id: no-traffic
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_trains_per_day: 0}
    error: passenger_trains_per_day
  - id: between-tracks
    source: The adopted reading, which takes the single-track formula and keeps P4.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120, between_tracks: true}
    expect: {structure_users: unacceptable, p2.passenger: 0.1809168, p4: 0.1, p_collapse: 1.484806e-6}
  - id: between-one-track
    source: A support between tracks needs two of them.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, tracks: 1, between_tracks: true}
    error: between_tracks
  - id: whole-traffic
    source: Clause 4.1.1. P4 follows the trains on all tracks, and P1 those given.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, tracks: 4, total_trains_per_day: 101}
    expect: {p1.passenger: 1.752e-5, p4: 0.2}
  - id: p5-counted
    source: The adopted reading, with 60 passenger trains out of 80.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20}
    expect: {p5: 0.75, fn_ratio: 0.02093291}
  - id: p5-at-least-half
    source: The adopted reading, with 60 passenger trains out of 150.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 90}
    expect: {p5: 0.5}
  - id: p5-traffic-mix
    source: 60 passenger trains out of 150.
    editions: [ED1, ED1+M1]
    readings: {second-train: traffic-mix}
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 90}
    expect: {p5: 0.4}
  - id: p5-half
    source: Clause 4.1.1, with its value for want of data.
    editions: [ED1, ED1+M1]
    readings: {second-train: half}
    given: *pier
    expect: {p5: 0.5, fn_ratio: 0.01958796}
  - id: p5-no-counts
    source: Clause 4.1.1, with its value for want of data.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_trains_per_day: null}
    expect: {p5: 0.5}
    notes: [passenger_share_low]
  - id: own-p3-with-a-placeholder
    source: Annex 3.2 asks for a study, and "N/A" names none.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, p3_override: 0.01, justification: N/A}
    error: justification
