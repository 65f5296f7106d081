#include "cmd/tools/inspect.h"

#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "render/gl/program.h"
#include "render/glsl/survey.h"
#include "render/glsl/translate.h"
#include "render/processing/names.h"
#include "render/webgl/shading/builtin_uniforms.h"

#define P5_ATTRIBUTES "aPosition aNormal aTexCoord aVertexColor aTangentIn aTangentOut aSide"
#define P5_FILTER_UNIFORMS "tex0 canvasSize texelSize"

enum convention { CONVENTION_WEBGL, CONVENTION_P5, CONVENTION_PROCESSING };

struct inspection {
    struct device device;
    struct files *files;
    struct buffer texts[STAGE_COUNT];
    struct glsl_source sources[STAGE_COUNT]; // the vertex stage has no text if none was given
    enum convention convention;
    enum shader_type type; // for Processing
    struct program *program;
};

static bool read_sources(struct inspection *inspection, const char *const *paths, size_t count,
                         struct error *error) {
    for (size_t i = 0; i < count; i++) {
        const size_t stage = STAGE_COUNT - count + i;
        struct buffer *text = &inspection->texts[stage];
        buffer_add_text(text, "");
        if (!files_read_text(inspection->files, paths[i], MAX_SHADER_BYTES, text, error))
            return false;
        inspection->sources[stage] = (struct glsl_source){ .path = paths[i], .text = text->data };
    }
    struct glsl_source *sources = inspection->sources;
    if (!glsl_mentions(sources[STAGE_FRAGMENT].text, "gl_Position"))
        return true;
    if (count == 1)
        return fail(error, ERROR_USAGE, "'%s' is a vertex shader; give its fragment shader too",
                    *paths);
    if (!glsl_mentions(sources[STAGE_VERTEX].text,
                       "gl_Position")) { // Processing takes the fragment first
        const struct glsl_source fragment = sources[STAGE_VERTEX];
        sources[STAGE_VERTEX] = sources[STAGE_FRAGMENT];
        sources[STAGE_FRAGMENT] = fragment;
    }
    return true;
}

static bool mentions_any(const struct glsl_source *source, const char *words) {
    bool is_found = false;
    char *copy = string_copy(words), *rest = NULL;
    for (char *word = strtok_r(copy, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        is_found |= source->text && glsl_mentions(source->text, word);
    free(copy);
    return is_found;
}

static bool looks_like_p5(const struct glsl_source *source) {
    bool is_found = mentions_any(source, P5_ATTRIBUTES " vTexCoord uSampler tex0 <p5");
    for (size_t i = 0; i < p5_uniforms.count; i++)
        is_found |= mentions_any(source, p5_uniforms.rows[i].name);
    return is_found;
}

// Processing's names are everyday words, so two must match, or one that only Processing uses.
static bool looks_like_processing(const struct glsl_source sources[STAGE_COUNT]) {
    const struct glsl_source *vertex = &sources[STAGE_VERTEX];
    if (vertex->text)
        return mentions_any(vertex, "vertex position") &&
               mentions_any(vertex, "transform transformMatrix modelview modelviewMatrix");
    return mentions_any(&sources[STAGE_FRAGMENT],
                        "vertColor backVertColor vertTexCoord texOffset texMap ppixels");
}

static enum convention detect_convention(const struct glsl_source sources[STAGE_COUNT]) {
    bool is_p5 = false;
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        if (sources[stage].text && strstr(sources[stage].text, "PROCESSING_"))
            return CONVENTION_PROCESSING;
        is_p5 |= looks_like_p5(&sources[stage]);
    }
    if (is_p5)
        return CONVENTION_P5;
    return looks_like_processing(sources) ? CONVENTION_PROCESSING : CONVENTION_WEBGL;
}

static bool link_program(struct inspection *inspection, struct error *error) {
    struct program_desc desc = {
        .is_desktop = inspection->convention == CONVENTION_PROCESSING,
        .files = inspection->files,
    };
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++)
        desc.stages[stage].source = inspection->sources[stage];
    if (desc.is_desktop && !glsl_detect_type(inspection->sources, &inspection->type, error))
        return false;
    if (!inspection->sources[STAGE_VERTEX].text) {
        struct buffer *text = &inspection->texts[STAGE_VERTEX];
        if (!glsl_write_stub_vertex(&desc, text, error))
            return false;
        desc.stages[STAGE_VERTEX].source =
            (struct glsl_source){ .path = "", .text = text->data, .origin = &glsl_unknown_origin };
    }
    inspection->program = program_acquire(&inspection->device, &desc, error);
    return inspection->program;
}

