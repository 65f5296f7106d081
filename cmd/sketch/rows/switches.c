#include "cmd/sketch/rows/switches.h"

#include "cmd/commands/stage.h"
#include "render/switches.h"

static bool run_use_quirks(struct call *call) {
    call_settings(call)->has_p5_quirks = true;
    return true;
}

static bool run_set_switches(struct call *call) {
    struct canvas_settings *settings = call_settings(call);
    const struct value *is_on = call->arguments;
    settings->skips_depth_test = !value_is_true(is_on[0]);
    settings->skips_depth_write = !value_is_true(is_on[1]);
    settings->culling = !value_is_true(is_on[2])  ? CULL_NONE
                        : value_is_true(is_on[3]) ? CULL_CLOCKWISE
                                                  : CULL_ANTICLOCKWISE;
    return true;
}

static bool run_set_blend_function(struct call *call) {
    int codes[5] = { 0 };
    for (int i = 0; i < (int)COUNT_OF(codes); i++)
        if (!call_int(call, i, &codes[i]))
            return false;
    const struct blend_function function = { codes[0], codes[1], codes[2], codes[3], codes[4] };
    return canvas_set_blend_function(call_canvas(call), &function, call->error);
}

static bool run_clear_color(struct call *call) {
    vec4s color = { 0 };
    return call_floats(call, 0, 4, color.raw) &&
           canvas_clear_color(call_canvas(call), color, call->error);
}

static const struct command commands[] = {
    { "useQuirks", "", .run = run_use_quirks },
    { "setSwitches", "testsDepth, writesDepth, culls, cullsClockwise", .run = run_set_switches },
    { "setBlendFunction", "equation, source, destination, alphaSource, alphaDestination",
      .run = run_set_blend_function },
    { "clearColorOnly", "r, g, b, a", .run = run_clear_color },
    { 0 },
};

const struct subject sketch_switches_subject = { "WebGL's switches", .commands = commands };
