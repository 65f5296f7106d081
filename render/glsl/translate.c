// The driver gets one token on each line. The line number in its message is then the token's index,
// and the token knows its author's file, line and column.
#include "render/glsl/translate.h"

#include <ctype.h>
#include <stdio.h>

#include "raster/base/words.h"
#include "render/glsl/usage.h"

static const char sampler_types[] =
    "sampler2D samplerCube sampler3D sampler2DArray sampler2DShadow samplerCubeShadow "
    "sampler2DArrayShadow sampler2DMS isampler2D isampler3D isampler2DArray isampler2DMS "
    "usampler2D usampler3D usampler2DArray usampler2DMS";

// Makes highp the default for floats, integers and each type of sampler that the stage has.
static void add_precisions(struct glsl_unit *unit, struct glsl_tokens *out) {
    struct buffer text = { 0 };
    buffer_add_text(&text, "precision highp float; precision highp int; ");
    array_each (token, &unit->tokens.list)
        if (words_include(sampler_types, token->text) && !words_include(text.data, token->text))
            buffer_format(&text, "precision highp %s ; ", token->text);
    glsl_append_code(out, &unit->arena, unit->tokens.list.items, "%s", text.data);
    buffer_free(&text);
}

// A large picture is drawn in tiles, and gl_FragCoord must count from the corner of the whole.
static void offset_frag_coord(struct glsl_unit *unit, struct glsl_tokens *out) {
    const struct glsl_token *use = glsl_find(&unit->tokens, "gl_FragCoord");
    if (!use || unit->stage != STAGE_FRAGMENT)
        return;
    glsl_append_code(out, &unit->arena, use, "uniform float " GLSL_TILE_ROW ";");
    array_each (token, &unit->tokens.list)
        if (glsl_is(token, "gl_FragCoord"))
            token->text = "(gl_FragCoord + vec4(0.0, " GLSL_TILE_ROW ", 0.0, 0.0))";
}

// Vertex and fragment shaders are easily swapped, as p5.js and Processing take them in opposite
// orders.
static bool check_stage(const struct glsl_unit *unit, struct error *error) {
    const char *foreign = unit->stage == STAGE_VERTEX ? "gl_FragColor" : "gl_Position";
    const struct glsl_token *token = glsl_find(&unit->tokens, foreign);
    return !token || glsl_fail(token, error, ERROR_INPUT,
                               "a %s shader has no %s; are the two stages the wrong way round?",
                               glsl_stage_name(unit->stage), foreign);
}

static bool rewrite(struct glsl_unit *unit, struct glsl_usage *usage, struct error *error) {
    if (!check_stage(unit, error) || !glsl_pair_brackets(&unit->tokens, error))
        return false;
    if (!glsl_check_depth(unit, error) || !glsl_check_storage(unit, error) ||
        !glsl_check_inlining(unit, error))
        return false;
    if (usage)
        glsl_note_usage(&unit->tokens, usage);
    glsl_rename_functions(unit);
    glsl_modernize(unit, error);
    return glsl_pair_brackets(&unit->tokens, error) && glsl_initialize(unit, error);
}

// Both stages must have one version, and only the newest accepts all that older sources may do. For
// example, GLSL ES 3.00 alone forbids indexing an array of samplers in a loop.
static void add_heading(struct glsl_unit *unit, struct glsl_target target) {
    const struct glsl_token *cause = unit->tokens.list.items;
    struct glsl_tokens all = { 0 };
    glsl_append_code(&all, &unit->arena, cause, "#version %d es", target.version);
    if (unit->is_desktop && target.can_convert_ints)
        glsl_append_code(&all, &unit->arena, cause,
                         "#extension GL_EXT_shader_implicit_conversions : enable");
    if (glsl_find(&unit->tokens, "noperspective"))
        glsl_append_code(&all, &unit->arena, cause,
                         "#extension GL_NV_shader_noperspective_interpolation : enable");
    array_each (extension, &unit->extensions.list)
        array_push(&all.list, *extension);
    add_precisions(unit, &all);
    glsl_guard_lengths(unit);
    offset_frag_coord(unit, &all);
    glsl_append(&all, glsl_all(&unit->tokens));
    glsl_unit_replace(unit, all);
}

