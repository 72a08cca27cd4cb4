# Every target does its own set-up. `make help` lists them.

# Other tools leave these names in the environment, so they count only on make's command line.
COMMON := PROFILE ARCH NAME OUT TARGET
$(foreach v,$(COMMON),$(if $(filter command,$(origin $v)),,$(eval $v :=)))

# All reach the shell through the environment, so that spaces and quotes in them stay text.
VARIABLES := N K METHOD CODE FILE BOARD CORPUS CHECKOUTS ONLY $(COMMON)
$(foreach v,$(VARIABLES),$(eval override $v := $$(value $v)))
export $(VARIABLES)
export BINOMIX_CACHE ?= build/cache
# Where there is no root, scripts/need-tools.sh may install into build/tools.
export PATH := $(PATH):$(CURDIR)/build/tools/bin

option = $(if $($2),$1 "$$$2")
CORE := $(strip $(call option,--method,METHOD) $(call option,-n,N) $(call option,-k,K) \
  $(call option,--profile,PROFILE) $(call option,--code,CODE) $(call option,--arch,ARCH) \
  $(call option,--name,NAME))
BINOMIX := node dist/cli/main.js
NEED := sh scripts/need-tools.sh
LINT_RTL := verilator --version && yosys -V && npx vitest run --mode sweep sweep/lint
SIM_TOOLS := verilator g++
SYNTH_TOOLS := yosys nextpnr-ice40
C_TOOLS := gcc g++ arm-none-eabi-gcc qemu-system-arm numpy
TEST_TOOLS := $(SIM_TOOLS) $(SYNTH_TOOLS) icepack iverilog git gzip xz sigrok-cli flac pamfile $(C_TOOLS)

.PHONY: check-all examples flows claims help build fit gen rtl sim synth bitstream test lint lint-rtl formal sweep overflows faults fuzz m0 exhaustive bench report speed growth costs clean
.NOTPARALLEL:
.SILENT:

help: ## this list
	sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1|\2/p' Makefile | awk -F'|' '{ printf "%-16s %s\n", $$1, $$2 }'
	echo 'After the target, choose the core: N= METHOD= K= PROFILE= CODE= ARCH= NAME=, and FLAGS= for any other option.'

node_modules/.installed: package-lock.json
	$(NEED) node npm
	echo 'Installing the npm packages.' >&2
	npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >&2
	touch $@

dist/.built: node_modules/.installed tsconfig.json index.ts $(shell find bench choose cli gen model sim synth tools -type f ! -name '* *')
	npm run --silent build >&2
	touch $@

build: dist/.built ## compile the command line tool, dist/cli/main.js

fit: build ## fit a core to FILE=, check it, and write it into OUT= (default: build/fit)
	$(if $(FILE),,echo 'binomix: name your data, as in: make fit FILE=capture.bin' >&2; exit 2)
	$(if $(findstring --no-check,$(FLAGS)),,$(NEED) $(SIM_TOOLS) $(SYNTH_TOOLS))
	$(BINOMIX) fit $(call option,-n,N) $(call option,--max-rank,K) $(call option,--arch,ARCH) \
	  $(call option,--name,NAME) $(FLAGS) -o "$${OUT:-build/fit}" $(call option,--,FILE)

gen: build ## write a core into OUT= (default: build/rtl)
	$(BINOMIX) gen $(CORE) $(FLAGS) -o "$${OUT:-build/rtl}"

rtl: build ## write the cores in rtl/ again, and the hashes that pin one of each other kind
	$(BINOMIX) gen --force -o rtl/be32
	$(BINOMIX) gen --code D2 --force -o rtl/d2
	$(BINOMIX) gen --profile lean --arch skip --force -o rtl/lean16_skip
	npx vitest run tb/gen/defaults --update

examples: build ## write the made-up files in examples/ again
	node dist/bench/examples/examples.js

sim: build ## simulate a core on FILE=, or on a sample; with no variables, the cores in rtl/
	$(NEED) $(SIM_TOOLS)
	$(BINOMIX) sim $(CORE) $(FLAGS) $(call option,--,FILE)
	$(if $(CORE)$(FILE)$(FLAGS),,echo && $(BINOMIX) sim --code D2 && \
	  echo && $(BINOMIX) sim --profile lean --arch skip)

synth: build ## report a core's cost on iCE40, ECP5 and 7-series, or on TARGET=
	$(NEED) $(SYNTH_TOOLS)
	$(BINOMIX) synth $(CORE) --target "$${TARGET:-all}" $(FLAGS)

