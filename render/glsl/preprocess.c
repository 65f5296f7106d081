// Directives are carried out here, not by the driver: which declarations and #extension lines count
// may depend on any #if or macro.
#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "render/glsl/condition.h"
#include "render/glsl/unit.h"

// WebGL 1 has these as extensions, and GLSL ES 3 has them built in.
#define WEBGL_EXTENSIONS                                                                           \
    "GL_OES_standard_derivatives GL_EXT_shader_texture_lod GL_EXT_frag_depth GL_EXT_draw_buffers"

enum { WEBGL_1_VERSION = 100, DESKTOP_VERSION = 450 }; // of a source that does not say

struct conditional {
    struct glsl_token opener;
    bool is_active, was_taken;
};

struct preprocessor {
    struct glsl_unit *unit;
    const struct program_desc *program;
    const struct glsl_stage_desc *stage;
    struct error *error;

    struct glsl_macros macros;
    struct glsl_names included;
    ARRAY(struct conditional) conditionals;
    size_t outer_conditionals; // opened by the files that include this one
    size_t bytes;
    int include_depth;
    bool has_hooks; // in place already
};

static bool run_source(struct preprocessor *p, const struct glsl_source *source);

static bool is_active(const struct preprocessor *p) {
    return p->conditionals.count == 0 || array_last(&p->conditionals).is_active;
}

static const struct glsl_source *keep_source(struct preprocessor *p, struct glsl_source source) {
    struct glsl_source *kept = arena_new(&p->unit->arena, struct glsl_source, 1);
    *kept = source;
    return kept;
}

static bool run_text(struct preprocessor *p, const char *text) {
    return run_source(p, keep_source(p, (struct glsl_source){ .path = "defines", .text = text }));
}

static bool expect_name(struct preprocessor *p, struct glsl_range line) {
    return (line.end - line.first > 1 && line.first[1].kind == GLSL_NAME) ||
           glsl_fail(line.first, p->error, ERROR_INPUT, "#%s needs a name", line.first->text);
}

static bool test(struct preprocessor *p, struct glsl_range line, bool *is_true) {
    if (glsl_is(line.first, "if") || glsl_is(line.first, "elif"))
        return glsl_condition(&p->macros, line, is_true, p->error);
    *is_true = true;
    if (glsl_is(line.first, "else"))
        return true;
    if (!expect_name(p, line))
        return false;
    const bool is_defined = glsl_names_get(&p->macros.defined, line.first[1].text);
    *is_true = is_defined == glsl_is(line.first, "ifdef");
    return true;
}

static bool run_branch(struct preprocessor *p, struct glsl_range line) {
    if (p->conditionals.count == p->outer_conditionals)
        return glsl_fail(line.first, p->error, ERROR_INPUT, "this #%s has no #if",
                         line.first->text);
    if (glsl_is(line.first, "endif")) {
        p->conditionals.count--;
        return true;
    }
    struct conditional *conditional = &array_last(&p->conditionals);
    conditional->was_taken |= conditional->is_active;
    conditional->is_active = false;
    return conditional->was_taken || test(p, line, &conditional->is_active);
}

static bool run_if(struct preprocessor *p, struct glsl_range line) {
    const struct conditional opened = { .opener = *line.first, .was_taken = !is_active(p) };
    array_push(&p->conditionals, opened);
    return run_branch(p, line);
}

static bool run_define(struct preprocessor *p, struct glsl_range line) {
    return expect_name(p, line) &&
           glsl_define(&p->macros, (struct glsl_range){ line.first + 1, line.end }, p->error);
}

static bool run_undef(struct preprocessor *p, struct glsl_range line) {
    if (!expect_name(p, line))
        return false;
    glsl_names_set(&p->macros.defined, line.first[1].text, NULL);
    return true;
}

// Defines the macros by which a source can tell what it is compiled as.
static bool describe_language(struct preprocessor *p) {
    struct glsl_unit *unit = p->unit;
    const int unstated = unit->is_desktop ? DESKTOP_VERSION : WEBGL_1_VERSION;
    return run_text(p, glsl_format(&unit->arena,
                                   "#define __VERSION__ %d\n#%s GL_ES 1\n"
                                   "#define __FILE__ 0\n#define __LINE__ 0\n"
                                   "#define GL_FRAGMENT_PRECISION_HIGH 1\n"
                                   "#define GL_OES_standard_derivatives 1\n"
                                   "#define GL_EXT_shader_texture_lod 1\n"
                                   "#define GL_EXT_frag_depth 1\n#define GL_EXT_draw_buffers 1\n",
                                   unit->version ? unit->version : unstated,
                                   unit->is_desktop ? "undef" : "define"));
}

