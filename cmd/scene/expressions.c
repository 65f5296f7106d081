// The grammar of expressions, from the loosest rule at the bottom to the tightest at the top.
#include "cmd/scene/parser.h"
#include "cmd/scene/syntax_hints.h"

enum { UNARY_PRECEDENCE = 7 };

// Zero for a token that is no binary operator.
static const int precedences[TOKEN_KIND_COUNT] = {
    [TOKEN_OR] = 1,        [TOKEN_AND] = 2,           [TOKEN_EQUAL] = 3,     [TOKEN_NOT_EQUAL] = 3,
    [TOKEN_IDENTICAL] = 3, [TOKEN_NOT_IDENTICAL] = 3, [TOKEN_LESS] = 4,      [TOKEN_AT_MOST] = 4,
    [TOKEN_GREATER] = 4,   [TOKEN_AT_LEAST] = 4,      [TOKEN_PLUS] = 5,      [TOKEN_MINUS] = 5,
    [TOKEN_TIMES] = 6,     [TOKEN_DIVIDE] = 6,        [TOKEN_REMAINDER] = 6, [TOKEN_POWER] = 8,
};

static bool parse_binary(struct parser *parser, int lowest);

// Whether the present token can belong to the expression before it.
static bool continues(const struct parser *parser) {
    return parser->surroundings.spans_lines || !parser->lexer.token.starts_line;
}

static bool continues_with(const struct parser *parser, enum token_kind kind) {
    return parser_at(parser, kind) && continues(parser);
}

static void push_constant(struct parser *parser, struct value value) {
    array_push(&parser->pending,
               (struct node){ NODE_CONSTANT, .span = parser->lexer.token.span, .value = value });
}

static bool parse_constant(struct parser *parser, struct value value) {
    push_constant(parser, value);
    return parser_advance(parser);
}

static bool parse_template(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    while (parser_at(parser, TOKEN_TEMPLATE)) {
        if (!parse_constant(parser, parser->lexer.token.value) ||
            !parse_within(parser, (struct surroundings){ .spans_lines = true }))
            return false;
        if (!parser_at(parser, TOKEN_CLOSE_BRACE))
            return parser_refuse(parser, "the '}' of this '${'");
        if (!lexer_resume_template(&parser->lexer))
            return false;
    }
    return parse_constant(parser, parser->lexer.token.value) &&
           parser_gather(parser, first,
                         (struct node){ NODE_TEMPLATE, .span = parser_span_from(parser, start) });
}

// `name: value`, `'any text': value`, or just `name` for `name: name`.
static bool parse_field(struct parser *parser) {
    const struct token key = parser->lexer.token;
    if (key.kind != TOKEN_NAME && key.kind != TOKEN_TEXT)
        return parser_refuse(parser, "a field's name, as in { width: 90 }");
    if (!parse_constant(parser, key.symbol ? (struct value){ VALUE_TEXT, .text = &key.symbol->name }
                                           : key.value))
        return false;
    if (key.symbol && (parser_at(parser, TOKEN_COMMA) || parser_at(parser, TOKEN_CLOSE_BRACE)))
        return parser_gather(parser, parser->pending.count,
                             (struct node){ NODE_NAME, .span = key.span, .symbol = key.symbol });
    return parser_expect(parser, TOKEN_COLON) && parse_expression(parser);
}

// An item of a list, or the `for i in 0..n if condition: value` that stands for all of them.
static bool parse_item(struct parser *parser) {
    if (!parser_at_word(parser, "for"))
        return parse_expression(parser);
    const size_t first = parser->pending.count;
    struct node build = { NODE_BUILD, .op = TOKEN_COLON };
    if (!parse_loop_head(parser, &build) ||
        (parser_at_word(parser, "if") && !(parser_advance(parser) && parse_expression(parser))) ||
        !parser_expect(parser, TOKEN_COLON))
        return false;
    if (!parser_at_word(parser, "if") && !parse_expression(parser))
        return false;
    if (parser_at_word(parser, "if"))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT,
                       "the condition comes before the ':', as in [for x in list if x > 0: x]");
    return parser_gather(parser, first, build);
}

