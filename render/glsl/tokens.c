#include "render/glsl/tokens.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

#include "raster/base/limits.h"
#include "raster/base/utf8.h"
#include "raster/base/words.h"

#define NO_BREAK_SPACE "\xc2\xa0"
#define BYTE_ORDER_MARK "\xef\xbb\xbf" // which stays inside files that were joined

// The length of the space, joined line end or comment at `at`. A comment left open has none.
static size_t blank_length(const char *at) {
    if (*at && strchr(" \t\r\v\f", *at))
        return 1;
    if (has_prefix(at, "\\\n") || has_prefix(at, NO_BREAK_SPACE))
        return 2;
    if (has_prefix(at, BYTE_ORDER_MARK))
        return 3;
    if (has_prefix(at, "/*")) {
        const char *close = at + 2;
        while (*close && !has_prefix(close, "*/"))
            close++;
        return *close ? (size_t)(close + 2 - at) : 0;
    }
    size_t length = 0;
    if (has_prefix(at, "//"))
        while (at[length] && (at[length] != '\n' || at[length - 1] == '\\'))
            length++;
    return length;
}

static size_t number_length(const char *at) {
    const bool is_hexadecimal = at[0] == '0' && tolower((unsigned char)at[1]) == 'x';
    size_t length = 1;
    while (glsl_is_name_character(at[length]) || at[length] == '.' ||
           ((at[length] == '+' || at[length] == '-') && !is_hexadecimal &&
            tolower((unsigned char)at[length - 1]) == 'e'))
        length++;
    return length;
}

static size_t symbol_length(const char *at) {
    if (has_prefix(at, "<<=") || has_prefix(at, ">>="))
        return 3;
    if ((at[1] == '=' && strchr("+-*/%<>=!&|^", *at)) || (at[1] == *at && strchr("+-<>&|^#", *at)))
        return 2;
    return 1;
}

static enum glsl_kind scan(const char *at, size_t *length) {
    if (isdigit((unsigned char)*at) || (*at == '.' && isdigit((unsigned char)at[1]))) {
        *length = number_length(at);
        return GLSL_NUMBER;
    }
    for (*length = 0; glsl_is_name_character(at[*length]); ++*length)
        continue;
    if (*length || !*at)
        return *length ? GLSL_NAME : GLSL_END;
    if (strchr("+-*/%<>=!&|^~?:;,.()[]{}#", *at)) {
        *length = symbol_length(at);
        return GLSL_SYMBOL;
    }
    *length = (size_t)(utf8_skip(at, 1) - at);
    return GLSL_STRAY;
}

bool glsl_lex(const struct glsl_source *source, struct arena *arena, struct glsl_tokens *tokens,
              struct error *error) {
    struct glsl_token token = { .source = source, .at = source->text, .starts_line = true };
    for (size_t length = 0;; token.at += length) {
        if ((length = *token.at == '\n' ? 1 : blank_length(token.at))) {
            token.starts_line |= *token.at == '\n';
            token.follows_space |= *token.at != '\\';
            continue;
        }
        token.kind = scan(token.at, &length);
        token.text = arena_text(arena, token.at, length);
        token.starts_line |= token.kind == GLSL_END;
        if (has_prefix(token.at, "/*"))
            return glsl_fail(&token, error, ERROR_INPUT, "this comment is never closed");
        if (length > MAX_SHADER_TOKEN_BYTES)
            return glsl_fail(&token, error, ERROR_LIMIT,
                             "this word is over the limit of %d characters",
                             MAX_SHADER_TOKEN_BYTES);
        if (tokens->list.count == MAX_SHADER_TOKENS)
            return glsl_fail(&token, error, ERROR_LIMIT,
                             "the shader is over the limit of %d tokens", MAX_SHADER_TOKENS);
        array_push(&tokens->list, token);
        if (token.kind == GLSL_END)
            return true;
        token.starts_line = token.follows_space = false;
    }
}

bool glsl_pair_brackets(struct glsl_tokens *tokens, struct error *error) {
    static const char openers[] = "([{", closers[] = ")]}";
    struct glsl_token *open[MAX_NESTING];
    int depth = 0;
    array_each (token, &tokens->list) {
        token->span = 0;
        if (token->kind != GLSL_SYMBOL)
            continue;
        const char *closer = strchr(closers, *token->text);
        if (closer && depth == 0)
            return glsl_fail(token, error, ERROR_INPUT, "this '%c' closes nothing", *closer);
        if (closer) {
            struct glsl_token *opener = open[--depth];
            if (*opener->text != openers[closer - closers])
                return glsl_fail(*opener->text == '{' ? token : opener, error, ERROR_INPUT,
                                 "a '%s' is closed by a '%c'", opener->text, *closer);
            opener->span = (int)(token - opener);
        } else if (strchr(openers, *token->text)) {
            if (depth == MAX_NESTING)
                return glsl_fail(token, error, ERROR_LIMIT,
                                 "brackets are nested over the limit of %d deep", MAX_NESTING);
            open[depth++] = token;
        }
    }
    return depth == 0 || glsl_fail(open[depth - 1], error, ERROR_INPUT, "this '%s' is never closed",
                                   open[depth - 1]->text);
}

const struct glsl_token *glsl_find(const struct glsl_tokens *tokens, const char *text) {
    array_each (token, &tokens->list)
        if (glsl_is(token, text))
            return token;
    return NULL;
}

void glsl_append(struct glsl_tokens *tokens, struct glsl_range range) {
    for (const struct glsl_token *token = range.first; token < range.end; token++)
        array_push(&tokens->list, *token);
}

static char *format_list(struct arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_new(arena, char, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *glsl_format(struct arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(arena, format, arguments);
    va_end(arguments);
    return text;
}

void glsl_append_code(struct glsl_tokens *tokens, struct arena *arena,
                      const struct glsl_token *cause, const char *format, ...) {
    struct glsl_token token = { .kind = GLSL_CODE, .source = cause->source, .at = cause->at };
    va_list arguments;
    va_start(arguments, format);
    token.text = format_list(arena, format, arguments);
    va_end(arguments);
    array_push(&tokens->list, token);
}

void glsl_locate(const struct glsl_token *token, struct place *place) {
    const struct glsl_source *source = token->source;
    size_t length = 0;
    scan(token->at, &length);
    if (!source->origin)
        *place = place_in_text(source->path, source->text, token->at, (int)length);
    else if (source->origin->locate)
        source->origin->locate(source->origin, (size_t)(token->at - source->text), place);
}

bool glsl_place_error(const struct glsl_token *token, struct error *error) {
    if (token->source->is_builtin && token->source->origin)
        error_prefix(error, "in the built-in %s: ", token->source->path);
    glsl_locate(token, &error->place);
    return false;
}