static bool run_version(struct preprocessor *p, struct glsl_range line) {
    static const char es_versions[] = "100 300 310 320";
    static const char desktop_versions[] = "110 120 130 140 150 330 400 410 420 430 440 450 460";
    const char *number = line.end - line.first > 1 ? line.first[1].text : "";
    if (!words_include(es_versions, number) && !words_include(desktop_versions, number))
        return glsl_fail(line.first, p->error, ERROR_INPUT,
                         "there is no GLSL version '%s'; the usual one is '#version 300 es'",
                         number);
    p->unit->version = (int)strtol(number, NULL, 10);
    p->unit->is_desktop = words_include(desktop_versions, number);
    return describe_language(p);
}

static bool run_extension(struct preprocessor *p, struct glsl_range line) {
    const struct glsl_token *name = line.first + 1;
    if (line.end - name != 3 || name->kind != GLSL_NAME || !glsl_is(name + 1, ":"))
        return glsl_fail(line.first, p->error, ERROR_INPUT,
                         "this line should read '#extension NAME : enable'");
    // GLSL ES often has a desktop extension's features built in, but does not know its name.
    const bool is_relaxed = p->unit->is_desktop && glsl_is(name + 2, "require");
    if (!words_include(WEBGL_EXTENSIONS " all", name->text))
        glsl_append_code(&p->unit->extensions, &p->unit->arena, name, "#extension %s : %s",
                         name->text, is_relaxed ? "enable" : name[2].text);
    return true;
}

static bool run_error(struct preprocessor *p, struct glsl_range line) {
    const char *text = line.first->at;
    return glsl_fail(line.first, p->error, ERROR_INPUT, "#%.*s", (int)strcspn(text, "\n"), text);
}

// Whether this is the first time that the stage includes `name`.
static bool is_first_include(struct preprocessor *p, char *name) {
    if (glsl_names_get(&p->included, name))
        return false;
    glsl_names_set(&p->included, name, name);
    return true;
}

static bool include_hooks(struct preprocessor *p) {
    const size_t count = p->has_hooks ? 0 : p->stage->hook_count;
    p->has_hooks = true;
    for (size_t i = 0; i < count; i++)
        if (!run_source(p, &p->stage->hooks[i]))
            return false;
    return true;
}

// Errors inside a built-in include are reported at the user's #include line.
struct inclusion {
    struct glsl_origin origin;
    struct glsl_token cause;
};

static void locate_inclusion(const struct glsl_origin *self, size_t offset, struct place *place) {
    (void)offset;
    glsl_locate(&((const struct inclusion *)self)->cause, place);
}

static bool include_builtin(struct preprocessor *p, const struct glsl_token *cause, char *name) {
    if (strcmp(name, "hooks") == 0)
        return include_hooks(p);
    if (!is_first_include(p, glsl_format(&p->unit->arena, "<%s>", name)))
        return true;
    struct glsl_source source = glsl_builtin(name);
    if (!source.text)
        return glsl_fail(cause, p->error, ERROR_INPUT,
                         "<%s> is not built in; for a file of your own, write #include \"%s\"",
                         name, name);
    if (!cause->source->is_builtin || cause->source->origin) {
        struct inclusion *inclusion = arena_new(&p->unit->arena, struct inclusion, 1);
        *inclusion = (struct inclusion){ { locate_inclusion }, *cause };
        source.origin = &inclusion->origin;
    }
    return run_source(p, keep_source(p, source));
}

static bool include_file(struct preprocessor *p, const struct glsl_token *cause, char *name) {
    if (!p->program->files)
        return glsl_fail(cause, p->error, ERROR_INPUT, "no file can be included here");
    struct arena *arena = &p->unit->arena;
    char *beside = path_beside(cause->source->path, name);
    char *path = arena_text(arena, beside, strlen(beside));
    free(beside);
    if (!is_first_include(p, path))
        return true;

    struct buffer content = { 0 };
    const bool is_read =
        files_read_text(p->program->files, path, MAX_SHADER_BYTES, &content, p->error);
    const char *text = arena_text(arena, content.data ? content.data : "", content.length);
    buffer_free(&content);
    return is_read
               ? run_source(p, keep_source(p, (struct glsl_source){ .path = path, .text = text }))
               : glsl_place_error(cause, p->error);
}

static bool run_include(struct preprocessor *p, struct glsl_range line) {
    // A path is not made of tokens, so it is read from the text.
    const struct glsl_token *open = line.end - line.first > 1 ? line.first + 1 : line.first;
    const bool is_builtin = glsl_is(open, "<");
    const char *first = open->at + 1;
    const size_t length = strcspn(first, is_builtin ? ">\n" : "\"\n");
    if ((!is_builtin && !glsl_is(open, "\"")) || !first[length] || first[length] == '\n')
        return glsl_fail(
            open, p->error, ERROR_INPUT,
            "#include needs \"a file\" or a built-in piece such as <p5/lighting.glsl>");
    if (p->include_depth == MAX_INCLUDE_DEPTH)
        return glsl_fail(open, p->error, ERROR_LIMIT,
                         "includes are nested over the limit of %d deep", MAX_INCLUDE_DEPTH);
    char *name = arena_text(&p->unit->arena, first, length);
    p->include_depth++;
    const bool ok = is_builtin ? include_builtin(p, open, name) : include_file(p, open, name);
    p->include_depth--;
    return ok;
}

