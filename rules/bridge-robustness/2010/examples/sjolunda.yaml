examples:
  - id: case-1
    source: Tables 6.2, 6.3 and B.2, (6.25) to (6.27), and the code forces of 6.6.2.3.
    given: &case_1
      <<: &site_1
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
        deck_span_m: 86
        deck_load_kn_m: 550
        tendon_area_mm2: 1800
        tendon_strength_mpa: 1770
        span_tendons: 76
        span_depth_m: 0.6
        left_tendons: 0
        right_tendons: 52
        right_depth_m: 2.2
      p_damage: 1.6e-5
    expect:
      deck: collapses
      p0: 1.16e-2
      x_crit_m: 17.5
      p_exposure: 1.85e-5
      deck_capacity_mnm: 295
      deck_demand_mnm: 763
      p_progression: 1
      p_collapse: 2.96e-10
      en_force_mn: 0.75
      bro_force_mn: 2
    tolerance: 0.005
    notes: [own_p_damage, en_class_b, no_structure]
  - id: case-2a
    source: Tables 6.2 and 6.3, (6.28) to (6.30), and the code forces of 6.6.2.3.
    given: &case_2a
      <<: &site_2a
        <<: *site_1
        speed_kmh: 70
        adjacent_tracks: 1
        distance_m: 6.7
        wall_thickness_m: 0.9
        span_tendons: 70
        span_depth_m: 0.73
        left_tendons: 58
        left_depth_m: 2.2
        right_tendons: 48
        right_depth_m: 2
      p_damage: 2.0e-6
    expect: {x_crit_m: 17.3, p_exposure: 9.11e-6, deck_capacity_mnm: 468, en_force_mn: 0, bro_force_mn: 1}
    tolerance: 0.005
  - id: case-2b
    source: Tables 6.2, 6.3 and B.3.
    given: &case_2b
      <<: &site_2b
        <<: *site_2a
        train_type: commuter
        trains_per_day: 155
        cars: 3
        axles_per_car: 2
        speed_kmh: 160
        tracks: 2
        distance_m: 8.5
      p_damage: 2.8e-5
    expect: {p0: 1.16e-2, x_crit_m: 121.1, p_exposure: 3.51e-4, en_force_mn: null}
    tolerance: 0.005
    notes: [en_project_specific]
  - id: case-3
    source: Tables 6.2 and 6.3, and (6.31) to (6.33).
    given: &case_3
      <<: &site_3
        <<: *site_2b
        distance_m: 8.4
        deck_span_m: 64.5
        deck_load_kn_m: 500
        span_tendons: 48
        span_depth_m: 0.6
        left_tendons: 52
        right_tendons: 28
        right_depth_m: 1.5
      p_damage: 4.9e-3
    expect: {x_crit_m: 122.6, p_exposure: 3.56e-4, deck_capacity_mnm: 307, deck_demand_mnm: 390}
    tolerance: 0.005
  - id: viaduct
    source: (6.35) to (6.37), with 3.56e-4 for case 3's P(E) where the thesis types 3.65e-4.
    given: [*case_1, *case_2a, *case_2b, *case_3]
    expect: {reliability: insufficient, reliability_class: RC1, p_collapse: 1.755e-6, beta_1: 4.64, beta_50: 3.75}
    tolerance: 0.002

  # The simulated figures were computed separately, by importance sampling to a CoV of 2% or less.
  # These runs are short, and so their tolerance is wide.
  - id: cantilever-wall
    source: A separate simulation of case 3, with the 118 Ø16 of table 6.6.
    given: &wall_4
      <<: *site_3
      car_mass_t: 70
      impact_height_m: 2.5
      axial_force_mn: 16.3
      steel_area_mm2: 23725
      steel_depth_m: 0.855
      concrete_strength_mpa: 43
      steel_strength_mpa: 670
      max_samples: 40000
    expect: {p_damage: 4.3e-3, p_stop_short: 0.578, force_percentile.p95: 3.26, resistance_percentile.p50: 7.83}
    tolerance: 0.2
  - id: tied-angle
    source: A separate simulation of case 3, with the angle tied to the speed and the area that table 6.6 prints.
    given: {<<: *wall_4, steel_area_mm2: 47451}
    readings: {derailment-angle: tied}
    expect: {p_damage: 2.72e-4, force_percentile.p95: 3.05, resistance_percentile.p50: 12.6}
    tolerance: 0.4
    notes: [target_cov_missed]
  - id: simulated-structure
    source: A separate simulation of case 3 gives 3.56e-4 × 4.3e-3. Its short runs scatter by about 0.28 / √7.
    given: [{<<: *wall_4, max_samples: 20000, required_class: RC1}]
    expect: {reliability: sufficient, p_collapse: 1.53e-6, p_collapse_cov: 0.1}
    tolerance: 0.5
    notes: [model_below_thesis]
  - id: every-train-stops-short
    source: (6.11). At 10 km/h a train slides about 1 m, and the wall is 8.4 m away.
    given: {<<: *case_3, speed_kmh: 10, car_mass_t: 70, max_samples: 20000}
    expect: {force_95_mn: 0, p_stop_short_cov: null}
    notes: [stopping_is_bound]
  - id: propped-wall
    source: A separate simulation of case 2b, with the angle tied to the speed. The areas and the neutral axis are those of table C.1.
    given: &wall_3
      <<: *wall_4
      distance_m: 8.5
      impact_height_m: 3.05
      axial_force_mn: 27.2
      steel_area_mm2: 94902
      upper_steel_area_mm2: 47451
      wall_height_m: 7.63
      bearing_capacity_mn: 3.2
      max_samples: 100000
    readings: {derailment-angle: tied}
    expect: {p_damage: 2.38e-5, neutral_axis_m: 0.267, balanced_axis_m: 0.528}
    tolerance: 0.4
  - id: impulse
    source: By impulse, a separate simulation gives case 2b a p_damage near 6e-20, which can only be bounded.
    given: {<<: *wall_3, force_model: impulse, max_samples: 40000}
    readings: {derailment-angle: tied}
    expect: {p_damage_cov: null}
    notes: [damage_is_bound, impulse_model]
  - id: steel-does-not-yield
    source: C.1. x = (150 + 31.79) / (0.85 × 43 × 0.8 × 11.65) is past x_bal = 0.528 m.
    given: {<<: *wall_4, axial_force_mn: 150, steel_area_mm2: 47451, max_samples: 20000}
    expect: {neutral_axis_m: 0.533672, p_damage: null, p_collapse: null}
    tolerance: 1e-5
    notes: [steel_does_not_yield]
  - {id: steel-outside, source: The depth is in metres., given: {<<: *wall_4, steel_depth_m: 855}, error: steel_depth_m}
  - {id: high-impact, source: It is above half of 7.63 m., given: {<<: *wall_3, impact_height_m: 4}, error: impact_height_m}
