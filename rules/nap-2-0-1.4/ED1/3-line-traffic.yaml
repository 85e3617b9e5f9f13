# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The numbers of trains that a case takes from the line's traffic by section.
rules:
  - id: section_trains
    label: {en: Trains a day in the section, es: Circulaciones diarias en el tramo}
    symbol: Z_tr
    unit: 1/day
    per: traffic
    each: train
    applies: given(row_trains)
    cite: "4.1.1"
    formula: row_trains
  - id: listed_trains
    label: {en: Trains a day in the list, es: Circulaciones diarias según la lista}
    help: {en: "On the boundary of two sections, the higher.", es: "En el límite de dos tramos, las del que tenga más."}
    unit: 1/day
    each: train
    applies: known(traffic)
    cite: "4.1.1"
    basis: assumption
    formula: max(section_trains, over=traffic)
  - id: traffic_covers
    label: {en: The list of traffic covers it, es: La lista de tráfico lo cubre}
    type: boolean
    basis: assumption
    formula: any(known(listed_trains), over=train)
  # A case that says where it lies leaves to the list each count that it does not give.
  - id: traffic_lacking
    label: {en: A count is needed that the list lacks, es: Hace falta un número de trenes que la lista no tiene}
    type: boolean
    basis: assumption
    formula: >-
      applies(traffic) and not traffic_covers
      and not (all(given(stated_trains), over=train) if given(line) or given(pk) else any(given(stated_trains), over=train))
  - id: trains_before
    label: {en: Trains just before the P.K., es: Trenes justo antes del P.K.}
    unit: 1/day
    per: traffic
    each: train
    applies: min(traffic[pk_from], traffic[pk_to]) < pk
    basis: assumption
    formula: section_trains
  - id: trains_after
    label: {en: Trains just after the P.K., es: Trenes justo después del P.K.}
    unit: 1/day
    per: traffic
    each: train
    applies: pk < max(traffic[pk_from], traffic[pk_to])
    basis: assumption
    formula: section_trains
  - id: traffic_clashes
    label: {en: Traffic sections overlap and disagree, es: Hay tramos de tráfico solapados que discrepan}
    type: boolean
    each: train
    applies: listed(stated_trains) and traffic > 1
    basis: assumption
    formula: distinct(trains_before, over=traffic) > 1 or distinct(trains_after, over=traffic) > 1

errors:
  - id: traffic_overlaps
    each: train
    field: pk
    when: known(traffic_clashes) and traffic_clashes
    basis: assumption
    text:
      en: Sections of the list of traffic overlap at this P.K., and disagree on the {train} trains. Correct the list, or give the trains in the case.
      es: En este P.K. se solapan tramos de la lista de tráfico que discrepan en los trenes de {train}. Corrija la lista o indique los trenes en el caso.

notes:
  - id: trains_differ_from_list
    each: train
    when: known(listed_trains) and stated_trains != listed_trains
    cite: "4.1.1"
    basis: assumption
    text:
      en: The case's own number of {train} trains, {stated_trains}, is used. The list of traffic has {listed_trains}.
      es: Se usa el número de trenes de {train} del caso, {stated_trains}. La lista de tráfico da {listed_trains}.
