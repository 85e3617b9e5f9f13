# yaml-language-server: $schema=../../../schemas/layer.schema.json
notes:
  - id: sum_above_limit
    kind: warning
    per: structure
    when: assessed_lines > 1 and total_p_collapse > strictest_pf_limit
    cite: "4.2.2"
    basis: assumption
    text:
      en: The lines of supports add up to {total_p_collapse}, above the limit of {strictest_pf_limit}.
      es: Las líneas de apoyos suman {total_p_collapse}, por encima del límite de {strictest_pf_limit}.
  - id: sum_near_limit
    kind: warning
    per: structure
    when: lines_add_up and (1 - near_limit_margin) * strictest_pf_limit <= total_p_collapse <= strictest_pf_limit
    cite: Anexo 2.2
    basis: assumption
    text:
      en: The lines of supports add up to {total_p_collapse}, close to the limit of {strictest_pf_limit} (dictamen's own threshold). The norm then calls for a closer study.
      es: Las líneas de apoyos suman {total_p_collapse}, cerca del límite de {strictest_pf_limit} (umbral propio de dictamen). La norma pide entonces un estudio más detallado.
  - id: partly_unassessed
    kind: warning
    per: structure
    when: known(lines_in_reach) and partly_unassessed
    cite: 3 y 4.1
    basis: assumption
    text:
      en: A line of supports near the track is out of scope and was not assessed, so the structure cannot be called acceptable. Its figures are those of the other lines.
      es: Una línea de apoyos próxima a la vía está fuera de ámbito y no se ha evaluado, por lo que la estructura no puede darse por aceptable. Sus cifras son las de las demás líneas.
  - id: assessed_train_occupants
    per: structure
    when: known(assessed_train_occupants) and not known(worst_train_occupants)
    cite: "4.1.3"
    basis: assumption
    text:
      en: "Train occupants, on the assessed lines alone: {assessed_train_occupants}."
      es: "Viajeros y tripulación, solo en las líneas evaluadas: {assessed_train_occupants}."
  - id: assessed_structure_users
    per: structure
    when: known(assessed_structure_users) and not known(worst_structure_users)
    cite: "4.2.2"
    basis: assumption
    text:
      en: "Structure users, on the assessed lines alone: {assessed_structure_users}."
      es: "Usuarios de la estructura, solo en las líneas evaluadas: {assessed_structure_users}."
  - id: lines_beyond_reach
    per: structure
    when: any(beyond_reach, over=cases)
    cite: "3"
    basis: assumption
    text:
      en: Lines of supports too far from the track to be in scope are left out.
      es: Se omiten las líneas de apoyos que, por su distancia a la vía, quedan fuera de ámbito.
  - id: pooled_at_last_column
    kind: warning
    per: structure
    when: assessed_lines > 1 and any(above_table, over=assessed_cases)
    cite: 4.1.2, tabla 7
    basis: assumption
    text:
      en: A design speed is above those in table 7. With its last column, the structure's F-N ratio is at least {assessed_fn_ratio}.
      es: Una velocidad de cálculo supera las de la tabla 7. Con su última columna, el cociente F-N de la estructura es al menos {assessed_fn_ratio}.

  - id: kinds_differ
    kind: warning
    per: structure
    when: distinct(structure, over=cases) > 1
    cite: "4.2.2"
    basis: assumption
    text:
      en: The lines of supports give different types of structure, and the strictest limit of the assessed ones is used. Correct the type, or the structure's ID.
      es: Las líneas de apoyos indican distintos tipos de estructura, y se usa el límite más estricto de las evaluadas. Corrija el tipo o el ID de estructura.
  - id: imds_differ
    kind: warning
    per: structure
    when: distinct(imd, over=cases) > 1
    cite: "4.2.2"
    basis: assumption
    text:
      en: The lines of supports give different IMDs, and the strictest limit of the assessed ones is used. Correct the IMD, or the structure's ID.
      es: Las líneas de apoyos indican distintas IMD, y se usa el límite más estricto de las evaluadas. Corrija la IMD o el ID de estructura.

  # Where the sum is probably too harsh.
  - id: more_lines_than_sides
    kind: warning
    per: structure
    when: lines_add_up and any(count(counts_for_collapse, over=assessed_cases, by=train_group) > tracks + 1, over=assessed_cases)
    cite: "3"
    basis: assumption
    text:
      en: More rows are added up than there are tracks plus one, so the sum is probably too harsh. The piers of one line of supports are one row, and rows on the same side count once if they give their side.
      es: Se suman más filas que vías más una, por lo que la suma es probablemente excesiva. Las pilas de una línea de apoyos son una sola fila, y las filas de un mismo lado cuentan una vez si indican su lado.
  - id: all_trains_on_every_line
    kind: warning
    per: structure
    when: any(tracks > 2 and between_tracks and not given(total_trains_per_day), over=assessed_cases)
    cite: "4.1.1"
    basis: assumption
    text:
      en: With more than two tracks and a pier between them, giving every row all the trains is probably too harsh. Each row may give only the trains of its two nearest tracks, under a line of its own; total_trains_per_day then keeps P4 on the whole traffic.
      es: Con más de dos vías y una pila entre ellas, dar a cada fila todos los trenes es probablemente excesivo. Cada fila puede indicar solo los de sus dos vías más próximas, con un valor distinto en el campo Línea; total_trains_per_day mantiene entonces P4 con el tráfico total.
