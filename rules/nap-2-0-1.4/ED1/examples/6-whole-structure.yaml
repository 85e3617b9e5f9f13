# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Several lines of supports. The norm does not spell out their sum, so these follow the adopted reading, with
# figures from a separate calculation made without dictamen.
examples:
  - id: one-line
    source: The line that the others start from.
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
    expect: {train_occupants: alarp, structure_users: acceptable, p_collapse: 2.89958e-6}
  - id: two-sides
    source: The sum of both lines, one of them after a turnout.
    given:
      - *pier
      - {<<: *pier, track_device: turnout}
    expect: {train_occupants: alarp, structure_users: unacceptable, p_collapse: 3.189538e-5, pf_limit: 1e-5, fn_ratio: 0.2421458, expected_fatalities: 0.001371835, annual_risk_eur: 4458.464}
    notes: [sum_above_limit]
  - id: motorway-with-two-sides
    source: Each line passes with 9.891e-7, and the structure does not.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120}
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120}
    expect: {train_occupants: acceptable, structure_users: unacceptable, p_collapse: 1.978268e-6}
  - id: motorway-by-its-worst-line
    source: Each line passes with 9.891e-7.
    editions: [ED1, ED1+M1]
    readings: {several-lines: worst}
    given:
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120}
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120}
    expect: {structure_users: acceptable, lines_add_up: false}
    notes: [sum_above_limit]
  - id: one-side
    source: A pier shields the abutment behind it.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 4, passenger_speed_kmh: 120, side: left}
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 5, passenger_speed_kmh: 120, side: left}
    expect: {train_occupants: acceptable, structure_users: acceptable, p_collapse: 9.891342e-7, pf_limit: 1e-6, fn_ratio: 0.005120808, expected_fatalities: 4.091979e-5, annual_risk_eur: 132.9893}
  - id: pooled-curve
    source: Each line is ALARP, at 0.854.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, imd: 40, clearance_m: 3, passenger_speed_kmh: 250, passenger_trains_per_day: 140}
      - {<<: *pier, imd: 40, clearance_m: 3, passenger_speed_kmh: 250, passenger_trains_per_day: 140}
    expect: {train_occupants: unacceptable, structure_users: acceptable, fn_ratio: 1.276596, expected_fatalities: 0.002967779, annual_risk_eur: 9645.281}
  - id: pooled-into-alarp
    source: Each line is acceptable.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, passenger_trains_per_day: 20}
      - {<<: *pier, passenger_trains_per_day: 20}
    expect: {train_occupants: alarp, structure_users: acceptable, fn_ratio: 0.01217254}
  - id: two-railways
    source: Each railway has derailments of its own.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, imd: 40, passenger_speed_kmh: 250, passenger_trains_per_day: 130}
      - {<<: *pier, imd: 40, clearance_m: 4, passenger_speed_kmh: 300}
    expect: {train_occupants: unacceptable, fn_ratio: 1.158873}
  - id: two-railways-alike
    source: Their names tell them apart, so two left sides add up.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, line: North, side: left}
      - {<<: *pier, freight_speed_kmh: 100, freight_trains_per_day: 20, line: South, side: left}
    expect: {p_collapse: 9.908589e-6, fn_ratio: 0.04186582, expected_fatalities: 0.0002860625}
  - id: pooled-above-table-7
    source: Each line is undetermined, and table 7's last column fails for the two together.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, imd: 40, passenger_speed_kmh: 310, passenger_trains_per_day: 75}
      - {<<: *pier, imd: 40, passenger_speed_kmh: 310, passenger_trains_per_day: 75}
    expect: {train_occupants: unacceptable, fn_ratio: 1.634203}
    notes: [pooled_at_last_column]
  - id: distant-line
    source: A line beyond reach is left out.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, passenger_speed_kmh: 100, passenger_trains_per_day: 10}
      - {<<: *pier, clearance_m: 8}
    expect: {train_occupants: acceptable, structure_users: acceptable}
    notes: [lines_beyond_reach]
  - id: damaged-line
    source: A line that was not assessed keeps the structure from being acceptable.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, passenger_speed_kmh: 100, passenger_trains_per_day: 10}
      - {<<: *pier, damage_level: N4}
    expect: {train_occupants: undetermined, structure_users: undetermined, assessed_train_occupants: acceptable}
    notes: [partly_unassessed, assessed_train_occupants, assessed_structure_users]
  - id: damaged-line-beside-a-failing-one
    source: The assessed line already fails for the users.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, track_device: turnout, imd: 2000}
      - {<<: *pier, damage_level: N4, imd: 2000}
    expect: {train_occupants: undetermined, structure_users: unacceptable}
  - id: contradictions
    source: The strictest limit holds.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, imd: 40}
      - {<<: *pier, imd: 2000}
      - {<<: *pier, structure: motorway_bridge, imd: null, clearance_m: 8, passenger_speed_kmh: 120}
    expect: {pf_limit: 1e-5}
    notes: [kinds_differ, imds_differ]
  - id: too-many-rows
    source: Every row with no side counts.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, tracks: 1}
      - {<<: *pier, tracks: 1}
      - {<<: *pier, tracks: 1}
    expect: {p_collapse: 1.198572e-5}
    notes: [more_lines_than_sides]
  - id: piers-among-four-tracks
    source: Every row has all the trains.
    editions: [ED1, ED1+M1]
    given:
      - {<<: *pier, tracks: 4}
      - {<<: *pier, tracks: 4, between_tracks: true}
    expect: {p_collapse: 6.89482e-6}
    notes: [all_trains_on_every_line]
