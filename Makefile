# `make help` lists the targets.
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(TARGET)/release
LINTERS := $(TARGET)/linters
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs' -o -name '*.txt')
PREFIX ?= /usr/local
export TARGET PREFIX DESTDIR

.PHONY: build demo pictures test memcheck fuzz bench conformance install uninstall deb dist headers lint clean help

build: ## the library, its folder of symlinks and the command, in target/release
	$(CARGO) build --release
	@touch $(RELEASE)/.built

# Lets `sudo make install` follow `make` where root has no cargo.
$(RELEASE)/.built: $(SOURCES)
	@$(MAKE) --no-print-directory build

$(TARGET)/chart $(TARGET)/magnify: $(TARGET)/%: docs/examples/%.c build
	$(CC) $(CFLAGS) -Wall -Wextra -Werror -Iinclude $< -o $@ -L$(RELEASE)/lib -Wl,-rpath,'$$ORIGIN/release/lib' -lGL -lm

demo: $(TARGET)/chart ## draw a chart of point sizes and line widths into target/chart.png
	$< $(TARGET)/chart.png

pictures: $(TARGET)/chart $(TARGET)/magnify ## draw the pictures in docs/pictures again
	$(TARGET)/chart docs/pictures/chart.png
	cd docs/pictures && "$(abspath $(TARGET))/magnify"

test: build ## every test, first installing the system packages that they lack
	@c_tests/install-packages python3
	$(CARGO) test
	c_tests/run --slow --way linked --way preloaded
	c_tests/run --way sanitized host/endings/threads host/unloading loading offscreen pixels textures vertices/array random/attribute_lists
	c_tests/run --way valgrind host/unloading loading/threads offscreen/osmesa

memcheck: build ## every C test with AddressSanitizer, then under valgrind
	@c_tests/install-packages python3
	c_tests/run --way sanitized --way valgrind

RANDOM_SECONDS ?= 240
fuzz: ## random programs from new seeds with overflow checks on, for RANDOM_SECONDS (240) in each test
	@c_tests/install-packages python3
	CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true $(CARGO) build --release --target-dir $(TARGET)/checked
	TEST_SEED=$${TEST_SEED:-$$(date +%s)} TEST_SECONDS=$(RANDOM_SECONDS) c_tests/run --way checked -vv random/calls

bench: build ## time scenes beside llvmpipe; BENCH="lines sweep" chooses them, and BENCH=--help explains
	@c_tests/install-packages python3
	c_tests/run-bench $(BENCH)

conformance: build ## run the piglit lists; piglit is a 2 GB package, and CONFORMANCE=--help explains
	@c_tests/install-packages python3
	c_tests/run-conformance $(CONFORMANCE)

install: $(RELEASE)/.built ## install under PREFIX (/usr/local), within DESTDIR if that is set
	@src/package/package $@

uninstall: ## remove what `make install` put under the same PREFIX
	@src/package/package $@

deb: $(RELEASE)/.built ## a Debian package, in target or in OUTPUT
	@src/package/package $@

dist: $(RELEASE)/.built ## an archive that works wherever it is unpacked, in target or in OUTPUT
	@src/package/package $@

headers: ## regenerate include/, docs/supported.md and the manual page
	UPDATE_GENERATED=1 $(CARGO) test --test project generated

lint: $(LINTERS)/bin/mypy ## formatting and static checks
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings
	$(LINTERS)/bin/ruff format --check
	$(LINTERS)/bin/ruff check
	$(LINTERS)/bin/mypy --strict --scripts-are-modules --cache-dir $(TARGET)/mypy c_tests/runner c_tests/run c_tests/run-*

$(LINTERS)/bin/mypy: .ci/requirements.txt
	@c_tests/install-packages python3-venv
	python3 -m venv $(LINTERS)
	$(LINTERS)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

clean: ## remove everything that was built
	$(CARGO) clean

help: ## this list
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-12s %s\n", $$1, $$2 }' Makefile
