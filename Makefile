PYTHON ?= python3
BIN := .venv/bin
KERNELS := $(wildcard propcli/solver/kernels/*.pyx propcli/solver/kernels/*.pxi)

# Modules are compiled as they are first used, which is far quicker than all of them at install.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-page test-oldest sanitize lint install-test validate docs site bench clean

demo: .venv/built
	$(BIN)/propcli open-water cases/dtmb4119/dtmb4119.yaml

test: .venv/built
	$(BIN)/pytest -q -n auto
	$(BIN)/propcli check cases

test-page: .venv/built
	$(BIN)/pytest -q -m page tests/behaviour/test_page_in_a_browser.py

# Each of these two works on a copy under build/, and leaves .venv as it is.
test-oldest:
	PYTHON=$(PYTHON) tools/test_variant.sh oldest

sanitize:
	PYTHON=$(PYTHON) tools/test_variant.sh sanitize

lint: .venv/built
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Builds the sdist and a wheel from it, and runs every command from a clean environment outside the checkout.
install-test:
	$(PYTHON) -m tools.try_install $(FROM)

validate: .venv/built
	$(BIN)/python -m tools.validate

docs: .venv/built
	$(BIN)/python -m tools.case_reference
	$(BIN)/python -m tools.results_reference
	$(BIN)/python -m tools.sketches
	$(BIN)/python -m tools.manual

site: .venv/built
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build

bench: .venv/bench
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf .venv build dist results *.egg-info propcli/solver/kernels/*.so

.venv/built: pyproject.toml setup.py $(KERNELS)
	test -d .venv || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --editable ".[dev]"
	touch $@

.venv/bench: .venv/built
	$(BIN)/pip install --quiet --editable ".[bench]"
	touch $@
