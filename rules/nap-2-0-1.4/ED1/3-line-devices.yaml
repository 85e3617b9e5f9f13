# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The track devices that a case takes from the line's list. One in the case is one more.
rules:
  - id: reach_from
    label: {en: Start of the zone of influence, es: Inicio de la zona de influencia}
    unit: km
    applies: given(pk)
    cite: "4.1.1"
    basis: assumption
    formula: pk - longest_run if known(longest_run) else pk
  - id: reach_to
    label: {en: End of the zone of influence, es: Fin de la zona de influencia}
    unit: km
    applies: given(pk)
    cite: "4.1.1"
    basis: assumption
    formula: pk + longest_run if known(longest_run) else pk
  - id: device_gap
    label: {en: Distance to the listed device, es: Distancia al aparato de la lista}
    symbol: s_ap
    unit: m
    per: devices
    applies: devices[device_counts]
    cite: "4.1.1"
    basis: assumption
    formula: round(abs(devices[pk] - pk), 6)
  - id: nearest_listed_distance
    label: {en: Distance to the nearest listed device that counts, es: Distancia al aparato computable más próximo de la lista}
    symbol: s_min
    unit: m
    applies: known(devices)
    cite: "4.1.1"
    formula: min(device_gap, over=devices)
  - id: device_if_nearest
    label: {en: The nearest listed device, es: El aparato más próximo de la lista}
    like: track_device
    per: devices
    applies: device_gap == nearest_listed_distance
    cite: "4.1.1"
    formula: devices[track_device]
  - id: nearest_listed_device
    label: {en: Nearest listed device that counts, es: Aparato computable más próximo de la lista}
    like: track_device
    applies: known(devices)
    cite: "4.1.1"
    clauses:
      - {id: some, when: known(nearest_listed_distance), then: "worst(device_if_nearest, over=devices)"}
      - {id: none, then: "'none'"}
  - id: listed_in_reach
    label: {en: A listed device is within reach, es: Hay un aparato de la lista en la zona de influencia}
    type: boolean
    each: train
    cite: "4.1.1"
    formula: known(devices) and known(nearest_listed_distance) and runs and nearest_listed_distance < d
  - id: devices_cover
    label: {en: The list of devices covers it, es: La lista de aparatos lo cubre}
    type: boolean
    basis: assumption
    formula: known(devices)
  - id: devices_lacking
    label: {en: The device is needed and the list lacks it, es: Hace falta el aparato y la lista no lo tiene}
    type: boolean
    basis: assumption
    formula: applies(devices) and not given(track_device)

  # What stands for all the devices, where a mitigation option sets only the kind or the distance.
  - id: listed_device_governs
    label: {en: A listed device is nearer than the case's own, es: Un aparato de la lista está más cerca que el del caso}
    type: boolean
    basis: assumption
    formula: >-
      known(nearest_listed_distance)
      and (not device_counts or (given(device_distance_m) and nearest_listed_distance < device_distance_m))
  - id: governing_device
    label: {en: Nearest device that counts, es: Aparato computable más próximo}
    like: track_device
    basis: assumption
    formula: nearest_listed_device if listed_device_governs else track_device
  - id: governing_distance
    label: {en: Distance to the nearest device that counts, es: Distancia al aparato computable más próximo}
    unit: m
    applies: listed_device_governs or given(device_distance_m)
    basis: assumption
    formula: nearest_listed_distance if listed_device_governs else device_distance_m

errors:
  - id: distance_without_device
    field: track_device
    when: listed(track_device) and given(device_distance_m) and not listed(device_distance_m)
    basis: assumption
    text:
      en: The case gives the distance to a track device, but not the device. Name it, or leave both to the list.
      es: El caso indica la distancia a un aparato de vía, pero no el aparato. Indíquelo, o deje ambos datos a la lista.

notes:
  - id: listed_device_not_counted
    when: known(devices) and any(devices[track_device] != 'none' and not devices[device_counts], over=devices)
    cite: "4.1.1"
    basis: inferred
    text:
      en: The list has a device within {longest_run} that is of a kind that does not count.
      es: La lista tiene, a menos de {longest_run}, un aparato de un tipo que no cuenta.
