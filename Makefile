# Debian's FreeCAD imports into Debian's own Python.
SYSTEM_PYTHON := /usr/bin/python3
PYTHON := .venv/bin/python

RUN_PACKAGES := freecad freecad-python3 python3-numpy python3-yaml
TEST_PACKAGES := $(RUN_PACKAGES) python3-pytest python3-scipy python3-venv python3-setuptools python3-wheel git \
	xvfb xauth libgl1-mesa-dri fonts-dejavu-core poppler-utils libblas3 liblapack3 libgfortran5

.PHONY: demo test lint bench generated run-packages test-packages

demo: run-packages
	$(SYSTEM_PYTHON) -m freecad_rig check resources/examples/masthead-cruiser.FCStd

test: .venv/installed
	$(PYTHON) -m pytest -q

lint: .venv/installed
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy

bench: .venv/installed
	$(PYTHON) -m pip install -q -r tests/bench/requirements.txt
	for script in tests/bench/bench_*.py; do PYTHONPATH=.:tests $(PYTHON) $$script || exit; done

generated: run-packages
	PYTHONPATH=. $(SYSTEM_PYTHON) docs/generate.py

run-packages:
	@.ci/install-packages $(RUN_PACKAGES)

test-packages:
	@.ci/install-packages $(TEST_PACKAGES)

.venv/installed: tests/requirements.txt | test-packages
	$(SYSTEM_PYTHON) -m venv --system-site-packages .venv
	$(PYTHON) -m pip install -q -r $<
	touch $@
