# Set-up only: the workflow itself is the Snakefile.
PYTHON ?= python3
RUN := .venv/bin/python -m
INSTALL_TEX := sh envs/install-tex.sh

.PHONY: all test lint benchmark tex

# ARGS goes to Snakemake or pytest, as in: make ARGS="--configfile config/quick.yaml"
all: .venv/ready
	@if $(INSTALL_TEX); then $(RUN) snakemake paper $(ARGS); \
	else $(RUN) snakemake figures $(ARGS) && echo "Built the figures, but not the paper: install TeX Live with latexmk."; fi

test: .venv/ready
	@$(INSTALL_TEX) || echo "The tests that need TeX will be skipped."
	$(RUN) pytest $(ARGS)

lint: .venv/ready-dev
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	.venv/bin/snakefmt --check Snakefile workflow
	$(RUN) snakemake --lint

benchmark: .venv/ready-dev
	.venv/bin/python benchmarks/run.py $(ARGS)

tex:
	@$(INSTALL_TEX)

.venv/ready: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(RUN) pip install --quiet --requirement envs/requirements.txt
	$(RUN) pip install --quiet --no-deps --no-build-isolation --editable .
	@touch $@

.venv/ready-dev: .venv/ready envs/requirements-dev.txt
	$(RUN) pip install --quiet --requirement envs/requirements-dev.txt
	@touch $@
