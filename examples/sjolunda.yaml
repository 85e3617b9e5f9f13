# The Sjölunda viaduct in Malmö: four tracks beside three supports. The data are those of chapter 6
# of Björnsson, "Robust design of bridges" (Lund University, 2010).
# The steel areas are those of the bar counts in its table 6.6, which prints areas twice as large.
norm: bridge-robustness
cases:
  - id: "1"
    name: Support 2, goods trains on tracks GBG06 and GBG07
    structure_id: Sjölunda
    required_class: RC2
    # Railway
    train_type: goods
    trains_per_day: 94  # 47 in each direction
    cars: 10
    axles_per_car: 4
    car_mass_t: 100
    speed_kmh: 40
    tracks: 11
    adjacent_tracks: 2
    distance_m: 3
    rail_class: A
    # Wall
    wall_length_m: 11.65
    wall_thickness_m: 0.75
    impact_height_m: 2.88
    axial_force_mn: 29.2
    steel_area_mm2: 28471  # 58 Ø25
    steel_depth_m: 0.705
    concrete_strength_mpa: 43
    steel_strength_mpa: 670
    # Deck, with this support removed
    deck_span_m: 86
    deck_load_kn_m: 550
    tendon_area_mm2: 1800
    tendon_strength_mpa: 1770
    span_tendons: 76
    span_depth_m: 0.6
    left_tendons: 0  # an abutment
    right_tendons: 52
    right_depth_m: 2.2

  - id: "2a"
    name: Support 3, goods trains on track MSP59
    structure_id: Sjölunda
    required_class: RC2
    # Railway
    train_type: goods
    trains_per_day: 94  # 47 in each direction
    cars: 10
    axles_per_car: 4
    car_mass_t: 100
    speed_kmh: 70
    tracks: 11
    adjacent_tracks: 1
    distance_m: 6.7
    rail_class: A
    # Wall
    wall_length_m: 11.65
    wall_thickness_m: 0.9
    wall_height_m: 7.63
    impact_height_m: 3.05
    axial_force_mn: 27.2
    steel_area_mm2: 47049  # 234 Ø16
    upper_steel_area_mm2: 23725  # 118 Ø16
    steel_depth_m: 0.855
    concrete_strength_mpa: 43
    steel_strength_mpa: 670
    bearing_capacity_mn: 3.2  # two fixed bearings of 1600 kN
    # Deck, with this support removed
    deck_span_m: 86
    deck_load_kn_m: 550
    tendon_area_mm2: 1800
    tendon_strength_mpa: 1770
    span_tendons: 70
    span_depth_m: 0.73
    left_tendons: 58
    left_depth_m: 2.2
    right_tendons: 48
    right_depth_m: 2

  - id: "2b"
    name: Support 3, commuter trains on track SP61
    structure_id: Sjölunda
    required_class: RC2
    # Railway
    train_type: commuter
    trains_per_day: 155  # one direction
    cars: 3
    axles_per_car: 2
    car_mass_t: 70
    speed_kmh: 160
    tracks: 2
    adjacent_tracks: 1
    distance_m: 8.5
    rail_class: A
    # Wall
    wall_length_m: 11.65
    wall_thickness_m: 0.9
    wall_height_m: 7.63
    impact_height_m: 3.05
    axial_force_mn: 27.2
    steel_area_mm2: 47049  # 234 Ø16
    upper_steel_area_mm2: 23725  # 118 Ø16
    steel_depth_m: 0.855
    concrete_strength_mpa: 43
    steel_strength_mpa: 670
    bearing_capacity_mn: 3.2  # two fixed bearings of 1600 kN
    # Deck, with this support removed
    deck_span_m: 86
    deck_load_kn_m: 550
    tendon_area_mm2: 1800
    tendon_strength_mpa: 1770
    span_tendons: 70
    span_depth_m: 0.73
    left_tendons: 58
    left_depth_m: 2.2
    right_tendons: 48
    right_depth_m: 2

  - id: "3"
    name: Support 4, commuter trains on track SP64
    structure_id: Sjölunda
    required_class: RC2
    # Railway
    train_type: commuter
    trains_per_day: 155  # one direction
    cars: 3
    axles_per_car: 2
    car_mass_t: 70
    speed_kmh: 160
    tracks: 2
    adjacent_tracks: 1
    distance_m: 8.4
    rail_class: A
    # Wall
    wall_length_m: 11.65
    wall_thickness_m: 0.9
    impact_height_m: 2.5
    axial_force_mn: 16.3
    steel_area_mm2: 23725  # 118 Ø16
    steel_depth_m: 0.855
    concrete_strength_mpa: 43
    steel_strength_mpa: 670
    # Deck, with this support removed
    deck_span_m: 64.5
    deck_load_kn_m: 500
    tendon_area_mm2: 1800
    tendon_strength_mpa: 1770
    span_tendons: 48
    span_depth_m: 0.6
    left_tendons: 52
    left_depth_m: 2.2
    right_tendons: 28
    right_depth_m: 1.5
