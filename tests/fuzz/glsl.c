// Any text as a shader: the lexer, the preprocessor, the rewriting and the reading of a log.
// seeds: tests/conformance/*/*.frag tests/conformance/*/*.vert shaders/*.vert shaders/*.frag
#include <stdint.h>

#include "raster/base/encoding.h"
#include "render/glsl/survey.h"
#include "render/glsl/translate.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void translate(struct glsl_source source, bool is_desktop) {
    const struct glsl_source other = { .path = "other", .text = "void main() {}" };
    const bool is_vertex = strstr(source.text, "gl_Position");
    const struct program_desc desc = {
        .stages[STAGE_VERTEX].source = is_vertex ? source : other,
        .stages[STAGE_FRAGMENT].source = is_vertex ? other : source,
        .is_desktop = is_desktop,
    };
    struct glsl_translation translation;
    struct error error = { 0 };
    if (glsl_translate(&translation, &desc, (struct glsl_target){ 320, true }, &error)) {
        glsl_explain_compile(&translation, STAGE_FRAGMENT, source.text, &error);
        glsl_explain_link(&translation, source.text, &error);
    }
    if (error.kind == ERROR_NONE) // a refusal must say why
        abort();
    glsl_translation_free(&translation);

    struct buffer feeder = { 0 };
    glsl_write_stub_vertex(&desc, &feeder, &error);
    buffer_free(&feeder);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct buffer text = { 0 };
    struct error error = { 0 };
    buffer_add(&text, bytes, size);
    if (text_decode(&text, "fuzz.frag", &error)) {
        const struct glsl_source source = { .path = "fuzz.frag", .text = text.data };
        enum shader_type type;
        glsl_detect_type((struct glsl_source[]){ source, { 0 } }, &type, &error);
        translate(source, size % 2);
    }
    buffer_free(&text);
    return 0;
}
