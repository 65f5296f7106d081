#include "cmd/options/seed_names.h"

#include <string.h>

#include "raster/base/buffer.h"

static const char PLACEHOLDER[] = "{seed}";

bool has_seed_placeholder(const char *path) {
    return path && strstr(path, PLACEHOLDER);
}

static const char *fill_in(const char *path, double seed, struct arena *texts) {
    struct buffer name = { 0 };
    for (const char *at; (at = strstr(path, PLACEHOLDER)); path = at + strlen(PLACEHOLDER))
        buffer_format(&name, "%.*s%.16g", (int)(at - path), path, seed);
    buffer_add_text(&name, path);
    const char *filled = arena_text(texts, name.data, name.length);
    buffer_free(&name);
    return filled;
}

void options_fill_in_seed(struct options *options, struct arena *texts) {
    const char **const paths[] = { &options->output, &options->sheet, &options->saves,
                                   &options->check, &options->diff };
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (has_seed_placeholder(*paths[i]))
            *paths[i] = fill_in(*paths[i], options->seed.is_given ? options->seed.value : 0, texts);
}
