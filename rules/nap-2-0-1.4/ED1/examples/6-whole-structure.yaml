# yaml-language-server: $schema=../../../../schemas/examples.schema.json
# Several lines of supports. The norm is silent on them, so these follow the adopted reading, with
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
  - id: worst-line
    source: The worst verdicts, and the sum of both lines.
    given:
      - *pier
      - {<<: *pier, track_device: turnout}
    expect: {train_occupants: alarp, structure_users: unacceptable, p_collapse: 3.189538e-5, pf_limit: 1e-5}
    notes: [sum_above_limit]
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
    expect: {train_occupants: undetermined, structure_users: undetermined}
    notes: [partly_unassessed]
