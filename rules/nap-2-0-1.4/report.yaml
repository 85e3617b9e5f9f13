# yaml-language-server: $schema=../../schemas/report.schema.json
# What reports say of the norm, under every edition and revision. So it states no figure.
format: 1

purpose:
  - cite: "2"
    text:
      en: >-
        This report assesses the risk that an existing structure collapses when a derailed train
        hits one of its supports. The norm sets out the assessment for changes that call for one
        under Implementing Regulation (EU) 402/2013.
      es: >-
        Este informe evalúa el riesgo de que una estructura existente colapse cuando un tren
        descarrilado choca contra uno de sus apoyos. La norma regula esta evaluación para los
        cambios que la exigen según el Reglamento de Ejecución (UE) 402/2013.

scope:
  - cite: "3"
    text:
      en: >-
        It covers supports that are already built and stand close to a track, within a distance that
        depends on the gauge. It covers neither tunnels nor accidents whose harm does not come from
        the possible collapse of a structure.
      es: >-
        Abarca los apoyos ya construidos y cercanos a una vía, dentro de una distancia que depende
        del ancho. No abarca los túneles, ni los accidentes cuyos daños no proceden del posible
        colapso de una estructura.
  - cite: "4.1"
    text:
      en: The method relies on a main inspection of each structure, made beforehand, having found no serious damage.
      es: El método presupone que una inspección principal previa de cada estructura no ha encontrado daños graves.
  - basis: assumption
    text:
      en: Each case is one line of supports beside the track. The verdict is that of the structure, with all its lines.
      es: Cada caso es una línea de apoyos junto a la vía. El dictamen es el de la estructura, con todas sus líneas.

method:
  - cite: "4"
    text:
      en: >-
        The risk is estimated explicitly, as probability times consequences. Two groups of people
        are checked separately, and a structure must satisfy both checks.
      es: >-
        El riesgo se estima de forma explícita, como probabilidad por consecuencias. Se comprueban
        por separado dos grupos de personas, y la estructura debe satisfacer ambas comprobaciones.
  - cite: 4.1.1 y 4.1.3
    text:
      en: >-
        For the train's occupants, an event tree gives the annual probability of each scenario:
        derailment, impact, collapse and collision with a second train. With each scenario's
        fatalities these make an F-N curve. The F-N ratio says how high it stands against the limit line.
      es: >-
        Para los viajeros y la tripulación, un árbol de eventos da la probabilidad anual de cada
        escenario: descarrilamiento, impacto, colapso y colisión con un segundo tren. Con las
        víctimas de cada uno se traza la curva F-N. El cociente F-N mide su altura respecto a la recta límite.
  - cite: "4.2.2"
    text:
      en: For the structure's users, the annual probability of collapse is compared with the highest that its use admits.
      es: Para los usuarios de la estructura, la probabilidad anual de colapso se compara con la máxima que admite su uso.

restrictions:
  - cite: "4.1.1"
    text:
      en: The verdicts hold only while the track is used under the conditions that were assessed.
      es: Los dictámenes solo son válidos mientras la vía se explote en las condiciones evaluadas.
    basis: inferred

outcomes:
  train_occupants:
    acceptable: &closed
      cite: "4"
      text: {en: This check is closed and calls for no measure., es: Esta comprobación queda cerrada y no exige medidas.}
    alarp:
      cite: 4 y 4.1.3
      text:
        en: The risk must be reduced as far as is reasonably practicable. A measure may be left out only if its cost is out of proportion to its benefit.
        es: El riesgo debe reducirse cuanto sea razonablemente práctico. Solo cabe descartar una medida si su coste es desproporcionado frente a su beneficio.
    unacceptable:
      cite: "4"
      text:
        en: Measures must be taken until the risk is ALARP or acceptable.
        es: Deben adoptarse medidas hasta que el riesgo sea ALARP o aceptable.
  structure_users:
    acceptable: *closed
    unacceptable:
      cite: "4"
      text:
        en: Measures must be taken until the risk is acceptable.
        es: Deben adoptarse medidas hasta que el riesgo sea aceptable.

cite_words:
  - {es: Anexo, en: Annex}
  - {es: Modificación, en: Modification}
  - {es: medida, en: measure}
  - {es: nota, en: note}
  - {es: tabla, en: table}
  - {es: "y", en: and}

rephrase:
  - from: {en: "dictamen's own threshold", es: umbral propio de dictamen}
    to: {en: by an adopted threshold, es: según un umbral adoptado}
  - from: {en: "is dictamen's own criterion", es: criterio propio de dictamen}
    to: {en: is an adopted criterion, es: criterio adoptado}

# A row that is not here is cited by its conditions.
rows:
  track_devices:
    none: {en: no device, es: sin aparato}
    switches: {en: turnouts and crossings, es: desvíos y travesías}
    minor: {en: minor devices, es: aparatos menores}
  derailment_rates:
    passenger-plain: {en: "passenger, plain track", es: "viajeros, sin aparatos de vía"}
    passenger-switches: {en: "passenger, with track devices", es: "viajeros, con aparatos de vía"}
    freight-plain: {en: "freight, plain track", es: "mercancías, sin aparatos de vía"}
    freight-switches: {en: "freight, with track devices", es: "mercancías, con aparatos de vía"}
  robustness_factors:
    robust: {en: robust structure, es: estructura robusta}
    other: {en: other structures, es: demás estructuras}
  event_tree:
    collapse-passenger: {en: "collapse, then a passenger train", es: colapso y segundo tren de viajeros}
    collapse-freight: {en: "collapse, then a freight train", es: colapso y segundo tren de mercancías}
    collapse-alone: {en: collapse alone, es: colapso sin segundo tren}
    impact-passenger: {en: "impact, then a passenger train", es: impacto y segundo tren de viajeros}
    impact-freight: {en: "impact, then a freight train", es: impacto y segundo tren de mercancías}
    impact-alone: {en: impact alone, es: impacto sin segundo tren}
    no-impact-passenger: {en: "no impact, then a passenger train", es: "sin impacto, con segundo tren de viajeros"}
    no-impact-freight: {en: "no impact, then a freight train", es: "sin impacto, con segundo tren de mercancías"}
    no-impact-alone: {en: no impact and no second train, es: sin impacto ni segundo tren}
  failure_limits:
    railway: {en: railway bridge, es: puente de ferrocarril}
    motorway: {en: high-capacity road, es: carretera de alta capacidad}
    medium: {en: medium-capacity road, es: carretera de media capacidad}
    low: {en: low-capacity road, es: carretera de baja capacidad}
    footbridge: {en: footbridge, es: pasarela}
    habitual-congestion: {en: habitual congestion, es: retenciones habituales}
    heavy-congestion: {en: heavy congestion, es: grandes retenciones}
    crowded-bridge: {en: crowded bridge, es: paso con gran ocupación}
    public-transport: {en: road with public transport, es: carretera con transporte público}
    dense-building: {en: densely occupied building, es: edificio de alta ocupación}
    dense-building-beta: {en: densely occupied building with a target β, es: edificio de alta ocupación con β objetivo}
    building-no-data: {en: building with no target β, es: edificio sin β objetivo}
    other-building: {en: building with a target β, es: edificio con β objetivo}
    station: {en: station, es: estación}
    station-beta: {en: station with a target β, es: estación con β objetivo}
