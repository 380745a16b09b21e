# make         build/diamondd and build/libdiamond.a; installs nothing
# make run     install missing packages, build, and serve; FLAGS="--listen ..." are passed on
# make test    install missing packages, build, and run the tests
# make test-long, test-memory, test-races: the long trials; under ASan and UBSan; under TSan
# make bench   the benchmark; see docs/benchmark.md
# make fuzz    fuzz the readers: SECONDS=10 or RUNS=N for each of TARGETS="csv gml ..."
#              (make fuzz-long takes ten minutes for each)
# make install, uninstall, dist, image: see deploy/install.mk
# make lint    formatters, linters and type checks
#
# BUILD=dir builds elsewhere, WERROR=1 makes warnings errors, SANITIZE=address,undefined adds checks.

BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= /usr/bin/python3
TESTS ?= tests
MAKEFLAGS += --no-print-directory $(if $(filter 0,$(MAKELEVEL)),-j$(shell nproc))

CORE_PACKAGES := zlib expat yajl libxxhash openblas
SERVER_PACKAGES := libmicrohttpd libuv jansson sqlite3 libpq
CORE_LIBS = $(shell pkg-config --libs $(CORE_PACKAGES)) -lm
SERVER_LIBS = $(shell pkg-config --libs $(SERVER_PACKAGES))
SYSTEM_INCLUDES = $(patsubst -I%,-isystem %,\
	$(shell pkg-config --cflags-only-I $(CORE_PACKAGES) $(SERVER_PACKAGES)))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla $(if $(WERROR),-Werror)
CHECKS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer,\
	-D_FORTIFY_SOURCE=2 -fstack-protector-strong)
LANGUAGE = -std=c11 -D_GNU_SOURCE -fopenmp -Iinclude $(SYSTEM_INCLUDES)
WITH_CLANG := CC=clang CFLAGS="-O1 -g -Wno-pass-failed"
LINK = $(CC) -fopenmp -pthread $(CHECKS) $(CFLAGS) $(LDFLAGS)

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CORE_OBJECTS := $(call objects,$(call sources,core))
SERVER_OBJECTS := $(call objects,$(call sources,server))
SUPPORT_OBJECTS := $(call objects,$(call sources,tests/unit/support))
BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))

.PHONY: all run test test-long test-memory test-races check unit-tests bench fuzz fuzz-long fuzzers lint format clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/diamondd $(BUILD)/libdiamond.a

# ---- Building ----

# The server is given no path into core/: it sees the public headers alone.
$(BUILD)/core/%.o: INCLUDES = -Icore
$(BUILD)/tests/%.o: INCLUDES = -Icore -Itests/unit
$(BUILD)/server/%.o: INCLUDES = -Iserver

