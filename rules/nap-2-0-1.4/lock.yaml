# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:7cf8f3d4736a0b819fdeee09c8c8b8ad9e82a422f6c91da9095fd86535206fc6"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:7f356f37cc74237ebc69c42ad3fe4672d63c1c247a12b94b0534756293913fef"}
