# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "V1", revision: 1, digest: "sha256:7b11dbdf92c463ac93592a564d67a1ad259a76afeb8755fe2530c192534931e4"}
