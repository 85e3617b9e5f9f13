# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:fec445053d391ef1134f69d66dc8806cd733359de28b2137369b60780513665b"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:f0734f8f8b2cbe5f77a41c108f5d068caddc449bf3810b02735290e6e81fc303"}
