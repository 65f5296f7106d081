# make                    builds build/p5render, and installs nothing
# make demo               renders a sketch to murmuration.mp4, and a scene to orbit.mp4
# make test               runs the tests, plain and under ASan and UBSan; tests/run runs a few
# make lint               checks format, static analysis, warnings, scripts and includes
# make fuzz               runs each fuzzer, or FUZZ=name, for FUZZ_SECONDS
# make bench              measures speed beside p5.js and f3d; ONLY='video batch' picks sections
# make gallery            renders the README's pictures
# make references         has real p5.js draw the tests' reference pictures again
# make deb                builds a Debian package in build/
# make test-slow          runs the slow sweeps, which `make test` leaves out
# make test-threads       runs the tests under ThreadSanitizer
# make test-debian-13     renders the demo and runs the tests in a fresh Debian 13 system
# make test-newest        runs the tests against conda-forge's newest libraries
# make test-newest-mesa   runs the tests on the Mesa of Debian 13's backports
# make test-render-node   draws through GBM and an EGL device, in a QEMU guest
# make test-zink          draws the conformance scenes with zink on lavapipe
# make test-cluster       renders on a Slurm cluster of one node
# make test-install       installs into fresh Debian 12 and 13 systems, and renders there
# make test-container     builds scripts/Containerfile with Podman, and renders in it
# make install            copies the program and its manual to PREFIX; make uninstall removes them
#
# All but `make`, install and uninstall first install the packages that they lack.

CFLAGS ?= -O2 -g
PREFIX ?= /usr/local
DEMO ?= .
FUZZ ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_SECONDS ?= 600

# SANITIZE=address, thread or fuzz builds with clang, into a folder of its own.
# NEWEST=FOLDER prefers the libraries in FOLDER to the system's, and builds into build/newest.
BUILD := build$(if $(NEWEST),/newest)$(SANITIZE:%=/%)
PKG_CONFIG := pkg-config
ifdef NEWEST
PKG_CONFIG := PKG_CONFIG_PATH=$(abspath $(NEWEST))/lib/pkgconfig pkg-config
# Unlike RUNPATH, the older RPATH also serves what the libraries themselves open.
override LDFLAGS += -Wl,--disable-new-dtags,-rpath,$(abspath $(NEWEST))/lib
# GNU libiconv's header hides the C library's, and renames its functions.
LDLIBS += $(if $(wildcard $(NEWEST)/include/iconv.h),-liconv)
endif
ifdef SANITIZE
override CC := clang
override CXX := clang++
override CFLAGS := -O1 -gline-tables-only -fno-omit-frame-pointer -fno-sanitize-recover=all
endif
SANITIZERS_address := -fsanitize=address,undefined -Werror
SANITIZERS_thread := -fsanitize=thread
SANITIZERS_fuzz := -fsanitize=address,undefined,fuzzer-no-link

LINKED := egl glesv2 gbm glu libpng libdeflate libjpeg libwebp libwebpdemux freetype2 raqm \
          harfbuzz fontconfig jansson lcms2 expat gumbo libseccomp
# Opened at run time, and only when needed, so only their headers count here.
LOADED := libavcodec libavformat libavutil libswscale libswresample assimp libzip \
          javascriptcoregtk-4.1 cairo libavif
REQUIRED := $(LINKED) $(LOADED) cglm draco
# libmeshoptimizer is opened at run time too, but pkg-config does not know it.
MESHOPT_MAJOR := $(shell objdump -p $$($(CC) -print-file-name=libmeshoptimizer.so) 2>/dev/null | \
    sed -n 's/.*SONAME.*\.so\.//p')
# Draco is linked statically, which costs less at start-up, and lets draco.cpp bound what it asks
# of operator new.
DRACO := -l:libdraco.a -Wl,--wrap=_Znwm,--wrap=_Znam -lstdc++

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes
# Fused multiplication would change the last bits of a scene's numbers from machine to machine.
PROJECT_FLAGS := -std=c11 -D_GNU_SOURCE -DCGLM_ALL_UNALIGNED -I. -pthread -ffp-contract=off \
    $(WARNINGS) $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(REQUIRED) 2>/dev/null)) \
    -DASSIMP_MAJOR='"$(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion assimp 2>/dev/null)))"' \
    -DMESHOPT_MAJOR='"$(MESHOPT_MAJOR)"'
CXX_FLAGS := -std=c++17 -I. -Wall -Wextra -Wshadow
LIBRARIES := -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(LINKED) 2>/dev/null) \
    $(LDLIBS) $(DRACO) -lgif -lm -ldl -pthread
COMPILE = $(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS_$(SANITIZE)) -MMD -MP -c -o $@ $<
LINK = $(CC) $(CFLAGS) $(SANITIZERS_$(SANITIZE)) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

