# yaml-language-server: $$schema=$schemas/layer.schema.json
#en Only what this layer changes, one subject to each entry. `dictamen norms` lists the ids.
#es Solo lo que cambia esta capa, un asunto en cada entrada. `dictamen norms` muestra los id.
changes:
  #en `cite` is the clause of your document that makes the change.
  #es `cite` es el apartado de su documento que introduce el cambio.
  - cite: "1"
    summary:
      en: Nothing changes yet.
      es: Todavía no cambia nada.
    #en To change a constant:
    #es Para cambiar una constante:
    # update:
    #   constants:
    #     - {id: ..., value: ...}
    #en To change rows, name their table, then `replace`, `update`, `add` or `remove` them:
    #es Para cambiar filas, nombre su tabla y use `replace`, `update`, `add` o `remove`:
    # amends: ...
    # replace:
    #   rows:
    #     - {id: ..., ...}
