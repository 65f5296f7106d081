BUILD ?= build
CFLAGS ?= -O2 -g

LINKED := egl glesv2 gbm glu libpng libdeflate libjpeg libwebp libwebpdemux freetype2 raqm \
          fontconfig jansson
# Opened at run time, and only when needed, so only their headers count here.
LOADED := libavcodec libavformat libavutil libavfilter libswscale libswresample assimp

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes
PROJECT_FLAGS := -std=c11 -D_GNU_SOURCE -DCGLM_ALL_UNALIGNED -I. -pthread $(WARNINGS) \
                 $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LINKED) $(LOADED)))
LIBRARIES := -Wl,--as-needed $(shell pkg-config --libs $(LINKED)) -lm -ldl -pthread

SOURCES := $(sort $(shell find cmd render raster -name '*.c' 2>/dev/null))
EMBEDDED := $(sort $(shell find shaders cmd -type f ! -name '*.[ch]' 2>/dev/null))
OBJECTS := $(filter-out $(BUILD)/cmd/main.o,$(SOURCES:%.c=$(BUILD)/%.o)) $(BUILD)/embedded.o
UNITS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))

.PHONY: all units clean
.SECONDARY:
all: $(if $(wildcard cmd/main.c),$(BUILD)/p5render) $(BUILD)/libp5render.a
units: $(UNITS)

$(BUILD)/p5render: $(BUILD)/cmd/main.o $(BUILD)/libp5render.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/libp5render.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) -lcmocka

$(BUILD)/libp5render.a: $(OBJECTS)
	@rm -f $@
	@$(AR) qcsT $@ $^

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/embedded.o: $(BUILD)/embedded.c
	@$(CC) $(PROJECT_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(BUILD)/embedded.c: scripts/embed $(EMBEDDED)
	@mkdir -p $(@D)
	@scripts/embed $(EMBEDDED) >$@

clean:
	rm -rf $(BUILD)

-include $(SOURCES:%.c=$(BUILD)/%.d) $(UNITS:=.d)
