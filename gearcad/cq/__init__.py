"""Solids, assemblies, STEP and the Workplane plugin. Its modules load the CAD kernel."""
