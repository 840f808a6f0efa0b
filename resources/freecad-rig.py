"""The command line, from a copy of the workbench that pip has not installed.

FreeCADCmd resources/freecad-rig.py -- check boat.FCStd
python3 resources/freecad-rig.py check boat.FCStd
"""

import os
import sys
import traceback

# FreeCADCmd imports this as a module, so there is no guard. After an exception it would report success.
try:
    sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.realpath(__file__))))
    from freecad_rig.cli.main import run

    run()
except Exception:
    traceback.print_exc()
    sys.exit(2)
