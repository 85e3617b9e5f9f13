# yaml-language-server: $schema=../../../schemas/layer.schema.json
figures:
  - id: hazard-loss
    kind: chart
    title: {en: Hazard against loss, es: Peligrosidad frente a pérdidas}
    cite: Cuadros V.4, V.8 y V.9
    show: [case, inventory]
    x:
      label: {en: Hazard P, es: Peligrosidad P}
      from: 0
      to: 2
      bands:
        - {label: {en: Low, es: Baja}, up_to: moderate_hazard_from}
        - {label: {en: Moderate, es: Moderada}, up_to: high_hazard_from}
        - {label: {en: High, es: Alta}, up_to: very_high_hazard_from}
        - {label: {en: Very high, es: Muy alta}}
    y:
      label: {en: Loss index IP, es: Índice de pérdidas IP}
      scale: log
      from: 1
      to: 16
      floor: 0.1
      bands:
        - {label: {en: Low, es: Bajas}, up_to: low_loss_up_to}
        - {label: {en: Moderate, es: Moderadas}, up_to: moderate_loss_up_to}
        - {label: {en: High, es: Altas}, up_to: high_loss_up_to}
        - {label: {en: Very high, es: Muy altas}}
    series: [{x: hazard, y: loss_index}]
