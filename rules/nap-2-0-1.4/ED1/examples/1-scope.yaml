# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Clauses 3 and 4.1. Each example changes the first one.
examples:
  - id: in-scope
    source: Clause 3. 3.5 m is under the 5.40 m of Iberian gauge.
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
    expect: {beyond_reach: false, scope_distance: 5.4}
  - id: iberian-limit
    source: Clause 3. The clearance must be strictly under 5.40 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: iberian, clearance_m: 5.4}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [beyond_reach]
  - id: standard-limit
    source: Clause 3. The clearance must be strictly under 5.00 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: standard, clearance_m: 5}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [beyond_reach]
  - id: metric-limit
    source: Clause 3. The clearance must be strictly under 4.40 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: metric, clearance_m: 4.4}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [beyond_reach]
  - id: standard-inside
    source: Clause 3. One centimetre under 5.00 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: standard, clearance_m: 4.99}
    expect: {beyond_reach: false, scope_distance: 5}
  - id: metric-inside
    source: Clause 3. One centimetre under 4.40 m.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: metric, clearance_m: 4.39}
    expect: {beyond_reach: false, scope_distance: 4.4}
  - id: mixed-gauge
    source: The adopted reading, which takes the widest distance.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gauge: mixed, clearance_m: 5.39}
    expect: {beyond_reach: false, scope_distance: 5.4}
  - id: tunnel
    source: Clause 3.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, structure: tunnel, imd: null}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [is_tunnel]
  - id: damaged
    source: Clause 4.1 asks for N2 or better.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, damage_level: N3}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [too_damaged]
  - id: abutment
    source: Clause 3, as the amendment quotes it.
    given: {<<: *pier, support: abutment}
    expect: {train_occupants: out_of_scope, structure_users: out_of_scope}
    notes: [is_abutment]
  - id: abutment-assessed
    source: The separate calculation of the pier.
    readings: {abutments: assessed}
    given: {<<: *pier, support: abutment}
    expect: {structure_users: acceptable, p_collapse: 2.89958e-6}
