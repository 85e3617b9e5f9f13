PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint format benchmarks

demo: $(VENV)/.product
	$(BIN)/dictamen assess examples/overbridge.yaml

test: $(VENV)/.development
	$(BIN)/pytest --numprocesses auto --dist loadfile --no-loadscope-reorder -q

lint: $(VENV)/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict engine
	$(BIN)/lint-imports --no-cache

format: $(VENV)/.development
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

benchmarks: $(VENV)/.benchmarks build/otbenchmark
	for name in engine workbook lists plan report selection command reliability workbench; do \
		$(BIN)/python benchmarks/$$name.py || exit 1; \
	done
	PYTHONPATH=build/otbenchmark $(BIN)/python benchmarks/outside_check.py

$(BIN)/python:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'dictamen needs Python 3.11 or later: make PYTHON=python3.11')"
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[web]"
	touch $@

$(VENV)/.development: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

$(VENV)/.benchmarks: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[benchmarks]"
	touch $@

# Kept out of the environment, and without its dependencies: it asks for NumPy 1.
build/otbenchmark: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --target $@ otbenchmark==0.2.1
