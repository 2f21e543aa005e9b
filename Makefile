# `make help` lists the targets.
CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),target)
RELEASE := $(TARGET)/release

.PHONY: build test lint clean help

build: ## the library, its folder of symlinks and the command, in target/release
	$(CARGO) build --release

test: build ## every test, first installing the system packages that they lack
	@c_tests/install-packages python3
	$(CARGO) test
	c_tests/run --way linked --way preloaded

lint: ## formatting and static checks
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings

clean: ## remove everything that was built
	$(CARGO) clean

help: ## this list
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-12s %s\n", $$1, $$2 }' Makefile
