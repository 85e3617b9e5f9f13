# yaml-language-server: $schema=../../../../schemas/norm.schema.json
# An illustration: the company, its procedure and its figures are made up.
format: 1
id: nap-2-0-1.4
extends: true

sources:
  - id: company
    name: Company procedure 12
    title: Values for appraising safety measures (an illustration)

editions:
  - id: ED1+COMPANY
    layers: [ED1, COMPANY]
    status: draft
    date: 2026-01
    revision: 1
