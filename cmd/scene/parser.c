#include "cmd/scene/parser.h"

#include <stdio.h>
#include <string.h>

#include "cmd/scene/syntax_hints.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"

enum { QUOTED_CHARACTERS = 30 };

bool parser_at_word(const struct parser *parser, const char *word) {
    const struct symbol *symbol = parser->lexer.token.symbol;
    return symbol && symbol->name.bytes[0] == *word && strcmp(symbol->name.bytes, word) == 0;
}

// `param`, `step` and `draw` are keywords only where they can be nothing else.
bool parser_at_keyword(const struct parser *parser) {
    static const char *const keywords[] = { "let",  "const",  "for",  "in",   "if",
                                            "else", "define", "true", "false" };
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (parser_at_word(parser, keywords[i]))
            return true;
    return false;
}

bool parser_advance(struct parser *parser) {
    parser->passed = parser->lexer.token.span.offset + parser->lexer.token.span.length;
    return lexer_next(&parser->lexer);
}

struct span parser_span_from(const struct parser *parser, struct span start) {
    return (struct span){ start.offset, parser->passed - start.offset };
}

bool parser_refuse(struct parser *parser, const char *wanted) {
    const struct span span = parser->lexer.token.span;
    if (parser_at(parser, TOKEN_END))
        return fail_at(parser, ((struct span){ parser->passed, 0 }), ERROR_INPUT,
                       "expected %s, but the scene ends here", wanted);
    if (parser_at_word(parser, "and") || parser_at_word(parser, "or"))
        return fail_at(parser, span, ERROR_INPUT, "%s", syntax_hint_for_word("and"));
    const char *start = parser->source->text + span.offset;
    const size_t shown = (size_t)(utf8_skip(start, QUOTED_CHARACTERS) - start);
    const char *quote = parser->lexer.token.value.kind == VALUE_TEXT ? "" : "'";
    return fail_at(parser, span, ERROR_INPUT, "expected %s, found %s%.*s%s", wanted, quote,
                   (int)(span.length < shown ? span.length : shown), start, quote);
}

bool parser_expect(struct parser *parser, enum token_kind mark) {
    if (parser_at(parser, mark))
        return parser_advance(parser);
    char wanted[8];
    snprintf(wanted, sizeof wanted, "'%s'", token_spelling(mark));
    return parser_refuse(parser, wanted);
}

// After an item comes neither a comma nor the closing bracket.
static bool refuse_after_item(struct parser *parser, struct token opening,
                              enum token_kind closing) {
    if (parser_at(parser, TOKEN_END) || parser->lexer.token.starts_line)
        return fail_at(
            parser, opening.span, ERROR_INPUT,
            "this '%s' is never closed; a '%s' or a ',' is missing at the end of line %d",
            token_spelling(opening.kind), token_spelling(closing),
            source_place(parser->source, (struct span){ parser->passed, 0 }).line);
    if (parser_at(parser, TOKEN_RANGE) || parser_at(parser, TOKEN_RANGE_INCLUDING))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT,
                       "a range belongs in a loop; for a list, write [for i in 0..10: i]");
    char wanted[16];
    snprintf(wanted, sizeof wanted, "',' or '%s'", token_spelling(closing));
    return parser_refuse(parser, wanted);
}

bool parser_items(struct parser *parser, enum token_kind closing, bool (*item)(struct parser *)) {
    const struct token opening = parser->lexer.token;
    const struct surroundings outer = parser->surroundings;
    parser->surroundings = (struct surroundings){ .spans_lines = true };
    if (!parser_advance(parser))
        return false;
    while (!parser_at(parser, closing)) {
        if (!parser_at(parser, TOKEN_END) && !item(parser))
            return false;
        if (parser_at(parser, closing))
            break;
        if (!parser_at(parser, TOKEN_COMMA))
            return refuse_after_item(parser, opening, closing);
        if (!parser_advance(parser))
            return false;
    }
    parser->surroundings = outer;
    return parser_advance(parser);
}

bool parser_descend(struct parser *parser) {
    return ++parser->depth <= MAX_NESTING ||
           fail_at(parser, parser->lexer.token.span, ERROR_LIMIT,
                   "this is nested deeper than the limit of %d; name some of the parts with 'let' "
                   "or 'define'",
                   MAX_NESTING);
}

bool parser_gather(struct parser *parser, size_t first, struct node node) {
    node.count = (uint32_t)(parser->pending.count - first);
    node.children = arena_new(&parser->tree->arena, struct node, node.count);
    if (node.count > 0)
        memcpy(node.children, parser->pending.items + first, node.count * sizeof node);
    parser->pending.count = first;
    array_push(&parser->pending, node);
    return true;
}
