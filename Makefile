# Every target sets up .venv first. docs/publishing.md gives the same commands without make.
PYTHON ?= python3
BIN := .venv/bin
# Two stamps: one for requirements.txt, and one for the linters and browser drivers as well.
READY := .venv/ready
DEV_READY := .venv/dev-ready
export PYTHONUTF8 := 1
export PYTHONPATH := $(CURDIR)/book
# The matrices here are tiny, so further threads would only compete with the other tests.
export OPENBLAS_NUM_THREADS := 1
export DENO_NO_UPDATE_CHECK := 1

.DEFAULT_GOAL := book
.PHONY: serve book check dev book-for-tests runtime lab outputs pdf pages students homework bench clean
.PHONY: test quick test-scripts test-package test-book lint scripts constraints

HOST := 127.0.0.1
PORT := 8000

serve: book
	$(BIN)/python -m machinery.site.serve --host $(HOST) --port $(PORT)

# RUNTIME=folder names a copy of Pyodide for the site to host.
# A page is run again only if it or its code has changed: see machinery/site/changes.py.
book: $(READY)
	$(BIN)/jupyter-book build . --warningiserror --keep-going

runtime: $(READY)
	$(BIN)/python -m machinery.browser.runtime

check: $(READY)
	$(BIN)/python -m machinery.notebooks.check

dev: $(DEV_READY)

# This fetches no runtime. It takes RUNTIME, or the copy that .ci/run left, or make runtime's.
# The extra is installed first, because any install makes the next build run every page again.
book-for-tests: $(DEV_READY)
	$(MAKE) book RUNTIME="$(or $(RUNTIME),$(wildcard .cache/pyodide-for-tests))"

test: test-scripts test-package test-book

# All that needs no site and no browser.
quick: lint test-scripts test-package

test-scripts: $(DEV_READY)
	$(BIN)/deno test --quiet --no-check --allow-read

# PACKAGE_WORKERS=0 keeps to one process, which leaves the other core to a build.
PACKAGE_WORKERS := 2
test-package: $(DEV_READY)
	$(BIN)/python -m pytest -n $(PACKAGE_WORKERS) --dist worksteal tests rumourlab --ignore tests/book --ignore tests/site

# These read the built site. tests/conftest.py names the groups that must share a worker.
# The long browser tests go first and the short notebooks last, so that both workers finish together.
test-book: book-for-tests
	$(BIN)/python -m pytest --nbval -n 2 --dist loadgroup --no-loadscope-reorder tests/site tests/book book

# deno lint skips a bundle, by its first line. deno check reads the types where // @ts-check asks.
lint: $(DEV_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/deno lint --quiet
	$(BIN)/deno check --quiet book/scripts rumourlab/_display/*/entry.js
	$(BIN)/python -m machinery.scripts.bundles --check

# BUNDLES="site crowd" writes only those. Commit a bundle with the modules that it is made from.
scripts: $(DEV_READY)
	$(BIN)/python -m machinery.scripts.bundles $(BUNDLES)

lab: $(READY)
	$(BIN)/python -m jupyterlab book/welcome.ipynb

outputs: $(READY)
	$(BIN)/python -m machinery.notebooks.refresh_outputs $(NOTEBOOKS)

pdf: $(DEV_READY)
	$(MAKE) book
	$(BIN)/python -m machinery.pdf.print_book

# The site as it is published: with its own Python, and with the PDF among its downloads.
pages: runtime
	$(MAKE) pdf
	$(BIN)/python -m machinery.pdf.offer

# WITHOUT="7 14 15" also leaves out those chapters.
students: $(READY)
	$(BIN)/python -m machinery.students.edition

# The secret goes by the environment, as typed, so that neither make nor a shell reads or echoes it.
# So do the course's details: COURSE, DUE, ADDRESS and PACKAGE. docs/homework.md explains them.
unexport SECRET COURSE DUE ADDRESS PACKAGE
homework: export RUMOURLAB_SECRET := $(value SECRET)
homework: export RUMOURLAB_COURSE := $(value COURSE)
homework: export RUMOURLAB_DUE := $(value DUE)
homework: export RUMOURLAB_ADDRESS := $(value ADDRESS)
homework: export RUMOURLAB_PACKAGE := $(value PACKAGE)
homework: $(READY)
	@$(BIN)/python -m machinery.homework.command

BENCH := simulators networks explorers laboratory browser build
bench: $(DEV_READY)
	$(BIN)/python -m pip install --quiet -r requirements.txt -e ".[bench]"
	$(if $(filter laboratory browser,$(BENCH)),$(if $(RUNTIME),,$(MAKE) runtime))
	$(if $(filter laboratory browser,$(BENCH)),$(MAKE) book-for-tests)
	for job in $(BENCH); do $(BIN)/python benchmarks/$$job.py || exit; done

# Pins all that requirements.txt and the extra "dev" bring, for every system and Python. It keeps
# the pins that still fit, unless UPGRADE=yes. The old file must not constrain the new one.
constraints:
	$(PYTHON) -m venv .cache/uv
	.cache/uv/bin/python -m pip install --quiet uv
	grep -v '^-c ' requirements.txt | .cache/uv/bin/uv pip compile - pyproject.toml --extra dev \
	  --universal --python-version 3.11 --no-python-downloads --no-emit-package rumourlab \
	  --no-annotate --quiet \
	  --custom-compile-command "make constraints" $(if $(UPGRADE),--upgrade) -o constraints.txt

clean:
	rm -rf _build

# The pinned NumPy and SciPy have wheels for these Pythons alone. --clear, because a .venv that
# an unsuitable Python made would otherwise keep that Python.
$(READY): requirements.txt constraints.txt pyproject.toml
	@$(PYTHON) -c "import sys; (3, 11) <= sys.version_info[:2] <= (3, 15) or sys.exit( \
	  'The book needs Python 3.11 to 3.15, and $(PYTHON) is ' + sys.version.split()[0] + \
	  '. Install one, and name it: make $(MAKECMDGOALS) PYTHON=python3.13')"
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

$(DEV_READY): $(READY)
	$(BIN)/python -m pip install --quiet -r requirements.txt -e ".[dev]"
	touch $@
