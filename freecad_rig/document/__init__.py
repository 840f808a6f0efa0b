"""FreeCAD without its GUI: reading shapes, the Rig object, building sketches and solids."""
