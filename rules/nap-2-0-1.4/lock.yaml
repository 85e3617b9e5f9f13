# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:f926694c2838a83cfde6a31bb7766eac5b77107c7c5ff8b0a132cb1532c882e9"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:36fe21bea3c240dcbb92693ecf13e7a7d935da8d4afcf8e8999a39f9def6b262"}
