# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "V1", revision: 1, digest: "sha256:9bf1b16b3422575fcc2dfb6891e552f808c5a8ae177f0de08b6ea94fa159b4b9"}
  - {edition: "V1", revision: 2, digest: "sha256:f6e771ae33ad46f0e238d88f16cc598c95dbb8f79c9f6e0a04b41d612ad8136e"}
