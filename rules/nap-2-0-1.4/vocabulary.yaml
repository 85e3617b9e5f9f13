# yaml-language-server: $schema=../../schemas/vocabulary.schema.json
# How Spanish offices head and fill in their inventories. None of it is the norm's: it only helps to
# read a file, and is outside the editions' digests.
format: 1

words:
  - [número, "n"]
  - [código, cód, id, identificador, identificación, ref, referencia, clave, matrícula]
  - [tipo, tipología, clase, tip, categoría]
  - [estructura, estructuras, estr, estruct, obra, activo, paso, ps, puente]
  - [apoyo, apoyos, pila, pilas, pilar, pilares, soporte, paramento, cara]
  - [distancia, distancias, dist, d, separación, sep]
  - [vía, vías]
  - [aparato, aparatos, ap, apar, apto, aptos, apdo, adv, apv]
  - [próximo, próxima, próx, próximos, cercano, cercana, cercanos, cercanas, más]
  - [horizontal, horiz, hor, lateral, lat, transversal]
  - [máxima, máx, máximas, máximo]
  - [mínima, mín, mínimo]
  - [velocidad, velocidades, vel, veloc, v, vmáx, velmáx, vm, cvm, speed]
  - [viajeros, viajero, viaj, vjros, pasajeros, pasaj, pas, pax]
  - [cercanías, cerc, regionales, md, ld, av, ave]
  - [lado, izq, izda, izquierda, izquierdo, dcha, der, derecha, derecho, central, lateral]
  - [mercancías, mercancía, merc, mercs, mcías, mercantes, carga]
  - [trenes, tren, circulaciones, circulación, circ, circul, circs, tráfico]
  - [daño, daños, deterioro, deterioros]
  - [carretera, carreteras, ctra, crta, carr, viario, viaria]
  - [autovía, autovías, autopista, autopistas, autov, autop]
  - [ferroviario, ferroviaria, ferrocarril, ffcc, fc, ferrov]
  - [peatonal, peatones, peat]
  - [superior, sup]
  - [contracarril, contracarriles, ccarril]
  - [muro, muros, murete, muretes]
  - [guía, guías, guiado]
  - [carril, carriles]
  - [existente, existentes, actual, actuales, instalado, instalados, existe, tiene, hay, dispone, con, presencia, existencia]
  - [protección, protecciones, medida, medidas]
  - [pk, ppkk, kilómetro, kilométrico, kilometraje, progresiva]
  - [inicio, inicial, ini, desde, origen, comienzo, principio, from, start]
  - [fin, final, hasta, destino, término, end]
  - [factor, factores, coeficiente, coef]

titles:
  - datos dato general generales básicos partida entrada campo inventario información descripción
  - identificación localización ubicación situación emplazamiento características geometría geométricos
  - línea tramo trazado infraestructura superestructura plataforma explotación operación servicio
  - estado conservación inspección inspecciones principal última uso usuarios ocupación elementos elemento
  - existente protección seguridad contención dispositivos equipamiento entorno otros otras
  - sobre bajo inferior soportada cruce gálibo gálibos aforo aforos parámetros valores
  - cuadro máxima limitación límite diario diaria diarios diarias
  - y e o las los por para

