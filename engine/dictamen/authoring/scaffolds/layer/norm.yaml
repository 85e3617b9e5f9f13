# yaml-language-server: $$schema=$schemas/norm.schema.json
format: $format
id: $norm
#en This folder adds editions to the norm of this id, and holds no copy of it.
#es Esta carpeta añade ediciones a la norma de este id, sin copiarla.
extends: true

#en To cite a document of your own, list it here and write `source: own` beside a `cite`.
#es Para citar un documento propio, inclúyalo aquí y escriba `source: own` junto a un `cite`.
# sources:
#   - {id: own, name: ..., title: ...}

#en The newest edition with `status: in_force` is used when none is named.
#es Si no se indica edición, se usa la más reciente con `status: in_force`.
editions:
