# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "V1", revision: 1, digest: "sha256:9bf1b16b3422575fcc2dfb6891e552f808c5a8ae177f0de08b6ea94fa159b4b9"}
  - {edition: "V1", revision: 2, digest: "sha256:f14427e284f4edf1b9c3df60c965d59e7c88253a35cdeedcef3c0da50ee2edb6"}
