# yaml-language-server: $schema=../../../schemas/layer.schema.json
# Clauses 3 and 4.1.
exclusions:
  - id: beyond_reach
    label: {en: Too far from the track, es: Demasiado alejado de la vía}
    when: clearance_m >= scope_distance
    cite: "3"
    text:
      en: The support is {clearance_m} from the track. The method applies only under {scope_distance}.
      es: El apoyo está a {clearance_m} del eje. El método solo se aplica a menos de {scope_distance}.
  - id: is_tunnel
    label: {en: Excluded as a tunnel, es: Excluido por ser túnel}
    when: structure == 'tunnel'
    cite: "3"
    text:
      en: Tunnels, cut-and-cover tunnels and similar structures are excluded.
      es: Los túneles, los túneles artificiales y las estructuras similares quedan excluidos.
  # The June 2023 text, as the amendment quotes it, excludes what does not stand on piers.
  - id: is_abutment
    label: {en: Excluded as an abutment, es: Excluido por ser estribo}
    when: support == 'abutment'
    cite: "3"
    basis: inferred
    text:
      en: This edition excludes structures that do not stand on piers, and so abutments.
      es: Esta edición excluye las estructuras no soportadas por pilares y, con ello, los estribos.
  - id: too_damaged
    label: {en: Excluded for its damage, es: Excluido por sus daños}
    when: given(damage_level) and damage_level in ['N3', 'N4']
    cite: "4.1"
    text:
      en: The damage level is {damage_level}, and the method holds only for N2 or better. This does not mean that the structure is safe.
      es: El nivel de daños es {damage_level} y el método solo vale para N2 o mejor. Esto no significa que la estructura sea segura.

notes:
  - id: damage_unknown
    kind: warning
    when: not given(damage_level)
    cite: "4.1"
    text:
      en: No damage level is given. The verdicts hold only if a principal inspection finds N2 or better.
      es: No se indica el nivel de daños. Los dictámenes solo valen si la inspección principal da N2 o mejor.

readings:
  - id: abutments
    cite: "3"
    basis: inferred
    when: support == 'abutment'
    question: {en: Is an abutment in scope?, es: "¿Entra un estribo en el ámbito de aplicación?"}
    why:
      en: The June 2023 text excludes structures that do not stand on piers, and the amendment adds abutments as something new.
      es: El texto de junio de 2023 excluye las estructuras no soportadas por pilares, y la modificación añade los estribos como novedad.
    choices:
      - id: excluded
        text: {en: It is excluded., es: Queda excluido.}
      - id: assessed
        text: {en: It is assessed like a pier., es: Se evalúa como una pila.}
        changes:
          - remove: {exclusions: [is_abutment]}
  - id: mixed-gauge
    cite: "3"
    basis: assumption
    when: gauge == 'mixed'
    question: {en: Which distance bounds the scope on mixed gauge?, es: "¿Qué distancia acota el ámbito en ancho mixto?"}
    why: {en: The widest distance leaves the fewest supports unassessed., es: La distancia mayor es la que deja menos apoyos sin evaluar.}
    choices:
      - id: iberian
        text: {en: That of Iberian gauge., es: La del ancho ibérico.}
