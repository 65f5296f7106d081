#include "cmd/scene/lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/scene/escapes.h"
#include "cmd/scene/syntax_hints.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"
#include "raster/base/words.h"

static const char *const spellings[TOKEN_KIND_COUNT] = {
    [TOKEN_RANGE_INCLUDING] = "..=",
    [TOKEN_IDENTICAL] = "===",
    [TOKEN_NOT_IDENTICAL] = "!==",
    [TOKEN_RANGE] = "..",
    [TOKEN_EQUAL] = "==",
    [TOKEN_NOT_EQUAL] = "!=",
    [TOKEN_AT_MOST] = "<=",
    [TOKEN_AT_LEAST] = ">=",
    [TOKEN_AND] = "&&",
    [TOKEN_OR] = "||",
    [TOKEN_POWER] = "**",
    [TOKEN_LESS] = "<",
    [TOKEN_GREATER] = ">",
    [TOKEN_PLUS] = "+",
    [TOKEN_MINUS] = "-",
    [TOKEN_TIMES] = "*",
    [TOKEN_DIVIDE] = "/",
    [TOKEN_REMAINDER] = "%",
    [TOKEN_NOT] = "!",
    [TOKEN_ASSIGN] = "=",
    [TOKEN_QUESTION] = "?",
    [TOKEN_COLON] = ":",
    [TOKEN_SEMICOLON] = ";",
    [TOKEN_DOT] = ".",
    [TOKEN_OPEN_SQUARE] = "[",
    [TOKEN_CLOSE_SQUARE] = "]",
    [TOKEN_OPEN_BRACE] = "{",
    [TOKEN_CLOSE_BRACE] = "}",
    [TOKEN_OPEN_ROUND] = "(",
    [TOKEN_CLOSE_ROUND] = ")",
    [TOKEN_COMMA] = ",",
};

const char *token_spelling(enum token_kind mark) {
    return spellings[mark];
}

static struct span span_between(const struct lexer *lexer, const char *start, const char *end) {
    return (struct span){ (uint32_t)(start - lexer->source->text), (uint32_t)(end - start) };
}

// The character at `at`, and in *after where the next one is.
static uint32_t character_at(const char *at, const char **after) {
    *after = at + 1;
    if ((unsigned char)*at < 0x80)
        return (uint32_t)*at;
    *after = at;
    return utf8_next(after, at + strnlen(at, UTF8_MAX_BYTES));
}

// Besides the plain ones, all that word processors and web pages slip in.
static bool is_space(uint32_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0 || (c >= 0x2000 && c <= 0x200f) ||
           (c >= 0x2028 && c <= 0x202f) || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
}

// Beyond ASCII, all but the blocks of punctuation and symbols.
static bool is_letter(uint32_t c) {
    if (c < 0x80)
        return isalpha((int)c) || c == '_' || c == '$';
    return c >= 0xc0 && c != 0xd7 && c != 0xf7 && !(c >= 0x2000 && c <= 0x303f) &&
           !(c >= 0xfe00 && c <= 0xffff);
}

static const char *skip_name(const char *at) {
    const char *after = NULL;
    while (is_letter(character_at(at, &after)) || isdigit((unsigned char)*at))
        at = after;
    return at;
}

// Processing's fill(#ff8800) would otherwise pass as a comment, and fail far away.
static bool check_hash(struct lexer *lexer) {
    const enum token_kind before = lexer->token.kind;
    const size_t digits = strspn(lexer->at + 1, "0123456789abcdefABCDEF");
    const char after = lexer->at[1 + digits];
    const bool is_argument =
        (before == TOKEN_OPEN_ROUND || before == TOKEN_COMMA) && (after == ')' || after == ',');
    if ((digits != 3 && digits != 6 && digits != 8) || !(is_argument || before == TOKEN_ASSIGN))
        return true;
    return fail_at(lexer, span_between(lexer, lexer->at, lexer->at + 1 + digits), ERROR_INPUT,
                   "'#' starts a comment; put a colour in quotes: '%.*s'", (int)digits + 1,
                   lexer->at);
}