SOURCES := $(sort $(shell find cmd render raster -name '*.c'))
CXX_SOURCES := $(sort $(shell find render -name '*.cpp'))
EMBEDDED := $(sort $(shell find shaders cmd -type f ! -name '*.[ch]' ! -name '*.d.ts'))
OBJECTS := $(filter-out $(BUILD)/cmd/main.o,$(SOURCES:%.c=$(BUILD)/%.o)) \
           $(CXX_SOURCES:%.cpp=$(BUILD)/%.o) $(BUILD)/embedded.o
TEST_SOURCES := $(wildcard tests/*/*.c)
UNITS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
TOOLS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/harness/*.c tests/bench/*.c))
HEADERS = $(shell find cmd render raster tests -name '*.h')
SCRIPTS = $(shell grep -rlE '^.!/bin/(ba)?sh' .ci scripts tests) $(wildcard tests/*/*.sh)

# A second make sees the packages that were installed after this one read its flags.
AGAIN := --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
AS_ROOT = $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: all units tools libraries clean demo gallery install uninstall deb fuzz bench \
        lint lint-format lint-javascript lint-scripts lint-includes lint-warnings \
        test test-slow test-threads debian-13 test-debian-13 test-newest test-newest-mesa \
        test-render-node test-zink test-cluster test-install test-container
.SECONDARY:
.DELETE_ON_ERROR:

# Building

all: $(BUILD)/p5render
units: $(UNITS)
tools: $(TOOLS)

libraries:
	@command -v $(firstword $(CC)) >/dev/null && command -v $(firstword $(CXX)) >/dev/null && \
	    test -n '$(MESHOPT_MAJOR)' && $(PKG_CONFIG) --exists $(REQUIRED) 2>/dev/null || { \
	    echo "Packages are missing."; scripts/packages advise build run; exit 1; } >&2

$(BUILD)/p5render: $(BUILD)/cmd/main.o $(BUILD)/libp5render.a
	@echo "link $@"
	@$(LINK)

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/libp5render.a
	@$(LINK) -lcmocka

$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%.o $(BUILD)/libp5render.a
	@$(LINK) -fsanitize=fuzzer

$(BUILD)/%.so: %.c | libraries
	@mkdir -p $(@D)
	@$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) -shared -fPIC -o $@ $< -ldl

$(TOOLS): %: %.o $(BUILD)/libp5render.a
	@$(LINK)

$(BUILD)/libp5render.a: $(OBJECTS)
	@rm -f $@
	@$(AR) qcsT $@ $^

$(BUILD)/%.o: %.c | libraries
	@mkdir -p $(@D)
	@$(COMPILE)

# The checks that are turned off need a run time that only a C++ program links.
$(BUILD)/%.o: %.cpp | libraries
	@mkdir -p $(@D)
	@$(CXX) $(CXX_FLAGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZERS_$(SANITIZE)) \
	    $(if $(SANITIZE),-fno-sanitize=vptr -fno-sanitize=function) -MMD -MP -c -o $@ $<

$(BUILD)/embedded.o: $(BUILD)/embedded.c | libraries
	@$(COMPILE)

$(BUILD)/embedded.c: scripts/embed $(EMBEDDED)
	@mkdir -p $(@D)
	@scripts/embed $(EMBEDDED) >$@

clean:
	$(if $(wildcard build/debian-*),$(AS_ROOT)) rm -rf build

demo:
	@scripts/packages install build run
	@$(MAKE) $(AGAIN) all
	$(BUILD)/p5render scenes/murmuration.js --duration 3 -o $(DEMO)/murmuration.mp4
	$(BUILD)/p5render scenes/orbit.txt -o $(DEMO)/orbit.mp4

gallery:
	@scripts/packages install build run gallery
	@$(MAKE) $(AGAIN) all
	scripts/gallery

references:
	@scripts/packages install run oracle
	scripts/redraw-references $(ONLY)

# Installing

BIN = $(DESTDIR)$(PREFIX)/bin
SHARE = $(DESTDIR)$(PREFIX)/share
MAN_PAGE = $(SHARE)/man/man1/p5render.1
BASH_COMPLETION = $(SHARE)/bash-completion/completions/p5render
# Debian's zsh looks in site-functions under /usr/local, but not under /usr.
ZSH_FOLDER = $(if $(filter /usr,$(PREFIX)),vendor-completions,site-functions)
ZSH_COMPLETION = $(SHARE)/zsh/$(ZSH_FOLDER)/_p5render

$(BUILD)/generated.%: $(BUILD)/p5render
	@$< --generate $* >$@

install: $(BUILD)/p5render $(addprefix $(BUILD)/generated.,man bash zsh)
	install -D -t '$(BIN)' $(BUILD)/p5render scripts/p5render-slurm scripts/p5render-thumbnailer
	install -D -m 644 -t '$(SHARE)/thumbnailers' scripts/p5render.thumbnailer
	install -D -m 644 $(BUILD)/generated.man '$(MAN_PAGE)'
	install -D -m 644 $(BUILD)/generated.bash '$(BASH_COMPLETION)'
	install -D -m 644 $(BUILD)/generated.zsh '$(ZSH_COMPLETION)'
	find README.md LICENSE docs scenes -type f -exec install -D -m 644 {} '$(SHARE)/doc/p5render/{}' ';'

