# yaml-language-server: $schema=../../schemas/report.schema.json
format: 1

purpose:
  - text:
      en: This report grades the risk of rockfall from volcanic slopes, so that the worst can be studied first.
      es: Este informe clasifica el riesgo de caída de rocas en taludes volcánicos, para poder estudiar antes los peores.

scope:
  - text:
      en: Each case is an unprotected slope above a place where people stay. The index is preliminary, and is no basis for designing protection.
      es: Cada caso es un talud sin proteger sobre una zona de permanencia. El índice es preliminar y no sirve para diseñar protecciones.

method:
  - text:
      en: >-
        The index is the product of a hazard and a loss index. The hazard comes from the return
        period of a rockfall and from the rainfall. The losses come from the vulnerability, the
        energy of the impact and the cost of replacement.
      es: >-
        El índice es el producto de la peligrosidad por un índice de pérdidas. La peligrosidad
        resulta del periodo de retorno de un desprendimiento y de las precipitaciones. Las pérdidas
        resultan de la vulnerabilidad, la energía del impacto y el coste de reposición.

cite_words:
  - {es: Cuadro, en: Table}
  - {es: Cuadros, en: Tables}
  - {es: Ecuación, en: Equation}
  - {es: Figura, en: Figure}
  - {es: "y", en: and}
