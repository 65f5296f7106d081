#include "render/glsl/declaration.h"
#include "render/glsl/translate.h"

static void write_declaration(struct glsl_range range, struct buffer *text) {
    for (const struct glsl_token *token = range.first; token < range.end; token++)
        buffer_format(text, "%s ", glsl_is(token, "in") ? "out" : token->text);
    buffer_add_text(text, ";\n");
}

// Constants go along with the inputs, as the sizes of arrays may hang on them.
static void write_declarations(const struct glsl_token *token, struct buffer *text) {
    while (token->kind != GLSL_END) {
        struct glsl_specifier specifier;
        const struct glsl_token *end = token;
        while (end->kind != GLSL_END && !glsl_is(end, ";") && !glsl_is(end, "{"))
            end = glsl_skip(end);
        if (glsl_is(end, ";") && glsl_read_specifier(token, &specifier) &&
            (glsl_has_qualifier(&specifier, "in") ||
             (glsl_has_qualifier(&specifier, "const") && glsl_is(specifier.type, "int"))))
            write_declaration((struct glsl_range){ token, end }, text);
        token = end->kind == GLSL_END ? end : glsl_skip(end);
    }
}

bool glsl_write_feeder(const struct program_desc *desc, struct buffer *text, struct error *error) {
    struct glsl_unit unit = { .stage = STAGE_FRAGMENT, .is_desktop = desc->is_desktop };
    bool ok = glsl_preprocess(&unit, desc, error);
    if (ok)
        glsl_modernize(&unit);
    ok = ok && glsl_pair_brackets(&unit.tokens, error);
    if (ok)
        write_declarations(unit.tokens.list.items, text);
    buffer_add_text(text, "void main() { gl_Position = vec4(0.0); }\n");
    glsl_unit_free(&unit);
    return ok;
}
