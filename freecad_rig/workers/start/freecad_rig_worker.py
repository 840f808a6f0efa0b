"""The script that a worker runs. FreeCADCmd adds a script's folder to the module path, so it has one to itself."""

import importlib.util
import os
import sys


def load_package() -> None:
    """This copy of it, alone: the packages beside it, such as numpy, are built for another Python."""
    folder = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    for name in [name for name in sys.modules if name.partition(".")[0] == "freecad_rig"]:
        del sys.modules[name]
    spec = importlib.util.spec_from_file_location("freecad_rig", os.path.join(folder, "__init__.py"))
    assert spec and spec.loader
    sys.modules["freecad_rig"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["freecad_rig"])


# After an exception FreeCADCmd would run the script again and report success.
try:
    load_package()
    from freecad_rig.workers.serving import serve

    serve()
except BaseException as error:
    os.write(2, f"\n{error}\n".encode("utf-8", "replace"))
finally:
    os._exit(2)
