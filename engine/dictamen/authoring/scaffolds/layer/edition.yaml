  - id: $edition
    layers: $layers
    status: draft
    date: $date
    revision: 1
