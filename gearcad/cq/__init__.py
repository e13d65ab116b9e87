"""CadQuery solids, assemblies and the Workplane plugin. Importing this loads the kernel."""