static bool skip_blanks(struct lexer *lexer, bool *passed_line_end) {
    for (const char *after = NULL;; lexer->at = after) {
        const char *at = lexer->at;
        if (is_space(character_at(at, &after))) {
            *passed_line_end |= *at == '\n';
        } else if (at[0] == '#' || (at[0] == '/' && at[1] == '/')) {
            if (at[0] == '#' && !check_hash(lexer))
                return false;
            after = strchrnul(at, '\n');
        } else if (at[0] == '/' && at[1] == '*') {
            after = strstr(at + 2, "*/");
            if (!after)
                return fail_at(lexer, span_between(lexer, at, at + 2), ERROR_INPUT,
                               "this comment is never closed; end it with */");
            after += 2;
            *passed_line_end |= memchr(at, '\n', (size_t)(after - at)) != NULL;
        } else {
            return true;
        }
    }
}

static bool read_number(struct lexer *lexer) {
    const char *start = lexer->at;
    char *end = NULL;
    const int prefix = *start == '0' ? tolower((unsigned char)start[1]) : 0;
    double number = strtod(start, &end);
    if ((prefix == 'b' || prefix == 'o') && isdigit((unsigned char)start[2]))
        number = (double)strtoull(start + 2, &end, prefix == 'b' ? 2 : 8);
    if (end[-1] == '.' && end[0] == '.') // that dot begins a range
        end--;
    const char *rest = skip_name(end);
    if (rest > end)
        return fail_at(lexer, span_between(lexer, start, rest), ERROR_INPUT,
                       "'%.*s' is not a number; write one with no suffix, and a product with '*'",
                       (int)(rest - start), start);
    lexer->token.kind = TOKEN_NUMBER;
    lexer->token.value = value_number(number);
    lexer->at = end;
    return true;
}

// The straight quote that a character stands for, or zero.
static char quote_of(uint32_t c) {
    if (c == '\'' || (c >= 0x2018 && c <= 0x201b))
        return '\'';
    if (c == '"' || (c >= 0x201c && c <= 0x201f))
        return '"';
    return c == '`' ? '`' : '\0';
}

// Where the text that `opening` began ends, if it ends at `at`; else null. Between straight quotes,
// curly ones are just characters; between curly ones, so is an apostrophe inside a word.
static const char *closing_at(const char *at, uint32_t opening) {
    const char *after = NULL;
    const uint32_t c = character_at(at, &after);
    if (opening == '`' && at[0] == '$' && at[1] == '{')
        return at + 2;
    if (opening < 0x80)
        return c == opening ? after : NULL;
    const bool closes = quote_of(c) == quote_of(opening) && skip_name(after) == after;
    return closes ? after : NULL;
}

static bool refuse_open_text(struct lexer *lexer, const char *start, uint32_t opening) {
    const char *advice =
        opening == '`' ? "end it with `" : "end it on the same line, or use `...` to span lines";
    for (const char *at = start + 1, *after = NULL; opening < 0x80 && at < lexer->at; at = after)
        if (quote_of(character_at(at, &after)) == (char)opening && after > at + 1)
            advice = "it starts with a straight quote, so a curly one does not end it";
    return fail_at(lexer, span_between(lexer, start, lexer->at), ERROR_INPUT,
                   "this text is never closed; %s", advice);
}

