#include "cmd/job/stats.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

#include "cmd/base/machine.h"
#include "raster/base/clock.h"

struct instant instant_now(void) {
    return (struct instant){ wall_seconds(), clock_seconds(CLOCK_PROCESS_CPUTIME_ID),
                             process_thread_seconds("llvmpipe") };
}

static double tidy(double seconds) {
    return round(fmax(seconds, 0) * 1e4) / 1e4;
}

static json_t *wall_times(const struct stats *stats) {
    return json_pack("{s:f, s:f, s:f, s:f}",                                  //
                     "total", tidy(stats->finished.wall - stats->begun.wall), //
                     "start", tidy(stats->started.wall - stats->begun.wall),  //
                     "draw", tidy(stats->drawn.wall - stats->started.wall),   //
                     "finish", tidy(stats->finished.wall - stats->drawn.wall));
}

static json_t *processor_times(const struct stats *stats, const struct effort *effort) {
    const struct {
        const char *name;
        double seconds;
    } stages[] = {
        { "evaluate", effort->scene_seconds },
        { "rasterize", effort->device_seconds + stats->drawn.rasterizer - stats->begun.rasterizer },
        { "convert", stats->output.convert_seconds },
        { "encode", stats->output.encode_seconds },
        { "write", stats->output.write_seconds },
    };
    double rest = stats->finished.processor - stats->begun.processor;
    json_t *times = json_pack("{s:f}", "total", tidy(rest));
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        json_object_set_new(times, stages[i].name, json_real(tidy(stages[i].seconds)));
        rest -= stages[i].seconds;
    }
    json_object_set_new(times, "other", json_real(tidy(rest)));
    return times;
}

void stats_print(const struct stats *stats, const struct player *player, struct console *console) {
    const struct sketch_info info = sketch_info(player->sketch);
    json_t *line =
        json_pack("{s:i, s:I, s:s?, s:i, s:i, s:i, s:i, s:o, s:o}",                               //
                  "frames", stats->frames,                                                        //
                  "draw_calls", (json_int_t)player->effort.draw_calls,                            //
                  "renderer", player->desc.is_dry ? NULL : player->desc.context->device.renderer, //
                  "width", info.width, "height", info.height,                                     //
                  "frames_drawn", player->effort.frames_drawn,                                    //
                  "lanes", stats->lanes,                                                          //
                  "seconds", wall_times(stats),                                                   //
                  "processor_seconds", processor_times(stats, &player->effort));
    char *text = json_dumps(line, JSON_REAL_PRECISION(12));
    if (!text)
        memory_exhausted();
    console_report(console, text, strlen(text));
    free(text);
    json_decref(line);
}
