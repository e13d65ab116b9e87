"""Whether FreeCAD's Python has the libraries that gearcad needs, and how to get them."""

import os
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.util import find_spec

import FreeCAD as App

NEEDED = ("numpy", "scipy")


def missing(names: Iterable[str] = NEEDED) -> list[str]:
    """Those of the libraries that are not installed. None is imported."""
    return [name for name in names if find_spec(name) is None]


def advice(names: list[str], user: str = "gearcad") -> str:
    """What to tell someone who lacks these libraries."""
    version = "{}.{}".format(*sys.version_info)
    folder = os.path.join(App.getUserAppDataDir(), "AdditionalPythonPackages")
    if int(App.Version()[0]) or int(App.Version()[1]) > 20:
        folder = os.path.join(folder, "py" + version.replace(".", ""))
    # FreeCAD keeps using its own numpy, so pip has to choose versions that suit that one.
    wanted = names if missing(["numpy"]) else [*names, f"numpy=={import_module('numpy').__version__}"]
    ways = [
        f'pip install --python-version {version} --only-binary :all: --target "{folder}" {" ".join(wanted)}'
    ]
    if sys.platform == "linux" and set(names) <= set(NEEDED):
        packages = " ".join(f"python3-{name}" for name in names)
        ways.insert(0, f"sudo apt install {packages}   (FreeCAD from Debian or Ubuntu)")
    lack = f"{user} needs {' and '.join(names)}, which FreeCAD's Python {version} does not have."
    return f"{lack} Run this, then start FreeCAD again:\n\n" + "\n\nor\n\n".join(ways)


def require() -> None:
    """Raise an `ImportError` with advice if numpy or scipy is missing."""
    if names := missing():
        raise ImportError(advice(names))
