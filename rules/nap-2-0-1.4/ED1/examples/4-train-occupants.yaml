# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# The norm prints no worked case of P1 to P5. These figures come from a separate calculation of
# its clauses, made without dictamen. Each example changes the first one; null takes a field away.
examples:
  - id: all-scenarios
    source: Clauses 4.1.1 to 4.1.3.
    editions: [ED1, ED1+M1]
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
      freight_speed_kmh: 120
      freight_trains_per_day: 20
      passenger_share: 0.7
    expect:
      train_occupants: alarp
      fn_ratio: 0.02054998
      expected_fatalities: 0.0001489908
      annual_risk_eur: 484.2201
      probability.sz1: 2.029706e-7
      probability.sz2: 8.69874e-8
      probability.sz3: 2.609622e-6
      probability.sz4: 1.256835e-8
      probability.sz5: 5.386438e-9
      probability.sz6: 1.615931e-7
      probability.sz7: 1.010861e-6
      probability.sz8: 4.332262e-7
      probability.sz9: 1.299678e-5
      probability.sz10: 2.80867e-7
      probability.sz11: 1.203716e-7
      probability.sz12: 3.611147e-6
      probability.sz13: 4.608932e-8
      probability.sz14: 1.975256e-8
      probability.sz15: 5.925769e-7
      probability.sz16: 1.972544e-6
      probability.sz17: 8.453759e-7
      probability.sz18: 2.536128e-5
  - id: table-7-slowest
    source: Table 7, with the freight columns exchanged as 4.1.2 says.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, freight_speed_kmh: 120, freight_trains_per_day: 20, passenger_speed_kmh: 120}
    expect:
      fatalities.sz1: 15
      fatalities.sz2: 10
      fatalities.sz3: 8
      fatalities.sz4: 11
      fatalities.sz5: 7
      fatalities.sz6: 5
      fatalities.sz7: 9
      fatalities.sz8: 6
      fatalities.sz9: 3
      fatalities.sz10: 7
      fatalities.sz11: 2
      fatalities.sz12: 2
      fatalities.sz13: 5
      fatalities.sz14: 0.2
      fatalities.sz15: 0.02
      fatalities.sz16: 4
      fatalities.sz17: 0.2
      fatalities.sz18: 0.01
  - id: table-7-at-160
    source: Table 7.
    given: {<<: *pier, freight_speed_kmh: 160, freight_trains_per_day: 20}
    expect:
      fatalities.sz1: 27
      fatalities.sz2: 18
      fatalities.sz3: 14
      fatalities.sz4: 20
      fatalities.sz5: 12
      fatalities.sz6: 10
      fatalities.sz7: 16
      fatalities.sz8: 10
      fatalities.sz9: 5
      fatalities.sz10: 13
      fatalities.sz11: 3
      fatalities.sz12: 3
      fatalities.sz13: 8
      fatalities.sz14: 0.3
      fatalities.sz15: 0.04
      fatalities.sz16: 6
      fatalities.sz17: 0.3
      fatalities.sz18: 0.02
  - id: table-7-at-230
    source: Table 7.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 230}
    expect:
      fatalities.sz1: 56
      fatalities.sz2: 36
      fatalities.sz3: 30
      fatalities.sz4: 41
      fatalities.sz5: 25
      fatalities.sz6: 20
      fatalities.sz7: 33
      fatalities.sz8: 20
      fatalities.sz9: 10
  - id: table-7-at-300
    source: Table 7.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 300}
    expect:
      fatalities.sz1: 96
      fatalities.sz2: 62
      fatalities.sz3: 51
      fatalities.sz4: 70
      fatalities.sz5: 43
      fatalities.sz6: 34
      fatalities.sz7: 56
      fatalities.sz8: 34
      fatalities.sz9: 17
  - id: interpolated
    source: Table 7, half-way between 120 and 160 km/h.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 140}
    expect: {fatalities.sz1: 21, fatalities.sz9: 4}
  - id: below-table-7
    source: The adopted reading, which holds the slowest column.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 80}
    expect: {train_occupants: acceptable, fatalities.sz1: 15, fn_ratio: 0.002275915}
  - id: above-table-7
    source: The adopted reading, which gives no answer while the last column passes.
    given: {<<: *pier, passenger_speed_kmh: 310}
    expect: {train_occupants: undetermined, structure_users: unacceptable, fatalities.sz1: undetermined}
    notes: [above_table_7]
  - id: failing-above-table-7
    source: The adopted reading, where table 7's last column already fails.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 310, track_device: turnout}
    expect: {train_occupants: unacceptable, fn_ratio: 7.734497, annual_risk_eur: undetermined}
    notes: [fails_at_last_column]
  - id: speed-squared
    source: 96 × (330 / 300)² and 7 × (100 / 120)².
    editions: [ED1, ED1+M1]
    readings: {fatalities-outside-table: speed-squared}
    given: {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, passenger_speed_kmh: 330}
    expect: {fatalities.sz1: 116.16, fatalities.sz10: 4.861111}
  - id: acceptable
    source: Clause 4.1.3 and annex 2.1.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 100, passenger_trains_per_day: 10}
    expect: {train_occupants: acceptable, fn_ratio: 0.0005926861}
  - id: unacceptable
    source: Clause 4.1.3.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, passenger_speed_kmh: 300, track_device: turnout}
    expect: {train_occupants: unacceptable, fn_ratio: 7.169919}
  - id: indexed-value
    source: Clause 4.1.3 prints 1,400,000 × 26,417 / 22,761 as 1,625,000.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, gdp_per_head_eur: 26417}
    expect: {fatality_value: 1625000}
    tolerance: 0.0001
  - id: own-money
    source: Clause 4.1.3.
    editions: [ED1, ED1+M1]
    given: {<<: *pier, value_per_fatality_eur: 2000000, aversion_factor: 5}
    expect: {annual_risk_eur: 1344.279}
  - id: no-aversion
    source: Clause 4.1.3, as R_bm is printed.
    editions: [ED1, ED1+M1]
    readings: {aversion: omitted}
    given: *pier
    expect: {annual_risk_eur: 218.4454}