// From just after the opening quote, which is at `start`.
static bool read_text(struct lexer *lexer, const char *start, uint32_t opening) {
    const char *literal = lexer->at, *end = NULL;
    buffer_truncate(&lexer->scratch, 0);
    while (!(end = closing_at(lexer->at, opening))) {
        const char *at = lexer->at;
        if (!*at || (*at == '\n' && opening != '`'))
            return refuse_open_text(lexer, start, opening);
        char bytes[UTF8_MAX_BYTES];
        const int count = escape_next(&lexer->at, bytes);
        if (count < 0)
            return fail_at(lexer, span_between(lexer, at, lexer->at), ERROR_INPUT,
                           "this escape is incomplete; write \\xe9, \\u00e9 or \\u{e9}, or \\\\ "
                           "for a backslash");
        buffer_add(&lexer->scratch, bytes, (size_t)count);
    }
    if (lexer->scratch.length > MAX_TEXT_BYTES)
        return fail_at(lexer, span_between(lexer, start, literal), ERROR_LIMIT,
                       "this text is over the limit of %d MB", MAX_TEXT_BYTES / MEGABYTE);

    struct text *text = arena_new(lexer->arena, struct text, 1);
    *text = (struct text){ arena_text(lexer->arena, lexer->scratch.data, lexer->scratch.length),
                           lexer->scratch.length, .literal = literal };
    text_build_index(text, lexer->arena);
    lexer->token.kind = *lexer->at == '$' ? TOKEN_TEMPLATE : TOKEN_TEXT;
    lexer->token.value = (struct value){ VALUE_TEXT, .text = text };
    lexer->at = end;
    return true;
}

// Whether it is the "--" of i--, as against 5--3.
static bool is_decrement(const char *at) {
    return at[0] == '-' && at[1] == '-' && strchr(");}\n", at[2 + strspn(at + 2, " ")]);
}

// As in 0...5, which runs up to a half.
static bool is_range_to_fraction(const char *at) {
    return strncmp(at, "...", 3) == 0 && isdigit((unsigned char)at[3]);
}

static bool read_mark(struct lexer *lexer) {
    const char *at = lexer->at, *after = NULL;
    size_t length = 2;
    const char *advice = NULL;
    if (!strchr("(),;", *at) && !is_range_to_fraction(at))
        advice = is_decrement(at) ? ADVICE_ON_ASSIGNING : syntax_hint_for_operator(at, &length);
    if (advice)
        return fail_at(lexer, span_between(lexer, at, at + length), ERROR_INPUT, "%s", advice);

    for (enum token_kind kind = TOKEN_RANGE_INCLUDING; kind < TOKEN_KIND_COUNT; kind++) {
        if (*at == *spellings[kind] && has_prefix(at, spellings[kind])) {
            lexer->token.kind = kind;
            lexer->at += strlen(spellings[kind]);
            return true;
        }
    }
    const uint32_t c = character_at(at, &after);
    if (c == '&' || c == '|')
        return fail_at(lexer, span_between(lexer, at, after), ERROR_INPUT,
                       "a scene has no bit operators; did you mean '%c%c'?", *at, *at);
    return fail_at(lexer, span_between(lexer, at, after), ERROR_INPUT,
                   "the character '%.*s' (U+%04X) means nothing outside a text or a comment",
                   (int)(after - at), at, c);
}

static bool read_token(struct lexer *lexer) {
    const char *start = lexer->at, *after = NULL;
    const uint32_t c = character_at(start, &after);
    if (c == 0)
        return true;
    if (isdigit((unsigned char)start[c == '.']))
        return read_number(lexer);
    if (quote_of(c)) {
        lexer->at = after;
        return read_text(lexer, start, c);
    }
    if (!is_letter(c))
        return read_mark(lexer);
    lexer->at = skip_name(start);
    lexer->token.kind = TOKEN_NAME;
    lexer->token.symbol = symbols_add(lexer->symbols, start, (size_t)(lexer->at - start));
    return true;
}

bool lexer_next(struct lexer *lexer) {
    bool starts_line = false;
    if (!skip_blanks(lexer, &starts_line))
        return false;
    const char *start = lexer->at;
    lexer->token = (struct token){ TOKEN_END, .starts_line = starts_line };
    const bool is_read = read_token(lexer);
    lexer->token.span = span_between(lexer, start, lexer->at);
    return is_read;
}

bool lexer_resume_template(struct lexer *lexer) {
    const char *start = lexer->at - 1;
    const bool is_read = read_text(lexer, start, '`');
    lexer->token.span = span_between(lexer, start, lexer->at);
    return is_read;
}
