"""FreeCAD runs this when its GUI starts."""

from freecad_rig.gui.workbench import register

register()
