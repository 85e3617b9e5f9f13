# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:419e77a0f28f40f16fe6b8ba8ada041933faccd24a875164905e0a016a0b4d15"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:5498d66d3a6c51ddb022090f91a5a87ecdd1929d71cbe365ebb50f7c3897b02b"}
