# Case 1 of the thesis with one thing changed at a time. Its P(E) is 1.85246e-5.
examples:
  - id: class-b-track
    source: 34310 × (40 × (1e-10 + 4e-10 + 3.1e-9 + 4e-10) + 1.97e-7) + 2e-4.
    given:
      <<: &base
        <<: &site
          train_type: goods
          trains_per_day: 94
          cars: 10
          axles_per_car: 4
          speed_kmh: 40
          tracks: 11
          adjacent_tracks: 2
          distance_m: 3
          rail_class: A
          wall_length_m: 11.65
          wall_thickness_m: 0.75
          p_damage: 1
        p_progression: 1
      rail_class: B
      misalignment: general
    expect: {p0: 1.244867e-2, deck: not_checked}
    notes: [own_p_progression]
  - id: class-c-track
    source: 34310 × (40 × (1e-10 + 9e-10 + 1e-10 + 4e-10) + 1.97e-7) + 2e-4.
    given: {<<: *base, rail_class: C, misalignment: two_axle, train_type: other}
    expect: {p0: 9.01767e-3, intensity.switch_wear: null}
  - id: bogies-and-separate-causes
    source: 34310 × (40 × (5e-11 + 1.5e-10 + 3.1e-9 + 4e-10) + 1.97e-7) + 1e-5 + 1e-3.
    given: {<<: *base, misalignment: bogie, separate_derailments: 1e-3}
    expect: {p0: 1.284695e-2}
  - id: main-track-switch
    source: 1.85246e-5 + 0.5 × 3650 × (5e-9 + 7e-8).
    given: {<<: *base, switch: main_track, switch_passages_per_day: 10}
    expect: {p_exposure: 1.553996e-4}
  - id: side-track-switch
    source: 1.85246e-5 + 0.5 × 3650 × (3e-8 + 3.3e-7).
    given: {<<: *base, switch: side_track, switch_passages_per_day: 10}
    expect: {p_exposure: 6.755246e-4}
  - id: distant-wall
    source: At 12 m and 70 km/h, (A.24) is negative.
    given: {<<: *base, distance_m: 12, speed_kmh: 70}
    expect: {x_crit_m: 11.65}
    notes: [short_critical_length]
  - {id: too-many-tracks, source: 12 is more than 11., given: {<<: *base, adjacent_tracks: 12}, error: adjacent_tracks}

  - id: closer-than-3-m
    source: 6.6.2.3, and the zones of annex 3.
    given: {<<: *base, occupancy: permanent, distance_m: 2.99}
    expect: {structure_class: A, uic_zone: zone_1, uic_group: null, en_force_mn: null, bro_force_mn: 2}
  - id: at-3-m
    source: 6.6.2.3, and the zones of annex 3.
    given: {<<: *base, occupancy: gathering, speed_kmh: 120}
    expect: {uic_zone: zone_1, en_parallel_mn: 4, en_force_mn: 1.5}
  - id: at-5-m-and-50-kmh
    source: 6.6.2.3, and the groups of annex 3.
    given: &zone_2 {<<: *base, occupancy: multi_storey, distance_m: 5, speed_kmh: 50}
    expect: {uic_zone: zone_2, uic_group: group_2, en_force_mn: 1.5, bro_force_mn: 2}
  - id: at-120-kmh
    source: The groups of annex 3.
    given: {<<: *zone_2, speed_kmh: 120}
    expect: {uic_group: group_1}
  - id: above-120-kmh
    source: 6.6.2.3, and the groups of annex 3.
    given: {<<: *zone_2, speed_kmh: 121}
    expect: {uic_group: none, en_force_mn: null}
  - id: siding
    source: 6.6.2.3, and the groups of annex 3.
    given: {<<: *zone_2, track_use: siding, speed_kmh: 20}
    expect: {uic_group: group_3, en_parallel_mn: 2, en_force_mn: 0.75}
  - id: beyond-5-m
    source: 6.6.2.3, and the zones of annex 3.
    given: {<<: *zone_2, distance_m: 5.01}
    expect: {uic_zone: none, en_force_mn: 0, bro_parallel_mn: 2, bro_force_mn: 1}
  - id: end-of-track
    source: The zones of annex 3.
    given: {<<: *zone_2, track_use: track_end}
    expect: {uic_zone: zone_3}

  - id: below-rc1
    source: Table 4.1. P(C) = 1.85e-5 gives β = 4.13 over one year.
    given: [{<<: *base, required_class: RC1}]
    expect: {reliability_class: none, reliability: insufficient}
  - id: rc1-by-one-year-only
    source: Table 4.1. P(C) = 1.11e-5 gives 4.24 over one year, but 3.26 over 50.
    given: [{<<: *base, required_class: RC1, p_damage: 0.6}]
    expect: {reliability_class: none, beta_1: 4.24, beta_50: 3.26}
    tolerance: 0.002
  - id: rc2
    source: Table 4.1. P(C) = 9.3e-7 gives 4.77 and 3.91.
    given: [{<<: *base, p_damage: 0.05}]
    expect: {reliability_class: RC2, reliability: sufficient}
    notes: [one_hazard]
  - id: strictest-class-governs
    source: Table 4.1. P(C) = 3.7e-7 gives 4.95 over one year, short of 5.2.
    given: [{<<: *base, p_damage: 0.01}, {<<: *base, p_damage: 0.01, required_class: RC3}]
    expect: {reliability_class: RC2, required_class: RC3, reliability: insufficient}
  - id: no-collapse
    source: A probability of 0 meets every class and has no finite β.
    given: [{<<: *base, p_damage: 0, required_class: RC3}]
    expect: {reliability_class: RC3, reliability: sufficient, beta_1: null}

  - id: deck-holds
    source: 0.9 × 1 × 1000 × 100 × 1000 Nm = 90 MNm, against 1.5 × 100 × 40² / 8 kNm = 30 MNm.
    given: &strong_deck
      <<: *site
      deck_span_m: 40
      deck_load_kn_m: 100
      tendon_area_mm2: 1000
      tendon_strength_mpa: 1000
      span_tendons: 100
      span_depth_m: 1
      left_tendons: 0
      right_tendons: 0
    expect: {deck: holds, deck_capacity_mnm: 90, deck_demand_mnm: 30, p_progression: 1, p_progression_lower: 0, p_damage_lower: 1}
  - id: deck-holds-class-unknown
    source: P(C) lies between 0 and 1.85e-5.
    given: [*strong_deck]
    expect: {reliability: undetermined}
    notes: [class_uncertain]
  - id: deck-holds-read-as-zero
    source: The alternative reading.
    readings: {deck-holds: zero}
    given: *strong_deck
    expect: {p_progression: 0, p_collapse: 0}

  - id: robustness-of-a-case
    source: (5.6). 1 / (1 + 0.5 × 8).
    given: &costed {<<: *base, p_progression: 0.5, direct_cost_eur: 1e6, indirect_cost_eur: 8e6}
    expect: {robustness_index: 0.2}
  - id: robustness-of-a-structure
    source: (5.6). (1 + 0.5 × 2) / (1 + 0.5 × 8 + 0.5 × 2).
    given: [*costed, {<<: *base, p_damage: 0.5, direct_cost_eur: 2e6, indirect_cost_eur: 0}]
    expect: {robustness_index: 0.3333333}
  - {id: one-cost, source: (5.6) needs both., given: {<<: *base, direct_cost_eur: 1e6}, error: indirect_cost_eur}
