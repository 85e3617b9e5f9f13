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
  - id: ED1+M1
    layers: [ED1, M1]
    status: draft
    date: 2025-04
    revision: 2
    why:
      en: The verdict is the structure's, with its lines of supports added up; piers between tracks, stations, P5, speed limits of measures and β are read more cautiously.
      es: El dictamen es de la estructura, sumadas sus líneas de apoyos; las pilas entre vías, las estaciones, P5, los límites de velocidad de las medidas y β se interpretan con más cautela.
    remark:
      en: A draft for consultation. Whether it has been approved is not known.
      es: Borrador sometido a consulta. No consta su aprobación.
