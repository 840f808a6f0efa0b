"""Runs the command line as a user does, in a process of its own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "tests" / "models"
COMMAND = (sys.executable, "-m", "freecad_rig")
K28_D1_TENSION = json.loads((MODELS / "k28.expected.json").read_text())["values"]["nbs.D1.tension"]

RIG_FILE = """\
format: 1
geometry:
  type: masthead
  mast_height: 10 m
boat:
  righting_moment: 15 kNm
  freeboard: 0.9 m
"""
TOO_WEAK = "rigging:\n  D1:\n    breaking_load: 2 kN\n"


def environment(**variables):
    inherited = {name: value for name, value in os.environ.items() if name != "FREECAD_RIG_FREECAD"}
    return {**inherited, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8", **variables}


def run(*arguments, command=COMMAND, cwd=None, **variables):
    words = [*map(str, command), *map(str, arguments)]
    return subprocess.run(
        words, cwd=cwd, env=environment(**variables), capture_output=True, encoding="utf-8", timeout=280
    )


def check(*arguments, **options):
    """The finished process, with the JSON's `results`. NBS alone sizes the rig, which is quick."""
    with tempfile.TemporaryDirectory() as scratch:
        output = Path(scratch, "results.json")
        done = run("check", *arguments, "--method", "nbs", "--json", output, **options)
        assert output.exists(), done.stderr
        done.results = json.loads(output.read_text())["results"]
    return done


def copy_model(folder, name="k28", to=None):
    """A sample with its boat file."""
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(MODELS / f"{name}.boat.yaml", folder / f"{to or name}.boat.yaml")
    return Path(shutil.copy(MODELS / f"{name}.FCStd", folder / f"{to or name}.FCStd"))


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path
