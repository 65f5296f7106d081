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

static double rounded(double seconds) {
    return round(fmax(seconds, 0) * 1e4) / 1e4;
}

static json_t *wall_times(const struct stats *stats) {
    return json_pack("{s:f, s:f, s:f, s:f}",                                     //
                     "total", rounded(stats->finished.wall - stats->begun.wall), //
                     "start", rounded(stats->started.wall - stats->begun.wall),  //
                     "draw", rounded(stats->drawn.wall - stats->started.wall),   //
                     "finish", rounded(stats->finished.wall - stats->drawn.wall));
}

static json_t *processor_times(const struct stats *stats, const struct player_stats *work) {
    const struct {
        const char *name;
        double seconds;
    } stages[] = {
        { "evaluate", work->program_seconds },
        { "rasterize", work->device_seconds + stats->drawn.rasterizer - stats->begun.rasterizer },
        { "convert", stats->output.convert_seconds },
        { "encode", stats->output.encode_seconds },
        { "write", stats->output.write_seconds },
    };
    double rest = stats->finished.processor - stats->begun.processor;
    json_t *times = json_pack("{s:f}", "total", rounded(rest));
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        json_object_set_new(times, stages[i].name, json_real(rounded(stages[i].seconds)));
        rest -= stages[i].seconds;
    }
    json_object_set_new(times, "other", json_real(rounded(rest)));
    return times;
}

void stats_print(const struct stats *stats, const struct player *player, struct console *console) {
    const struct program_settings settings = player_settings(player);
    const struct thread_context *context = player->desc.host.context;
    const bool has_device = context->is_device_open && !player->desc.host.is_dry_run;
    json_t *line = json_pack("{s:i, s:I, s:s?, s:i, s:i, s:i, s:i, s:o, s:o}",         //
                             "frames", stats->frames,                                  //
                             "draw_calls", (json_int_t)player->stats.draw_calls,       //
                             "renderer", has_device ? context->device.renderer : NULL, //
                             "width", settings.width, "height", settings.height,       //
                             "frames_drawn", player->stats.frames_drawn,               //
                             "lanes", stats->lanes,                                    //
                             "seconds", wall_times(stats),                             //
                             "processor_seconds", processor_times(stats, &player->stats));
    char *text = json_dumps(line, JSON_REAL_PRECISION(12));
    if (!text)
        memory_exhausted();
    console_report(console, text, strlen(text));
    free(text);
    json_decref(line);
}
