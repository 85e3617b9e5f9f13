# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Limits and speeds are as printed. Probabilities come from a separate calculation of the clauses,
# made without dictamen. Each example changes the first one; null takes a field away.
examples:
  - id: low-capacity
    source: Modification 3.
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
    expect: {structure_users: acceptable, pf_limit: 0.0001, p_collapse: 2.89958e-6}
  - id: abutment
    source: Modification 1.
    given: {<<: *pier, support: abutment}
    expect: {structure_users: acceptable, p_collapse: 2.89958e-6}
    notes: [abutment_condition]
  - id: track-spacing
    source: Modification 2.
    given: {<<: *pier, track_spacing_m: 3.8}
    expect: {p2.passenger: 0.1809513}
  - id: wide-spacing
    source: Modification 2. b = 16.3 m is under 3.5 + 13 m.
    given: {<<: *pier, track_spacing_m: 13}
    expect: {p2.passenger: 0.1210797}
  - id: rerailer
    source: Modification 2.
    given: {<<: *pier, track_device: rerailer}
    expect: {p1.passenger: 1.752e-5}
    notes: [device_not_counted]
  - id: freight-capped
    source: Modification 2.
    given: {<<: *pier, freight_trains_per_day: 20, freight_speed_kmh: 140}
    expect: {design_speed_kmh.freight: 120, p1.freight: 3.285e-5}
    notes: [freight_speed_capped]
  - id: freight-under-its-cap
    source: Modification 2.
    given: {<<: *pier, freight_trains_per_day: 20, freight_speed_kmh: 90}
    expect: {design_speed_kmh.freight: 90}
  - id: freight-standard-G
    source: Modification 2, with RD 664/2015.
    given: {<<: *pier, freight_trains_per_day: 20, gauge: standard, freight_brake: G}
    expect: {design_speed_kmh.freight: 100}
  - id: freight-metric-P
    source: Modification 2, with RD 664/2015.
    given: {<<: *pier, freight_trains_per_day: 20, gauge: metric, freight_brake: P}
    expect: {design_speed_kmh.freight: 70}
  - id: freight-metric-G
    source: Modification 2, with RD 664/2015.
    given: {<<: *pier, freight_trains_per_day: 20, gauge: metric, freight_brake: G}
    expect: {design_speed_kmh.freight: 30}
  - id: freight-mixed-P
    source: The assumption that mixed gauge takes the speeds of Iberian gauge.
    given: {<<: *pier, freight_trains_per_day: 20, gauge: mixed, freight_brake: P}
    expect: {design_speed_kmh.freight: 120}
  - id: freight-mixed-G
    source: The assumption that mixed gauge takes the speeds of Iberian gauge.
    given: {<<: *pier, freight_trains_per_day: 20, gauge: mixed, freight_brake: G}
    expect: {design_speed_kmh.freight: 100}
  - id: imd-1000
    source: Modification 3.
    given: {<<: *pier, imd: 1000}
    expect: {pf_limit: 0.0001}
  - id: imd-1001
    source: Modification 3.
    given: {<<: *pier, imd: 1001}
    expect: {pf_limit: 1e-5}
  - id: habitual-congestion
    source: Modification 3.
    given: {<<: *pier, congestion: habitual}
    expect: {pf_limit: 1e-5}
  - id: heavy-congestion
    source: Modification 6.
    given: {<<: *pier, congestion: heavy}
    expect: {pf_limit: 1e-6}
  - id: public-transport
    source: Modification 3.
    given: {<<: *pier, public_transport: true}
    expect: {pf_limit: 1e-5}
  - id: footbridge
    source: Modification 3.
    given: {<<: *pier, structure: footbridge, imd: null}
    expect: {pf_limit: 1e-5}
  - id: footbridge-by-annex-2
    source: The table of annex 2.2.
    readings: {footbridge-limit: annex-2-table}
    given: {<<: *pier, structure: footbridge, imd: null}
    expect: {pf_limit: 0.0001}
  - id: crowded-footbridge
    source: Annex 2.2, note.
    given: {<<: *pier, structure: footbridge, imd: null, crowded: true}
    expect: {pf_limit: 1e-6}
  - id: platform
    source: Modification 5, which gives its factor no speed limit.
    given: {<<: *pier, platform: true, passenger_speed_kmh: 300}
    expect: {p2.passenger: 0.02464565}
  - id: own-platform-factor
    source: Modification 5.
    given: {<<: *pier, platform: true, platform_factor: 0.2}
    expect: {p2.passenger: 0.03514986}
  - id: short-p2
    source: Modification 7.
    readings: {p2-form: annex-3-square}
    given: {<<: *pier, tracks: 1}
    expect: {p2.passenger: 0.3083597}
  - id: short-p2-between-tracks
    source: Modification 7, since a support between tracks takes the single-track formula.
    readings: {p2-form: annex-3-square}
    given: {<<: *pier, between_tracks: true}
    expect: {p2.passenger: 0.3083597}
  - id: hidden-turnout
    source: Modification 2. The joint does not count, and d is 320 m.
    given: {<<: *pier, track_device: expansion_joint, device_distance_m: 20}
    expect: {longest_run: 320}
    notes: [device_may_hide_another]
