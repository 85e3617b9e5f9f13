# yaml-language-server: $$schema=$schemas/norm.schema.json
format: $format
id: $norm
#en The short name, as citations give it.
#es El nombre corto, tal como aparece en las citas.
name: $norm
title:
  en: A made-up check to write over
  es: Una comprobación ficticia que sirve de plantilla

#en An edition is a list of layers, and each layer is a folder.
#es Una edición es una lista de capas, y cada capa es una carpeta.
editions:
  - id: ED1
    layers: [ED1]
    status: draft
    date: $date
    revision: 1
