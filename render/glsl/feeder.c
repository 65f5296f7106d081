#include "render/glsl/declaration.h"
#include "render/glsl/translate.h"

static void write_declaration(struct glsl_range range, struct buffer *text) {
    for (const struct glsl_token *token = range.first; token < range.end; token++)
        buffer_format(text, "%s ", glsl_is(token, "in") ? "out" : token->text);
    buffer_add_text(text, ";\n");
}

// The outputs must not be constant, or the linker could remove uniforms that they multiply.
static void write_assignments(const struct glsl_specifier *specifier, struct buffer *body) {
    for (struct glsl_declarator d = glsl_first_declarator(specifier); d.name;
         d = glsl_next_declarator(&d)) {
        const bool is_array =
            d.sizes.first < d.sizes.end || specifier->sizes.first < specifier->sizes.end;
        if (is_array)
            buffer_format(body, "for (int p5i = 0; p5i < %s.length(); p5i++) ", d.name->text);
        buffer_format(body, "%s%s = %s(gl_VertexID);\n", d.name->text, is_array ? "[p5i]" : "",
                      specifier->type->text);
    }
}

static void write_stage(const struct glsl_token *token, struct buffer *text) {
    struct buffer body = { 0 };
    buffer_add_text(&body, "gl_Position = vec4(0.0);\n");
    while (token->kind != GLSL_END) {
        const struct glsl_token *end = token;
        while (end->kind != GLSL_END && !glsl_is(end, ";") && !glsl_is(end, "{"))
            end = glsl_skip(end);
        struct glsl_specifier specifier;
        const bool declares = glsl_is(end, ";") && glsl_read_specifier(token, &specifier);
        if (declares && glsl_has_qualifier(&specifier, "in")) {
            write_declaration((struct glsl_range){ token, end }, text);
            write_assignments(&specifier, &body);
        } else if (declares && glsl_has_qualifier(&specifier, "const") &&
                   glsl_is(specifier.type, "int")) {
            write_declaration((struct glsl_range){ token, end }, text); // an array's size, perhaps
        }
        token = end->kind == GLSL_END ? end : glsl_skip(end);
    }
    buffer_format(text, "void main() {\n%s}\n", body.data);
    buffer_free(&body);
}

bool glsl_write_stub_vertex(const struct program_desc *desc, struct buffer *text,
                            struct error *error) {
    struct glsl_unit unit = { .stage = STAGE_FRAGMENT, .is_desktop = desc->is_desktop };
    bool ok = glsl_preprocess(&unit, desc, error);
    if (ok)
        glsl_modernize(&unit, error);
    ok = ok && glsl_pair_brackets(&unit.tokens, error);
    if (ok)
        write_stage(unit.tokens.list.items, text);
    glsl_unit_free(&unit);
    return ok;
}
