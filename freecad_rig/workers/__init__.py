"""Runs our functions in another process, usually FreeCADCmd.

FreeCAD loads only into the Python it was built for, prints as it works, and can crash or hang on a bad file. A worker
keeps all of that away from the process that the user started.
"""
