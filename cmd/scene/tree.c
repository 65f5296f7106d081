#include "cmd/scene/tree.h"

static bool holds(const struct node *node, enum node_kind kind, const struct symbol *name) {
    if (node->kind == kind && (kind == NODE_DEFINE ? node->definition->name : node->symbol) == name)
        return true;
    for (uint32_t i = 0; i < node->count; i++)
        if (holds(&node->children[i], kind, name))
            return true;
    return false;
}

bool tree_calls(const struct tree *tree, const char *name) {
    const struct symbol *symbol = symbols_find(&tree->symbols, name);
    return symbol && holds(&tree->top, NODE_CALL, symbol) &&
           !holds(&tree->top, NODE_DEFINE, symbol);
}

static bool calls_with(const struct node *node, const struct symbol *name,
                       const struct symbol *third) {
    if (node->kind == NODE_CALL && node->symbol == name && node->count == 3 &&
        node->children[2].kind == NODE_NAME && node->children[2].symbol == third)
        return true;
    for (uint32_t i = 0; i < node->count; i++)
        if (calls_with(&node->children[i], name, third))
            return true;
    return false;
}

bool tree_asks_for_2d(const struct tree *tree) {
    const struct symbol *p2d = symbols_find(&tree->symbols, "P2D");
    return p2d && tree_calls(tree, "createCanvas") &&
           calls_with(&tree->top, symbols_find(&tree->symbols, "createCanvas"), p2d);
}

void tree_free(struct tree *tree) {
    symbols_free(&tree->symbols);
    arena_free(&tree->arena);
}
