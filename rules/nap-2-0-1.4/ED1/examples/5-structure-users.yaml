# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# The limits of clause 4.2.2 and annexes 2 and 3. Each example changes the first one; null takes
# a field away.
examples:
  - id: medium-capacity
    source: Clause 4.2.2.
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
    expect: {pf_limit: 1e-5}
  - id: imd-51
    source: Clause 4.2.2.
    given: {<<: *pier, imd: 51}
    expect: {pf_limit: 1e-5}
  - id: imd-50
    source: Clause 4.2.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, imd: 50}
    expect: {pf_limit: 0.0001}
  - id: no-imd
    source: Clause 4.2.2 classes a road by its IMD.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, imd: null}
    error: imd
  - id: railway
    source: Clause 4.2.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: railway_bridge, imd: null}
    expect: {pf_limit: 1e-6}
  - id: motorway
    source: Clause 4.2.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: motorway_bridge, imd: null}
    expect: {pf_limit: 1e-6}
  - id: footbridge
    source: Annex 2.2, note.
    given: {<<: *pier, structure: footbridge, imd: null}
    expect: {pf_limit: 1e-6}
  - id: habitual-congestion
    source: Annex 2.2, note.
    given: {<<: *pier, imd: 50, congestion: habitual}
    expect: {pf_limit: 1e-6}
  - id: heavy-congestion
    source: Annex 2.2, note.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, congestion: heavy}
    expect: {pf_limit: 1e-6}
  - id: crowded-bridge
    source: Annex 2.2, note.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, crowded: true}
    expect: {pf_limit: 1e-6}
  - id: building-no-data
    source: Clause 4.2.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null}
    expect: {pf_limit: 1e-6}
  - id: dense-building
    source: Clause 4.2.2, at exactly 10,000 m².
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      structure: building
      imd: null
      crowded: true
      collapse_area_m2: 10000
      target_beta: 3.72
    expect: {pf_limit: 1e-6}
    notes: [beta_overruled]
  - id: building-ceiling
    source: Annex 3.3. β = 3.6 gives 1.6e-4, which is above the ceiling.
    editions: [ED1, ED1+M1]
    given:
      <<: *pier
      structure: building
      imd: null
      crowded: true
      collapse_area_m2: 9999
      target_beta: 3.6
    expect: {pf_limit: 0.0001}
  - id: beta-3.72
    source: Table C.1, which rounds β to two decimals.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, collapse_area_m2: 500, target_beta: 3.72}
    expect: {pf_limit: 0.0001}
    tolerance: 0.025
  - id: beta-4.27
    source: Table C.1, which rounds β to two decimals.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, collapse_area_m2: 500, target_beta: 4.27}
    expect: {pf_limit: 1e-5}
    tolerance: 0.025
  - id: beta-4.75
    source: Table C.1, which rounds β to two decimals.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, collapse_area_m2: 500, target_beta: 4.75}
    expect: {pf_limit: 1e-6}
    tolerance: 0.025
  - id: beta-5.2
    source: Table C.1, which rounds β to two decimals.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, collapse_area_m2: 500, target_beta: 5.2}
    expect: {pf_limit: 1e-7}
    tolerance: 0.025
  - id: beta-with-no-area
    source: Annex 3.3 reads β from the collapse area.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, target_beta: 3.6}
    expect: {pf_limit: 1e-6}
    notes: [beta_without_area]
  - id: strict-beta-with-no-area
    source: Φ(−5.2), which is stricter than clause 4.2.2.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: building, imd: null, target_beta: 5.2, crowded: true}
    expect: {pf_limit: 9.964426e-8}
  - id: station
    source: Annex 2.2 denies it any reduction.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: station, imd: null, target_beta: 3.6, collapse_area_m2: 9000}
    expect: {pf_limit: 1e-6}
    notes: [station_beta]
  - id: station-with-strict-beta
    source: Φ(−5.2).
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: station, imd: null, target_beta: 5.2}
    expect: {pf_limit: 9.964426e-8}
