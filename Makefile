PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

# Each of the many processes that a rack starts would compile the sources anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint test-rack test-lowest test-vm fuzz campaign mutation coverage compare wires clean

# Without a terminal nobody can press Ctrl-C, so the demo then ends by itself.
demo: .venv/.product
	$(BIN)/evc demo $$([ -t 0 ] || echo --headless) $(ARGS)

test: lint
	$(BIN)/pytest -q -n 3 -m "not rack"

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Where SUMO has no wheel, its example is skipped.
test-rack: .venv/.test
	-$(INSTALL) -e ".[sumo]"
	$(BIN)/pytest -q -n 2 -m rack

test-lowest: $(BIN)/python
	$(BIN)/python -m tools.lowest

# Guests and chroots need root. ARGS names stages; ARGS=--help lists them.
test-vm: .venv/.product
	$$([ "$$(id -u)" = 0 ] || echo sudo --preserve-env) $(BIN)/python -B -m tests.vm $(ARGS)

fuzz: .venv/.test
	$(INSTALL) -e ".[fuzz]"
	$(BIN)/python -m tests.fuzz $(ARGS)

campaign: .venv/.product
	$(BIN)/evc missions --cycles 20000000 --out build/missions $(ARGS)

mutation: .venv/.test
	$(INSTALL) -e ".[mutation]"
	$(BIN)/python -m tools.mutation $(ARGS)

coverage: .venv/.test
	$(BIN)/python -m tools.coverage.tables build/coverage
	$(BIN)/python -m tools.coverage $(ARGS)

compare: .venv/.product
	$(BIN)/python -m tools.compare $(or $(ARGS),HEAD)

wires: .venv/.product
	$(BIN)/python -m tools.wires

clean:
	rm -rf .venv build dist .compare .fuzz .hypothesis .mypy_cache .ruff_cache .pytest_cache .import_linter_cache

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	@touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[test]"
	@touch $@ .venv/.product
