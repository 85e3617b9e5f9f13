# yaml-language-server: $schema=../../schemas/norm.schema.json
format: 1
id: irtv
name: IRTV
title:
  en: Rockfall risk index for volcanic slopes
  es: Índice de riesgo de caída de rocas en taludes volcánicos
notice:
  en: An independent implementation. The index is a preliminary measure for setting priorities in places where people stay, and no basis for designing protection.
  es: Implementación independiente. El índice es una medida preliminar para fijar prioridades en zonas de permanencia y no sirve para diseñar protecciones.

sources:
  - id: annex
    name: IRTV
    title: Anejo V. Índice de riesgo de caída de rocas en taludes volcánicos (IRTV)
    remark:
      en: An annex to a Canary Islands guide. The text that was read names neither the guide nor its date, and has lost its figures and colours.
      es: Anejo de una guía canaria. El texto consultado no nombra la guía ni su fecha, y ha perdido las figuras y los colores.

editions:
  - id: V1
    layers: [V1]
    status: published
    revision: 1
