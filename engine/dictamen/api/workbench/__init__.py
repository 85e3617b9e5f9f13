"""The use cases of the workbench: those of the commands, for a form or an uploaded file."""

from dictamen.cases import Source
from dictamen.render.page import project_shapes, shapes
from dictamen.render.page.blocks import fault

__all__ = ["Source", "fault", "project_shapes", "shapes"]
