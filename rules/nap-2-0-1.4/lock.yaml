# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:1abb0487f415ca6c4b7325d2190dc31fd4981f3980cba3f9e336eefb159d5b48"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:f86ee9c8f50443cf376864160b61e40ab420094be6dba7228e3bc76a68e15e0e"}
