# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "2010", revision: 1, digest: "sha256:11d33ab1c65cc60173ba64850e6af0518760cd41c77f9722c4161328ceddec1f"}
