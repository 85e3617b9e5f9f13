"""The use cases of the workbench: those of the commands, for a form or an uploaded file."""

from dictamen.render.page import shapes
from dictamen.render.page.blocks import fault

__all__ = ["fault", "shapes"]
