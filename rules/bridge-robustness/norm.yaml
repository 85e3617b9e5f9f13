# yaml-language-server: $schema=../../schemas/norm.schema.json
format: 1
id: bridge-robustness
name: Björnsson
title:
  en: Robustness of a bridge against the impact of a derailed train
  es: Robustez de un puente frente al impacto de un tren descarrilado
notice:
  en: >-
    An independent implementation of the method of a master's thesis, not of a regulation. Its
    derailment rates are Swedish, from 1981 to 1995, and its impact model has not been validated.
  es: >-
    Implementación independiente del método de una tesis de máster, no de un reglamento. Sus tasas
    de descarrilamiento son suecas, de 1981 a 1995, y su modelo de impacto no está validado.
sources:
  - id: thesis
    name: Björnsson
    title: "Robust design of bridges: Robustness analysis of Sjölundaviadukten Bridge in Malmö"
    publisher: Ívar Björnsson, Lund University, report TVBK-5179
    date: "2010"
    remark:
      en: Fredén's model, EN 1990, EN 1991-1-7 and Bro 2004 are cited as the thesis reports them.
      es: El modelo de Fredén, EN 1990, EN 1991-1-7 y Bro 2004 se citan según los recoge la tesis.
  - id: nap
    name: NAP 2-0-1.4 ED1
    title: >-
      Metodología para la evaluación del riesgo de colapso de estructuras por impactos de
      vehículos ferroviarios descarrilados
    publisher: Adif
    date: 2023-04
    remark:
      en: UIC 777-2R and EN 1991-1-7 are cited as its annex 3 reports them.
      es: La ficha UIC 777-2R y EN 1991-1-7 se citan según las recoge su anexo 3.
editions:
  - id: "2010"
    layers: ["2010"]
    status: published
    date: "2010"
    revision: 2
    why:
      en: The greatest derailment angle is now a variable of its own, the more cautious of the thesis's two readings.
      es: El ángulo máximo de descarrilamiento pasa a ser una variable propia, la más prudente de las dos lecturas de la tesis.
