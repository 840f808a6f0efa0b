"""How `check` compares with FreeCADCmd doing the least that any tool must.

Every time is the wall time of a whole process, the median of several runs that take turns with the peer's, after one
run of each to warm the disk cache and to let Python keep its compiled files, as it does for a user. A ratio is the
median of each turn's own, since a shared machine's speed drifts from one turn to the next.

- Cold: `check` of the K-28, against FreeCADCmd importing numpy and opening the same file. Target: 2×.
- Batch: `check --json` of a folder of 300 copies of the K-28, each with its boat file, against FreeCADCmd opening and
  closing them. `check` uses every core unless it says `--jobs 1`; FreeCADCmd uses one. Target: 5×. Each copy has a
  righting moment of its own, and nothing is kept from one file to the next. The same is timed for the seven sample
  models in turn, and for the six examples, which hold Rig objects; for those FreeCADCmd loads the workbench.
- Memory: the peak resident size of the command and of its largest worker, at 300 and 3,000 files, with `--method nbs`
  and all three outputs. Read from /proc, so on Linux only. Target: flat.
- Start: the time inside FreeCAD's GUI that InitGui.py takes, under Xvfb. Target: 50 ms.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from support.command_line import COMMAND, MODELS, ROOT, copy_model, environment

OPEN_ONE = "import sys, numpy, FreeCAD\nFreeCAD.openDocument(sys.argv[-1])\nsys.exit(0)\n"
OPEN_ALL = """
import glob, sys, FreeCAD
for path in glob.glob(sys.argv[-1] + "/*.FCStd"):
    FreeCAD.closeDocument(FreeCAD.openDocument(path).Name)
sys.exit(0)
"""
TIMED_INIT = """
import os, sys, time
sys.path.insert(0, os.environ["PYTHONPATH"])
start = time.perf_counter()
exec(open(os.path.join(os.environ["PYTHONPATH"], "InitGui.py")).read())
os.write(1, f"TOOK {time.perf_counter() - start}\\n".encode())
os._exit(0)
"""
# FreeCAD takes its Python's home from the first python3 on the path.
VARIABLES = environment(PATH=f"/usr/bin{os.pathsep}{os.environ['PATH']}", PYTHONDONTWRITEBYTECODE="")


def seconds(words):
    start = time.perf_counter()
    done = subprocess.run(words, env=VARIABLES, stdout=subprocess.DEVNULL)
    assert done.returncode in (0, 1), words  # the sample sloop's mast is too weak
    return time.perf_counter() - start


def compare(title, peer, commands, runs):
    rounds = [[seconds(words) for words in (peer, *commands.values())] for _ in range(runs + 1)][1:]
    peer_time, *times = map(statistics.median, zip(*rounds))
    print(f"{title}: FreeCADCmd {peer_time:.2f} s")
    for column, (name, took) in enumerate(zip(commands, times), 1):
        low, ratio, high = statistics.quantiles([row[column] / row[0] for row in rounds], n=4, method="inclusive")
        print(f"  {name:<28}{took:6.2f} s  {ratio:4.1f}×  (half of the runs within {low:.1f} to {high:.1f})")


def peak_megabytes(words):
    """Of the command, and of its largest worker."""
    peaks = {}
    with subprocess.Popen(words, env=VARIABLES, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(OSError, IndexError):  # a process may end while it is read
                lists = Path(f"/proc/{process.pid}/task").glob("*/children")
                for pid in [process.pid, *(int(pid) for found in lists for pid in found.read_text().split())]:
                    peaks[pid] = int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1000
            time.sleep(0.02)
    assert process.returncode == 0
    return peaks.pop(process.pid), max(peaks.values())


def start_milliseconds(scratch):
    (scratch / "Mod" / "Timed").mkdir(parents=True)
    (scratch / "Mod" / "Timed" / "InitGui.py").write_text(TIMED_INIT)
    settings = shutil.copy(ROOT / "tests" / "gui" / "no-start-page.cfg", scratch)
    variables = {**VARIABLES, **dict.fromkeys(("HOME", "FREECAD_USER_HOME", "XDG_RUNTIME_DIR"), str(scratch))}
    words = ["xvfb-run", "-a", "timeout", "60", "freecad", "-u", settings]
    outputs = [subprocess.run(words, env=variables, capture_output=True, text=True).stdout for _ in range(3)]
    return 1000 * statistics.median(float(output.split("TOOK")[1].split()[0]) for output in outputs)


def main(scratch):
    (scratch / "open_one.py").write_text(OPEN_ONE)
    (scratch / "open_all.py").write_text(OPEN_ALL)
    (scratch / "open_rigs.py").write_text(f"import freecad_rig.document.rig_object{OPEN_ALL}")
    model = copy_model(scratch / "one")
    nbs, output = ["--method", "nbs"], ["--json", scratch / "r.json"]

    one = [*COMMAND, "check", model]
    peer = ["freecadcmd", scratch / "open_one.py", "--", model]
    compare("Cold check", peer, {"every method": one, "--method nbs": one + nbs}, 21)

    for count in (300, 3000):
        for number in range(count):
            boat_file = copy_model(scratch / str(count), to=f"boat{number}").with_suffix(".boat.yaml")
            text = boat_file.read_text().replace("4803 N*m", f"{4803 * (0.9 + 0.2 * number / count):.1f} N*m")
            boat_file.unlink()
            boat_file.write_text(text)
    samples, examples = sorted(MODELS.glob("*.FCStd")), sorted((ROOT / "resources" / "examples").glob("*.FCStd"))
    (scratch / "examples").mkdir()
    for number in range(300):
        copy_model(scratch / "samples", samples[number % len(samples)].stem, f"boat{number}")
        shutil.copy(examples[number % len(examples)], scratch / "examples" / f"boat{number}.FCStd")
    os.sync()  # or writing them out would run beside the timing

    def batch(title, folder, variations, runs, script="open_all.py"):
        every = [*COMMAND, "check", scratch / folder, *output]
        commands = {"every method": every, **{words: every + words.split() for words in variations}}
        compare(title, ["freecadcmd", scratch / script, "--", scratch / folder], commands, runs)

    batch("300 K-28s", "300", ["--jobs 1", "--method nbs"], 21)
    batch("300 of the samples", "samples", [], 11)
    batch("300 of the examples", "examples", [], 5, "open_rigs.py")

    outputs = [*output, "--csv", scratch / "r.csv", "--junit", scratch / "r.xml"]
    few, many = (peak_megabytes([*COMMAND, "check", scratch / count, *nbs, *outputs]) for count in ("300", "3000"))
    print("Peak memory at 300 and 3,000 models")
    for name, first, second in zip(("the command", "a worker"), few, many):
        print(f"  {name:<28}{first:4.0f} MB  {second:4.0f} MB  {second / first:4.2f}×")

    print(f"The workbench adds {start_milliseconds(scratch):.1f} ms to FreeCAD's start")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
