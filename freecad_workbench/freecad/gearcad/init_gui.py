"""FreeCAD runs this when its window opens. The commands load when the workbench is first chosen."""

from importlib import import_module

import FreeCADGui as Gui

# Newer FreeCAD restores a saved view provider only from a module that it already trusts.
from freecad.gearcad import views


class GearcadWorkbench(Gui.Workbench):
    """The workbench."""

    MenuText = "gearcad"
    ToolTip = "Exact gears, their meshes and their transmission error"
    Icon = views.icon("workbench")

    def Initialize(self) -> None:
        import_module("freecad.gearcad.gui.commands").install(self)

    def Activated(self) -> None:
        import_module("freecad.gearcad.gui.commands").has_libraries()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


Gui.addWorkbench(GearcadWorkbench())
