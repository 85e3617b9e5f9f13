# yaml-language-server: $schema=../../schemas/norm.schema.json
format: 1
id: bridge-reliability
name: Tanner & Ortega
title:
  en: Staged assessment of the structural safety of an existing bridge
  es: Evaluación por fases de la seguridad estructural de un puente existente
notice:
  en: >-
    An independent implementation of a published method, not a regulation. Its reliability
    indices compare structures under one model; they are not absolute probabilities.
  es: >-
    Implementación independiente de un método publicado, no de un reglamento. Sus índices de
    fiabilidad comparan estructuras con un mismo modelo; no son probabilidades absolutas.
sources:
  - id: paper
    name: Tanner & Ortega
    title: Rehabilitación de puentes del pasado. Una tarea del futuro
    publisher: Peter Tanner, Luis Ortega Basagoiti
editions:
  - id: V1
    layers: [V1]
    status: published
    revision: 2
    why:
      en: Stages 2 and 3 verify only on a β that a simulation has checked, since FORM alone can overstate it.
      es: Las fases 2 y 3 solo verifican con un β comprobado por simulación, porque FORM puede sobrestimarlo.