uninstall:
	rm -f '$(BIN)/p5render' '$(BIN)/p5render-slurm' '$(BIN)/p5render-thumbnailer'
	rm -f '$(SHARE)/thumbnailers/p5render.thumbnailer'
	rm -f '$(MAN_PAGE)' '$(BASH_COMPLETION)' '$(ZSH_COMPLETION)'
	rm -rf '$(SHARE)/doc/p5render'

deb:
	@scripts/packages install build deb
	@rm -rf build/deb/root
	@eval "$$(dpkg-buildflags --export=sh)" && \
	    $(MAKE) $(AGAIN) -s install BUILD=build/deb DESTDIR=build/deb/root PREFIX=/usr
	@scripts/make-deb build/deb $(LOADED)

# Checking

test:
	@scripts/packages install build run test sanitize
	@tests/run -b plain -b address

test-slow:
	@scripts/packages install build run test sanitize slow
	@tests/run -s -b plain -b address

test-threads:
	@scripts/packages install build run test sanitize
	@tests/run -b thread

# The system starts with only make, so `make demo` has to install all that it needs.
debian-13:
	@scripts/packages install root
	@$(AS_ROOT) tests/harness/with-debian 13 \
	    env CFLAGS='-O2 -Werror' make demo DEMO=build
	@$(AS_ROOT) tests/harness/with-debian 13 scripts/packages install test

test-debian-13: debian-13
	@$(AS_ROOT) tests/harness/with-debian 13 env CFLAGS='-O2 -Werror' tests/run

test-newest: NEWEST ?= build/conda-forge
test-newest:
	@scripts/packages install build run test
	@scripts/newest-libraries $(NEWEST)
	@NEWEST=$(NEWEST) tests/run -b newest

# conda-forge builds its Mesa without OpenGL ES, so the newest one comes from Debian's backports.
test-newest-mesa:
	@scripts/packages install root
	@$(AS_ROOT) tests/harness/with-debian 13-backports sh -ec 'tests/harness/install-newest-mesa; \
	    scripts/packages install build run test; tests/run tests/system/reset.sh; tests/run'

test-render-node:
	@scripts/packages install build run test guest
	@$(MAKE) $(AGAIN) build/kernel build/tests/system/rename-renderer.so
	@HANG_SECONDS=1200 tests/run tests/system/render-node.sh

build/kernel:
	@tests/harness/fetch-kernel $@

test-zink:
	@scripts/packages install build run test zink
	@tests/run tests/system/zink.sh

test-cluster:
	@scripts/packages install build run cluster
	@$(MAKE) $(AGAIN) all tools
	@$(AS_ROOT) tests/harness/with-slurm tests/run tests/system/cluster.sh

test-install: deb
	@scripts/packages install run test root
	@$(MAKE) $(AGAIN) all tools
	@$(AS_ROOT) env HANG_SECONDS=3600 tests/run tests/system/install.sh

test-container:
	@scripts/packages install build run test root container
	@$(MAKE) $(AGAIN) all tools
	@$(AS_ROOT) env HANG_SECONDS=3600 tests/run tests/system/container.sh

lint:
	@scripts/packages install build lint sanitize
	@$(MAKE) $(AGAIN) -k -O lint-javascript lint-format lint-scripts lint-includes \
	    lint-warnings $(addprefix tidy/,$(SOURCES) $(CXX_SOURCES) $(TEST_SOURCES))

lint-format:
	@clang-format --dry-run -Werror $(SOURCES) $(CXX_SOURCES) $(TEST_SOURCES) $(HEADERS)

lint-javascript:
	@scripts/lint-javascript

lint-scripts:
	@shellcheck -x $(sort $(SCRIPTS))

lint-includes:
	@scripts/check-includes

# The build that `make test` runs under ASan has -Werror, so this costs no build of its own.
lint-warnings:
	@$(MAKE) SANITIZE=address all units tools

tidy/%: %
	@found=$$(clang-tidy --quiet $< -- $(if $(filter %.cpp,$<),$(CXX_FLAGS),$(PROJECT_FLAGS)) 2>&1) || \
	    { echo "$$found"; exit 1; }

fuzz:
	@scripts/packages install build run sanitize
	@$(MAKE) $(AGAIN) SANITIZE=fuzz $(FUZZ:%=build/fuzz/tests/fuzz/%)
	@for name in $(FUZZ); do scripts/fuzz build/fuzz/tests/fuzz/$$name $(FUZZ_SECONDS) || exit; done

bench:
	@scripts/packages install build run bench
	@$(MAKE) $(AGAIN) all tools
	@scripts/bench $(ONLY)

-include $(patsubst %,$(BUILD)/%.d,$(basename $(SOURCES) $(CXX_SOURCES) $(TEST_SOURCES)))
