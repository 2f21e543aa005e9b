# `make help` lists the targets.
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(TARGET)/release

.PHONY: build demo test bench conformance lint clean help

build: ## the library, its folder of symlinks and the command, in target/release
	$(CARGO) build --release

demo: build ## draw a chart of point sizes and line widths into target/chart.png
	$(CC) $(CFLAGS) -Wall -Wextra -Werror -Iinclude docs/examples/chart.c -o $(TARGET)/chart -L$(RELEASE)/lib -lGL -lm
	LD_LIBRARY_PATH=$(RELEASE)/lib $(TARGET)/chart $(TARGET)/chart.png

test: build ## every test, first installing the system packages that they lack
	@c_tests/install-packages python3
	$(CARGO) test
	c_tests/run --way linked --way preloaded

bench: build ## time scenes beside llvmpipe; BENCH="lines sweep" chooses them, and BENCH=--help explains
	@c_tests/install-packages python3
	c_tests/run-bench $(BENCH)

conformance: build ## run the piglit lists; piglit is a 2 GB package
	@c_tests/install-packages python3
	c_tests/run-conformance

lint: ## formatting and static checks
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings

clean: ## remove everything that was built
	$(CARGO) clean

help: ## this list
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-12s %s\n", $$1, $$2 }' Makefile
