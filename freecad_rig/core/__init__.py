"""The calculation core. It knows nothing of FreeCAD or Qt, and works in SI units."""
