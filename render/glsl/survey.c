#include "render/glsl/survey.h"

#include "raster/base/words.h"
#include "render/glsl/tokens.h"

static const struct {
    const char *name, *defines;
} types[SHADER_TYPE_COUNT] = {
    [SHADER_UNTYPED] = { "untyped", "PROCESSING_POLYGON_SHADER PROCESSING_TRIANGLES_SHADER "
                                    "PROCESSING_QUADS_SHADER" },
    [SHADER_POINT] = { "POINT", "PROCESSING_POINT_SHADER" },
    [SHADER_LINE] = { "LINE", "PROCESSING_LINE_SHADER" },
    [SHADER_COLOR] = { "COLOR", "PROCESSING_COLOR_SHADER" },
    [SHADER_LIGHT] = { "LIGHT", "PROCESSING_LIGHT_SHADER" },
    [SHADER_TEXTURE] = { "TEXTURE", "PROCESSING_TEXTURE_SHADER" },
    [SHADER_TEXLIGHT] = { "TEXLIGHT", "PROCESSING_TEXLIGHT_SHADER" },
};

const char *shader_type_name(enum shader_type type) {
    return types[type].name;
}

static bool declares_input(const struct glsl_token *token, const char *type, const char *name) {
    if (!words_include("attribute in", token->text))
        return false;
    token += 1 + words_include(GLSL_PRECISIONS, token[1].text);
    return glsl_is(token, type) && glsl_is(token + 1, name) && glsl_is(token + 2, ";");
}

// Whether what starts at `token` decides the type.
static bool decides(const struct glsl_token *token, enum shader_type *type) {
    if (glsl_is(token, "#") && glsl_is(token + 1, "define"))
        for (*type = 0; *type < SHADER_TYPE_COUNT; ++*type)
            if (words_include(types[*type].defines, token[2].text))
                return true;
    *type = declares_input(token, "vec2", "offset")      ? SHADER_POINT
            : declares_input(token, "vec4", "direction") ? SHADER_LINE
                                                         : SHADER_UNTYPED;
    return *type != SHADER_UNTYPED;
}

// Merges the type that one stage implies into `type`.
static bool survey_stage(const struct glsl_source *source, enum shader_type *type,
                         struct error *error) {
    struct arena arena = { 0 };
    struct glsl_tokens tokens = { 0 };
    bool ok = glsl_lex(source, &arena, &tokens, error);
    enum shader_type own = SHADER_UNTYPED;
    const struct glsl_token *token = tokens.list.items;
    while (ok && token->kind != GLSL_END && !decides(token, &own))
        token++;
    if (own != SHADER_UNTYPED && *type != SHADER_UNTYPED && own != *type)
        ok = glsl_fail(token, error, ERROR_INPUT,
                       "this makes it a %s shader, but its vertex stage is of the type %s",
                       types[own].name, types[*type].name);
    else if (own != SHADER_UNTYPED)
        *type = own;
    array_free(&tokens.list);
    arena_free(&arena);
    return ok;
}

bool glsl_detect_type(const struct glsl_source sources[STAGE_COUNT], enum shader_type *type,
                      struct error *error) {
    *type = SHADER_UNTYPED;
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++)
        if (sources[stage].text && !survey_stage(&sources[stage], type, error))
            return false;
    return true;
}

bool glsl_mentions(const char *text, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = text; length && (at = strstr(at, name)); at += length)
        if ((at == text || !glsl_is_name_character(at[-1])) && !glsl_is_name_character(at[length]))
            return true;
    return false;
}
