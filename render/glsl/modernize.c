// Every source becomes one version of GLSL ES, so that stages of different versions link, and so
// that WebGL 1's extensions need no support from the driver.
#include "raster/base/words.h"
#include "render/glsl/unit.h"

static const struct {
    const char *olds, *modern;
} spellings[] = {
    { "attribute", "in" },
    { "texture2D textureCube", "texture" },
    { "texture2DProj", "textureProj" },
    { "texture2DLod texture2DLodEXT textureCubeLod textureCubeLodEXT", "textureLod" },
    { "texture2DProjLod texture2DProjLodEXT", "textureProjLod" },
    { "texture2DGradEXT textureCubeGradEXT", "textureGrad" },
    { "texture2DProjGradEXT", "textureProjGrad" },
    { "gl_FragDepthEXT", "gl_FragDepth" },
    { "gl_FragColor", GLSL_PREFIX "gl_FragColor" },
    { "gl_FragData", GLSL_PREFIX "gl_FragData" },
};

// A variable with one of these names would shadow the function that replaces texture2D() and such.
static const char lookups[] =
    "texture textureProj textureLod textureProjLod textureGrad textureProjGrad";

// Older versions allow these as identifiers. As keywords they always come before another word.
static const char newer_keywords[] =
    "active atomic_uint buffer centroid coherent common filter flat noperspective partition patch "
    "precise readonly resource restrict sample shared smooth subroutine writeonly "
    "image1D image2D image3D imageCube imageBuffer";

// Gives the float form of a double type or literal, as GLSL ES has none. Null for other tokens.
static const char *without_double(struct glsl_unit *unit, const struct glsl_token *token) {
    const size_t length = strlen(token->text);
    if (token->kind == GLSL_NUMBER && length > 2 && strcasecmp(token->text + length - 2, "lf") == 0)
        return arena_text(&unit->arena, token->text, length - 2);
    if (words_include("dvec2 dvec3 dvec4 dmat2 dmat3 dmat4", token->text))
        return token->text + 1;
    return glsl_is(token, "double") ? "float" : NULL;
}

static const char *respell(const struct glsl_unit *unit, const struct glsl_token *token) {
    if (glsl_is(token, "varying"))
        return unit->stage == STAGE_VERTEX ? "out" : "in";
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (words_include(spellings[i].olds, token->text))
            return spellings[i].modern;
    return token->text;
}

static bool needs_new_name(const struct glsl_token *token) {
    if (glsl_is(token, "layout") || words_include(lookups, token->text))
        return !glsl_is(token + 1, "(");
    const bool is_layout = glsl_is(token + 1, ")") && glsl_is(token + 2, "uniform");
    return words_include(newer_keywords, token->text) && token[1].kind != GLSL_NAME && !is_layout;
}

// How many tokens to leave out, starting with this one.
static size_t count_dropped(const struct glsl_unit *unit, const struct glsl_token *token) {
    if (glsl_is(token, "precision") && words_include(GLSL_PRECISIONS, token[1].text) &&
        token[2].kind == GLSL_NAME && glsl_is(token + 3, ";"))
        return 4;
    // GLSL ES 1.00 wants both ends of a varying invariant, and GLSL ES 3 only the vertex stage's.
    if (glsl_is(token, "invariant") && unit->stage == STAGE_FRAGMENT)
        return token[1].kind == GLSL_NAME && glsl_is(token + 2, ";") ? 3 : 1;
    return words_include(GLSL_PRECISIONS, token->text);
}

static void add_token(struct glsl_tokens *out, const struct glsl_token *cause, enum glsl_kind kind,
                      const char *text) {
    array_push(&out->list, (struct glsl_token){ text, cause->source, cause->at, .kind = kind });
}

// Declares the output that replaces gl_FragColor or gl_FragData. It is added as separate tokens so
// that glsl_initialize() zeroes it.
static void declare_output(const struct glsl_unit *unit, const char *name, bool is_array,
                           struct glsl_tokens *out) {
    const struct glsl_token *use = glsl_find(&unit->tokens, name);
    if (!use || unit->stage != STAGE_FRAGMENT)
        return;
    add_token(out, use, GLSL_NAME, "out");
    add_token(out, use, GLSL_NAME, "vec4");
    add_token(out, use, GLSL_NAME, respell(unit, use));
    if (is_array) {
        add_token(out, use, GLSL_SYMBOL, "[");
        add_token(out, use, GLSL_NUMBER, "4"); // as many as every device has
        add_token(out, use, GLSL_SYMBOL, "]");
    }
    add_token(out, use, GLSL_SYMBOL, ";");
}

void glsl_modernize(struct glsl_unit *unit, struct error *error) {
    bool has_doubles = false;
    struct glsl_tokens out = { 0 };
    declare_output(unit, "gl_FragColor", false, &out);
    declare_output(unit, "gl_FragData", true, &out);
    const struct glsl_token *token = unit->tokens.list.items;
    while (token->kind != GLSL_END) {
        const size_t dropped = token->kind == GLSL_NAME ? count_dropped(unit, token) : 0;
        struct glsl_token kept = *token;
        if (token->kind == GLSL_NAME)
            kept.text = needs_new_name(token)
                            ? glsl_format(&unit->arena, GLSL_PREFIX "%s", token->text)
                            : respell(unit, token);
        const char *single = unit->is_desktop ? without_double(unit, token) : NULL;
        has_doubles |= single != NULL;
        if (single)
            kept.text = single;
        if (!dropped)
            array_push(&out.list, kept);
        token += dropped ? dropped : 1;
    }
    array_push(&out.list, *token);
    glsl_unit_replace(unit, out);
    if (has_doubles)
        warn(error, "OpenGL ES has no doubles, so the shader works with floats in their place");
}
