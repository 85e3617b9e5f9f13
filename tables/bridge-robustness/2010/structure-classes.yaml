tables:
  - id: structure_classes
    title: {en: Classes of structure under derailment impact, es: Clases de estructuras ante el impacto por descarrilamiento}
    cite: Anexo 3.1, Tab. 4.3
    source: nap
    inputs: [occupancy]
    outputs:
      - id: structure_class
        result: true
        label: {en: Class of structure, es: Clase de estructura}
        values: [{id: A}, {id: B}]
    rows:
      - {id: A, occupancy: [permanent, gathering, multi_storey], structure_class: A}
      - {id: B, occupancy: none, structure_class: B}

  - id: uic_zones
    title: {en: UIC 777-2R zones of class A supports, es: Zonas de la ficha UIC 777-2R para soportes de clase A}
    cite: Anexo 3.1
    source: nap
    applies: structure_class == 'A'
    inputs: [track_use, distance_m]
    outputs:
      - id: uic_zone
        result: true
        label: {en: UIC zone, es: Zona UIC}
        values:
          - {id: zone_1, label: {en: Zone 1, es: Zona 1}}
          - {id: zone_2, label: {en: Zone 2, es: Zona 2}}
          - {id: zone_3, label: {en: Zone 3, es: Zona 3}}
          - {id: none, label: {en: None, es: Ninguna}}
    rows:
      - {id: zone_1, track_use: [running_line, siding], distance_m: "<= 3", uic_zone: zone_1}
      - {id: zone_2, track_use: [running_line, siding], distance_m: "(3, 5]", uic_zone: zone_2}
      - {id: beyond, track_use: [running_line, siding], distance_m: "> 5", uic_zone: none, basis: inferred}
      - {id: zone_3, track_use: track_end, uic_zone: zone_3}

  - id: uic_groups
    title: {en: UIC 777-2R groups in zone 2, es: Grupos de la ficha UIC 777-2R en la zona 2}
    cite: Anexo 3.1
    source: nap
    applies: structure_class == 'A' and uic_zone == 'zone_2'
    hit: first
    inputs: [track_use, speed_kmh]
    outputs:
      - id: uic_group
        result: true
        label: {en: UIC group, es: Grupo UIC}
        values:
          - {id: group_1, label: {en: Group 1, es: Grupo 1}}
          - {id: group_2, label: {en: Group 2, es: Grupo 2}}
          - {id: group_3, label: {en: Group 3, es: Grupo 3}}
          - {id: none, label: {en: None, es: Ninguno}}
    rows:
      - {id: group_3, track_use: siding, speed_kmh: "<= 20", uic_group: group_3}
      - {id: group_2, speed_kmh: "<= 50", uic_group: group_2}
      - {id: group_1, speed_kmh: "(50, 120]", uic_group: group_1}
      - {id: faster, speed_kmh: "> 120", uic_group: none, basis: inferred}
