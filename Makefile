CARGO ?= cargo
RELEASE := $(abspath $(or $(CARGO_TARGET_DIR),target))/release
DIST ?= $(dir $(RELEASE))dist
export PREFIX LIBDIR DESTDIR

.PHONY: build demo test soak lint header bench bench-curves bench-peers sweep experiments tools
.PHONY: install uninstall dist abi-baseline test-rust test-hosts test-packages test-examples test-python bench-hosts

build: tools
	$(CARGO) build --release

tools:
	@scripts/need cargo cc gmp

# Under sudo, Cargo may be out of reach: an earlier build is then installed as it is.
install: $(if $(shell command -v $(CARGO)),build)
	packaging/install $(RELEASE)

uninstall:
	packaging/install --remove

dist: build
	packaging/dist $(RELEASE) $(DIST)

abi-baseline:
	packaging/abi record

$(RELEASE)/c_examples/%: c_examples/%.c build
	@mkdir -p $(@D)
	$(CC) -std=c99 -O2 -Iinclude $< -o $@ -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lrootiso -lgmp

demo: $(RELEASE)/c_examples/isolate
	$<

test: test-rust test-hosts test-packages

test-rust: tools
	@scripts/need c++
	$(CARGO) test

test-python: build
	@scripts/need python git
	bindings/python/test $(ARGS)

test-hosts: build
	@scripts/need c++ pkg-config valgrind
	tests/hosts/run $(RELEASE)

test-packages: build
	@scripts/need c++ pkg-config cmake git
	tests/packages $(RELEASE)

test-examples: build
	@scripts/need pkg-config pari mpi
	tests/hosts/examples $(RELEASE)

soak: export SOAK_COUNT ?= 1000000
soak: tools
	$(CARGO) test --release --no-default-features --test soak

lint: tools
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) test --test header

header: tools
	ROOTISO_WRITE_HEADER=1 $(CARGO) test --test header

bench: tools
	$(CARGO) bench --bench kernels --bench families -- $(ARGS)

bench-curves: build
	benches/peers/run --table curves $(ARGS)

bench-hosts: build
	@scripts/need pkg-config
	tests/hosts/run $(RELEASE) measure $(ARGS)

bench-peers: build
	benches/peers/run $(ARGS)

sweep: build
	benches/peers/run sweep $(ARGS)

experiments: tools
	@scripts/need python
	python3 -m venv target/experiments
	target/experiments/bin/pip install --quiet --disable-pip-version-check matplotlib
	$(CARGO) run --release --example experiments > target/experiments/results.json
	target/experiments/bin/python experiments/draw.py target/experiments/results.json docs/images
