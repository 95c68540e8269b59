CARGO ?= cargo
RELEASE := $(abspath $(or $(CARGO_TARGET_DIR),target))/release

.PHONY: build demo test lint header bench bench-curves bench-peers experiments tools

build: tools
	$(CARGO) build --release

tools:
	@scripts/need cargo cc gmp

$(RELEASE)/c_examples/%: c_examples/%.c build
	@mkdir -p $(@D)
	$(CC) -std=c99 -O2 -Iinclude $< -o $@ -L$(RELEASE) -Wl,-rpath,$(RELEASE) -lrootiso -lgmp

demo: $(RELEASE)/c_examples/isolate
	$<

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
	$(CARGO) bench --bench kernels --bench families -- $(ARGS)

bench-curves: $(RELEASE)/c_examples/curve_topology
	@scripts/need python
	python3 benches/curves.py $< $(ARGS)

bench-peers: build
	benches/peers/run $(ARGS)

experiments: tools
	@scripts/need python
	python3 -m venv target/experiments
	target/experiments/bin/pip install --quiet --disable-pip-version-check matplotlib
	$(CARGO) run --release --example experiments > target/experiments/results.json
	target/experiments/bin/python experiments/draw.py target/experiments/results.json docs/images
