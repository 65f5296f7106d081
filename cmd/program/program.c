#include "cmd/program/program.h"

struct program_status program_status_of(const struct renderer *renderer) {
    const struct renderer_stats stats = renderer_stats(renderer);
    return (struct program_status){ .oldest_skipped_shown = renderer_oldest_missing_frame(renderer),
                                    .oldest_skipped_read = stats.missing_read,
                                    .draw_calls = stats.draw_calls,
                                    .device_seconds = stats.device_seconds };
}