static bool parse_list(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    if (!parser_items(parser, TOKEN_CLOSE_SQUARE, parse_item))
        return false;
    for (size_t i = first; i < parser->pending.count; i++) {
        struct node *item = &parser->pending.items[i];
        if (item->op == TOKEN_COLON) { // a bare `for`, not a built list inside this one
            item->op = TOKEN_END;
            return parser->pending.count == first + 1 ||
                   fail_at(parser, item->span, ERROR_INPUT,
                           "a built list holds only its loop; join lists with concat(a, b)");
        }
    }
    return parser_gather(parser, first,
                         (struct node){ NODE_LIST, .span = parser_span_from(parser, start) });
}

static bool parse_record(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    return parser_items(parser, TOKEN_CLOSE_BRACE, parse_field) &&
           parser_gather(parser, first,
                         (struct node){ NODE_RECORD, .span = parser_span_from(parser, start) });
}

// Any number of items is read, so that the "=>" of (a, b) => ... gets its own message.
static bool parse_group(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    return parser_items(parser, TOKEN_CLOSE_ROUND, parse_expression) &&
           (parser->pending.count == first + 1 ||
            fail_at(parser, parser_span_from(parser, start), ERROR_INPUT,
                    "round brackets hold one value; write a list as [1, 2]"));
}

static bool takes_block(const struct parser *parser) {
    return parser_at(parser, TOKEN_OPEN_BRACE) && !parser->surroundings.is_header &&
           !(parser->surroundings.precedes_value && parser->lexer.token.starts_line);
}

// What may follow a name: arguments, a block, both or neither.
static bool parse_arguments(struct parser *parser, struct node *node) {
    node->is_call = continues_with(parser, TOKEN_OPEN_ROUND);
    if (node->is_call && !parser_items(parser, TOKEN_CLOSE_ROUND, parse_expression))
        return false;
    node->has_block = takes_block(parser);
    node->is_call |= node->has_block;
    return !node->has_block || parse_block(parser);
}

// A name straight after another is how other languages declare things and use keywords.
static bool check_word(struct parser *parser, struct token word) {
    const bool is_followed = parser_at(parser, TOKEN_NAME) && !parser->lexer.token.starts_line &&
                             !parser_at_word(parser, "step");
    const char *advice = is_followed ? syntax_hint_for_word(word.symbol->name.bytes) : NULL;
    if (!advice)
        return true;
    if (parser_at_word(parser, "setup") || parser_at_word(parser, "draw") ||
        parser_at_word(parser, "preload"))
        advice = ADVICE_ON_SETUP;
    return fail_at(parser, word.span, ERROR_INPUT, "%s", advice);
}

static bool parse_name(struct parser *parser) {
    const struct token name = parser->lexer.token;
    if (parser_at_keyword(parser)) {
        if (parser_at_word(parser, "true") || parser_at_word(parser, "false"))
            return parse_constant(parser, value_truth(parser_at_word(parser, "true")));
        if (parser_at_word(parser, "let") || parser_at_word(parser, "const"))
            return parser_refuse(parser, "a value (put its lets in braces: { let a = 1; a + 1 })");
        return parser_refuse(parser, parser_at_word(parser, "if")
                                         ? "a value (choose one with a ? b : c)"
                                         : "a value");
    }
    const size_t first = parser->pending.count;
    struct node node = { .span = name.span, .symbol = name.symbol };
    if (!parser_advance(parser) || !check_word(parser, name) || !parse_arguments(parser, &node))
        return false;
    node.kind = node.is_call ? NODE_CALL : NODE_NAME;
    return parser_gather(parser, first, node);
}

static bool parse_primary(struct parser *parser) {
    switch (parser->lexer.token.kind) {
    case TOKEN_NUMBER:
    case TOKEN_TEXT: return parse_constant(parser, parser->lexer.token.value);
    case TOKEN_NAME: return parse_name(parser);
    case TOKEN_TEMPLATE: return parse_template(parser);
    case TOKEN_OPEN_ROUND: return parse_group(parser);
    case TOKEN_OPEN_SQUARE: return parse_list(parser);
    case TOKEN_OPEN_BRACE:
        return parser_at_let_block(parser) ? parse_let_block(parser) : parse_record(parser);
    default: return parser_refuse(parser, "a value");
    }
}

