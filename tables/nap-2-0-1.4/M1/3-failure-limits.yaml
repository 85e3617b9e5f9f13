# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 3
    summary:
      en: A road bridge is of low capacity up to an IMD of 1000, instead of 50.
      es: Un paso superior es de baja capacidad hasta una IMD de 1000, en lugar de 50.
    amends: failure_limits
    replace:
      rows:
        - {id: medium, structure: road_bridge, imd: "> 1000",  pf_limit: 1e-5}
        - {id: low,    structure: road_bridge, imd: "<= 1000", pf_limit: 1e-4}

  - cite: Modificación 3
    summary:
      en: Habitual congestion takes the limit of medium capacity.
      es: Las retenciones habituales toman el límite de media capacidad.
    amends: failure_limits
    replace:
      rows:
        - {id: habitual-congestion, structure: road_bridge, congestion: habitual, pf_limit: 1e-5}

  - cite: Modificación 3
    summary:
      en: Regular public transport takes the limit of medium capacity.
      es: El tránsito habitual de transporte público toma el límite de media capacidad.
    amends: failure_limits
    update:
      tables:
        - {id: failure_limits, inputs: [structure, imd, congestion, public_transport, crowded, target_beta, densely_occupied]}
    add:
      rows:
        - {id: public-transport, structure: road_bridge, public_transport: true, pf_limit: 1e-5}
      facts:
        - id: public_transport
          type: boolean
          label: {en: Public transport, es: Transporte público}
          help: {en: Buses or coaches cross it regularly., es: Lo cruzan habitualmente autobuses o autocares.}
          group: {en: Use of the structure, es: Uso de la estructura}
          default: false
          used_when: structure == 'road_bridge'
          cite: "4.2.2"
          basis: assumption

  - cite: Modificación 3
    summary:
      en: Footbridges take the limit of medium capacity.
      es: Las pasarelas peatonales toman el límite de media capacidad.
    amends: failure_limits
    replace:
      rows:
        - {id: footbridge, structure: footbridge, pf_limit: 1e-5}
    add:
      readings:
        - id: footbridge-limit
          cite: 4.2.2 y Anexo 2.2
          basis: inferred
          when: structure == 'footbridge'
          question: {en: Which limit holds for a footbridge?, es: "¿Qué límite rige para una pasarela?"}
          why:
            en: Clause 4.2.2 and the text of annex 2 give 1e-5, and only the table that modification 6 adds to annex 2 gives 1e-4.
            es: El apartado 4.2.2 y el texto del anexo 2 dan 1e-5, y solo la tabla que la modificación 6 añade al anexo 2 da 1e-4.
          choices:
            - id: body
              text: {en: "1e-5, as in 4.2.2.", es: "1e-5, como en 4.2.2."}
            - id: annex-2-table
              text: {en: "1e-4, as in annex 2's table.", es: "1e-4, como en la tabla del anexo 2."}
              changes:
                - amends: failure_limits
                  update: {rows: [{id: footbridge, pf_limit: 1e-4, cite: "Anexo 2.2, tabla"}]}
