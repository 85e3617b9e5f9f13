# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:7c967d5f67939d32c9f5c9ac4e200499c2178957d7cba7367574a942bc9ba487"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:48970e63729b7ea7cf2a0038459aac59a33db7f2df75bf17bbf1383edb0e0dbb"}