static bool is_p5_filter(const struct inspection *inspection) {
    return program_uniform(inspection->program, "tex0") ||
           (!inspection->sources[STAGE_VERTEX].text &&
            (program_uniform(inspection->program, "canvasSize") ||
             program_uniform(inspection->program, "texelSize")));
}

static const char *describe_type(const struct inspection *inspection) {
    if (inspection->convention == CONVENTION_PROCESSING)
        return shader_type_name(inspection->type);
    if (program_uniform(inspection->program, "uStrokeWeight"))
        return "stroke";
    if (program_uniform(inspection->program, "uPointSize"))
        return "point";
    return is_p5_filter(inspection) ? "filter" : "fill";
}

static bool is_supplied(const struct inspection *inspection, const struct program_input *input,
                        bool is_uniform) {
    const char *name = input->name;
    if (inspection->convention == CONVENTION_PROCESSING)
        return is_uniform ? processing_supplies_uniform(input)
                          : processing_supplies_attribute(name);
    if (!is_uniform)
        return words_include(P5_ATTRIBUTES, name);
    if (words_include(P5_FILTER_UNIFORMS, name))
        return is_p5_filter(inspection);
    return builtin_uniform_find(&p5_uniforms, name) ||
           words_include("uSampler p5DiffuseMap p5SpecularMap", name);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const struct program_input *)a)->name, ((const struct program_input *)b)->name);
}

// Sorts by name, since drivers list them in different orders.
static void print_table(const struct inspection *inspection, bool is_uniform, FILE *out) {
    const struct program *program = inspection->program;
    const size_t count = is_uniform ? program->uniforms.count : program->attributes.count;
    if (count == 0) {
        fprintf(out, "\nNo %s\n", is_uniform ? "uniforms" : "attributes");
        return;
    }
    struct program_input *inputs = memory_copy(
        is_uniform ? program->uniforms.items : program->attributes.items, count * sizeof *inputs);
    qsort(inputs, count, sizeof *inputs, compare_names);
    int width = (int)strlen("Attribute");
    for (size_t i = 0; i < count; i++)
        if ((int)strlen(inputs[i].name) > width)
            width = (int)strlen(inputs[i].name);

    fprintf(out, "\n%-*s  %-11s  %4s  %s\n", width, is_uniform ? "Uniform" : "Attribute", "Type",
            "Size", "Supplied by");
    for (const struct program_input *input = inputs; input < inputs + count; input++)
        fprintf(out, "%-*s  %-11s  %4d  %s\n", width, input->name, input->type->name, input->length,
                is_supplied(inspection, input, is_uniform) ? "renderer" : "scene");
    free(inputs);
}

static void print_report(const struct inspection *inspection, FILE *out) {
    static const char *const dialects[] = {
        [CONVENTION_WEBGL] = "plain WebGL",
        [CONVENTION_P5] = "p5.js",
        [CONVENTION_PROCESSING] = "Processing",
    };
    fprintf(out, "Dialect: %s\nType: %s\n", dialects[inspection->convention],
            describe_type(inspection));
    if (inspection->sources[STAGE_VERTEX].text)
        print_table(inspection, false, out);
    print_table(inspection, true, out);
}

bool inspect_shader(const char *const *paths, size_t path_count, struct files *files,
                    const char *device, FILE *out, struct error *error) {
    struct inspection inspection = { .files = files };
    bool ok = read_sources(&inspection, paths, path_count, error);
    inspection.convention = detect_convention(inspection.sources);
    ok = ok && device_open(&inspection.device, device, error) && link_program(&inspection, error);
    if (ok)
        print_report(&inspection, out);
    device_close(&inspection.device);
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++)
        buffer_free(&inspection.texts[stage]);

    return ok;
}
