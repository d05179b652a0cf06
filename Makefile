# Each target does its own set-up, in a virtual environment.
PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest -q -n auto --dist worksteal
SECONDS ?= 1200

.PHONY: demo test hunts proofs mutants search soak fuzz package machines lint docs bench build clean

# A checkout that is set up for work may have been edited since, so it is built again.
demo: $(if $(wildcard .venv/installed),build,.venv/demo)
	$(BIN)/exactsweep --version
	$(BIN)/exactsweep delaunay examples/degenerate.csv
	@echo "Drawing points under eight metrics and with weights, and an outline"
	@mkdir -p demo-output
	$(BIN)/python examples/gallery.py demo-output/gallery.png

test: build .venv/peers proofs
	$(PYTEST) -m "not long"
	EXACTSWEEP_INTERPRETED=1 $(PYTEST) -m "not once and not long"

hunts: build .venv/peers
	$(PYTEST) -m long

proofs: build
	$(BIN)/python -m proofs

mutants: .venv/installed
	$(BIN)/python -m tests.mutants $(ONLY) $(if $(WORKERS),--workers $(WORKERS))

search: build
	$(BIN)/python -m tests.proofs.directed_search 1000000

soak: build .venv/peers
	$(BIN)/python -m tests.soak --seconds $(SECONDS)

fuzz: build
	$(BIN)/python -m tests.fuzz --seconds $(SECONDS)

package: .venv/installed
	$(BIN)/python -m tests.project.packages

machines: build
	$(BIN)/python -m tests.project.machines $(ONLY)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: build .venv/peers
	$(BIN)/python docs/build.py

bench: build .venv/peers
	$(BIN)/python -m pip install -q pythoncdt startinpy
	$(BIN)/python -m benchmarks $(ONLY)

# Compiles what has changed since the last build.
build: .venv/installed
	$(BIN)/python setup.py -q build_ext --inplace

.venv/bin/python:
	@echo "Making a virtual environment in .venv"
	$(PYTHON) -m venv .venv

.venv/demo: pyproject.toml | .venv/bin/python
	@echo "Installing exactsweep and matplotlib. Compiling takes about a minute on two cores."
	$(BIN)/python -m pip install -q -e ".[plot]"
	@touch $@

.venv/installed: pyproject.toml | .venv/bin/python
	@echo "Installing exactsweep and the tools to work on it. That takes a minute or two."
	$(BIN)/python -m pip install -q --no-compile -e ".[dev]"
	touch $@

# Some peers have no wheel for some machines. Tests that need one are then skipped, except in CI.
.venv/peers: .venv/installed
	missing=; for peer in scipy triangle cgal pyvoronoi mapbox_earcut; do \
		$(BIN)/python -m pip install -q --no-compile $$peer || missing="$$missing $$peer"; done; \
	if [ -z "$$missing" ]; then touch $@; else echo "not installed:$$missing"; [ -z "$$CI" ]; fi

clean:
	rm -rf .venv build dist demo-output *.egg-info exactsweep/_compiled/*.so exactsweep/_compiled/*.txt
