// The commands that set a scene's length and rate, and tell its time.
#include <math.h>

#include "cmd/commands/easing.h"
#include "cmd/commands/keyframes.h"
#include "cmd/commands/stage.h"
#include "cmd/commands/subjects.h"

static bool get_rate(struct call *call) {
    return call_give_number(call, timing_rate(&call->stage->timing));
}

static bool run_frame_rate(struct call *call) {
    struct stage *stage = call->stage;
    struct timing asked = stage->timing;
    double fps = 0;
    if (call->count == 0)
        return get_rate(call);
    if (!call_finite(call, 0, &fps) || !timing_set_rate(&asked, fps, call->error))
        return false;
    if (stage->desc.fps > 0)
        return true;
    if (stage->frame == 0)
        stage->timing = asked;
    else if (timing_rate(&asked) != timing_rate(&stage->timing))
        warn(call->error, "frameRate() does nothing in the draw block; call it at the top level");
    return timing_check(&stage->timing, call->error);
}

enum unit { IN_FRAMES, IN_SECONDS };

static bool run_length(struct call *call) {
    struct timing *timing = &call->stage->timing;
    const bool is_in_frames = call->command->variant == IN_FRAMES;
    double length = 0;
    if (call->stage->frame > 0)
        return fail(call->error, ERROR_INPUT,
                    "%s() belongs at the top level, not in the draw block", call->command->name);
    if (!call_finite(call, 0, &length))
        return false;
    if (is_in_frames ? round(length) < 1 : length <= 0)
        return call_wrong(call, 0, is_in_frames ? "at least 1" : "a number above 0");
    if (call->stage->desc.duration > 0)
        return true;
    timing->frames = is_in_frames ? round(length) : 0;
    timing->seconds = is_in_frames ? 0 : length;
    return timing_check(timing, call->error);
}

static bool get_frame_count(struct call *call) {
    return call_give_number(call, call->stage->frame);
}

static bool get_time(struct call *call) {
    return call_give_number(call, stage_time(call->stage));
}

static bool get_millis(struct call *call) {
    const struct stage *stage = call->stage;
    return call_give_number(call, 1000 * stage_frames_passed(stage) / timing_rate(&stage->timing));
}

static bool get_delta_time(struct call *call) {
    return call_give_number(call, 1000 / timing_rate(&call->stage->timing));
}

static bool get_progress(struct call *call) {
    return call_give_number(call,
                            stage_frames_passed(call->stage) / timing_frames(&call->stage->timing));
}

static const struct command commands[] = {
    { "frameRate", "[fps]", "Sets the frames a second, 60 at first, or gives them.",
      .run = run_frame_rate },
    { "getTargetFrameRate", "", "The frames a second.", .run = get_rate },
    { "frames", "count", "Sets the length in frames.", .run = run_length, .variant = IN_FRAMES },
    { "duration", "seconds", "Sets the length in seconds: 5 at first, if there is a draw block.",
      .run = run_length, .variant = IN_SECONDS },
    { "frameCount", NULL, "0 at the top level, then 1, 2 and so on.", .run = get_frame_count },
    { "time", NULL, "Seconds since the first frame.", .run = get_time },
    { "millis", "", "The time in milliseconds.", .run = get_millis },
    { "deltaTime", NULL, "Milliseconds from one frame to the next.", .run = get_delta_time },
    { "progress", NULL, "From 0 in the first frame to just under 1 in the last.",
      .run = get_progress },
    { "keyframes", "t, keys, [easing]",
      "Blends the numbers, colours, vectors or lists of [[t0, v0], [t1, v1], ...], with an easing.",
      .run = run_keyframes },
    { "ease", "t, easing",
      "Eases a t from 0 to 1: 'linear', 'hold', 'in', 'out', 'inOut', those three after 'back', "
      "'elastic' or 'bounce' (as 'backOut'), or a cubic Bézier [x1, y1, x2, y2].",
      .run = run_ease },
    { 0 },
};

const struct subject timing_subject = { "Time", .commands = commands };
