# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Annex 1.3: the catalogue of mitigation measures. `trials` are what `dictamen mitigate` tries on
# a case with no options. The norm sets no size for a limit or a move, so those sizes are our own.
measures:
  - id: remove_structure
    number: 1
    cite: Anexo 1, medida 1
    label: {en: Remove the structure, es: Eliminar la estructura}
    help: {en: "With no structure, the risk from its collapse is gone.", es: "Sin estructura desaparece el riesgo ligado a su colapso."}
    trials:
      - {remove: true}
  - id: replace_structure
    number: 2
    cite: Anexo 1, medida 2
    label: {en: Replace the structure, es: Sustituir la estructura}
    help: {en: "A new design that avoids or absorbs the impact. It is weighed as strengthening, but annex 2.2 holds new structures to a stricter limit, which is not applied here.", es: "Un diseño nuevo que evite o absorba el impacto. Se valora como un refuerzo, pero el anexo 2.2 fija a las estructuras nuevas un límite más estricto, que aquí no se aplica."}
    fields: [resists_impact, robust, clearance_m]
    trials:
      - &resists
        when: not given(p3_override)
        set: {resists_impact: true}
        text:
          en: It supposes that the impact is withstood (P3 = 0), which nobody has shown yet and a structural check must.
          es: Supone que se resiste el impacto (P3 = 0), lo que aún no se ha demostrado y exige una comprobación estructural.
  - id: remove_device
    number: 3
    cite: Anexo 1, medida 3
    label: {en: Remove or move the track device, es: Eliminar o desplazar el aparato de vía}
    help: {en: A device stops counting at V²/80 metres from the structure., es: El aparato deja de influir a V²/80 metros de la estructura.}
    fields: [track_device, device_distance_m]
    trials:
      - when: any(device_in_reach, over=train)
        set: {track_device: "'none'"}
        text:
          en: It supposes that no other device is within reach.
          es: Supone que no queda otro aparato en la zona de influencia.
  - id: speed_limit
    number: 4
    cite: Anexo 1, medida 4
    label: {en: Limit the speed, es: Limitar la velocidad}
    help: {en: It lowers both the probabilities and the consequences., es: Rebaja tanto las probabilidades como las consecuencias.}
    fields: [passenger_speed_kmh, freight_speed_kmh]
    trials:
      - set:
          passenger_speed_kmh: 0.75 * design_speed_kmh[passenger]
          freight_speed_kmh: 0.75 * design_speed_kmh[freight]
        text: &quarter
          en: A cut of a quarter is dictamen's own example; `dictamen sweep` finds the value needed.
          es: La reducción de un cuarto es un ejemplo de dictamen; `dictamen sweep` halla el valor necesario.
  - id: traffic_limit
    number: 5
    cite: Anexo 1, medida 5
    label: {en: Limit the number of trains, es: Limitar el número de trenes}
    help: {en: P1 falls in proportion to the traffic., es: P1 baja en proporción al tráfico.}
    fields: [passenger_trains_per_day, freight_trains_per_day]
    trials:
      - set:
          passenger_trains_per_day: 0.75 * trains[passenger]
          freight_trains_per_day: 0.75 * trains[freight]
        text: *quarter
  - id: check_rails
    number: 6
    cite: Anexo 1, medida 6
    label: {en: Check rails, es: Contracarriles}
    help: {en: "They keep the flange from climbing, and reduce P1 under 160 km/h.", es: Impiden el remonte de la pestaña y reducen P1 por debajo de 160 km/h.}
    fields: [check_rails, check_rails_factor]
    trials:
      - {set: {check_rails: true}}
  - id: guard_rails
    number: 7
    cite: Anexo 1, medida 7
    label: {en: Rerailers or guard rails, es: Encarriladoras o carriles de seguridad}
    help: {en: "They hold a derailed vehicle near the track, and reduce P2 under 160 km/h.", es: Retienen junto a la vía al vehículo descarrilado y reducen P2 por debajo de 160 km/h.}
    fields: [guard_rails, guard_rails_factor]
    trials:
      - {set: {guard_rails: true}}
  - id: guide_wall
    number: 8
    cite: Anexo 1, medida 8
    label: {en: Guide or containment walls, es: Muretes de guiado o contención}
    help: {en: At least 76 cm above the rail and close to the track. They reduce P2 under 200 km/h., es: De al menos 76 cm sobre el carril y próximos a la vía. Reducen P2 por debajo de 200 km/h.}
    fields: [guide_wall, guide_wall_factor]
    trials:
      - {set: {guide_wall: true}}
  - id: strengthen
    number: 9
    cite: Anexo 1, medida 9
    label: {en: Strengthen the structure, es: Reforzar la estructura}
    help: {en: "Supports, abutments, walls or foundations that take the impact and deflect it.", es: "Soportes, estribos, muros o cimientos que resistan el impacto y lo desvíen."}
    fields: [resists_impact, robust]
    trials:
      - {<<: *resists, id: resists}
      - id: robust
        when: not resists_impact and not given(p3_override)
        set: {robust: true}
        text:
          en: It supposes a robust, statically indeterminate structure, which nobody has shown yet and a study must.
          es: Supone una estructura robusta e hiperestática, lo que aún no se ha demostrado y exige un estudio.
  - id: move_supports
    number: 10
    cite: Anexo 1, medida 10
    label: {en: Move the supports, es: Desplazar los soportes}
    help: {en: More clearance makes an impact rarer and lighter. It is seldom feasible., es: Más distancia al eje hace el impacto más raro y más leve. Rara vez es viable.}
    fields: [clearance_m]
    trials:
      - set: {clearance_m: clearance_m + 0.5}
        text:
          en: Half a metre is dictamen's own example; `dictamen sweep` finds the value needed.
          es: El medio metro es un ejemplo de dictamen; `dictamen sweep` halla el valor necesario.
  - id: plinth
    number: 11
    cite: Anexo 1, medida 11
    label: {en: Raise the foundation (plinths), es: Elevar la cimentación (plintos)}
    help: {en: "At least 76 cm above the rail, at any speed. It is weighed as strengthening.", es: "Al menos 76 cm sobre el carril, a cualquier velocidad. Se valora como un refuerzo."}
    fields: [resists_impact]
    trials:
      - *resists
  - id: platform
    number: 12
    cite: Anexo 1, medida 12
    label: {en: Platform-like structures, es: Estructuras similares a andenes}
    help: {en: "At least 76 cm above the rail, at any speed. They are weighed as strengthening.", es: "Al menos 76 cm sobre el carril, a cualquier velocidad. Se valoran como un refuerzo."}
    fields: [platform, resists_impact]
    trials:
      - *resists
  - id: protective_wall
    number: 13
    cite: Anexo 1, medida 13
    label: {en: Impact-resistant walls, es: Muros resistentes al impacto}
    help: {en: "They shield fragile supports, and must not invite a head-on blow. They are weighed as strengthening.", es: Protegen soportes frágiles y deben evitar el choque frontal. Se valoran como un refuerzo.}
    fields: [resists_impact]
    trials:
      - *resists
  - id: deflecting_wall
    number: 14
    cite: Anexo 1, medida 14
    label: {en: Deflecting walls, es: Muros desviadores}
    help: {en: They turn a head-on blow on a strengthened support aside. The norm gives them no figure., es: Desvían el choque frontal contra un apoyo reforzado. La norma no cuantifica su efecto.}