fields:
  id:
    headings: [código apoyo, código línea apoyo, código caso]
    maybe: [código, número, número apoyo, línea apoyo, número ficha, código ficha, ficha, caso, apoyo, elemento]
  name:
    headings: [denominación, nombre estructura, denominación estructura]
  structure_id:
    headings: [código estructura, número estructura, código paso superior, código obra paso]
    never: [estructuras]
    maybe: [estructura, paso superior, obra paso]
    dash: {}
  justification:
    dash: {}

  structure:
    headings: [tipo estructura, tipo paso superior, tipo obra paso, tipología, uso estructura]
    maybe: [tipo, estructura, uso, tipo uso, tipo vía, vía soportada, vía superior, tipo cruce]
    values:
      - means: road_bridge
        words:
          - ps
          - paso superior
          - carretera
          - ps carretera
          - paso superior carretera
          - puente carretera
          - ps carretera convencional
          - carretera convencional
          - carretera nacional
          - carretera comarcal
          - carretera local
          - ps camino
          - paso superior camino
          - camino
          - ps calle
          - paso superior calle
      - means: motorway_bridge
        words: [autovía, ps autovía, paso superior autovía, puente autovía, ps aut]
      - means: railway_bridge
        words: [ferroviario, ps ferroviario, paso superior ferroviario, puente ferroviario, salto carnero]
      - means: footbridge
        words: [peatonal, pasarela peatonal, ps peatonal, paso superior peatonal, paso peatonal, pasarela metálica]
      - means: building
        words: [edificación, edif, edificio sobre vía]
      - means: station
        formerly: building
        words: [edificio viajeros, edif viajeros, edificio estación, edif estación, estación viajeros]
      - means: tunnel
        words: [falso túnel]
  support:
    headings: [tipo apoyo, pila estribo, pila o estribo, elemento apoyo]
    maybe: [tipo, elemento, tipo elemento, soporte]
    values:
      - {means: pier, words: [p, pilas, pilares, columna, pila lado]}
      - {means: abutment, words: [e, estribos, estr, estribo lado]}
    dash: {}
  clearance_m:
    headings: [distancia eje, gálibo eje]
    extra: [vía, apoyo, horizontal, mínima, próximo, libre, desde, hasta, entre, y, estribo]
    never: [vertical, vert, altura, carretera, ejes, carril]
    # To the support's own axis is further than to its face.
    never_with: [eje de pila, eje de la pila, eje de pilas, eje de apoyo, eje del apoyo, eje de estribo, eje del estribo, eje del pilar]
    maybe: [distancia, gálibo, gálibo horizontal, distancia apoyo, distancia vía, distancia horizontal, resguardo]
    doubts:
      - above: 100
        action: reject
        cause:
          en: It was probably typed in centimetres or millimetres. Write it in metres or, if the whole column is so, put its unit in the heading.
          es: Probablemente se ha escrito en centímetros o milímetros. Escríbalo en metros o, si toda la columna está así, ponga su unidad en el encabezado.
      - above: 20
        action: warn
        cause:
          en: So far from the track it is out of scope, and a decimal mark may have been lost.
          es: Tan lejos de la vía queda fuera de ámbito, y puede haberse perdido la coma decimal.
  side:
    headings: [lado vía, lado apoyo, margen vía]
    # "Lado" stands for all its list in `words`, and these show a heading to be about one side.
    never: [izq, izda, izquierda, izquierdo, dcha, der, derecha, derecho, central, lateral]
    values:
      - {means: left, words: [i, iz, izq, izda, izdo, izqda, izqdo]}
      - {means: right, words: [der, dcha, dcho, dch]}
    dash: {}
  between_tracks:
    headings: [apoyo entre vías]
    # "Entrevía" is the gap between two tracks.
    never: [entrevía, distancia, ancho, anchura]
    dash: {}
  damage_level:
    headings: [nivel daño, daño, grado daño, nivel gravedad]
    extra: [inspección, principal, última, apoyo, estructura]
    maybe: [estado, nivel, estado conservación, conservación, inspección, inspección principal, gravedad]
    values:
      - {means: N0, words: [nivel 0, n 0]}
      - {means: N1, words: [nivel 1, n 1]}
      - {means: N2, words: [nivel 2, n 2]}
      - {means: N3, words: [nivel 3, n 3]}
      - {means: N4, words: [nivel 4, n 4]}
    dash: {}

  line:
    headings: [línea ferroviaria, nombre línea]
    extra: [adif]
    dash: {}
  pk:
    headings: [pk]
    extra: [punto, línea, ferroviario, vía, adif, estructura, apoyo, cruce, eje]
    never: [carretera, camino, calle, autovía, aparato, desvío, inicio, fin]
    dash: {}
    doubts: &kilometres
      - above: 2000
        action: reject
        cause:
          en: It may be in metres. Write it as 12+050 or, if the whole column is in metres, put (m) in its heading.
          es: Puede estar en metros. Escríbalo como 12+050 o, si toda la columna está en metros, ponga (m) en su encabezado.
  gauge:
    headings: [ancho vía, tipo ancho]
    never: [tablero, calzada, carretera]
    maybe: [ancho, anchura, trocha, red, vía, tipo vía]
    values:
      - {means: iberian, words: [ib, ibe, iber, ancho ibérico, ibérico 1668, ibérico 1668 mm]}
      - {means: standard, words: [internacional, ancho estándar, ancho internacional, ancho uic, std, uic 1435, estándar 1435, estándar 1435 mm, estándar uic]}
      - {means: metric, words: [ram, ancho métrico, feve, métrica, métrico 1000, métrico 1000 mm]}
      - {means: mixed, words: [ancho mixto, mixta, tres hilos, 3 hilos, tercer hilo, tercer carril, 1668 1435]}
  tracks:
    headings: [número vías, cantidad vías, vía única doble]
    # Without the plural, "Vía" or "Nº vía" may say which track it is, and not how many there are.
    maybe: [vía, tipo vía, número vía, tipo línea, configuración vía]
    values:
      - {means: 1, words: [vu, única, vía única, sencilla, vía sencilla, simple, una, una vía]}
      - {means: 2, words: [vd, dv, doble, vía doble, dos, dos vía]}
      - {means: 3, words: [triple, vía triple]}
      - {means: 4, words: [cuádruple, vía cuádruple]}
    doubts:
      - above: 60
        action: reject
        cause: {en: It may be the gauge or another column's value., es: Puede ser el ancho o el valor de otra columna.}
  track_device:
    headings: [aparato, cambio próximo, agujas próximo]
    extra: [vía, tipo, próximo, existente]
    never: [apoyo, protección]
    maybe: [tipo, singularidad]
    values: &devices
      - {means: none, words: [sin aparato, sin aparato vía, sin, no hay, no existe, no tiene, ningún aparato, plena vía]}
      - {means: turnout, words: [desvíos, desv, desvío sencillo, desvío simple]}
      - {means: crossover, words: [escapes, escape sencillo, escape simple]}
      - {means: diamond, words: [travesías, trav, travesía unión doble, travesía unión sencilla, travesía sin unión, tud]}
      - {means: scissors, words: [bretelle, bretel, bretelles, escape doble]}
      - {means: expansion_joint, words: [aparato dilatación, aparato dilat, dilatación, junta dilatación, ad]}
      - {means: rail_changer, words: [cambio hilo]}
    dash: {means: none, without: device_distance_m}
  device_distance_m:
    headings: [distancia aparato, distancia desvío, distancia cambio, distancia agujas]
    extra: [vía, próximo, apoyo, hasta, desde, mínima]
    maybe: [distancia]
    dash: {}
    doubts:
      - above: 20000
        action: reject
        cause: &too_far
          en: It may be in centimetres, or be the device's kilometre point. Give its distance from the support, in metres.
          es: Puede estar en centímetros, o ser el P.K. del aparato. Indique su distancia al apoyo, en metros.
      - {above: 2000, action: warn, cause: *too_far}
      - above: 0
        where: {track_device: [none]}
        action: warn
        cause:
          en: There is a distance, but no device, so it is not used. If there is a device, name it.
          es: Hay distancia pero no aparato, por lo que no se utiliza. Si hay un aparato, indíquelo.

  passenger_speed_kmh:
    headings: [velocidad viajeros, km h viajeros, vmáx v]
    extra: &speed [máxima, trenes, línea, tramo]
    never: [carretera, día]
    maybe: [velocidad, velocidad cercanías]
    dash: {}
    doubts: &speeds
      - above: 600
        action: reject
        cause: &not_a_speed
          en: A decimal mark may be out of place. Give the speed in km/h.
          es: Puede haber una coma decimal fuera de sitio. Indique la velocidad en km/h.
      - {above: 0, below: 5, action: reject, cause: *not_a_speed}
  passenger_type:
    headings: [tipo trenes viajeros]
    dash: {}
  passenger_trains_per_day:
    headings: [trenes viajeros, trenes v]
    extra: &count [número, media, medio, total, ambos, sentidos, ferroviario, intensidad]
    maybe: [viajeros, trenes, trenes cercanías]
    scaling: [sentido, por vía, cada vía, pares, parejas, cercanías]
    dash: {without: passenger_speed_kmh}
    doubts: &counts
      - above: 20000
        action: reject
        cause: &not_daily
          en: It may be a count by the week or the year. Give the daily mean.
          es: Puede ser un recuento semanal o anual. Indique la media diaria.
      - {above: 2000, action: warn, cause: *not_daily}
  freight_speed_kmh:
    headings: [velocidad mercancías, km h mercancías, vmáx m]
    extra: *speed
    never: [carretera, día, cercanías]
    maybe: [velocidad]
    dash: {}
    doubts: *speeds
  freight_trains_per_day:
    headings: [trenes mercancías, trenes m]
    never: [cercanías]
    extra: *count
    maybe: [mercancías, trenes]
    scaling: [sentido, por vía, cada vía, pares, parejas]
    dash: {without: freight_speed_kmh}
    doubts: *counts
  total_trains_per_day:
    # A column that only adds up the two counts is no slip for this one.
    never: [trenes, vía]
    dash: {}
    doubts: *counts
  passenger_share:
    dash: {}

  imd:
    headings: [imd, imda, tráfico carretera, intensidad carretera, tráfico rodado, intensidad media carretera]
    extra: [carretera, total, vehículos, veh, paso, superior, ps, tráfico, aforo, ambos, sentidos, uso, estructura, aprox, estimada]
    never: [pesados, ferroviario, peatonal]
    maybe: [aforo, vehículos, intensidad]
    # An IMD is daily by definition, so a weekly title over it is some other column's.
    scaling: [sentido, por carril, calzada, ligeros, semana, semanal, semanales]
    dash: {}
    doubts:
      - above: 0
        below: 50
        fractional: true
        where: &roads {structure: [road_bridge]}
        action: reject
        cause: &thousands
          en: Its thousands mark was probably taken for a decimal mark, which relaxes the limit. Write the whole number of vehicles, such as 1250.
          es: Probablemente el punto de los miles se ha tomado por coma decimal, lo que relaja el límite. Escriba el número entero de vehículos, como 1250.
      - {above: 0, below: 200, fractional: true, where: *roads, action: warn, cause: *thousands}
      - equals: 0
        where: *roads
        action: warn
        cause:
          en: An IMD of 0 takes the most lenient limit. If it stands for "not known", find the IMD out.
          es: Una IMD de 0 toma el límite menos exigente. Si significa «sin dato», averigüe la IMD.
      - below: 10
        where: *roads
        action: warn
        cause:
          en: So low an IMD takes the most lenient limit, and may be in thousands of vehicles.
          es: Una IMD tan baja toma el límite menos exigente, y puede estar en miles de vehículos.
  congestion:
    headings: [retenciones, retención, congestión, atascos]
    extra: [tráfico, carretera, nivel, tipo]
    never: [protección]
    values:
      - {means: habitual, words: [frecuentes, retenciones habituales]}
    dash: {}
  crowded:
    headings: [aglomeraciones, aglomeración, gran concurrencia, elevada ocupación, alta afluencia]
    extra: [personas, público, existente]
    maybe: [ocupación, afluencia, concurrencia, multitudes, concentraciones]
    dash: {}
  collapse_area_m2:
    headings: [superficie colapso]
    dash: {}
    doubts:
      - above: 0
        below: 50
        fractional: true
        action: warn
        cause:
          en: Its thousands mark may have been taken for a decimal mark.
          es: El punto de los miles puede haberse tomado por coma decimal.
  target_beta: &dash {dash: {}}

  robust: *dash
  resists_impact: *dash
  p3_override: *dash

  check_rails:
    headings: [contracarril, contra carril, c carril]
    extra: &in_place [existente, protección]
    dash: {}
  check_rails_factor:
    headings: [factor contracarril]
    dash: {}
  guard_rails:
    headings: [carril seguridad]
    extra: *in_place
    ambiguous:
      headings: [encarriladora, encarriladoras, encarriladores, encarrilador, encarr]
      why:
        en: "may be a guard rail (guard_rails), which lowers the risk, or a rerailer (a track_device), which raises it."
        es: "puede ser un carril de seguridad (guard_rails), que reduce el riesgo, o un aparato de vía (track_device), que lo aumenta."
    dash: {}
  guard_rails_factor:
    headings: [factor carril seguridad]
    dash: {}
  guide_wall:
    headings: [muro guía]
    extra: *in_place
    dash: {}
  guide_wall_factor:
    headings: [factor muro guía]
    dash: {}
  platform:
    headings: [andén, andenes]
    extra: *in_place
    dash: {}

  platform_factor: *dash
  public_transport:
    headings: [autobuses, línea autobús, transporte colectivo]
    dash: {}
  freight_brake: *dash
  track_spacing_m:
    headings: [entreeje, entre ejes, distancia entre ejes]
    extra: [vía]
    dash: {}
  bridge_length_m: *dash
  road_speed_kmh: *dash

  # The columns of the lists. One that is not here has the words of the field that it is like.
  speeds.line: &line
    headings: [línea ferroviaria, nombre línea, código línea, número línea]
    extra: [adif]
  speeds.pk_from: &from
    headings: [pk inicio, inicio, km inicio, pki]
    extra: &section [punto, tramo]
    doubts: *kilometres
  speeds.pk_to: &to
    headings: [pk fin, fin, km fin, pkf]
    extra: *section
    doubts: *kilometres
  speeds.speed_n_kmh:
    headings: [velocidad n, tipo n, vn, velocidad normal, tipo normal]
    extra: &types [máxima, velocidad, tipo, trenes]
    maybe: [velocidad, velocidad mercancías, mercancías]
    dash: {}
    doubts: *speeds
  speeds.speed_a_kmh:
    headings: [velocidad a, tipo a, va]
    extra: *types
    maybe: [velocidad, velocidad viajeros, viajeros]
    dash: {}
    doubts: *speeds
  speeds.speed_b_kmh:
    headings: [velocidad b, tipo b, vb]
    extra: *types
    maybe: [velocidad, velocidad viajeros, viajeros]
    dash: {}
    doubts: *speeds
  traffic.line: *line
  traffic.pk_from: *from
  traffic.pk_to: *to
  traffic.passenger_trains_per_day:
    headings: [trenes viajeros, trenes v]
    extra: *count
    maybe: [viajeros, trenes]
    ambiguous:
      headings: [cercanías]
      why:
        en: may count some of the passenger trains, and one column must count them all.
        es: puede contar parte de los trenes de viajeros, y una sola columna debe contarlos todos.
    scaling: [sentido, por vía, cada vía, pares, parejas, cercanías]
    dash: {}
    doubts: *counts
  traffic.freight_trains_per_day:
    headings: [trenes mercancías, trenes m]
    never: [cercanías]
    extra: *count
    maybe: [mercancías, trenes]
    scaling: [sentido, por vía, cada vía, pares, parejas]
    dash: {}
    doubts: *counts
  devices.line: *line
  devices.pk:
    headings: [pk]
    extra: [punto, aparato, vía]
    doubts: *kilometres
  devices.track_device:
    headings: [aparato]
    extra: [vía, tipo]
    maybe: [tipo, elemento, singularidad, descripción]
    values: *devices
