#include "cmd/commands/shaders.h"

#include <math.h>
#include <string.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/tuples.h"
#include "raster/base/limits.h"

enum { MAX_UNIFORM_NUMBERS = 1 << 20 }; // no device has room for a tenth of that

static const struct object_type shader_object_type;

struct shader *value_to_shader(struct value value) {
    const struct object *object = value_as(value, &shader_object_type);
    return object ? handle_of(object, struct shader) : NULL;
}

struct shader *call_shader(const struct call *call, int index) {
    return call_object(call, index, &shader_object_type) ? value_to_shader(call_value(call, index))
                                                         : NULL;
}

bool call_give_shader(struct call *call, struct shader *shader) {
    return call_new_handle(call, &shader_object_type, RESOURCE_OF(shader));
}

struct glsl_file {
    struct asset asset;
    struct buffer text;
};

static bool load_file(struct asset *asset, const struct asset_request *request,
                      struct error *error) {
    struct buffer *text = &((struct glsl_file *)asset)->text;
    buffer_add_text(text, "");
    return files_read_text(request->files, request->path, MAX_SHADER_BYTES, text, error);
}

static size_t file_bytes(const struct asset *asset) {
    return ((const struct glsl_file *)asset)->text.capacity;
}

static void destroy_file(struct asset *asset) {
    buffer_free(&((struct glsl_file *)asset)->text);
}

// Only the text is cached: each loadShader() gives a new shader, with uniforms of its own.
static const struct asset_kind file_kind = { sizeof(struct glsl_file), load_file, file_bytes,
                                             destroy_file };

bool call_shader_file(const struct call *call, int index, struct glsl_source *source) {
    const char *path = call_path(call, index);
    const struct glsl_file *file =
        path ? (struct glsl_file *)call_asset(call, index, &file_kind, 0) : NULL;
    if (file)
        *source = (struct glsl_source){ .path = path, .text = file->text.data };
    return file;
}

// GLSL that is written in the scene.
struct scene_origin {
    struct glsl_origin origin;
    const struct call *call;
    const struct text *text;
};

static void locate_in_scene(const struct glsl_origin *self, size_t offset, struct place *place) {
    const struct scene_origin *origin = (const struct scene_origin *)self;
    struct place found;
    if (call_place_in_text(origin->call, origin->text, offset, &found))
        *place = found;
}

static struct glsl_source source_in_scene(const struct call *call, const struct text *text) {
    struct scene_origin *origin = arena_new(call->arena, struct scene_origin, 1);
    *origin = (struct scene_origin){ { locate_in_scene }, call, text };
    return (struct glsl_source){ call->stage->desc.path, text->bytes, .origin = &origin->origin };
}

enum { FROM_TEXT, FROM_FILE };

bool call_shader_text(const struct call *call, int index, struct glsl_source *source) {
    if (!call_is(call, index, VALUE_TEXT))
        return call_wrong(call, index, "GLSL as a text");
    const struct text *text = call_value(call, index).text;
    if (!strpbrk(text->bytes, "{#"))
        return call_wrong(call, index,
                          "GLSL itself (loadShader() and loadFilterShader() read files)");
    *source = source_in_scene(call, text);
    return true;
}

static bool read_source(const struct call *call, int index, struct glsl_source *source) {
    return (call->command->variant == FROM_FILE ? call_shader_file : call_shader_text)(call, index,
                                                                                       source);
}

