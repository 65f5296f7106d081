#include "cmd/scene/model_scene.h"

#include <string.h>

#include "raster/base/embedded.h"
#include "raster/write/sequence.h"
#include "render/color.h"
#include "render/models/model.h"

bool is_model_input(const struct options *options) {
    if (options->input_type)
        return strcmp(options->input_type, "model") == 0;
    const char *path = options->inputs.items[0];
    return *path_ending(path) && model_format_of(path) != MODEL_UNKNOWN &&
           model_format_of(path) != MODEL_ZIP;
}

bool model_refuse_foreign(const char *path, struct error *error) {
    const char *foreign = foreign_format_of(path);
    return !foreign || foreign_format_refuse(path, foreign, error);
}

const char *model_scene_text(void) {
    return embedded_text("cmd/model_scene.txt");
}

// Null if `text` is none.
static const char *axis_named(const char *text) {
    static const char *const AXES[] = { "x", "y", "z", "-x", "-y", "-z", "auto" };
    for (size_t i = 0; i < COUNT_OF(AXES); i++)
        if (strcasecmp(text + (text[0] == '+'), AXES[i]) == 0)
            return AXES[i];
    return NULL;
}

static bool wants_turntable(const struct options *options, const struct format *format) {
    const bool is_movie = format && format->kind != FORMAT_PICTURE && format->kind != FORMAT_DATA;
    return is_movie || options->frames.first || options->shard.count || options->duration > 0 ||
           (options->sheet && !options->edition) ||
           (options->output && sequence_is_pattern(options->output)) ||
           (options->check && sequence_is_pattern(options->check));
}

bool model_scene_settings(struct setting_list *settings, const struct options *options,
                          const struct format *format, struct error *error) {
    if (options->up && !axis_named(options->up))
        return fail(error, ERROR_USAGE, "--up needs x, y, z, -x, -y or -z, not '%s'", options->up);
    if (options->background && !color_parse(options->background, &(struct color){ 0 }))
        return fail(error, ERROR_USAGE,
                    "--background needs a colour, as white or #203040, not '%s'",
                    options->background);
    if (options->inputs.count)
        array_push(settings, (struct setting){ "file", options->inputs.items[0] });
    if (options->up)
        array_push(settings, (struct setting){ "up", axis_named(options->up) });
    if (options->background)
        array_push(settings, (struct setting){ "background", options->background });
    if (wants_turntable(options, format))
        array_push(settings, (struct setting){ "turntable", "true" });
    return true;
}

static void add_quoted(struct buffer *out, const char *text) {
    buffer_add_text(out, "'");
    for (; *text; text++) {
        if ((unsigned char)*text < ' ')
            buffer_format(out, "\\x%02x", (unsigned)*text);
        else
            buffer_format(out, "%s%c", strchr("'\\", *text) ? "\\" : "", *text);
    }
    buffer_add_text(out, "'");
}

// Each default in the scene is one token, with no space in it.
static void replace_default(struct buffer *text, const struct setting *setting) {
    char *lead = string_format("\nparam %s = ", setting->name);
    const char *found = strstr(text->data, lead);
    if (found) {
        const char *old = found + strlen(lead);
        struct buffer changed = { 0 };
        buffer_add(&changed, text->data, (size_t)(old - text->data));
        (*old == '\'' ? add_quoted : buffer_add_text)(&changed, setting->value);
        buffer_add_text(&changed, old + strcspn(old, " \n"));
        buffer_free(text);
        *text = changed;
    }
    free(lead);
}

static bool is_overridden(const struct setting *setting, const struct setting_list *settings) {
    for (const struct setting *later = setting + 1; later < settings->items + settings->count;
         later++)
        if (strcmp(later->name, setting->name) == 0)
            return true;
    return false;
}

void model_scene_write(struct buffer *out, const struct setting_list *settings) {
    buffer_add_text(out, model_scene_text());
    array_each (setting, settings) {
        // The scene may be saved anywhere, and looks for files beside itself.
        char *real = strcmp(setting->name, "file") == 0 ? realpath(setting->value, NULL) : NULL;
        if (!is_overridden(setting, settings))
            replace_default(out, &(struct setting){ setting->name, real ? real : setting->value });
        free(real);
    }
}
