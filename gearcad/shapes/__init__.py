"""Surfaces, BREP text, triangles and outlines. Nothing here loads a CAD kernel."""
