// The grammar of statements, and of a whole scene.
#include <string.h>

#include "cmd/scene/parser.h"
#include "cmd/scene/syntax_hints.h"

static bool parse_header(struct parser *parser) {
    return parse_within(parser,
                        (struct surroundings){ .spans_lines = parser->surroundings.spans_lines,
                                               .is_header = true });
}

// A name that is being bound.
static bool parse_new_name(struct parser *parser, struct node *node) {
    if (parser_at(parser, TOKEN_OPEN_SQUARE) || parser_at(parser, TOKEN_OPEN_BRACE))
        return parser_refuse(parser, "one plain name, as in let a = list[0] or let x = point.x");
    if (!parser_at(parser, TOKEN_NAME) || parser_at_keyword(parser))
        return parser_refuse(parser, parser_at_keyword(parser) ? "a name that is not a keyword"
                                                               : "one plain name");
    node->span = parser->lexer.token.span;
    node->symbol = parser->lexer.token.symbol;
    return parser_advance(parser);
}

static bool parse_binding(struct parser *parser, enum node_kind kind) {
    const size_t first = parser->pending.count;
    struct node node = { .kind = (uint8_t)kind };
    if (!parser_advance(parser) || !parse_new_name(parser, &node))
        return false;
    if (!parser_at(parser, TOKEN_ASSIGN))
        return fail_at(parser, node.span, ERROR_INPUT,
                       "a name gets its value where it is bound, and keeps it: %s %s = ...",
                       kind == NODE_PARAM ? "param" : "let", node.symbol->name.bytes);
    if (!parser_advance(parser) || !parse_expression(parser))
        return false;
    if (parser_at(parser, TOKEN_COMMA))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT,
                       "bind one name at a time, as in let a = 1; let b = 2");
    if (kind == NODE_PARAM) // room for its --set
        array_push(&parser->pending, (struct node){ NODE_CONSTANT, .span = node.span });
    return parser_gather(parser, first, node);
}

static bool parse_range(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct span start = parser->lexer.token.span;
    if (!parse_header(parser))
        return false;
    const enum token_kind dots = parser->lexer.token.kind;
    if (dots != TOKEN_RANGE && dots != TOKEN_RANGE_INCLUDING)
        return true;
    if (!parser_advance(parser) || !parse_header(parser))
        return false;
    array_last(&parser->pending).op = (uint8_t)dots;
    if (parser_at_word(parser, "step") && (!parser_advance(parser) || !parse_header(parser)))
        return false;
    return parser_gather(parser, first,
                         (struct node){ NODE_RANGE, .span = parser_span_from(parser, start) });
}

bool parse_loop_head(struct parser *parser, struct node *loop) {
    const struct span start = parser->lexer.token.span;
    if (!parser_advance(parser))
        return false;
    const bool is_named = parser_at(parser, TOKEN_NAME) && !parser_at_keyword(parser);
    if (is_named && !parse_new_name(parser, loop))
        return false;
    if (!is_named || !parser_at_word(parser, "in"))
        return fail_at(parser, start, ERROR_INPUT, ADVICE_ON_LOOPS);
    return parser_advance(parser) && parse_range(parser);
}

static bool parse_loop(struct parser *parser) {
    const size_t first = parser->pending.count;
    struct node loop = { .kind = NODE_LOOP };
    return parse_loop_head(parser, &loop) && parse_block(parser) &&
           parser_gather(parser, first, loop);
}

static bool parse_choice(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct node choice = { NODE_CHOICE, .span = parser->lexer.token.span };
    do {
        if (!parser_advance(parser) || !parse_header(parser) || !parse_block(parser))
            return false;
        if (!parser_at_word(parser, "else"))
            return parser_gather(parser, first, choice);
        if (!parser_advance(parser))
            return false;
    } while (parser_at_word(parser, "if"));
    return parse_block(parser) && parser_gather(parser, first, choice);
}

static bool parse_parameter(struct parser *parser) {
    struct node parameter = { .kind = NODE_NAME };
    if (!parse_new_name(parser, &parameter))
        return false;
    if (parser_at(parser, TOKEN_ASSIGN))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT,
                       "a definition has no default arguments: pass them all in each call");
    return parser_gather(parser, parser->pending.count, parameter);
}

