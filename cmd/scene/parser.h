// What the two halves of the parser share: statements.c and expressions.c. Each rule pushes one
// node on `pending`, from which its parent gathers it.
#pragma once

#include "cmd/scene/tree.h"
#include "raster/base/array.h"

// The context of an expression, which decides what ends it.
struct surroundings {
    bool spans_lines;    // inside brackets
    bool is_header;      // of `if` or `for`, whose "{" is not a block argument
    bool precedes_value; // the lets of a let block, where a "{" that starts a line is its value
};

struct parser {
    struct tree *tree;
    const struct source *source;
    struct error *error;
    struct lexer lexer;
    uint32_t passed; // where the token before this one ends

    ARRAY(struct node) pending;
    struct surroundings surroundings;
    int depth;
    int stray_signs; // lines that start with + or -; only the first warns
};

bool parse_expression(struct parser *parser);
// Parses an expression in another context.
bool parse_within(struct parser *parser, struct surroundings surroundings);
bool parse_block(struct parser *parser);
// `{ let a = 1; a + 1 }`, which is a value. Its first two words tell it from a record.
bool parser_at_let_block(struct parser *parser);
bool parse_let_block(struct parser *parser);
// From "for" to just before the body: pushes the list or range, and gives the loop's node.
bool parse_loop_head(struct parser *parser, struct node *loop);

static inline bool parser_at(const struct parser *parser, enum token_kind kind) {
    return parser->lexer.token.kind == kind;
}
bool parser_at_word(const struct parser *parser, const char *word);
bool parser_at_keyword(const struct parser *parser);
bool parser_advance(struct parser *parser);

// Fails with "expected WANTED, found ...".
bool parser_refuse(struct parser *parser, const char *wanted);
// Steps past the mark, or fails.
bool parser_expect(struct parser *parser, enum token_kind mark);
// Runs `item` for each of the things between the present bracket and `closing`, parted by commas.
bool parser_items(struct parser *parser, enum token_kind closing, bool (*item)(struct parser *));

// Counts one level of nesting, for the caller to take off `depth` again.
bool parser_descend(struct parser *parser);
// Replaces the pending nodes from `first` on with `node`, whose children they become. Returns true.
bool parser_gather(struct parser *parser, size_t first, struct node node);
// From `start` to the end of the last token that was passed.
struct span parser_span_from(const struct parser *parser, struct span start);