// The values of an argument that is a list of them, or else the one value that it is.
static bool add_values(const struct call *call, int index, int wanted_size, bool is_item,
                       struct uniform_value *value) {
    if (value->numbers.count + value->pictures.count > MAX_UNIFORM_NUMBERS)
        return fail(call->error, ERROR_LIMIT, "a uniform is over the limit of %d numbers",
                    MAX_UNIFORM_NUMBERS);
    if (!is_item && call_is(call, index, VALUE_LIST)) {
        struct call items;
        bool ok = call_spread(call, index, &items);
        for (int i = 0; ok && i < items.count; i++)
            ok = add_values(&items, i, wanted_size, true, value);
        return ok;
    }
    struct image_source *picture = value_to_image_source(call_value(call, index));
    if (picture) {
        array_push(&value->pictures, picture);
        return true;
    }
    if (call_is(call, index, VALUE_NUMBER)) { // of any size, and exact: it may be a seed
        const double number = call_value(call, index).number;
        array_push(&value->numbers, number);
        return isfinite(number) || call_wrong(call, index, "a finite number");
    }
    struct tuple tuple;
    if (!call_tuple(call, index, wanted_size, &tuple))
        return false;
    for (int i = 0; i < tuple.size; i++)
        array_push(&value->numbers, tuple.numbers[i]);
    return true;
}

// p5.js takes as many numbers as the uniform has, and ignores the rest.
static void fit_to_uniform(struct uniform_value *value, const struct program_input *uniform) {
    if (!uniform || uniform->is_array || value->numbers.count == 0)
        return;
    while (value->numbers.count < input_size(uniform))
        array_push(&value->numbers, 0);
    value->numbers.count = input_size(uniform);
}

// Gives a uniform all the arguments from `first` on.
static bool set_uniform(const struct call *call, int first, struct shader *shader,
                        const char *name) {
    const struct program_input *uniform = shader_find_uniform(shader, name);
    struct uniform_value value = { 0 };
    // Processing's set(name, list, size) tells the size of an element, which the shader does too.
    const bool ends_in_size = call->stage->is_processing && call->count == first + 2 &&
                              call_is(call, first, VALUE_LIST) &&
                              call_is(call, first + 1, VALUE_NUMBER);
    bool ok = true;
    for (int i = first; ok && i < call->count - ends_in_size; i++)
        ok = add_values(call, i, uniform ? uniform->type->rows : 0, false, &value);
    if (call->host->is_forgiving)
        fit_to_uniform(&value, uniform);
    ok = ok && shader_set(shader, name, &value, call->error);
    array_free(&value.numbers);
    array_free(&value.pictures);
    return ok;
}

static bool run_set_uniform(struct call *call) {
    const char *name = "";
    return call_text(call, 0, &name) && set_uniform(call, 1, value_to_shader(call->self), name) &&
           call_give(call, call->self);
}

struct hook_reader {
    const struct call *call;
    ARRAY(struct hook) hooks;
};

static bool add_hook(struct hook_reader *reader, const struct field *field, enum hook_kind kind,
                     unsigned stages) {
    const struct call *call = reader->call;
    const char *key = field->name->bytes;
    struct hook hook = { kind, stages, .heading = kind == HOOK_DECLARATIONS ? NULL : key };
    if (hook.heading && !strchr(key, ' '))
        return fail(call->error, ERROR_INPUT, "'%s' needs its type before it, as in 'vec3 %s'", key,
                    key);
    if (kind != HOOK_UNIFORM && field->value.kind != VALUE_TEXT)
        return fail(call->error, ERROR_INPUT, "'%s' needs GLSL as a text, not %s", key,
                    value_phrase(field->value).text);
    if (kind != HOOK_UNIFORM)
        hook.code = source_in_scene(call, field->value.text);
    array_push(&reader->hooks, hook);
    return true;
}

static bool add_hooks(struct hook_reader *reader, const struct field *group, enum hook_kind kind,
                      unsigned stages) {
    if (group->value.kind != VALUE_RECORD)
        return fail(reader->call->error, ERROR_INPUT,
                    "'%s' needs a record such as { 'type name': value }, not %s",
                    group->name->bytes, value_phrase(group->value).text);
    const struct record *record = group->value.record;
    for (size_t i = 0; i < record->count; i++)
        if (!add_hook(reader, &record->fields[i], kind, stages))
            return false;
    return true;
}

