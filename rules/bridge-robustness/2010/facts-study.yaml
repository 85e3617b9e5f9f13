facts:
  - id: required_class
    type: choice
    default: RC2
    label: {en: Reliability class required, es: Clase de fiabilidad exigida}
    help:
      en: CC3 is the class of high consequences. A structure takes the strictest class of its cases.
      es: CC3 es la clase de consecuencias graves. La estructura toma la más exigente de sus casos.
    values:
      - {id: RC1, aliases: [CC1]}
      - {id: RC2, aliases: [CC2]}
      - {id: RC3, aliases: [CC3]}
    group: &consequences {en: Consequences, es: Consecuencias}
    cite: "6.7"
  - id: occupancy
    type: choice
    default: none
    label: {en: Occupancy of the structure, es: Ocupación de la estructura}
    values:
      - {id: none, label: {en: "None, as on a bridge", es: "Ninguna, como en un puente"}, help: {en: Also a single storey that people do not stay in., es: También un edificio de un piso sin permanencia de personas.}}
      - {id: permanent, label: {en: Permanently occupied, es: Ocupación permanente}}
      - {id: gathering, label: {en: People gather in it, es: Acumulación temporal de personas}}
      - {id: multi_storey, label: {en: More than one storey, es: Más de un piso}}
    group: *consequences
    cite: Anexo 3.1, Tab. 4.3
    source: nap
    basis: assumption
  - id: direct_cost_eur
    type: number
    above: 0
    unit: EUR
    symbol: C_Dir
    label: {en: Direct cost of losing the support, es: Coste directo de perder el apoyo}
    group: *consequences
    cite: "(5.5a)"
  - id: indirect_cost_eur
    type: number
    minimum: 0
    unit: EUR
    symbol: C_Ind
    label: {en: Further cost of a collapse, es: Coste adicional del colapso}
    group: *consequences
    cite: "(5.5b)"

  - id: force_model
    type: choice
    default: energy
    used_when: given(car_mass_t)
    label: {en: Model of the impact force, es: Modelo de la fuerza de impacto}
    values:
      - {id: energy, label: {en: Energy, es: Energía}}
      - {id: impulse, label: {en: Impulse, es: Impulso}}
    group: &simulation {en: Simulation, es: Simulación}
    cite: "6.6.2.1"
  - id: target_cov
    type: number
    minimum: 0.001
    maximum: 0.5
    default: 0.1
    used_when: not given(p_damage)
    symbol: CoV_target
    label: {en: Target CoV of the simulation, es: CoV objetivo de la simulación}
    group: *simulation
    basis: assumption
  - id: max_samples
    type: integer
    minimum: 20000
    maximum: 100000000
    default: 10000000
    used_when: given(car_mass_t)
    symbol: N_max
    label: {en: Most samples in one simulation, es: Máximo de muestras por simulación}
    group: *simulation
    basis: assumption
  - id: seed
    type: integer
    minimum: 0
    maximum: 4294967295
    default: 0
    used_when: given(car_mass_t)
    label: {en: Seed of the simulation, es: Semilla de la simulación}
    group: *simulation
    basis: assumption

errors:
  - id: one_cost
    when: given(direct_cost_eur) != given(indirect_cost_eur)
    field: indirect_cost_eur
    text:
      en: The robustness index needs direct_cost_eur and indirect_cost_eur. Give both or neither.
      es: El índice de robustez necesita direct_cost_eur e indirect_cost_eur. Indique ambos o ninguno.
    cite: "(5.6)"
