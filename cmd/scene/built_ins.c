#include "cmd/scene/built_ins.h"

#include <ctype.h>
#include <string.h>

static void learn_methods(struct tree *tree, const struct command *rows) {
    for (; rows && rows->name; rows++) {
        struct symbol *symbol = symbols_find(&tree->symbols, rows->name);
        if (!symbol || (!rows->usage && !rows->refusal))
            continue;
        // A refused one is refused when it is called, as only then is its owner's type known.
        const struct signature signature = rows->refusal
                                               ? (struct signature){ UINT64_MAX, UINT64_MAX }
                                               : usage_signature(rows->usage);
        symbol->as_method.plain |= signature.plain;
        symbol->as_method.with_block |= signature.with_block;
        symbol->method = symbol->method ? symbol->method : rows;
    }
}

static void learn_word(struct tree *tree, const char *word) {
    struct symbol *symbol = symbols_find(&tree->symbols, word);
    if (!symbol)
        return;
    char *lower = arena_text(&tree->arena, word, symbol->name.length);
    for (char *letter = lower; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    symbol->value = value_text(&tree->arena, lower, symbol->name.length);
}

static void learn_subject(struct tree *tree, const struct subject *subject) {
    for (const struct command *row = subject->commands; row->name; row++) {
        struct symbol *symbol = symbols_find(&tree->symbols, row->name);
        if (symbol && !symbol->command) {
            symbol->command = row;
            symbol->signature = row->usage ? usage_signature(row->usage) : (struct signature){ 0 };
        }
    }
    for (const char *const *word = subject->words; word && *word; word++)
        learn_word(tree, *word);
    for (const struct object_type *const *type = subject->types; type && *type; type++)
        learn_methods(tree, (*type)->members);
}

void built_ins_bind(struct tree *tree, const struct vocabulary *vocabulary) {
    for (const struct subject *const *subject = vocabulary->subjects; *subject; subject++)
        learn_subject(tree, *subject);
}

bool built_ins_have(const struct vocabulary *vocabulary, const char *name) {
    for (const struct subject *const *each = vocabulary->subjects; *each; each++) {
        for (const char *const *word = (*each)->words; word && *word; word++)
            if (strcmp(*word, name) == 0)
                return true;
        if (rows_find((*each)->commands, name))
            return true;
    }
    return false;
}

void built_ins_offer_names(struct suggestion *suggestion, const struct vocabulary *vocabulary,
                           bool with_words) {
    for (const struct subject *const *each = vocabulary->subjects; *each; each++) {
        suggestion_offer_rows(suggestion, (*each)->commands);
        for (const char *const *word = (*each)->words; with_words && word && *word; word++)
            suggestion_offer(suggestion, *word);
    }
}

void built_ins_offer_methods(struct suggestion *suggestion, const struct vocabulary *vocabulary) {
    for (const struct subject *const *each = vocabulary->subjects; *each; each++)
        for (const struct object_type *const *type = (*each)->types; type && *type; type++)
            suggestion_offer_rows(suggestion, (*type)->members);
}
