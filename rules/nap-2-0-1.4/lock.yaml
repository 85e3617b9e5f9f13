# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:de4a98227bf761c48b41905cf9bc761fe624287e1b55a59475f114d3c97b428b"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:fa4c4c3bffab37895fa89d98c1e076229397b6c5c68ce6aeaa820d9ac93ec5de"}
