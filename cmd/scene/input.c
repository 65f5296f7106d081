#include "cmd/scene/input.h"

#include <stdio.h>
#include <string.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "render/models/format.h"

static bool read_scene(struct scene_input *input, const struct options *options,
                       struct error *error) {
    const char *path = options->inputs.items[0];
    const int descriptor = options->jobs ? -1 : inherited_descriptor(path);
    // A stream's name has no folder, so its files are looked for in the current one.
    input->scene.path = path = descriptor < 0 ? path : "<stdin>";
    if (descriptor < 0)
        return files_read_text(input->scene.files, path, MAX_SCENE_BYTES, &input->text, error);
    return descriptor_read(descriptor, path, MAX_SCENE_BYTES, &input->text, error) &&
           text_decode(&input->text, path, error);
}

static bool refuse_picture(const char *path, struct error *error) {
    const struct format *format = format_named(path_ending(path));
    return !format || format->kind == FORMAT_DATA ||
           fail(error, ERROR_UNSUPPORTED,
                "the input must be a scene or a model, not '%s'; a scene can show it with "
                "loadImage() or createVideo()",
                path);
}

static void add_settings(struct scene_input *input, const struct string_list *pairs) {
    array_each (pair, pairs) {
        const size_t length = strcspn(*pair, "=");
        array_push(&input->settings, (struct setting){ arena_text(&input->names, *pair, length),
                                                       *pair + length + 1 });
    }
}

// A batch's flags are for all its jobs, so there a scene just has no use for a model's.
static bool read_any(struct scene_input *input, const struct options *options,
                     const struct format *format, struct error *error) {
    if (is_model_input(options)) {
        input->scene.path = MODEL_SCENE_NAME;
        buffer_add_text(&input->text, model_scene_text());
        return model_scene_settings(&input->settings, options, format, error);
    }
    if ((options->up || options->background) && !options->jobs)
        return fail(
            error, ERROR_USAGE, "%s",
            options->up
                ? "--up is for a model as the input; a scene has --set"
                : "--background is for a model, a sketch or a shader; a scene calls background()");
    if (!model_refuse_foreign(options->inputs.items[0], error) ||
        !refuse_picture(options->inputs.items[0], error) || !read_scene(input, options, error))
        return false;
    if (strspn(input->text.data, " \t\n") == input->text.length)
        warn(error, "'%s' is empty, so the picture is blank", input->scene.path);
    return true;
}

bool scene_input_read(struct scene_input *input, const struct options *options,
                      const struct format *format, struct files *files, struct error *error) {
    input->scene = (struct scene_desc){
        .files = files,
        .width = options->size.width,
        .height = options->size.height,
        .fps = options->fps,
        .duration = options->duration,
        .scale = options->scale,
        .samples = options->samples,
        .has_seed = options->seed.is_given,
        .seed = options->seed.value,
    };
    if (!read_any(input, options, format, error))
        return false;
    add_settings(input, &options->settings);
    input->scene.text = input->text.data;
    input->scene.settings = input->settings.items;
    input->scene.setting_count = input->settings.count;
    return true;
}

void scene_input_free(struct scene_input *input) {
    buffer_free(&input->text);
    array_free(&input->settings);
    arena_free(&input->names);
}

bool scene_input_print_model_scene(const struct options *options, struct error *error) {
    struct files files = { 0 };
    const bool is_model = !options->inputs.count || is_model_input(options) ||
                          model_is_in_file(&files, options->inputs.items[0]);
    files_free(&files);
    if (!is_model)
        return fail(error, ERROR_USAGE, "--print-scene is for a model as the input, such as a.stl");
    const bool has_format = options->output || options->format;
    const struct format *format =
        has_format ? format_choose(options->format, options->output, error) : NULL;
    struct scene_input input = { 0 };
    const bool is_right =
        (format || !has_format) && model_scene_settings(&input.settings, options, format, error);
    if (is_right) {
        add_settings(&input, &options->settings);
        model_scene_write(&input.text, &input.settings);
        fputs(input.text.data, stdout);
    }
    scene_input_free(&input);
    return is_right;
}
