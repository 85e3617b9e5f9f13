tables:
  - id: en_1991_forces
    title: {en: Impact forces of EN 1991-1-7, es: Fuerzas de impacto de EN 1991-1-7}
    cite: "6.6.2.3"
    inputs: [distance_m, speed_kmh]
    outputs:
      - id: en_parallel_mn
        unit: MN
        symbol: F_dx
        result: true
        label: {en: EN 1991-1-7 force along the track, es: Fuerza paralela a la vía de EN 1991-1-7}
      - id: en_force_mn
        unit: MN
        symbol: F_dy
        result: true
        label: {en: EN 1991-1-7 force across the track, es: Fuerza perpendicular a la vía de EN 1991-1-7}
    rows:
      - {id: fast, speed_kmh: "> 120", en_parallel_mn: not_applicable, en_force_mn: not_applicable}
      - {id: close, distance_m: "< 3", speed_kmh: "<= 120", en_parallel_mn: not_applicable, en_force_mn: not_applicable}
      - {id: full, distance_m: "[3, 5]", speed_kmh: "[50, 120]", en_parallel_mn: 4.0, en_force_mn: 1.5}
      - {id: halved, distance_m: "[3, 5]", speed_kmh: "< 50", en_parallel_mn: 2.0, en_force_mn: 0.75}
      - {id: clear, distance_m: "> 5", speed_kmh: "<= 120", en_parallel_mn: 0, en_force_mn: 0}

  - id: bro_2004_forces
    title: {en: Impact forces of Bro 2004, es: Fuerzas de impacto de Bro 2004}
    cite: "6.6.2.3"
    inputs: [distance_m]
    outputs:
      - id: bro_parallel_mn
        unit: MN
        symbol: F_Bro,x
        result: true
        label: {en: Bro 2004 force along the track, es: Fuerza paralela a la vía de Bro 2004}
      - id: bro_force_mn
        unit: MN
        symbol: F_Bro,y
        result: true
        label: {en: Bro 2004 force across the track, es: Fuerza perpendicular a la vía de Bro 2004}
    rows:
      - {id: near, distance_m: "< 5", bro_parallel_mn: 4.0, bro_force_mn: 2.0}
      - id: edge
        distance_m: 5
        bro_parallel_mn: 4.0
        bro_force_mn: 2.0
        basis: assumption
        help:
          en: The thesis leaves out exactly 5 m. The larger forces are taken.
          es: La tesis omite el valor exacto de 5 m. Se toman las fuerzas mayores.
      - {id: far, distance_m: "> 5", bro_parallel_mn: 2.0, bro_force_mn: 1.0}

notes:
  - id: en_project_specific
    when: not applies(en_force_mn)
    text:
      en: EN 1991-1-7 gives no force at this distance and speed. It leaves it to the project.
      es: EN 1991-1-7 no da ninguna fuerza a esta distancia y velocidad. La remite a cada proyecto.
    cite: "6.6.2.3"
  - id: en_class_b
    when: structure_class == 'B' and applies(en_force_mn)
    text:
      en: EN 1991-1-7's forces are for class A. For this class B structure they are only a comparison.
      es: Las fuerzas de EN 1991-1-7 son para la clase A. En esta estructura de clase B solo sirven de comparación.
    cite: Anexo 3.1, Tab. 4.4
    source: nap
