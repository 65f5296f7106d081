#include "cmd/pick.h"

#include <string.h>

#include "cmd/scene/front_end.h"
#include "cmd/scene/model_scene.h"
#include "cmd/shader/front_end.h"
#include "cmd/shader/input.h"
#include "cmd/sketch/front_end.h"
#include "cmd/sketch/input.h"
#include "raster/base/words.h"
#include "render/models/format.h"

// A scene may have any ending, also that of a script. Loading one parses it and runs none of it.
static bool is_valid_scene(const struct options *options, struct files *files) {
    struct thread_context context = { 0 };
    const struct program_request request = { options, .files = files, .context = &context };
    const struct program_host host = { &context, files, .is_dry_run = true };
    struct error ignored = { 0 };
    struct program_source *source = scene_front_end.read_source(&request, &ignored);
    struct program_instance *scene = source ? scene_front_end.load(source, &host, &ignored) : NULL;
    if (scene)
        scene_front_end.close(scene);
    if (source)
        scene_front_end.free_source(source);
    return scene != NULL;
}

static bool is_sketch(const struct options *options, struct files *files) {
    const char *path = options->inputs.items[0];
    if (options->input_type)
        return strcmp(options->input_type, "sketch") == 0;
    if (path_is_folder(path))
        return true;
    if (strcasecmp(path_ending(path), "zip") == 0)
        return sketch_is_zipped(path, files);
    return sketch_has_ending(path) && !is_valid_scene(options, files);
}

static bool is_shader(const struct options *options, struct files *files) {
    if (options->input_type)
        return strcmp(options->input_type, "shader") == 0;
    return shader_has_ending(options->inputs.items[0]) && !is_valid_scene(options, files);
}

// The first flag that is given but that only a sketch has a use for, or null.
static const char *flag_for_sketches(const struct options *options, bool for_shader) {
    const struct {
        bool is_given;
        const char *name;
    } flags[] = {
        { options->p5_version != 0, "--p5" },         { options->date && !for_shader, "--date" },
        { options->mouse && !for_shader, "--mouse" }, { options->events != NULL, "--events" },
        { options->saves != NULL, "--saves" },        { options->camera != NULL, "--camera" },
        { options->runs_to_end, "--duration end" },
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].is_given)
            return flags[i].name;
    return NULL;
}

// A batch's flags are for all its jobs, so there an input just has no use for another kind's.
static bool check_flags(const struct options *options, const struct front_end *front_end,
                        struct error *error) {
    const char *type = options->input_type;
    if (type && (!words_include("scene sketch shader model", type) || strchr(type, ' ')))
        return fail(error, ERROR_USAGE, "--input-type is scene, sketch, shader or model, not '%s'",
                    type);
    if (options->jobs && !options->edition)
        return true;
    if (front_end != &scene_front_end && options->up)
        return fail(error, ERROR_USAGE, "--up is for a model as the input");
    const char *flag = flag_for_sketches(options, front_end == &shader_front_end);
    return !flag || front_end == &sketch_front_end ||
           fail(error, ERROR_USAGE,
                "%s is for a JavaScript sketch; if '%s' is one, add --input-type sketch", flag,
                options->inputs.items[0]);
}

const struct front_end *pick_front_end(const struct options *options, struct files *files,
                                       struct error *error) {
    const struct front_end *front_end = is_sketch(options, files)   ? &sketch_front_end
                                        : is_shader(options, files) ? &shader_front_end
                                                                    : &scene_front_end;
    return check_flags(options, front_end, error) ? front_end : NULL;
}

// Content counts after the name, but a scene that happens to start like a model is still a scene.
bool pick_is_model(const struct options *options, struct files *files) {
    const char *path = options->inputs.items[0];
    if (!options->input_type && model_format_of(path) == MODEL_ZIP)
        return model_is_in_file(files, path) && !sketch_is_zipped(path, files);
    if (options->input_type || is_model_input(options))
        return is_model_input(options);
    if (inherited_descriptor(path) >= 0)
        return false;
    return foreign_format_of(path)
               ? !path_is_folder(path)
               : model_is_in_file(files, path) && !is_valid_scene(options, files);
}
