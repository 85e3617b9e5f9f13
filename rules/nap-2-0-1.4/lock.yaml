# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:3e8162e7b6b6155dcb3e8d312cc71c38c1800b9e3e5d967173334e41717ce6cc"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:1340acf106bd70f8546808899562001f5145e9895df250781df2d2b4d1b071d2"}