# The assembler embeds it, so the compiler cannot report the dependency.
$(BUILD)/server/api/service.o: openapi.yaml

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) $(CHECKS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# One object, in which only the dia_ names stay visible to the programs that link it.
$(BUILD)/libdiamond.a: $(CORE_OBJECTS)
	@echo "ar $@"
	@$(LD) -r $^ -o $(BUILD)/libdiamond.o
	@objcopy --wildcard --keep-global-symbol='dia_*' $(BUILD)/libdiamond.o
	@$(AR) rcs $@ $(BUILD)/libdiamond.o

$(BUILD)/diamondd: $(SERVER_OBJECTS) $(BUILD)/libdiamond.a
	@echo "ld $@"
	@$(LINK) $^ $(SERVER_LIBS) $(CORE_LIBS) -o $@

include server/web/web.mk
include deploy/install.mk

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(SUPPORT_OBJECTS) $(CORE_OBJECTS)
	@$(LINK) $^ -lcmocka $(CORE_LIBS) -o $@

# Emulated instructions take minutes to compile with full optimisation.
$(BUILD)/tests/unit/test_kernels: $(BUILD)/tests/unit/emulated/avx512.o
$(BUILD)/tests/unit/emulated/avx512.o: override CFLAGS += -O0 -Wno-psabi

unit-tests: $(UNIT_TESTS)

$(BUILD)/tests/bench/product $(BUILD)/tests/bench/popcount: $(CORE_OBJECTS)
$(BENCH_PROGRAMS): %: %.o
	@$(LINK) $^ $(CORE_LIBS) -o $@

-include $(shell find $(addprefix $(BUILD)/,core server tests) -name '*.d' 2>/dev/null)

clean:
	rm -rf $(BUILD)

# ---- Running and testing ----

run:
	@deploy/install-packages build
	@$(MAKE) all
	@exec $(BUILD)/diamondd $(FLAGS)

test:
	@deploy/install-packages build test
	@$(MAKE) check

test-long:
	@deploy/install-packages build test long
	@$(MAKE) check PYTEST_FLAGS="-m long $(PYTEST_FLAGS)"

test-memory:
	@deploy/install-packages build test
	@$(MAKE) check TESTS="tests/unit tests/api" BUILD=$(BUILD)/sanitized CFLAGS="-O1 -g" \
		SANITIZE=address,undefined

# LLVM's OpenMP tells ThreadSanitizer of its forks and joins, and GCC's does not.
test-races:
	@deploy/install-packages build test fuzz
	@TSAN_OPTIONS=ignore_noninstrumented_modules=1 $(MAKE) check TESTS=tests/api \
		BUILD=$(BUILD)/threads $(WITH_CLANG) SANITIZE=thread

# The tests alone, with no look at the packages.
check: all $(if $(filter tests tests/unit%,$(TESTS)),unit-tests) \
	$(if $(filter tests tests/test_bench%,$(TESTS)),$(BENCH_PROGRAMS))
	@DIAMOND_BUILD=$(BUILD) $(PYTHON) -m pytest -q -p no:cacheprovider $(TESTS) $(PYTEST_FLAGS)

option = $(if $(2),--$(1) "$(2)")

bench:
	@deploy/install-packages build bench
	@$(MAKE) all $(BENCH_PROGRAMS)
	@PYTHONPATH=tests $(PYTHON) -m bench --build $(BUILD) $(if $(SUITES),--suites $(SUITES)) \
		$(call option,graphs,$(GRAPHS)) $(call option,graphminer,$(GRAPHMINER)) \
		$(call option,peregrine,$(PEREGRINE)) $(call option,kernels,$(KERNELS)) \
		$(call option,threads,$(THREADS)) $(call option,repeats,$(REPEATS)) \
		$(call option,pgd,$(PGD)) $(call option,orca,$(ORCA)) $(call option,plots,$(PLOTS))

# ---- Fuzzing ----

SECONDS := 10
FUZZ_OBJECTS = $(filter-out %/ranked.o,$(call objects,$(call sources,core/read core/graph core/run)))

$(BUILD)/tests/fuzz/form.o: INCLUDES = -Iserver
$(BUILD)/tests/fuzz/form: $(call objects,server/http/form.c $(addprefix server/base/,problem.c readings.c text.c))
$(BUILD)/tests/fuzz/read $(BUILD)/tests/fuzz/form: %: %.o $(FUZZ_OBJECTS)
	@$(LINK) -fsanitize=fuzzer $^ $(SERVER_LIBS) $(CORE_LIBS) -o $@

fuzzers: $(BUILD)/tests/fuzz/read $(BUILD)/tests/fuzz/form

fuzz:
	@deploy/install-packages build fuzz
	@$(MAKE) fuzzers BUILD=$(BUILD)/fuzz $(WITH_CLANG) SANITIZE=fuzzer-no-link,address,undefined
	@tests/fuzz/run $(BUILD)/fuzz $(if $(RUNS),-runs=$(RUNS),-max_total_time=$(SECONDS)) $(TARGETS)

fuzz-long: SECONDS := 600
fuzz-long: fuzz

# ---- Style ----

C_FILES = $(sort $(shell find include core server tests -name '*.[ch]'))
SHELL_FILES := .ci/run tests/fuzz/run $(addprefix deploy/,install-packages linked-packages fill-manual pack-source)
# The analyzer's default of 225,000 steps a function would take most of CI's time.
ANALYZER_LIMIT := -Xclang -analyzer-config -Xclang max-nodes=20000

lint: web-lint
	clang-format --dry-run --Werror $(C_FILES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $$(nproc) -I FILE \
		clang-tidy --quiet FILE -- $(LANGUAGE) $(ANALYZER_LIMIT) -Icore -Iserver -Itests/unit
	$(PYTHON) -m black --quiet --check --diff --line-length 100 tests
	$(PYTHON) -m flake8 tests
	$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy tests/bench
	shellcheck $(SHELL_FILES)

format:
	clang-format -i $(C_FILES)
	$(PYTHON) -m black --quiet --line-length 100 tests