static bool parse_member(struct parser *parser, size_t owner) {
    if (!parser_advance(parser))
        return false;
    if (!parser_at(parser, TOKEN_NAME))
        return parser_refuse(parser, "the name of a field or a method");
    struct node node = { NODE_MEMBER, .span = parser->lexer.token.span,
                         .member = arena_new(&parser->tree->arena, struct member, 1) };
    node.member->name = parser->lexer.token.symbol;
    array_last(&parser->pending).is_indexed = parser_at_word(parser, "length");
    return parser_advance(parser) && parse_arguments(parser, &node) &&
           parser_gather(parser, owner, node);
}

static bool parse_index(struct parser *parser, size_t owner) {
    array_last(&parser->pending).is_indexed = true;
    const struct span start = parser->lexer.token.span;
    return parser_advance(parser) &&
           parse_within(parser, (struct surroundings){ .spans_lines = true }) &&
           parser_expect(parser, TOKEN_CLOSE_SQUARE) &&
           parser_gather(parser, owner,
                         (struct node){ NODE_INDEX, .span = parser_span_from(parser, start) });
}

static bool parse_postfix(struct parser *parser) {
    const size_t owner = parser->pending.count;
    const int depth = parser->depth;
    if (!parse_primary(parser))
        return false;
    while (continues_with(parser, TOKEN_DOT) || continues_with(parser, TOKEN_OPEN_SQUARE)) {
        const bool is_member = parser_at(parser, TOKEN_DOT);
        if (!parser_descend(parser) || !(is_member ? parse_member : parse_index)(parser, owner))
            return false;
    }
    parser->depth = depth;
    return true;
}

// Steps past the operator and reads what it applies to.
static bool parse_operand(struct parser *parser, int lowest) {
    const enum token_kind op = parser->lexer.token.kind;
    if (!parser_advance(parser) || !parse_binary(parser, lowest))
        return false;
    array_last(&parser->pending).op = (uint8_t)op;
    return true;
}

static bool parse_unary(struct parser *parser) {
    if (!parser_at(parser, TOKEN_MINUS) && !parser_at(parser, TOKEN_PLUS) &&
        !parser_at(parser, TOKEN_NOT))
        return parse_postfix(parser);
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    if (!parser_descend(parser) || !parse_operand(parser, UNARY_PRECEDENCE))
        return false;
    parser->depth--;
    const struct span span = parser_span_from(parser, start);
    struct node *operand = &array_last(&parser->pending);
    if (operand->kind != NODE_CONSTANT || operand->value.kind != VALUE_NUMBER ||
        operand->op != TOKEN_MINUS)
        return parser_gather(parser, first, (struct node){ NODE_UNARY, .span = span });
    *operand =
        (struct node){ NODE_CONSTANT, .span = span, .value = value_number(-operand->value.number) };
    return true;
}

// One flat chain, so that a sum of any length needs no deep recursion.
static bool parse_binary(struct parser *parser, int lowest) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    if (!parse_unary(parser))
        return false;
    while (precedences[parser->lexer.token.kind] >= lowest && continues(parser)) {
        const bool is_power = parser_at(parser, TOKEN_POWER); // which groups to the right
        const int tighter = is_power ? UNARY_PRECEDENCE : precedences[parser->lexer.token.kind] + 1;
        if ((is_power && !parser_descend(parser)) || !parse_operand(parser, tighter))
            return false;
        parser->depth -= is_power;
    }
    return parser->pending.count == first + 1 ||
           parser_gather(parser, first,
                         (struct node){ NODE_CHAIN, .span = parser_span_from(parser, start) });
}

bool parse_expression(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    if (!parser_descend(parser) || !parse_binary(parser, 1))
        return false;
    while (continues_with(parser, TOKEN_QUESTION))
        if (!parser_advance(parser) || !parse_expression(parser) ||
            !parser_expect(parser, TOKEN_COLON) || !parse_binary(parser, 1))
            return false;
    parser->depth--;
    if (parser_at(parser, TOKEN_ASSIGN))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT, "%s",
                       parser->surroundings.is_header ? "compare with '==', not '='"
                                                      : ADVICE_ON_ASSIGNING);
    return parser->pending.count == first + 1 ||
           parser_gather(parser, first,
                         (struct node){ NODE_CHOICE, .span = parser_span_from(parser, start) });
}

bool parse_within(struct parser *parser, struct surroundings surroundings) {
    const struct surroundings outer = parser->surroundings;
    parser->surroundings = surroundings;
    const bool is_parsed = parse_expression(parser);
    parser->surroundings = outer;
    return is_parsed;
}
