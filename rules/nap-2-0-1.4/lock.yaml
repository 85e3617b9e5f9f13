# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:a3556b95487c5f73a7f273e6ee06be49135f0282365bfac5ab6376651bc80185"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:4238934602665047ed8b12e47cf2d4857f7757aee6e0e827861bbfb01d1de782"}