static const struct directive {
    const char *name;
    bool (*run)(struct preprocessor *p, struct glsl_range line); // null does nothing
    bool is_conditional;                                         // it runs in skipped text too
} directives[] = {
    { "if", run_if, true },
    { "ifdef", run_if, true },
    { "ifndef", run_if, true },
    { "elif", run_branch, true },
    { "else", run_branch, true },
    { "endif", run_branch, true },
    { "define", run_define, false },
    { "undef", run_undef, false },
    { "include", run_include, false },
    { "version", run_version, false },
    { "extension", run_extension, false },
    { "error", run_error, false },
    { "pragma", NULL, false },
    { "line", NULL, false }, // messages always give the true line
};

// `line` is what follows the #.
static bool run_directive(struct preprocessor *p, struct glsl_range line) {
    if (line.first == line.end)
        return true;
    for (const struct directive *d = directives; d < directives + COUNT_OF(directives); d++)
        if (glsl_is(line.first, d->name))
            return !d->run || (!d->is_conditional && !is_active(p)) || d->run(p, line);
    return !is_active(p) || glsl_fail(line.first, p->error, ERROR_INPUT, "unknown directive '#%s'",
                                      line.first->text);
}

static bool starts_directive(const struct glsl_token *token) {
    return token->starts_line && glsl_is(token, "#");
}

static bool starts_main(const struct glsl_token *token) {
    return glsl_is(token, "void") && glsl_is(token + 1, "main");
}

static bool run_code(struct preprocessor *p, struct glsl_range code) {
    if (!is_active(p))
        return true;
    return (!starts_main(code.first) || include_hooks(p)) &&
           glsl_expand(&p->macros, code, &p->unit->tokens, p->error);
}

static bool run_tokens(struct preprocessor *p, const struct glsl_token *token) {
    while (token->kind != GLSL_END) {
        const struct glsl_token *end = token + 1;
        if (starts_directive(token)) {
            while (!end->starts_line)
                end++;
            if (!run_directive(p, (struct glsl_range){ token + 1, end }))
                return false;
        } else {
            while (end->kind != GLSL_END && !starts_directive(end) && !starts_main(end))
                end++;
            if (!run_code(p, (struct glsl_range){ token, end }))
                return false;
        }
        token = end;
    }
    return p->conditionals.count == p->outer_conditionals ||
           glsl_fail(&array_last(&p->conditionals).opener, p->error, ERROR_INPUT,
                     "this #%s has no #endif", array_last(&p->conditionals).opener.text);
}

static bool run_source(struct preprocessor *p, const struct glsl_source *source) {
    p->bytes += strlen(source->text);
    if (p->bytes > MAX_SHADER_BYTES)
        return fail(p->error, ERROR_LIMIT, "with '%s' the shader is over the limit of %d MB",
                    source->path, MAX_SHADER_BYTES / MEGABYTE);
    if (p->program->transcript)
        buffer_format(p->program->transcript, "%s\n", source->text);
    const size_t outer_conditionals = p->outer_conditionals;
    p->outer_conditionals = p->conditionals.count;
    struct glsl_tokens tokens = { 0 };
    const bool ok =
        glsl_lex(source, &p->unit->arena, &tokens, p->error) && run_tokens(p, tokens.list.items);
    array_free(&tokens.list);
    p->outer_conditionals = outer_conditionals;
    return ok;
}

static bool finish(struct preprocessor *p) {
    struct glsl_tokens *tokens = &p->unit->tokens;
    array_each (token, &tokens->list)
        if (token->kind == GLSL_STRAY || *token->text == '#')
            return glsl_fail(token, p->error, ERROR_INPUT, "GLSL has no use for a '%s' here",
                             token->text);
    // Report an unexpected end at the last token, which is more helpful than an empty line.
    struct glsl_token end = { .source = &p->stage->source, .at = p->stage->source.text };
    if (tokens->list.count)
        end = array_last(&tokens->list);
    end.kind = GLSL_END;
    end.text = "";
    array_push(&tokens->list, end);
    return true;
}

bool glsl_preprocess(struct glsl_unit *unit, const struct program_desc *desc, struct error *error) {
    struct preprocessor p = {
        .unit = unit,
        .program = desc,
        .stage = &desc->stages[unit->stage],
        .error = error,
        .macros.arena = &unit->arena,
    };
    const bool ok = describe_language(&p) && (!desc->defines || run_text(&p, desc->defines)) &&
                    run_source(&p, &p.stage->source) && finish(&p);
    glsl_names_free(&p.macros.defined);
    glsl_names_free(&p.included);
    array_free(&p.conditionals);
    return ok;
}