bitstream: build ## build the UART demo for BOARD=
	$(NEED) $(SYNTH_TOOLS) icepack
	mkdir -p build
	$(BINOMIX) bitstream $(call option,--board,BOARD) $(CORE) $(FLAGS) \
	  -o "$${OUT:-build/$$BOARD$(if $(filter arty%,$(BOARD)),,.bin)}"

test: build ## run the tests
	$(NEED) $(TEST_TOOLS)
	npx vitest run

lint: build ## run tsc, ESLint and Prettier
	npm run --silent lint

lint-rtl: build ## lint many cores with the system's tools, then with the newest Verilator and Yosys
	$(NEED) verilator yosys iverilog
	$(LINT_RTL)
	sh scripts/newest-tools.sh build/newest verilator yosys
	PATH="$$PWD/build/newest/bin:$$PATH" && $(LINT_RTL)

formal: build ## run every proof, the slow ones too
	$(NEED) yosys
	npx vitest run tb/formal
	npx vitest run --mode sweep formal

sweep: build ## run the long tests, over many more cores
	$(NEED) $(TEST_TOOLS)
	npx vitest run --mode sweep --exclude '**/formal*'

# Migen reads Python's byte code, and does not know that of the newest.
build/flows/.installed:
	sh scripts/newest-tools.sh build/flows yosys python=3.11 amaranth \
	  argcomplete attrs jinja2 packaging pyparsing python-fastjsonschema pyyaml six
	touch $@

flows: build ## run the wrappers in LiteX, Amaranth and GHDL, and the cores in FuseSoC, from CHECKOUTS=
	$(if $(CHECKOUTS),,echo 'binomix: give CHECKOUTS=, a folder with the checkouts that docs/flows.md lists' >&2; exit 2)
	$(NEED) $(SYNTH_TOOLS) icepack verilator iverilog ghdl
	$(MAKE) --no-print-directory build/flows/.installed
	npx vitest run --mode flows $(FLAGS)

overflows: build ## overload live cores of every kind for over 100,000 lost packets, and audit the link
	$(NEED) $(SIM_TOOLS)
	npx vitest run --mode sweep live.sweep

faults: build ## salvage streams of packets after 100,000 seeded faults, on the host and in C
	$(NEED) gcc
	npx vitest run --mode sweep packet-faults

fuzz: build ## hold 60 C decoders against the host, under ASan and UBSan
	$(NEED) gcc g++
	npx vitest run --mode sweep c-decoder

m0: build ## run the streaming C on an emulated Cortex-M0; with CORPUS=, for docs/figures.md
	$(NEED) arm-none-eabi-gcc qemu-system-arm
	node dist/bench/c/m0/m0.js $(call option,,CORPUS)

exhaustive: build ## take all 2^32 blocks, or 2^N, through the default block cores
	$(NEED) $(SIM_TOOLS) yosys
	node dist/bench/hardware/exhaustive.js $(call option,-n,N)

# The sweeps of faults and fuzz are among those of sweep, so they run once.
check-all: sweep formal lint-rtl exhaustive ## run sweep, faults, fuzz, formal, lint-rtl and exhaustive

bench: build ## measure sizes and rates on the data in CORPUS=, for docs/figures.md
	$(NEED) $(SIM_TOOLS) $(SYNTH_TOOLS) gzip xz aec flac pbmtojbg ppm2tiff tiffdump pnmtopng qoiconv charls/charls.h
	node dist/bench/compression/compression.js $(call option,,CORPUS)
	node dist/bench/logic/sizes.js $(call option,,CORPUS)
	node dist/bench/pictures/sizes.js $(call option,,CORPUS)

report: build ## measure area and clock, for docs/figures.md; CORPUS= adds fitted cores and real rates
	$(NEED) $(SIM_TOOLS) $(SYNTH_TOOLS)
	node dist/bench/hardware/report.js $(call option,--only,ONLY) $(call option,,CORPUS)

speed: build ## time the C decoder and the Node host on CORPUS=, for docs/figures.md
	$(NEED) gcc zlib.h libaec.h charls/charls.h arm-none-eabi-gcc
	node dist/bench/host/speed.js $(call option,,CORPUS)

growth: build ## measure how version 1's cost grows with n, for docs/figures.md and explore
	$(NEED) $(SYNTH_TOOLS)
	node dist/bench/hardware/costs.js 1

costs: build ## measure the costs of version 2 that fit and explore estimate from
	$(NEED) $(SYNTH_TOOLS)
	node dist/bench/hardware/costs.js 2

claims: build ## measure size by density, and what a flipped bit does, for docs/figures.md
	node dist/bench/claims/claims.js

clean: ## remove what was built, and the cache
	rm -rf build dist