// Reads modify()'s record, or createShader()'s, which may also offer hooks for each stage.
static bool read_hooks(struct hook_reader *reader, const struct record *record) {
    static const struct {
        const char *key;
        enum hook_kind kind;
        unsigned stages;
    } keys[] = {
        { "uniforms", HOOK_UNIFORM, IN_VERTEX | IN_FRAGMENT },
        { "declarations", HOOK_DECLARATIONS, IN_VERTEX | IN_FRAGMENT },
        { "vertexDeclarations", HOOK_DECLARATIONS, IN_VERTEX },
        { "fragmentDeclarations", HOOK_DECLARATIONS, IN_FRAGMENT },
        { "vertex", HOOK_FUNCTION, IN_VERTEX },
        { "fragment", HOOK_FUNCTION, IN_FRAGMENT },
        { NULL, HOOK_HELPER, IN_VERTEX | IN_FRAGMENT },
    };
    for (size_t i = 0; record && i < record->count; i++) {
        const struct field *field = &record->fields[i];
        size_t k = 0;
        while (keys[k].key && strcmp(keys[k].key, field->name->bytes) != 0)
            k++;
        const bool is_group = keys[k].kind == HOOK_UNIFORM || keys[k].kind == HOOK_FUNCTION;
        if (!(is_group ? add_hooks : add_hook)(reader, field, keys[k].kind, keys[k].stages))
            return false;
    }
    return true;
}

static bool set_defaults(const struct call *call, struct shader *shader,
                         const struct record *hooks) {
    const struct value *uniforms = hooks ? record_find(hooks, "uniforms") : NULL;
    for (size_t i = 0; uniforms && i < uniforms->record->count; i++) {
        const struct field *field = &uniforms->record->fields[i];
        const char *word = hook_name(&(struct hook){ .heading = field->name->bytes });
        const char *name = arena_text(call->arena, word, strcspn(word, "["));
        const struct call given = call_of_field(call, field);
        if (field->value.kind != VALUE_NOTHING && !set_uniform(&given, 0, shader, name))
            return false;
        shader_keep_as_default(shader, name);
    }
    return true;
}

static bool run_create_shader(struct call *call) {
    struct shader_desc desc = { .files = call->stage->desc.files };
    const struct record *options = NULL;
    struct hook_reader reader = { .call = call };
    struct shader *shader = NULL;
    if (read_source(call, 0, &desc.sources[STAGE_VERTEX]) &&
        read_source(call, 1, &desc.sources[STAGE_FRAGMENT]) && call_record(call, 2, &options) &&
        read_hooks(&reader, options)) {
        desc.hooks = (struct hook_list){ reader.hooks.items, reader.hooks.count };
        shader = shader_create(call->stage->renderer, &desc, call->error);
    }
    array_free(&reader.hooks);
    return call_give_shader(call, shader) && set_defaults(call, shader, options);
}

static bool run_modify(struct call *call) {
    const struct record *changes = NULL;
    struct hook_reader reader = { .call = call };
    struct shader *shader = NULL;
    if (call_record(call, 0, &changes) && read_hooks(&reader, changes))
        shader = shader_modify(value_to_shader(call->self),
                               (struct hook_list){ reader.hooks.items, reader.hooks.count },
                               call->error);
    array_free(&reader.hooks);
    return call_give_shader(call, shader) && set_defaults(call, shader, changes);
}

// Every canvas shares one context, so any shader already works on any of them.
static bool run_copy_to_context(struct call *call) {
    return call_give_shader(
        call, shader_modify(value_to_shader(call->self), (struct hook_list){ 0 }, call->error));
}

static bool run_inspect_hooks(struct call *call) {
    struct line_printer *printer = call->stage->desc.printer;
    struct buffer text = { 0 };
    hooks_describe(shader_describe(value_to_shader(call->self))->hooks, &text);
    for (const char *line = text.data; printer && *line; line = strchr(line, '\n') + 1)
        printer->print(printer, line, strcspn(line, "\n"));
    buffer_free(&text);
    return true;
}

