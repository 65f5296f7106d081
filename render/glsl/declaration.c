#include "render/glsl/declaration.h"

#include "raster/base/words.h"

static const char qualifiers[] =
    "const uniform in out inout flat smooth centroid sample invariant "
    "precise noperspective buffer shared layout attribute varying " GLSL_PRECISIONS;

static struct glsl_range read_sizes(const struct glsl_token *token) {
    struct glsl_range sizes = { token, token };
    while (glsl_is(sizes.end, "["))
        sizes.end = glsl_skip(sizes.end);
    return sizes;
}

bool glsl_read_specifier(const struct glsl_token *token, struct glsl_specifier *specifier) {
    *specifier = (struct glsl_specifier){ .qualifiers.first = token };
    while (token->kind == GLSL_NAME && words_include(qualifiers, token->text))
        token = glsl_is(token, "layout") && token[1].span ? glsl_skip(token + 1) : token + 1;
    specifier->qualifiers.end = token;
    if (token->kind != GLSL_NAME || words_include("return else do case", token->text))
        return false;

    if (glsl_is(token, "struct")) {
        token += token[1].kind == GLSL_NAME;
        specifier->members = glsl_is(token + 1, "{") ? token + 1 : NULL;
    }
    specifier->type = token;
    specifier->sizes = read_sizes(glsl_skip(specifier->members ? specifier->members : token));
    return specifier->members || specifier->sizes.end->kind == GLSL_NAME;
}

bool glsl_has_qualifier(const struct glsl_specifier *specifier, const char *words) {
    const struct glsl_range range = specifier->qualifiers;
    for (const struct glsl_token *token = range.first; token < range.end; token = glsl_skip(token))
        if (words_include(words, token->text))
            return true;
    return false;
}

const struct glsl_token *glsl_expression_end(const struct glsl_token *token) {
    while (token->kind != GLSL_END &&
           !(token->kind == GLSL_SYMBOL && strchr(",;)]}", *token->text)))
        token = glsl_skip(token);
    return token;
}

static struct glsl_declarator read_declarator(const struct glsl_token *name) {
    if (name->kind != GLSL_NAME)
        return (struct glsl_declarator){ 0 };
    const struct glsl_range sizes = read_sizes(name + 1);
    struct glsl_range value = { sizes.end, sizes.end };
    if (glsl_is(sizes.end, "=") && glsl_expression_end(sizes.end + 1) > sizes.end + 1)
        value = (struct glsl_range){ sizes.end + 1, glsl_expression_end(sizes.end + 1) };
    return (struct glsl_declarator){ name, sizes, value };
}

struct glsl_declarator glsl_first_declarator(const struct glsl_specifier *specifier) {
    return read_declarator(specifier->sizes.end);
}

struct glsl_declarator glsl_next_declarator(const struct glsl_declarator *previous) {
    const struct glsl_token *end = previous->value.end;
    return glsl_is(end, ",") ? read_declarator(end + 1) : (struct glsl_declarator){ 0 };
}

int glsl_count_arguments(const struct glsl_token *open) {
    const struct glsl_token *close = open + open->span;
    int count = open->span > 1 && !glsl_is(open + 1, "void");
    for (const struct glsl_token *token = open + 1; token < close; token = glsl_skip(token))
        count += glsl_is(token, ",");
    return count;
}

bool glsl_is_plain_type(const char *name) {
    return words_include("float vec2 vec3 vec4 int ivec2 ivec3 ivec4 uint uvec2 uvec3 uvec4 "
                         "bool bvec2 bvec3 bvec4 mat2 mat3 mat4 mat2x2 mat2x3 mat2x4 "
                         "mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4",
                         name);
}
