"""FreeCAD runs this at its start. The Rig object loads when a document needs it, so there is nothing to do."""