static bool run_version(struct call *call) {
    const struct glsl_source *source =
        &shader_describe(value_to_shader(call->self))->sources[STAGE_FRAGMENT];
    const char *line = strstr(source->text, "#version ");
    const char *version = line                 ? line + strlen("#version ")
                          : source->is_builtin ? "300 es"
                                               : "100 es";
    return call_give_text(call, version, strcspn(version, "\n"));
}

static bool run_create_filter_shader(struct call *call) {
    struct glsl_source fragment = { 0 };
    return read_source(call, 0, &fragment) &&
           call_give_shader(call, shader_create_filter(call->stage->renderer, fragment,
                                                       call->stage->desc.files, call->error));
}

static bool run_base_shader(struct call *call) {
    return call_give_shader(call, shader_create_base(call->stage->renderer, call->command->variant,
                                                     call->stage->desc.files, call->error));
}

static bool run_shader(struct call *call) {
    struct shader *shader = call_shader(call, 0);
    if (shader)
        shader_use(shader, call_style(call));
    return shader;
}

static bool run_reset_shader(struct call *call) {
    shader_reset(call_style(call));
    return true;
}

static const struct command members[] = {
    { "setUniform", "name, value",
      "Gives a uniform a number, truth, vector, colour or image, or a list of those.",
      .run = run_set_uniform },
    { "set", "name, values...",
      "Processing's setUniform(), which also takes a vector's numbers one by one.",
      .run = run_set_uniform },
    { "modify", "[hooks]", "A new shader with some of its hooks replaced.", .run = run_modify },
    { "inspectHooks", "", "Prints the hooks that modify() can replace.", .run = run_inspect_hooks },
    { "copyToContext", "[graphics]",
      "A copy with uniforms of its own. Any shader works on any canvas.",
      .run = run_copy_to_context },
    { "version", "", "The version of GLSL that it is written in.", .run = run_version },
    { 0 },
};

static const struct object_type shader_object_type = {
    .name = "a shader",
    .size = sizeof(struct handle),
    .members = members,
    .is_handle = true,
};

static const struct command commands[] = {
    { "loadShader", "vertexPath, fragmentPath", "A shader from two files of GLSL.",
      .run = run_create_shader, .variant = FROM_FILE },
    { "createShader", "vertexSource, fragmentSource, [options]",
      "A shader from two texts of GLSL. The options offer hooks.", .run = run_create_shader },
    { "loadFilterShader", "path", "A shader for filter(), from a file with its fragment stage.",
      .run = run_create_filter_shader, .variant = FROM_FILE },
    { "createFilterShader", "fragmentSource",
      "A shader for filter(), from the GLSL of its fragment stage.",
      .run = run_create_filter_shader },
    { "shader", "shader", "Draws fills with it, or strokes if it uses uStrokeWeight.",
      .run = run_shader, .needs_webgl = true },
    { "resetShader", "", "Goes back to the built-in shaders.", .run = run_reset_shader,
      .needs_webgl = true },
    { "baseColorShader", "", "The shader of unlit fills, to modify().", .run = run_base_shader,
      .variant = BASE_COLOR, .needs_webgl = true },
    { "baseNormalShader", "", "The shader of normalMaterial(), to modify().",
      .run = run_base_shader, .variant = BASE_NORMAL, .needs_webgl = true },
    { "baseMaterialShader", "", "The shader of lit and textured fills, to modify().",
      .run = run_base_shader, .variant = BASE_MATERIAL, .needs_webgl = true },
    { "baseStrokeShader", "", "The shader of strokes, to modify().", .run = run_base_shader,
      .variant = BASE_STROKE, .needs_webgl = true },
    { 0 },
};

const struct subject shaders_subject = {
    .title = "Shaders",
    .commands = commands,
    .types = (const struct object_type *const[]){ &shader_object_type, NULL },
};
