# yaml-language-server: $schema=../../../schemas/layer.schema.json
changes:
  - cite: Modificación 2
    summary:
      en: Rerailers, expansion joints and derailers no longer count as track devices.
      es: Las encarriladoras, los aparatos de dilatación y los calces dejan de contar como aparatos de vía.
    amends: track_devices
    replace:
      rows:
        - {id: minor, track_device: [rerailer, expansion_joint, derailer], device_counts: false}
    update:
      notes: [{id: device_not_counted, basis: stated}]
    remove:
      readings: [minor-devices]
