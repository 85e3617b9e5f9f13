# yaml-language-server: $schema=../../../schemas/layer.schema.json
# The inputs. One case is one slope above one exposed element.
facts:
  - id: ground
    type: choice
    label: {en: Ground, es: Terreno}
    aliases: [Tipo de terreno]
    group: &slope {en: Slope, es: Talud}
    default: rock
    cite: V.1
    basis: assumption
    values:
      - {id: rock, label: {en: Rock, es: Roca}}
      - {id: soil, label: {en: Soil, es: Suelo}}
      - {id: colluvium, label: {en: Colluvium, es: Coluvión}, aliases: [coluvial, depósito de ladera]}
      - {id: weathered_rock, label: {en: Very weathered rock, es: Roca muy alterada}, aliases: [weathered]}
      - {id: caves, label: {en: Rock with caves, es: Roca con cuevas}, aliases: [cave, cuevas, cavidades]}
  - id: protected
    type: boolean
    label: {en: Protected or stabilised, es: Protegido o estabilizado}
    aliases: [Protegido]
    group: *slope
    default: false
    cite: V.1
    basis: assumption
  - id: slope_height_m
    type: number
    symbol: H
    unit: m
    label: {en: Slope height, es: Altura del talud}
    aliases: [Altura talud, Altura]
    group: *slope
    above: 0
    required: true
    cite: Cuadro V.6

  - id: return_period_years
    type: number
    symbol: T_0
    unit: year
    label: {en: Return period, es: Periodo de retorno}
    help: {en: "From records or a competent professional. If given, it wins over the ISTV and the observations.", es: "Según registros o un profesional competente. Si se indica, prevalece sobre el ISTV y las observaciones."}
    group: &frequency {en: Frequency of rockfall, es: Frecuencia de caídas}
    minimum: 1
    plausible_up_to: 10000
    cite: V.1
    basis: assessor
  - id: istv
    type: number
    symbol: ISTV
    label: {en: ISTV, es: ISTV}
    help: {en: "The slope's susceptibility index, in points. It applies only to rock.", es: "Índice de susceptibilidad del talud, en puntos. Solo es aplicable en roca."}
    group: *frequency
    minimum: 0
    used_when: not given(return_period_years)
    cite: Cuadro V.1
  - id: fallen_blocks
    type: choice
    label: {en: Fallen blocks, es: Bloques caídos}
    help: {en: "As seen on site, leaving out small fragments.", es: "Observados en campo, sin contar los fragmentos pequeños."}
    group: *frequency
    used_when: from_observations
    cite: Cuadro V.1
    values:
      - {id: none, label: {en: None, es: Ninguno}}
      - {id: some, label: {en: Some, es: Alguno}, aliases: [few, algunos], help: {en: Small or medium in size., es: De tamaño pequeño o mediano.}}
      - {id: several, label: {en: Several, es: Varios}}
      - {id: numerous, label: {en: Numerous, es: Numerosos}, aliases: [many, muchos]}
  - id: rockfall_history
    type: choice
    label: {en: Rockfall history, es: Historial de caídas}
    help: {en: Recorded falls in the last 25 years., es: Caídas registradas en los últimos 25 años.}
    group: *frequency
    used_when: from_observations
    cite: Cuadro V.1
    values:
      - {id: none, label: {en: None, es: Sin registros}, aliases: [ninguno]}
      - {id: some, label: {en: Some, es: Algún registro}, aliases: [few, alguno]}
      - {id: several, label: {en: Several, es: Varios registros}, aliases: [varios]}
  - id: life_years
    type: number
    symbol: n
    unit: year
    label: {en: Service life, es: Vida útil}
    group: *frequency
    above: 0
    default: 70
    cite: V.2
  - id: rainfall_mm
    type: number
    symbol: R_1
    unit: mm
    label: {en: Rainfall, es: Precipitación}
    help: {en: The annual mean., es: Media anual.}
    aliases: [Precipitación media anual]
    group: *frequency
    minimum: 0
    plausible_up_to: 15000
    required: true
    cite: Cuadro V.3
  - id: rainfall_top_mm
    type: number
    symbol: R_2
    unit: mm
    label: {en: Rainfall at the top, es: Precipitación en cabecera}
    help: {en: Only if it differs from that at the foot., es: Solo si difiere de la del pie.}
    group: *frequency
    minimum: 0
    plausible_up_to: 15000
    cite: V.2

  - id: element
    type: choice
    label: {en: Exposed element, es: Elemento expuesto}
    aliases: [Elemento, Tipo de elemento]
    group: &element {en: Exposed element, es: Elemento expuesto}
    cite: Cuadro V.5
    values:
      - {id: dwelling, label: {en: Dwelling, es: Vivienda}, aliases: [viviendas]}
      - {id: urban, label: {en: Urban area, es: Núcleo urbano}, aliases: [núcleos urbanos, urbano]}
      - {id: industrial, label: {en: Industrial plant, es: Instalación industrial}, aliases: [instalaciones industriales]}
      - {id: recreational, label: {en: Recreation area, es: Zona recreativa}, aliases: [zonas recreativas, recreativa]}
  - id: vulnerability
    type: number
    symbol: V
    label: {en: Vulnerability, es: Vulnerabilidad}
    help: {en: "The degree of damage, from 0 to 1, as the assessor judges it on site.", es: "Grado de daño, de 0 a 1, a criterio del técnico tras inspeccionar el talud."}
    group: *element
    minimum: 0
    maximum: 1
    required: true
    cite: V.3
  - id: replacement_cost_eur
    type: number
    symbol: C
    unit: EUR
    label: {en: Replacement cost, es: Coste de reposición}
    aliases: [Coste]
    group: *element
    minimum: 0
    required: true
    cite: Cuadro V.7
  # The table gives a range for its top band. The default is its safer end.
  - id: cost_coefficient
    type: number
    symbol: CC_sup
    label: {en: Cost coefficient, es: Coeficiente de coste}
    help: {en: Only for the top cost band., es: Solo para el tramo de coste superior.}
    group: *element
    minimum: 15
    maximum: 20
    default: 20
    used_when: cost_grade == 'very_high'
    cite: Cuadro V.7
    basis: assumption