// Gathers the parameters and the body.
static struct definition *gather_definition(struct parser *parser, size_t first, struct span span,
                                            struct symbol *name) {
    struct definition *definition = arena_new(&parser->tree->arena, struct definition, 1);
    parser_gather(parser, first,
                  (struct node){ NODE_DEFINE, .span = span, .definition = definition });
    const struct node *node = &array_last(&parser->pending);
    *definition = (struct definition){ name, &node->children[node->count - 1],
                                       .parameter_count = node->count - 1 };
    return definition;
}

static bool parse_definition(struct parser *parser) {
    const size_t first = parser->pending.count;
    struct node name = { 0 };
    if (!parser_advance(parser) || !parse_new_name(parser, &name))
        return false;
    if (!parser_at(parser, TOKEN_OPEN_ROUND))
        return parser_refuse(parser, "'(', as in define name(a, b) { ... }");
    if (!parser_items(parser, TOKEN_CLOSE_ROUND, parse_parameter))
        return false;
    const bool has_body = parser_at(parser, TOKEN_ASSIGN)
                              ? parser_advance(parser) && parse_expression(parser)
                              : parse_block(parser);
    return has_body && gather_definition(parser, first, name.span, name.symbol);
}

// `draw { }` has been read as a call with a block.
static bool make_draw_block(struct parser *parser) {
    const struct node call = parser->pending.items[--parser->pending.count];
    if (parser->depth > 0)
        return fail_at(parser, call.span, ERROR_INPUT,
                       "the draw block belongs at the top level, outside every other block");
    if (parser->tree->draw)
        return fail_at(parser, call.span, ERROR_INPUT,
                       "a scene has one draw block; move this into the first");
    array_push(&parser->pending, call.children[0]);
    parser->tree->draw = gather_definition(parser, parser->pending.count - 1, call.span, NULL);
    return true;
}

static bool parse_action(struct parser *parser) {
    const struct token start = parser->lexer.token;
    const bool is_draw = parser_at_word(parser, "draw");
    if (start.kind >= TOKEN_IDENTICAL && start.kind <= TOKEN_DOT && start.starts_line) {
        static const char MESSAGE[] = "a statement ends at the end of its line; to go on, end the "
                                      "line before with the operator, or put brackets around both";
        if (start.kind != TOKEN_PLUS && start.kind != TOKEN_MINUS && start.kind != TOKEN_NOT)
            return fail_at(parser, start.span, ERROR_INPUT, "%s", MESSAGE);
        if (start.kind != TOKEN_NOT && parser->stray_signs++ == 0)
            source_warn(parser->source, start.span, parser->error->listener, MESSAGE);
    }
    if (!parse_expression(parser))
        return false;
    const struct node *node = &array_last(&parser->pending);
    if (is_draw && node->kind == NODE_CALL && node->has_block && node->count == 1)
        return make_draw_block(parser);
    if (node->kind == NODE_NAME && syntax_hint_for_word(node->symbol->name.bytes))
        return fail_at(parser, node->span, ERROR_INPUT, "%s",
                       syntax_hint_for_word(node->symbol->name.bytes));
    return true;
}

static bool at_let(const struct parser *parser) {
    return parser_at_word(parser, "let") || parser_at_word(parser, "const");
}

static bool at_parameter(const struct parser *parser) {
    if (!parser_at_word(parser, "param"))
        return false;
    const char *next = parser->lexer.at + strspn(parser->lexer.at, " \t");
    return !strchr("(.[", *next);
}

static bool parse_statement(struct parser *parser) {
    const struct span start = parser->lexer.token.span;
    if (at_let(parser))
        return parse_binding(parser, NODE_LET);
    if (at_parameter(parser))
        return parser->depth == 0
                   ? parse_binding(parser, NODE_PARAM)
                   : fail_at(parser, start, ERROR_INPUT,
                             "a param belongs at the top level; inside a block, use 'let'");
    if (parser_at_word(parser, "for"))
        return parse_loop(parser);
    if (parser_at_word(parser, "if"))
        return parse_choice(parser);
    if (parser_at_word(parser, "else"))
        return fail_at(parser, start, ERROR_INPUT,
                       "this 'else' does not follow the '}' of an 'if'");
    if (parser_at_word(parser, "define"))
        return parse_definition(parser);
    if (parser_at_word(parser, "while") || parser_at_word(parser, "switch") ||
        parser_at_word(parser, "return"))
        return fail_at(parser, start, ERROR_INPUT, "%s",
                       syntax_hint_for_word(parser->lexer.token.symbol->name.bytes));
    return parser_at(parser, TOKEN_OPEN_BRACE) ? parse_block(parser) : parse_action(parser);
}

