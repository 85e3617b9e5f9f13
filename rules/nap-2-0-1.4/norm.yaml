# yaml-language-server: $schema=../../schemas/norm.schema.json
format: 1
id: nap-2-0-1.4
name: NAP 2-0-1.4
title:
  en: Risk of collapse of an existing structure hit by a derailed train
  es: Riesgo de colapso de una estructura existente por impacto de un tren descarrilado
notice:
  en: An independent implementation of the norm, neither made nor endorsed by Adif.
  es: Implementación independiente de la norma, ni elaborada ni avalada por Adif.
example: examples/linea.xlsx

sources:
  - id: nap
    name: NAP 2-0-1.4
    title: Metodología para la evaluación del riesgo de colapso de estructuras por impactos de vehículos ferroviarios descarrilados
    publisher: Adif
    date: 2023-06
    remark:
      en: Read in its draft of April 2023. Where the proposed amendment quotes the June 2023 text differently, the quotation governs.
      es: Leída en su borrador de abril de 2023. Donde la propuesta de modificación cita de otro modo el texto de junio de 2023, prevalece la cita.
  - id: m1
    name: Propuesta de modificación de la NAP 2-0-1.4
    title: Propuesta de modificación de la NAP 2-0-1.4
    publisher: Adif
    date: 2025-04
  - id: rcf
    name: RD 664/2015
    title: Real Decreto 664/2015, de 17 de julio, por el que se aprueba el Reglamento de Circulación Ferroviaria
    date: 2015-07-17
    remark:
      en: The amendment refers to its freight speeds without printing them. They are taken here at second hand.
      es: La modificación remite a sus velocidades de mercancías sin reproducirlas. Aquí se toman de segunda mano.

editions:
  - id: ED1
    layers: [ED1]
    status: in_force
    date: 2023-06
    revision: 2
    why:
      en: The verdict is the structure's, with its lines of supports added up; piers between tracks, stations, P5, speed limits of measures and β are read more cautiously.
      es: El dictamen es de la estructura, sumadas sus líneas de apoyos; las pilas entre vías, las estaciones, P5, los límites de velocidad de las medidas y β se interpretan con más cautela.
    corrections: &corrections
      - cite: 4.1.3 y 4.2.2
        items: [worst_train_occupants, worst_structure_users, total_p_collapse, strictest_pf_limit, partly_unassessed]
        summary:
          en: A structure's lines of supports add up, and one that was not assessed leaves its verdict open.
          es: Las líneas de apoyos de una estructura se suman, y una sin evaluar deja abierto su dictamen.
      - cite: "4.1.1"
        items: [p2_unmitigated, between_one_track]
        summary:
          en: A pier between tracks can be hit from both of them.
          es: Una pila entre vías puede recibir impactos desde las dos.
      - cite: "4.1.1"
        items: [total_trains]
        summary:
          en: The line's whole traffic, where it is given, decides the chance of a second train.
          es: El tráfico total de la línea, si se indica, decide la probabilidad de un segundo tren.
      - cite: "4.1.1"
        items: [p5]
        summary:
          en: The second train carries passengers as often as the counts say, and at least half the time.
          es: El segundo tren es de viajeros en la proporción que indica el tráfico, y al menos la mitad de las veces.
      - cite: Anexo 1
        items: [check_rails_credit, guard_rails_credit, guide_wall_credit]
        summary:
          en: A measure's speed limit is tested against the fastest train on the line.
          es: El límite de velocidad de una medida se comprueba con el tren más rápido de la línea.
      - cite: Anexo 2.2
        items: [structure, failure_limits.other-building, failure_limits.station, failure_limits.station-beta]
        summary:
          en: A station is a kind of structure of its own, whose limit is never relaxed.
          es: Una estación es un tipo de estructura propio, cuyo límite nunca se relaja.
      - cite: Anexo 3.3
        items: [failure_limits.dense-building-beta]
        summary:
          en: A target β relaxes the limit only with the area of collapse that it is read from.
          es: Un β objetivo solo relaja el límite con la superficie de colapso de la que se deduce.
      - cite: 4.1.2, tabla 7
        items: [fn_ratio]
        summary:
          en: Above the speeds of table 7, a curve that fails at the last column is unacceptable.
          es: Por encima de las velocidades de la tabla 7, una curva que incumple con la última columna es inaceptable.
      - cite: Anexo 3.2
        items: [p3_unjustified]
        summary:
          en: A dash or the like is no justification.
          es: Un guion o similar no es una justificación.
  - id: ED1+M1
    layers: [ED1, M1]
    status: draft
    date: 2025-04
    revision: 2
    why:
      en: The verdict is the structure's, with its lines of supports added up; piers between tracks, stations, P5, speed limits of measures and β are read more cautiously.
      es: El dictamen es de la estructura, sumadas sus líneas de apoyos; las pilas entre vías, las estaciones, P5, los límites de velocidad de las medidas y β se interpretan con más cautela.
    corrections: *corrections
    remark:
      en: A draft for consultation. Whether it has been approved is not known.
      es: Borrador sometido a consulta. No consta su aprobación.
