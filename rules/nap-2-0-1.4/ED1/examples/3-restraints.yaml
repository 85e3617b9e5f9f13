# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# The norm prints no worked case of P1 to P5. These figures come from a separate calculation of
# its clauses, made without dictamen. Each example changes the first one; null takes a field away.
examples:
  - id: check-rails
    source: Annex 1, measure 6. Passenger trains at exactly 160 km/h get no credit.
    editions: [ED1, ED1+M1]
    readings: {measure-speed: per-train}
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
      freight_speed_kmh: 100
      freight_trains_per_day: 20
      check_rails: true
    expect: {p1.passenger: 1.752e-5, p1.freight: 1.140625e-5}
    notes: [check_rails_too_fast.passenger]
  - id: guard-rails
    source: Annex 1, measure 7. The limit is 160 km/h here too.
    editions: [ED1, ED1+M1]
    readings: {measure-speed: per-train}
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, guard_rails: true}
    expect: {p2.passenger: 0.1757493, p2.freight: 0.06065502}
  - id: guide-wall
    source: Annex 1, measure 8. Passenger trains at exactly 200 km/h get no credit.
    editions: [ED1, ED1+M1]
    readings: {measure-speed: per-train}
    given:
      <<: *pier
      freight_speed_kmh: 100
      freight_trains_per_day: 20
      guide_wall: true
      passenger_speed_kmh: 200
    expect: {p2.passenger: 0.2015726, p2.freight: 0.06065502}
  - id: own-factors
    source: Annex 1. Only the better factor on P2 counts.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      passenger_speed_kmh: 140
      check_rails: true
      check_rails_factor: 0.4
      guard_rails: true
      guard_rails_factor: 0.3
      guide_wall: true
      guide_wall_factor: 0.2
    expect: {p1.passenger: 5.3655e-6, p2.passenger: 0.03202924}
  - id: multiplied
    source: Annex 1, with 0.5 × 0.5 on P2.
    editions: [ED1, ED1+M1]
    readings: {lateral-measures: product}
    given: {<<: *pier, passenger_speed_kmh: 140, guard_rails: true, guide_wall: true}
    expect: {p2.passenger: 0.04003655}
  - id: platform
    source: Annex 1 gives it no factor.
    given: {<<: *pier, platform: true}
    expect: {p2.passenger: 0.1757493}
    notes: [platform_no_factor]
  - id: fast-line
    source: Annex 1. On a line of 200 km/h, the freight trains get no credit either.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, check_rails: true, guard_rails: true, guide_wall: true, passenger_speed_kmh: 200}
    expect: {p1.freight: 2.28125e-5, p2.freight: 0.12131}
    notes: [check_rails_too_fast.freight, guide_wall_too_fast.freight]
  - id: slow-line
    source: Annex 1. Under 160 km/h, both train types get the credit.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, check_rails: true, guard_rails: true, guide_wall: true, passenger_speed_kmh: 159}
    expect: {p1.passenger: 8.650842e-6, p1.freight: 1.140625e-5, p2.passenger: 0.0875089, p2.freight: 0.06065502}
