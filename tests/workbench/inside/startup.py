"""A FreeCAD that has only just started. This module imports nothing of gearcad."""

import sys
from pathlib import Path

import FreeCAD as App


def loaded():
    return sorted(sys.modules)


def search_path():
    return sys.path


def metadata(path):
    """package.xml, as FreeCAD reads it."""
    package = App.Metadata(path)
    (workbench,) = package.Content["workbench"]
    assert package.supportsCurrentFreeCAD() and workbench.supportsCurrentFreeCAD()
    assert Path(path).with_name(workbench.Subdirectory).joinpath(workbench.Icon).is_file()
    assert (Path(path).parent / package.Icon).is_file()
    return {"version": package.Version, "maintainer": package.Maintainer, "class": workbench.Classname}


def save_again(path, copy):
    App.openDocument(path).saveAs(copy)


def run_script(code):
    """Run code as the Python console would, and return its `result`."""
    names = {"App": App}
    exec(code, names)
    return names.get("result")


def use_without_scipy(path):
    """What the workbench says when it is chosen, for a command, and for a saved gear that changes."""
    import FreeCADGui as Gui
    import user

    assert "scipy" not in sys.modules
    sys.modules["scipy"] = None
    try:
        Gui.activateWorkbench("GearcadWorkbench")
        said = [user.dismiss()]
        user.run("SpurGear")
        said.append(user.dismiss())
        gear = App.openDocument(path).Gear
        gear.Teeth = 40
        gear.Document.recompute()
        assert gear.Shape.Solids
        return [*said, gear.getStatusString()]
    finally:
        del sys.modules["scipy"]
