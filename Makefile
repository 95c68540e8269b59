CARGO ?= cargo
RELEASE := $(abspath $(or $(CARGO_TARGET_DIR),target))/release

.PHONY: build demo test lint header bench bench-peers tools

build: tools
	$(CARGO) build --release

tools:
	@scripts/need cargo cc gmp

demo: build
	$(CC) -std=c99 -Iinclude c_examples/isolate.c -o $(RELEASE)/demo -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lrootiso -lgmp
	$(RELEASE)/demo

test: tools
	@scripts/need c++
	$(CARGO) test

lint: tools
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) test --test header

header: tools
	ROOTISO_WRITE_HEADER=1 $(CARGO) test --test header

bench: tools
	$(CARGO) bench --features kernels -- $(ARGS)

bench-peers: build
	benches/peers/run $(ARGS)
