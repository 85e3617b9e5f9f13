# yaml-language-server: $$schema=$schemas/examples.schema.json
#en Give each change an example, worked out apart from dictamen. Remove the [] to start.
#es Dé a cada cambio un ejemplo, calculado sin dictamen. Quite los [] para empezar.
examples: []
#  - id: ...
#    source: ...
#    given: {...}
#    expect: {...}
