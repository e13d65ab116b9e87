"""FreeCAD runs this at start-up, with or without its window."""

# Newer FreeCAD restores a saved proxy only from a module that it already trusts.
import freecad.gearcad.proxies  # noqa: F401
