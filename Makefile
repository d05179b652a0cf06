# Each target does its own set-up, in a virtual environment.
PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest -q -n auto
SECONDS ?= 1200

.PHONY: demo test proofs mutants search soak lint bench build clean

demo: build
	$(BIN)/exactsweep --version
	$(BIN)/exactsweep delaunay examples/degenerate.csv
	mkdir -p demo-output
	$(BIN)/python examples/gallery.py demo-output/gallery.png

test: build .venv/peers proofs
	$(PYTEST)
	EXACTSWEEP_INTERPRETED=1 $(PYTEST) -m "not once"

proofs: build
	$(BIN)/python -m proofs

mutants: .venv/installed
	$(BIN)/python -m tests.mutants $(ONLY) $(if $(WORKERS),--workers $(WORKERS))

search: build
	$(BIN)/python -m tests.directed_search 1000000

soak: build .venv/peers
	$(BIN)/python -m tests.soak --seconds $(SECONDS)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: build .venv/peers
	$(BIN)/python -m benchmarks $(ONLY)

# Compiles what has changed since the last build.
build: .venv/installed
	$(BIN)/python setup.py -q build_ext --inplace

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e ".[dev]"
	touch $@

# Some peers have no wheel for some machines. Tests that need one are then skipped, except in CI.
.venv/peers: .venv/installed
	missing=; for peer in scipy triangle cgal; do \
		$(BIN)/python -m pip install -q $$peer || missing="$$missing $$peer"; done; \
	if [ -z "$$missing" ]; then touch $@; else echo "not installed:$$missing"; [ -z "$$CI" ]; fi

clean:
	rm -rf .venv build dist demo-output *.egg-info exactsweep/_compiled/*.so
