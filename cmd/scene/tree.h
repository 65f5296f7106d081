// A scene as a tree. The parser builds it with names; the resolver turns those into slots and rows.
#pragma once

#include "cmd/scene/lexer.h"

enum node_kind {
    // Kind          Children                      Also holds
    NODE_CONSTANT,  //                              value
    NODE_NAME,      //                              symbol; becomes CONSTANT, SLOT or COMMAND
    NODE_SLOT,      //                              slot
    NODE_CALL,      // arguments, [block]           symbol; becomes one of the next three
    NODE_COMMAND,   // arguments, [block]           command
    NODE_FUNCTION,  // argument                     command
    NODE_INVOKE,    // arguments                    definition
    NODE_MEMBER,    // owner, arguments, [block]    member
    NODE_INDEX,     // owner, index
    NODE_LIST,      // items
    NODE_RECORD,    // name, value, name, value...
    NODE_TEMPLATE,  // pieces
    NODE_UNARY,     // operand, with its operator
    NODE_CHAIN,     // operands, each after the first with its operator; applied left to right
    NODE_CHOICE,    // condition, result, condition, result..., [otherwise]
    NODE_LOOP,      // list or range, body          symbol, then slot
    NODE_BUILD,     // list or range, [condition], item   the same, for [for ...]
    NODE_RANGE,     // first, last, [step]; `last` has the operator
    NODE_BLOCK,     // statements                   unset
    NODE_LET_BLOCK, // lets, value
    NODE_LET,       // value                        symbol, then slot
    NODE_PARAM,     // default, setting             symbol, then slot
    NODE_DEFINE,    // parameters, body             definition
    NODE_KIND_COUNT,
};

// Where a name's value is: in the running call of the definition that is `level` deep.
struct slot {
    uint32_t level, index;
};

// A `define`, or the draw block.
struct definition {
    struct symbol *name; // null for the draw block
    const struct node *body;
    uint32_t level; // the top level is 0
    uint32_t parameter_count, slot_count;
    bool is_called;
};

// A field or a method, and what it was on the last type that it was asked of.
struct member {
    const struct symbol *name;
    const struct object_type *type;
    const struct command *command;
};

// Small, as a generated scene has millions.
struct node {
    uint8_t kind; // an enum node_kind
    uint8_t op;   // an enum token_kind: how its parent applies it
    bool is_call : 1, has_block : 1;
    bool is_indexed : 1; // its parent wants only an item of it, or its length
    struct span span;    // what a message underlines
    uint32_t count;
    union {
        struct value value;
        struct {
            struct node *children;
            union {
                struct symbol *symbol;
                struct slot slot;
                const struct command *command;
                struct definition *definition;
                struct member *member;
                struct {
                    uint32_t first, count;
                } unset; // slots of its `let`s that a definition might read too early
            };
        };
    };
};

struct tree {
    struct source source;
    struct symbols symbols;
    struct arena arena;

    struct node top;         // a block
    uint32_t top_slot_count; // set by the resolver
    struct definition *draw; // null in a still
};

// Fills a tree that has only its source. On failure it can still be freed.
bool tree_parse(struct tree *tree, struct error *error);
void tree_free(struct tree *tree);

// Whether it calls createCanvas() with P2D, written out. Ask before resolving.
bool tree_asks_for_2d(const struct tree *tree);
// Whether the scene calls `name` anywhere, and does not define it. Ask before resolving.
bool tree_calls(const struct tree *tree, const char *name);
