from freecad_rig.cli.main import run

run()
