# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 2
    summary:
      en: The distance to a track device is measured from the nearer of the stock-rail joint and the crossing heel.
      es: La distancia al aparato de vía se mide desde el más cercano entre la junta de contraaguja y el talón del cruzamiento.
    update:
      facts:
        - id: device_distance_m
          cite: "4.1.1"
          help:
            en: From the nearer of the stock-rail joint and the crossing heel. If not given, the device is taken to be within reach.
            es: Desde el más cercano entre la junta de contraaguja y el talón del cruzamiento. Si no se indica, se supone en la zona de influencia.
      rules: [{id: device_in_reach, cite: "4.1.1"}]

  - cite: Modificación 2
    summary:
      en: The speed of freight trains is capped by the traffic regulations.
      es: La velocidad de los trenes de mercancías se limita según el Reglamento de Circulación.
    amends: design_speed_kmh
    before: stated
    update:
      errors:
        - {id: speed_missing, when: runs and not given(stated_speed) and train == 'passenger'}
    add:
      clauses:
        - {id: freight-unstated, when: train == 'freight' and not given(stated_speed), then: freight_speed_cap, basis: inferred}
        - {id: freight-cap, when: train == 'freight' and stated_speed > freight_speed_cap, then: freight_speed_cap}
      facts:
        - id: freight_brake
          type: choice
          label: {en: Freight brake regime, es: Régimen de frenado}
          group: {en: Rail traffic, es: Tráfico ferroviario}
          default: P
          used_when: runs[freight]
          cite: "4.1.1"
          basis: assumption
          values: [{id: P}, {id: G}]
      tables:
        - id: freight_speed_caps
          title: {en: Highest speed of freight trains, es: Velocidad máxima de los trenes de mercancías}
          source: rcf
          cite: art. 1.5.1.20
          inputs: [gauge, freight_brake]
          outputs:
            - {id: freight_speed_cap, symbol: V_max, unit: km/h, label: {en: Highest freight speed, es: Velocidad máxima de mercancías}}
          rows:
            - {id: P,        gauge: [iberian, standard], freight_brake: P, freight_speed_cap: 120}
            - {id: G,        gauge: [iberian, standard], freight_brake: G, freight_speed_cap: 100}
            - {id: metric-P, gauge: metric,              freight_brake: P, freight_speed_cap: 70}
            - {id: metric-G, gauge: metric,              freight_brake: G, freight_speed_cap: 30}
            - {id: mixed-P,  gauge: mixed,               freight_brake: P, freight_speed_cap: 120, basis: assumption}
            - {id: mixed-G,  gauge: mixed,               freight_brake: G, freight_speed_cap: 100, basis: assumption}
      notes:
        - id: freight_speed_capped
          kind: warning
          when: runs[freight] and given(freight_speed_kmh) and freight_speed_kmh > freight_speed_cap
          cite: "4.1.1"
          text:
            en: The freight speed of {freight_speed_kmh} is capped at {freight_speed_cap} (RD 664/2015, art. 1.5.1.20).
            es: La velocidad de mercancías de {freight_speed_kmh} se limita a {freight_speed_cap} (RD 664/2015, art. 1.5.1.20).
        - id: freight_speed_assumed
          kind: assumption
          when: runs[freight] and not given(freight_speed_kmh)
          cite: "4.1.1"
          basis: inferred
          text:
            en: "No freight speed is given; assumed: {freight_speed_cap} (RD 664/2015, art. 1.5.1.20)."
            es: "No se indica la velocidad de mercancías; se suponen {freight_speed_cap} (RD 664/2015, art. 1.5.1.20)."

  - cite: Modificación 2
    summary:
      en: P2 on double track uses the real track spacing.
      es: P2 en vía doble usa el entreeje real.
    amends: far_track_term
    remove:
      constants: [track_spacing]
    replace:
      clauses:
        - {id: falls-short, when: b <= clearance_m + track_spacing_m, then: 0, basis: inferred}
        - {id: reaches, then: ((b - (clearance_m + track_spacing_m)) / b) ** 2}
    add:
      facts:
        - id: track_spacing_m
          type: number
          symbol: e
          unit: m
          label: {en: Track spacing, es: Entreeje}
          aliases: [Separación de vías]
          help: {en: Between the centres of the two nearest tracks., es: Entre los ejes de las dos vías más próximas.}
          group: {en: Track, es: Vía}
          above: 0
          # Not the norm's. A spacing typed in cm or mm would take the far track out of P2.
          maximum: 100
          default: 4.2
          used_when: tracks > 1 and not between_tracks
          cite: "4.1.1"
