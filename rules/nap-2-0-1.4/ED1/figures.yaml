# yaml-language-server: $schema=../../../schemas/layer.schema.json
figures:
  - id: fn-curve
    kind: chart
    title: {en: F-N curve of the train's occupants, es: Curva F-N de viajeros y tripulación}
    caption:
      en: Each point is a scenario. The one that stands highest against the limit line decides the verdict.
      es: Cada punto es un escenario. Decide el dictamen el que queda más alto respecto a la recta límite.
    cite: 4.1.3 y Anexo 2.1
    when: not above_table
    x: {label: {en: Fatalities N, es: Víctimas mortales N}, scale: log, from: 1, to: 100}
    y: {label: {en: Cumulative frequency F, es: Frecuencia acumulada F}, unit: 1/year, scale: log, from: 1e-7, to: 1e-2}
    series:
      - {each: scenario, label: {en: Scenarios, es: Escenarios}, x: fatalities, y: cumulative_frequency, line: steps, named: true}
    limits:
      - label: {en: Lower limit of ALARP, es: Límite inferior ALARP}
        through: [[1, alarp_ratio * fn_intercept], [10, alarp_ratio * fn_intercept * 10 ** -fn_slope]]
      - label: {en: Upper limit of ALARP, es: Límite superior ALARP}
        through: [[1, unacceptable_ratio * fn_intercept], [10, unacceptable_ratio * fn_intercept * 10 ** -fn_slope]]
    regions:
      - {label: &acceptable {en: Acceptable, es: Aceptable}, tone: good}
      - {label: &alarp {en: ALARP, es: ALARP}, tone: warning}
      - {label: &unacceptable {en: Unacceptable, es: Inaceptable}, tone: bad}

  - id: plan
    kind: sketch
    title: {en: Plan of the derailment, es: Planta del descarrilamiento}
    caption:
      en: A derailed train runs up to d and strays up to b. The support stands at a from the track axis, and is drawn at an arbitrary place along it.
      es: El tren descarrilado recorre hasta d y se desvía hasta b. El apoyo dista a del eje de la vía, y se dibuja en un punto arbitrario de su recorrido.
    cite: "4.1.1"
    basis: inferred
    each: train
    when: runs
    to_scale: false
    shapes:
      - {shape: area, points: [[0, 0], [d, 0], [d, b]], style: faint, tone: warning}
      - {shape: line, points: [[-0.12 * d, 0], [1.14 * d, 0]], style: axis, label: {en: Track axis, es: Eje de la vía}, side: right}
      - {shape: arrow, points: [[0, 0], [d, b]], style: bold, tone: bad}
      - {shape: line, points: [[-0.08 * d, clearance_m], [d, clearance_m]], style: dashed}
      - shape: area
        points:
          - [0.8 * d, clearance_m]
          - [0.92 * d, clearance_m]
          - [0.92 * d, "clearance_m + 0.13 * max(b, clearance_m)"]
          - [0.8 * d, "clearance_m + 0.13 * max(b, clearance_m)"]
        label: {en: Support, es: Apoyo}
        side: centre
      - {shape: dot, points: [[0, 0]], label: {en: Derailment, es: Descarrilamiento}, side: below}
      - {shape: dimension, points: [[-0.07 * d, 0], [-0.07 * d, clearance_m]], value: clearance_m, side: left}
      - {shape: line, points: [[d, b], [1.07 * d, b]], style: faint}
      - {shape: dimension, points: [[1.05 * d, 0], [1.05 * d, b]], value: b, side: right}
      - {shape: line, points: [[0, 0], [0, "1.3 * max(b, clearance_m)"]], style: faint}
      - {shape: line, points: [[d, 0], [d, "1.3 * max(b, clearance_m)"]], style: faint}
      - {shape: dimension, points: [[0, "1.25 * max(b, clearance_m)"], [d, "1.25 * max(b, clearance_m)"]], value: d, side: above}

  - id: event-tree
    kind: event_tree
    title: {en: Event tree, es: Árbol de eventos}
    caption:
      en: A scenario's annual probability is the product of those along its path.
      es: La probabilidad anual de un escenario es el producto de las de su camino.
    cite: "4.1.1"
    basis: inferred
    over: scenario
    leaf_when: runs
    levels:
      - label: {en: "Derailment\nP1 (1/year)", es: "Descarrilamiento\nP1 (1/año)"}
        branches:
          - {when: train == 'passenger', label: &passenger {en: passenger, es: viajeros}, value: p1}
          - {label: &freight {en: freight, es: mercancías}, value: p1}
      - label: {en: "Impact\nP2", es: "Impacto\nP2"}
        branches:
          - {when: outcome != 'no_impact', label: &happens {en: "yes", es: sí}, value: p2}
          - {label: &does_not {en: "no", es: "no"}, value: 1 - p2}
      - label: {en: "Collapse\nP3", es: "Colapso\nP3"}
        branches:
          - {when: outcome == 'collapse', label: *happens, value: p3}
          - {when: outcome == 'impact', label: *does_not, value: 1 - p3}
      - label: {en: "Second collision\nP4", es: "Segunda colisión\nP4"}
        branches:
          - {when: second_train != 'none', label: *happens, value: p4}
          - {label: *does_not, value: 1 - p4}
      - label: {en: "Second train\nP5", es: "Segundo tren\nP5"}
        branches:
          - {when: second_train == 'passenger', label: *passenger, value: p5}
          - {when: second_train == 'freight', label: *freight, value: 1 - p5}
    columns:
      - {label: {en: P (1/year), es: P (1/año)}, value: probability}
      - {label: {en: N, es: N}, value: fatalities}

  - id: line
    kind: strip
    title: {en: Structures along the line, es: Estructuras a lo largo de la línea}
    caption:
      en: Each structure stands at its kilometre point, in the lane of the worse of its two verdicts.
      es: Cada estructura figura en su punto kilométrico, en la franja del peor de sus dos dictámenes.
    basis: assumption
    panel: line
    position: pk
    axis: {label: {en: Speed, es: Velocidad}, unit: km/h, from: 0}
    series:
      - {label: {en: Highest design speed, es: Mayor velocidad de cálculo}, value: "max(design_speed_kmh, over=train)"}
    profile: {list: speeds, between: [pk_from, pk_to], values: [speed_b_kmh, speed_a_kmh, speed_n_kmh]}
    marks: {list: devices, at: pk, by: track_device, without: [none]}

  - id: inventory
    kind: chart
    title: {en: Both criteria for every structure, es: Los dos criterios en cada estructura}
    basis: assumption
    show: [inventory]
    x:
      label: {en: "Train occupants: F-N ratio", es: "Viajeros y tripulación: cociente F-N"}
      scale: log
      floor: 1e-5
      bands:
        - {label: *acceptable, up_to: alarp_ratio}
        - {label: *alarp, up_to: unacceptable_ratio}
        - {label: *unacceptable}
    y:
      label: {en: "Structure users: P_col over its limit", es: "Usuarios de la estructura: P_col entre su límite"}
      scale: log
      floor: 1e-4
      bands: [{label: *acceptable, up_to: 1}, {label: *unacceptable}]
    series: [{x: fn_ratio, y: p_collapse / pf_limit}]
