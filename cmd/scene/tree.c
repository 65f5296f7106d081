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

void tree_free(struct tree *tree) {
    symbols_free(&tree->symbols);
    arena_free(&tree->arena);
}
