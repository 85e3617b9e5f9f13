# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Each case holds its own rows of the lists. The figures are those of clause 4.1.1, by hand:
# d = V²/80, and P1 = rate · d · trains · 365 / 1000.
examples:
  - id: all-from-lists
    source: Clause 4.1.1. At 160 km/h d is 320 m, and the turnout is 100 m away.
    editions: [ED1, ED1+M1]
    given: &pier
      structure: road_bridge
      imd: 800
      gauge: iberian
      clearance_m: 3.5
      tracks: 2
      damage_level: N1
      line: L1
      pk: 12.4
      speeds: [{pk_from: 20, pk_to: 10, speed_n_kmh: 80, speed_a_kmh: 140, speed_b_kmh: 160}]
      traffic: [{pk_from: 0, pk_to: 50, passenger_trains_per_day: 60, freight_trains_per_day: 10}]
      devices: [{pk: 12.38, track_device: expansion_joint}, {pk: 12.5, track_device: turnout}]
    expect:
      design_speed_kmh.passenger: 160
      design_speed_kmh.freight: 80
      p1.passenger: 1.752e-4
      devices_lacking: false
      speeds_lacking: false
  - id: device-reaches-one-train-type
    source: Clause 4.1.1. Freight trains run 80 m, and so fall short of a turnout 100 m behind.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, devices: [{pk: 12.3, track_device: turnout}]}
    expect: {p1.passenger: 1.752e-4, p1.freight: 7.3e-6, governing_device: turnout, governing_distance: 100}
  - id: device-at-d
    source: Annex 1, measure 3. A device exactly d away is out of reach.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, devices: [{pk: 12.72, track_device: turnout}]}
    expect: {p1.passenger: 1.752e-5}
  - id: no-listed-devices
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, devices: []}
    expect: {p1.passenger: 1.752e-5, track_device: none, devices_cover: true}
  - id: own-device-is-one-more
    source: Clause 4.1.1. The case's own turnout is out of reach, and the list's is not.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, track_device: turnout, device_distance_m: 900}
    expect: {p1.passenger: 1.752e-4}
  - id: passenger-type-a
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_type: A}
    expect: {design_speed_kmh.passenger: 140}
  - id: passenger-type-b
    source: Clause 4.1.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_type: B}
    expect: {design_speed_kmh.passenger: 160}
  - id: on-a-boundary
    source: Our reading. Each figure is the higher of the two sections'.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      speeds:
        - {pk_from: 10, pk_to: 12.4, speed_n_kmh: 100, speed_a_kmh: 120}
        - {pk_from: 12.4, pk_to: 20, speed_b_kmh: 155}
      traffic:
        - {pk_from: 0, pk_to: 12.4, passenger_trains_per_day: 60, freight_trains_per_day: 2}
        - {pk_from: 50, pk_to: 12.4, passenger_trains_per_day: 40, freight_trains_per_day: 8}
    expect: {design_speed_kmh.passenger: 155, design_speed_kmh.freight: 100, trains.passenger: 60, trains.freight: 8}
  - id: only-type-n
    source: Our reading. A speed in the list makes no train type run.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      speeds: [{pk_from: 10, pk_to: 20, speed_n_kmh: 120}]
      traffic: [{pk_from: 0, pk_to: 50, passenger_trains_per_day: 60, freight_trains_per_day: 0}]
    expect: {design_speed_kmh.passenger: 120, design_speed_kmh.freight: null}
  - id: own-values-win
    source: Our reading.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 120, passenger_trains_per_day: 30}
    expect: {design_speed_kmh.passenger: 120, trains.passenger: 30, trains.freight: 10}
    notes: [speed_differs_from_list.passenger, trains_differ_from_list.passenger]
  - id: faster-section-near
    source: Our reading. At 200 km/h d is 500 m, and that section begins 400 m away.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      speeds:
        - {pk_from: 10, pk_to: 12.8, speed_n_kmh: 80, speed_a_kmh: 160}
        - {pk_from: 12.8, pk_to: 20, speed_n_kmh: 80, speed_a_kmh: 200}
    expect: {design_speed_kmh.passenger: 160}
    notes: [faster_section_near.passenger]
  - id: pk-not-covered
    source: Our reading.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, pk: 25}
    error: pk
  - id: pk-without-traffic
    source: Our reading.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, traffic: []}
    error: pk
  - id: speeds-overlap
    source: Our reading.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      speeds:
        - {pk_from: 10, pk_to: 13, speed_n_kmh: 80, speed_a_kmh: 160}
        - {pk_from: 12, pk_to: 20, speed_n_kmh: 80, speed_a_kmh: 200}
    error: pk
  - id: traffic-overlaps
    source: Our reading.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      traffic:
        - {pk_from: 0, pk_to: 13, passenger_trains_per_day: 60}
        - {pk_from: 12, pk_to: 50, passenger_trains_per_day: 40}
    error: pk
