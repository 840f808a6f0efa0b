"""pip installs a `freecad-rig` that works outside the checkout, with its own numpy and no FreeCAD in its Python."""

import shutil
import subprocess
import sys
import zipfile

import pytest
from support.command_line import K28_D1_TENSION, RIG_FILE, ROOT, check, copy_model, run

SHIPPED = ("freecad_rig", "icons", "resources")


def call(*words, cwd=None):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The work tree as a repository of its own, since a build leaves files in its source."""
    folder = tmp_path_factory.mktemp("source") / "rig"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info", "tests"))
    call("git", "init", "-q", cwd=folder)
    call("git", "add", ".", cwd=folder)
    call("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-qm", "All", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    call(sys.executable, "-m", "venv", folder)
    return folder / "bin"


@pytest.fixture(scope="module")
def wheel(source, programs):
    call(programs / "pip", "wheel", "--no-deps", "-w", source.parent, source)
    (built,) = source.parent.glob("*.whl")
    return built


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def installed(request, source, programs, wheel):
    """How to run it as a user does, in the activated environment."""
    call(programs / "pip", "install", wheel if request.param == "wheel" else f"git+{source.as_uri()}")
    yield {"command": [programs / "freecad-rig"], "PYTHONPATH": "", "PATH": f"{programs}:/usr/bin", "cwd": programs}
    call(programs / "pip", "uninstall", "-y", "freecad-rig")


def python_in(installed):
    return {**installed, "command": [installed["command"][0].with_name("python"), "-c"]}


def test_the_wheel_holds_the_package_and_its_data_and_nothing_else(source, wheel):
    files = call("git", "ls-files", *SHIPPED, cwd=source).splitlines()
    wanted = {name if name.startswith("freecad_rig/") else f"freecad_rig/{name}" for name in files}
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name} == wanted


def test_it_checks_a_document_with_its_catalogues_and_writes_the_report(installed, tmp_path):
    done = check(copy_model(tmp_path), "--set", "rigging.D1=3 mm", "--report", tmp_path / "out", **installed)
    assert (done.returncode, done.stderr) == (1, "")
    assert done.results[0]["values"]["nbs.D1.tension"] == pytest.approx(K28_D1_TENSION, rel=1e-3)
    assert "D1 is too weak" in (tmp_path / "out" / "k28.html").read_text("utf-8")


def test_its_examples_pass(installed):
    examples = run("from freecad_rig.paths import EXAMPLES; print(EXAMPLES)", **python_in(installed)).stdout.strip()
    assert "site-packages" in examples
    done = run("check", examples, **installed)
    assert (done.returncode, "masthead-cruiser.FCStd" in done.stdout) == (0, True), done.stdout


def test_a_rig_file_needs_no_freecad(installed, tmp_path):
    (tmp_path / "rig.yaml").write_text(RIG_FILE)
    done = check(tmp_path / "rig.yaml", copy_model(tmp_path), "--freecad", tmp_path, **installed)
    assert [result["status"] for result in done.results] == ["sized", "error"]


def test_the_api_reads_a_document_though_its_numpy_is_not_freecads(installed, tmp_path):
    code = "import sys, freecad_rig; print(freecad_rig.check(sys.argv[1])[0].values['nbs.D1.tension'])"
    done = run(code, copy_model(tmp_path, "sloop"), **python_in(installed))
    assert done.stderr == ""
    assert float(done.stdout) == pytest.approx(check(tmp_path).results[0]["values"]["nbs.D1.tension"])


def test_optimise_runs_inside_freecad_and_prints_only_its_own_words(installed, tmp_path):
    model = copy_model(tmp_path)
    done = run("optimise", model, "--method", "nbs", "--save", tmp_path / "light.yaml", **installed)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(str(model))
    assert check(tmp_path / "light.yaml", **installed).returncode == 0
