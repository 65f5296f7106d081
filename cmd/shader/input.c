#include "cmd/shader/input.h"

#include <math.h>

#include "cmd/options/environment.h"
#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "render/glsl/declaration.h"
#include "render/glsl/tokens.h"

enum { DEFAULT_FPS = 60 };

// Shadertoy's player is wide, and the examples in The Book of Shaders assume a square.
static const struct size WIDE_SIZE = { 1280, 720 }, SQUARE_SIZE = { 720, 720 };

static const struct shadertoy_input {
    const char *type, *name, *sizes;
} shadertoy_inputs[] = {
    { "vec3", "iResolution", "" },
    { "float", "iTime", "" },
    { "float", "iGlobalTime", "" },
    { "float", "iTimeDelta", "" },
    { "float", "iFrameRate", "" },
    { "int", "iFrame", "" },
    { "vec4", "iMouse", "" },
    { "vec4", "iDate", "" },
    { "float", "iSampleRate", "" },
    { "float", "iChannelTime", "[4]" },
    { "sampler2D", "iChannel0", "" },
    { "sampler2D", "iChannel1", "" },
    { "sampler2D", "iChannel2", "" },
    { "sampler2D", "iChannel3", "" },
    { "vec3", "iChannelResolution", "[4]" },
};

bool shader_has_ending(const char *path) {
    return strcasecmp(path_ending(path), "frag") == 0 || strcasecmp(path_ending(path), "glsl") == 0;
}

static bool read_text(struct shader_input *input, struct files *files, struct error *error) {
    const char *path = input->options->inputs.items[0];
    const int descriptor = input->options->jobs ? -1 : inherited_descriptor(path);
    input->source.path = path = descriptor < 0 ? path : "<stdin>";
    const bool is_read =
        descriptor < 0 ? files_read_text(files, path, MAX_SHADER_BYTES, &input->text, error)
                       : descriptor_read(descriptor, path, MAX_SHADER_BYTES, &input->text, error) &&
                             text_decode(&input->text, path, error);
    input->source.text = input->base.text = input->text.data;
    return is_read;
}

static bool defines_main(const struct glsl_tokens *tokens) {
    array_each (token, &tokens->list)
        if (glsl_is(token, "void") && glsl_is(token + 1, "main"))
            return true;
    return false;
}

// A shader that was adapted to another host may have a global of its own by that name. The same
// uniform twice does no harm.
static bool declares_otherwise(const struct glsl_tokens *tokens,
                               const struct shadertoy_input *wanted) {
    int depth = 0;
    const struct glsl_token *first = tokens->list.items;
    for (const struct glsl_token *token = first; token->kind != GLSL_END; token++) {
        depth += glsl_is(token, "{") + glsl_is(token, "(");
        depth -= glsl_is(token, "}") + glsl_is(token, ")");
        if (depth != 0 || !glsl_is_plain_type(token->text) || !glsl_is(token + 1, wanted->name))
            continue;
        if (token == first || !glsl_is(token - 1, "uniform") || !glsl_is(token, wanted->type))
            return true;
    }
    return false;
}

static void write_heading(struct buffer *heading, const struct glsl_tokens *tokens) {
    buffer_add_text(heading, "#define HW_PERFORMANCE 1\n");
    for (size_t i = 0; i < COUNT_OF(shadertoy_inputs); i++) {
        const struct shadertoy_input *each = &shadertoy_inputs[i];
        if (!declares_otherwise(tokens, each))
            buffer_format(heading, "uniform %s %s%s;\n", each->type, each->name, each->sizes);
    }
}

static bool find_dialect(struct shader_input *input, struct error *error) {
    struct arena arena = { 0 };
    struct glsl_tokens tokens = { 0 };
    bool is_right = glsl_lex(&input->source, &arena, &tokens, error);
    if (is_right && glsl_find(&tokens, "mainImage")) {
        input->is_shadertoy = !defines_main(&tokens);
        write_heading(&input->heading, &tokens);
    } else if (is_right && !glsl_find(&tokens, "main") && !glsl_find(&tokens, "include")) {
        is_right = fail(error, ERROR_INPUT,
                        "'%s' has neither mainImage() nor main(); if it is a scene, add "
                        "--input-type scene",
                        input->source.path);
    }
    array_free(&tokens.list);
    arena_free(&arena);
    return is_right;
}

static bool choose_size_and_mouse(struct shader_input *input, struct error *error) {
    const struct options *options = input->options;
    const struct size usual = input->heading.length ? WIDE_SIZE : SQUARE_SIZE;
    const struct size size = options->size.width ? options->size : usual;
    const double scale = options->scale > 0 ? options->scale : 1;
    const double width = fmax(1, round(size.width * scale));
    const double height = fmax(1, round(size.height * scale));
    double mouse[2] = { 0, size.height };
    if (!image_check_size((int64_t)width, (int64_t)height, error) ||
        !options_read_mouse(options, mouse, error))
        return false;
    input->size = (struct size){ (int)width, (int)height };
    input->mouse[0] = mouse[0] * scale;
    input->mouse[1] = (size.height - mouse[1]) * scale;
    return true;
}

bool shader_input_read(struct shader_input *input, const struct program_request *request,
                       struct error *error) {
    const struct options *options = request->options;
    input->base.needs_device = true;
    input->options = options;
    input->format = request->format;
    input->fps = options->fps > 0 ? options->fps : DEFAULT_FPS;
    if (options->background && !color_parse(options->background, &input->background))
        return fail(error, ERROR_USAGE,
                    "--background needs a colour, as white or '#203040', not '%s'",
                    options->background);
    return options_read_date(options, &input->epoch, error) &&
           read_text(input, request->files, error) && find_dialect(input, error) &&
           choose_size_and_mouse(input, error);
}

void shader_input_free(struct shader_input *input) {
    buffer_free(&input->text);
    buffer_free(&input->heading);
}

const char *shader_input_setting(const struct shader_input *input, const char *name,
                                 const char *suffix) {
    char *lead = string_format("%s%s=", name, suffix);
    const char *value = NULL;
    array_each (pair, &input->options->settings)
        if (has_prefix(*pair, lead))
            value = *pair + strlen(lead);
    free(lead);
    return value;
}

// The wrapper can only be wrong about mainImage(), so its errors point there.
static void locate_main_image(const struct glsl_origin *self, size_t offset, struct place *place) {
    (void)offset;
    const struct glsl_source *source = ((const struct wrapper_origin *)self)->wrapped;
    const char *name = strstr(source->text, "mainImage");
    *place = place_in_text(source->path, source->text, name, (int)strlen("mainImage"));
}

struct program_desc shader_input_program(const struct shader_input *input,
                                         struct wrapper_origin *origin, struct files *files) {
    struct program_desc desc = {
        .stages = { { .source = glsl_builtin("bare/cover.vert") }, { .source = input->source } },
        .defines = input->heading.data,
        .files = files,
    };
    if (input->is_shadertoy) {
        struct glsl_stage_desc *fragment = &desc.stages[STAGE_FRAGMENT];
        *origin = (struct wrapper_origin){ { locate_main_image }, &input->source };
        *fragment =
            (struct glsl_stage_desc){ glsl_builtin("bare/shadertoy.frag"), &input->source, 1 };
        fragment->source.origin = &origin->base;
    }
    return desc;
}
