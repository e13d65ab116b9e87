"""Solids, assemblies, STEP and the Workplane plugin. Importing this loads the CAD kernel."""

try:
    import OCP  # noqa: F401
except ImportError as error:
    if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
        raise
    raise ImportError(
        f"CadQuery's kernel does not load ({error}). Install cadquery with pip and, on Linux, the system's "
        "OpenGL library (Debian: libgl1). STL, 3MF, DXF and the BREP of one part need neither."
    ) from error
