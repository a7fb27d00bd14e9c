SUPPORTED := import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 13))
CANDIDATES := $(or $(PYTHON),python3 python3.13 python3.12 python3.11 python)
BIN := .venv/bin
export STUDY OUT

.PHONY: forecast test lint docs benchmark

forecast: .venv/installed
	@if [ -n "$$STUDY" ]; then set -- "$$STUDY"; else set -- --demo; fi; \
	$(BIN)/peakcast build "$$@" $${OUT:+--out "$$OUT"}

test: lint
	$(BIN)/pytest -q -n 2 --dist loadgroup

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/sqlfluff lint models tests/dbt --processes 2 --disable-progress-bar

docs: .venv/installed
	$(BIN)/python docs/generate.py
	$(BIN)/python tests/offered.py

benchmark: .venv/installed-dev
	$(BIN)/python benchmarks/speed.py

.venv/installed: pyproject.toml constraints.txt
	@test -x $(BIN)/pip && $(BIN)/python -c '$(SUPPORTED)' || { \
	  for python in $(CANDIDATES); do \
	    $$python -c '$(SUPPORTED)' 2>/dev/null && exec $$python -m venv --clear .venv; \
	  done; \
	  echo "peakcast needs Python 3.11, 3.12 or 3.13. Install one, or name it: make PYTHON=/path/to/python" >&2; \
	  exit 1; }
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@
