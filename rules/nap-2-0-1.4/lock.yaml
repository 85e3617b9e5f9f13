# Written by `dictamen publish`. Do not edit it.
# Lo escribe `dictamen publish`. No lo modifique.
format: 1
published:
  - {edition: "ED1", revision: 1, digest: "sha256:001f10a96922bc4f392b71ee6e890b3e5763534dd9e7890f0fd6d642e15c1a9b"}
  - {edition: "ED1+M1", revision: 1, digest: "sha256:3a88bee52a1c4376391c65116cfe51d19120c4e1af591b96eabe5f27725e6737"}
  - {edition: "ED1", revision: 2, digest: "sha256:b1a7142ccd5ac06f5473071039cb3a2d53bc5c8a8dcef9036bae2497163737d0"}
  - {edition: "ED1+M1", revision: 2, digest: "sha256:a85fd638bc377d6021a0bf8b3af8365702078effc3d97d98bf11a9c52e9e7895"}