static bool at_end_of_statements(const struct parser *parser) {
    return parser_at(parser, TOKEN_CLOSE_BRACE) || parser_at(parser, TOKEN_END);
}

// A statement that ends in a block needs nothing after it.
static bool check_statement_end(struct parser *parser) {
    if (at_end_of_statements(parser) || parser_at(parser, TOKEN_SEMICOLON) ||
        parser->lexer.token.starts_line || parser->source->text[parser->passed - 1] == '}')
        return true;
    return parser_refuse(parser, array_last(&parser->pending).kind == NODE_NAME
                                     ? "'(' and the command's arguments"
                                     : "';' or the end of the line");
}

static bool parse_statements(struct parser *parser, struct span span) {
    const size_t first = parser->pending.count;
    while (!at_end_of_statements(parser)) {
        const bool is_parsed = parser_at(parser, TOKEN_SEMICOLON)
                                   ? parser_advance(parser)
                                   : parse_statement(parser) && check_statement_end(parser);
        if (!is_parsed)
            return false;
    }
    return parser_gather(parser, first, (struct node){ NODE_BLOCK, .span = span });
}

bool parse_block(struct parser *parser) {
    const struct span opening = parser->lexer.token.span;
    const struct surroundings outer = parser->surroundings;
    if (!parser_at(parser, TOKEN_OPEN_BRACE))
        return parser_refuse(parser, "a block in '{' and '}'");
    parser->surroundings = (struct surroundings){ 0 };
    if (!parser_descend(parser) || !parser_advance(parser) || !parse_statements(parser, opening))
        return false;
    if (parser_at(parser, TOKEN_END))
        return fail_at(parser, opening, ERROR_INPUT, "this '{' is never closed; a '}' is missing");
    parser->depth--;
    parser->surroundings = outer;
    return parser_advance(parser);
}

bool parser_at_let_block(struct parser *parser) {
    const struct token brace = parser->lexer.token;
    const char *after_brace = parser->lexer.at;
    const uint32_t passed = parser->passed;
    const bool is_block = parser_advance(parser) && at_let(parser) && parser_advance(parser) &&
                          parser_at(parser, TOKEN_NAME);
    parser->lexer.token = brace;
    parser->lexer.at = after_brace;
    parser->passed = passed;
    return is_block;
}

static bool skip_semicolons(struct parser *parser) {
    while (parser_at(parser, TOKEN_SEMICOLON))
        if (!parser_advance(parser))
            return false;
    return true;
}

static bool refuse_let_block(struct parser *parser) {
    return fail_at(parser, parser->lexer.token.span, ERROR_INPUT,
                   "these braces compute a value, so they hold lets and then that value, as in "
                   "{ let a = 1; a > 0 ? a : 0 }");
}

bool parse_let_block(struct parser *parser) {
    const size_t first = parser->pending.count;
    const struct node block = { NODE_LET_BLOCK, .span = parser->lexer.token.span };
    const struct surroundings outer = parser->surroundings;
    parser->surroundings = (struct surroundings){ .precedes_value = true };
    if (!parser_advance(parser))
        return false;
    while (at_let(parser))
        if (!parse_binding(parser, NODE_LET) || !check_statement_end(parser) ||
            !skip_semicolons(parser))
            return false;
    if (at_end_of_statements(parser) || parser_at_word(parser, "if") ||
        parser_at_word(parser, "for") || parser_at_word(parser, "return"))
        return refuse_let_block(parser);
    if (!parse_within(parser, (struct surroundings){ .spans_lines = true }) ||
        !skip_semicolons(parser))
        return false;
    if (!parser_at(parser, TOKEN_CLOSE_BRACE))
        return refuse_let_block(parser);
    parser->surroundings = outer;
    return parser_advance(parser) && parser_gather(parser, first, block);
}

static bool parse_scene(struct parser *parser) {
    if (!parser_advance(parser) || !parse_statements(parser, (struct span){ 0 }))
        return false;
    if (!parser_at(parser, TOKEN_END))
        return fail_at(parser, parser->lexer.token.span, ERROR_INPUT, "this '}' closes nothing");
    parser->tree->top = array_last(&parser->pending);
    return true;
}

bool tree_parse(struct tree *tree, struct error *error) {
    struct parser parser = {
        tree,
        &tree->source,
        error,
        .lexer = { &tree->source, &tree->symbols, &tree->arena, error, .at = tree->source.text },
    };
    const bool is_parsed = parse_scene(&parser);
    array_free(&parser.pending);
    buffer_free(&parser.lexer.scratch);
    return is_parsed;
}
