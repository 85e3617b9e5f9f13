# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "2010", revision: 1, digest: "sha256:cb4e3bef1a402b132c9899ed3953f0682b9833bb82bcd873f17c326acf6ca119"}
  - {edition: "2010", revision: 2, digest: "sha256:f4a10381368520b08423b69fe0395cd016df08fb6209cdfc6f574aae874042c1"}