bool glsl_translate(struct glsl_translation *translation, const struct program_desc *desc,
                    struct glsl_target target, struct error *error) {
    *translation = (struct glsl_translation){ 0 };
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        struct glsl_unit *unit = &translation->units[stage];
        *unit = (struct glsl_unit){ .stage = stage, .is_desktop = desc->is_desktop };
        if (desc->stages[stage].source.is_builtin)
            *unit = (struct glsl_unit){ .stage = stage, .version = 300 };
        if (!glsl_preprocess(unit, desc, error) || !rewrite(unit, desc->usage, error))
            return false;
        add_heading(unit, target);
        array_each (token, &unit->tokens.list) {
            buffer_add_text(&translation->texts[stage], token->text);
            buffer_add_text(&translation->texts[stage], "\n");
        }
    }
    return true;
}

void glsl_translation_free(struct glsl_translation *translation) {
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        glsl_unit_free(&translation->units[stage]);
        buffer_free(&translation->texts[stage]);
    }
}

void glsl_restore_names(char *text) {
    const size_t length = strlen(GLSL_PREFIX);
    while ((text = strstr(text, GLSL_PREFIX)))
        memmove(text, text + length, strlen(text + length) + 1);
}

// The first line of the log that tells of an error.
static const char *find_error(const char *log) {
    const char *line = strcasestr(log, "error");
    while (line && line > log && line[-1] != '\n')
        line--;
    return line ? line : log;
}

// Drivers start with "0:12(3): error: ", "ERROR: 0:12: " or "0(12) : error C1008: ".
static size_t read_line_number(const char *line) {
    const char *digits = line + strcspn(line, "0123456789\n");
    digits += strspn(digits, "0123456789");
    return *digits == ':' || *digits == '(' ? strtoul(digits + 1, NULL, 10) : 0;
}

static void set_message(struct error *error, const char *line) {
    char text[MAX_MESSAGE_BYTES];
    snprintf(text, sizeof text, "%.*s", (int)strcspn(line, "\n"), line);
    char *message = strcasestr(text, "error");
    message = message ? strchr(message, ':') : NULL;
    message = message ? message + strspn(message, ": ") : text;
    if (read_line_number(message) && isdigit((unsigned char)*message))
        message += strspn(message, "0123456789: ");

    char *list = strstr(message, "; candidates are"); // on the lines that follow
    if (list)
        *list = '\0';
    glsl_restore_names(message);
    for (char *quote = message; (quote = strchr(quote, '`'));)
        *quote = '\'';
    if (*message && !isupper((unsigned char)message[1]))
        *message = (char)tolower((unsigned char)*message);
    error_set(error, ERROR_INPUT, "%s", *message ? message : "the driver gives no reason");
}

bool glsl_explain_compile(const struct glsl_translation *translation, enum glsl_stage stage,
                          const char *log, struct error *error) {
    const struct glsl_tokens *tokens = &translation->units[stage].tokens;
    const char *line = find_error(log);
    const size_t number = read_line_number(line);
    set_message(error, line);
    const bool is_known = number >= 1 && number <= tokens->list.count;
    const struct glsl_token *token =
        is_known ? &tokens->list.items[number - 1] : &array_last(&tokens->list);
    glsl_explain_guard(token, error);
    return glsl_place_error(token, error);
}

// The first token that spells the name which the message quotes first, or null.
static const struct glsl_token *find_quoted(const struct glsl_unit *unit, const char *message) {
    const char *name = strchr(message, '\'');
    const size_t length = name ? strcspn(++name, "'[.") : 0;
    array_each (token, &unit->tokens.list)
        if (length && !token->source->is_builtin && strncmp(token->at, name, length) == 0 &&
            !glsl_is_name_character(token->at[length]))
            return token;
    return NULL;
}

bool glsl_explain_link(const struct glsl_translation *translation, const char *log,
                       struct error *error) {
    set_message(error, find_error(log));
    const struct glsl_unit *fragment = &translation->units[STAGE_FRAGMENT];
    const struct glsl_token *token = find_quoted(fragment, error->message);
    if (!token)
        token = find_quoted(&translation->units[STAGE_VERTEX], error->message);
    error_prefix(error, "the shader does not link: ");
    return glsl_place_error(token ? token : &array_last(&fragment->tokens.list), error);
}
