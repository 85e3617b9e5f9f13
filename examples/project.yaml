# For `dictamen report --project`. Every line is optional, and every name here is made up.
title: Evaluación de pasos superiores, tramo 3
client: Administración ferroviaria de ejemplo
contract: 3.26/00000.0001
firm: Ingeniería de Ejemplo, S.L.
# logo: logo.png
author: Nombre de quien redacta
reviewer: Nombre de quien revisa
date: 2026-12-21
revision: A
