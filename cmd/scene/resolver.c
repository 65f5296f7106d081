#include "cmd/scene/resolver.h"

#include <string.h>

#include "cmd/base/suggest.h"
#include "cmd/scene/built_ins.h"
#include "cmd/scene/syntax_hints.h"

// A name that the scene has bound, for as long as its block is being resolved.
struct binding {
    struct symbol *symbol;
    struct binding *hidden; // the same name further out
    struct binding *older;  // any name, bound before this one
    struct span span;
    int scope;
    struct definition *definition; // for a define; otherwise the rest
    struct slot slot;
    bool is_ready;  // its `let` has been passed
    bool is_update; // its value is made from the one that it hides, as in `let a = a + 1`
    size_t uses;
};

struct resolver {
    struct tree *tree;
    const struct source *source;
    const struct vocabulary *vocabulary;
    struct error *error;

    struct arena arena; // for bindings
    struct binding *newest;
    int scope;
    struct slot next_slot;
    uint32_t *slot_count; // of the definition that is being resolved
};

// What leaving a scope goes back to.
struct scope {
    struct binding *newest;
    struct slot next_slot;
    uint32_t *slot_count;
    struct arena_mark mark;
};

static bool resolve(struct resolver *resolver, struct node *node);

// Names that mean nothing.

static struct phrase suggest_name(const struct resolver *resolver, const struct node *node) {
    struct suggestion suggestion = { .wanted = node->symbol->name.bytes };
    for (const struct binding *binding = resolver->newest; binding; binding = binding->older)
        if (node->is_call == (binding->definition != NULL))
            suggestion_offer(&suggestion, binding->symbol->name.bytes);
    if (node->has_block)
        suggestion_offer(&suggestion, "draw");
    built_ins_offer_names(&suggestion, resolver->vocabulary, !node->is_call);
    return suggestion_phrase(&suggestion);
}

static bool refuse_name(struct resolver *resolver, const struct node *node) {
    const struct vocabulary *vocabulary = resolver->vocabulary;
    const char *name = node->symbol->name.bytes;
    const struct binding *later = node->symbol->binding;
    if (later && !later->is_ready && !node->is_call)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "'%s' is used before it is bound, on line %d", name,
                       source_place(resolver->source, later->span).line);
    if (node->is_call && (later || node->symbol->value.kind != VALUE_NOTHING))
        return fail_at(resolver, node->span, ERROR_INPUT, "'%s' is a value, not a command", name);
    if (strcmp(name, "draw") == 0)
        return fail_at(resolver, node->span, ERROR_INPUT, "write the draw block as draw { ... }");
    if (vocabulary->wider && built_ins_have(vocabulary->wider, name))
        return fail_at(resolver, node->span, ERROR_INPUT, "'%s' is %s", name,
                       vocabulary->withheld_reason);
    if (syntax_hint_for_word(name))
        return fail_at(resolver, node->span, ERROR_INPUT, "%s", syntax_hint_for_word(name));
    const struct phrase hint = suggest_name(resolver, node);
    if (node->is_call && node->symbol->method && !*hint.text)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "unknown command '%s'; it is a method, so write its owner first: a.%s(...)",
                       name, name);
    return fail_at(resolver, node->span, ERROR_INPUT, "unknown %s '%s'%s",
                   node->is_call ? "command" : "name", name,
                   *hint.text      ? hint.text
                   : node->is_call ? "; 'p5render commands' lists them all"
                                   : "; bind it first with 'let'");
}

static bool refuse_method(struct resolver *resolver, const struct node *node) {
    const char *name = node->member->name->name.bytes;
    if (syntax_hint_for_method(name))
        return fail_at(resolver, node->span, ERROR_INPUT, "%s", syntax_hint_for_method(name));
    struct suggestion suggestion = { .wanted = name };
    built_ins_offer_methods(&suggestion, resolver->vocabulary);
    built_ins_offer_names(&suggestion, resolver->vocabulary, false);
    return fail_at(resolver, node->span, ERROR_INPUT, "unknown method '%s'%s", name,
                   suggestion_phrase(&suggestion).text);
}

// Scopes.

static struct scope enter_scope(struct resolver *resolver) {
    resolver->scope++;
    return (struct scope){ resolver->newest, resolver->next_slot, resolver->slot_count,
                           arena_mark(&resolver->arena) };
}

static void unbind(struct resolver *resolver, const struct binding *binding) {
    if (binding->is_update && !binding->uses)
        source_warn(resolver->source, binding->span, resolver->error->listener,
                    "this 'let' is never used: it makes a new name for this block, and does not "
                    "change the one outside");
    binding->symbol->binding = binding->hidden;
}

// Returns true.
static bool leave_scope(struct resolver *resolver, struct scope scope) {
    for (; resolver->newest != scope.newest; resolver->newest = resolver->newest->older)
        unbind(resolver, resolver->newest);
    resolver->scope--;
    resolver->next_slot = scope.next_slot;
    resolver->slot_count = scope.slot_count;
    arena_rewind(&resolver->arena, scope.mark);
    return true;
}

// Binds the name of a define, a let, a param, a loop or a parameter.
static bool declare(struct resolver *resolver, const struct node *node) {
    struct definition *definition = node->kind == NODE_DEFINE ? node->definition : NULL;
    struct symbol *symbol = definition ? definition->name : node->symbol;
    if (symbol->binding && symbol->binding->scope == resolver->scope)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "'%s' is already bound, on line %d; a name is bound once in a block",
                       symbol->name.bytes,
                       source_place(resolver->source, symbol->binding->span).line);
    struct binding *binding = arena_new(&resolver->arena, struct binding, 1);
    *binding = (struct binding){
        symbol,
        symbol->binding,
        resolver->newest,
        node->span,
        resolver->scope,
        definition,
        resolver->next_slot,
        .is_ready = node->kind != NODE_LET && node->kind != NODE_PARAM,
    };
    symbol->binding = resolver->newest = binding;
    if (!definition && ++resolver->next_slot.index > *resolver->slot_count)
        *resolver->slot_count = resolver->next_slot.index;
    return true;
}

// A value cannot be called, so it hides no command from a call. A definition may use a `let` that
// comes after it, since it may well run later.
static struct binding *binding_for(const struct resolver *resolver, const struct node *node) {
    struct binding *binding = node->symbol->binding;
    while (binding &&
           (node->is_call ? !binding->definition
                          : !binding->is_ready && binding->slot.level == resolver->next_slot.level))
        binding = binding->hidden;
    return binding;
}

// Nodes.

// A choice or a chain may only pick what to draw, as in `is_near ? tree() : dot()`.
static bool is_missing_value(const struct node *parent, const struct node *child) {
    return child->kind == NODE_INVOKE && child->definition->body->kind == NODE_BLOCK &&
           parent->kind != NODE_BLOCK && parent->kind != NODE_CHOICE && parent->kind != NODE_CHAIN;
}

static bool resolve_children(struct resolver *resolver, struct node *node) {
    for (uint32_t i = 0; i < node->count; i++) {
        struct node *child = &node->children[i];
        if (!resolve(resolver, child))
            return false;
        if (is_missing_value(node, child))
            source_warn(resolver->source, child->span, resolver->error->listener,
                        "a definition with a block gives no value; to compute, write "
                        "define name(a, b) = value, or = { let c = ...; value }");
    }
    return true;
}

// Returns true.
static bool become_constant(struct node *node, struct value value) {
    node->kind = NODE_CONSTANT;
    node->count = 0;
    node->value = value;
    return true;
}

static bool resolve_own_name(struct resolver *resolver, struct node *node,
                             const struct binding *binding) {
    const char *name = node->symbol->name.bytes;
    struct definition *definition = binding->definition;
    if (!definition) {
        node->kind = NODE_SLOT;
        node->slot = binding->slot;
        return true;
    }
    if (!node->is_call)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "'%s' is a definition, not a value: call it as %s(...), or in a block, as "
                       "{ %s() }",
                       name, name, name);
    if (node->has_block)
        return fail_at(resolver, node->span, ERROR_INPUT, "%s() takes no block", name);
    if (node->count != definition->parameter_count)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "%s() takes %u argument%s, not %u; it is defined on line %d", name,
                       definition->parameter_count, definition->parameter_count == 1 ? "" : "s",
                       node->count, source_place(resolver->source, binding->span).line);
    node->kind = NODE_INVOKE;
    node->definition = definition;
    definition->is_called = true;
    return true;
}

static bool resolve_built_in(struct resolver *resolver, struct node *node) {
    const struct command *command = node->symbol->command;
    const uint32_t count = node->count - node->has_block;
    if (command->refusal)
        return fail_at(resolver, node->span, ERROR_INPUT, "%s%s is not available: %s",
                       command->name, node->is_call ? "()" : "", command->refusal);
    if (command->usage && !node->is_call)
        return fail_at(resolver, node->span, ERROR_INPUT, "'%s' is a command: call it as %s(%s)",
                       command->name, command->name,
                       node->symbol->signature.plain & 1 ? "" : "...");
    if (!command->usage && node->is_call)
        return fail_at(resolver, node->span, ERROR_INPUT,
                       "'%s' is a value, not a command: write it without brackets", command->name);
    if (node->is_call && !signature_allows(node->symbol->signature, count, node->has_block))
        return usage_refuse(command, count, node->has_block, resolver->error) ||
               source_blame(resolver->source, node->span, resolver->error);
    if (!command->run && !command->function)
        return become_constant(node, value_number(command->number));
    node->kind = command->function ? NODE_FUNCTION : NODE_COMMAND;
    node->command = command;
    return true;
}

static bool resolve_name(struct resolver *resolver, struct node *node) {
    struct binding *binding = binding_for(resolver, node);
    const struct symbol *symbol = node->symbol;
    if (binding) {
        binding->uses++;
        return resolve_own_name(resolver, node, binding);
    }
    if (!node->is_call && symbol->value.kind != VALUE_NOTHING)
        return become_constant(node, symbol->value);
    return symbol->command ? resolve_built_in(resolver, node) : refuse_name(resolver, node);
}

// The owner's type is known only when it runs, but some type must have such a method.
static bool check_method(struct resolver *resolver, const struct node *node) {
    const struct symbol *name = node->member->name;
    const uint32_t count = node->count - 1 - node->has_block;
    if (!node->is_call || signature_allows(name->as_method, count, node->has_block) ||
        signature_allows(name->signature, count, node->has_block) ||
        (name->command && name->command->refusal))
        return true;
    const struct command *row = name->method ? name->method : name->command;
    if (!row || !row->usage || (!name->method && syntax_hint_for_method(name->name.bytes)))
        return refuse_method(resolver, node);
    return usage_refuse(row, count, node->has_block, resolver->error) ||
           source_blame(resolver->source, node->span, resolver->error);
}

// A list of constants is made once, not each time that it is passed. Returns true.
static bool fold_list(struct resolver *resolver, struct node *node) {
    for (uint32_t i = 0; i < node->count; i++)
        if (node->children[i].kind != NODE_CONSTANT)
            return true;
    struct value *items = arena_new(&resolver->tree->arena, struct value, node->count);
    for (uint32_t i = 0; i < node->count; i++)
        items[i] = node->children[i].value;
    return become_constant(node, value_list(&resolver->tree->arena, items, node->count));
}

static bool resolve_binding(struct resolver *resolver, struct node *node) {
    struct binding *binding = node->symbol->binding;
    const struct binding *hidden = binding->hidden;
    const size_t earlier_uses = hidden ? hidden->uses : 0;
    if (!resolve_children(resolver, node))
        return false;
    binding->is_ready = true;
    binding->is_update = hidden && !hidden->definition && hidden->uses > earlier_uses;
    node->slot = binding->slot;
    return true;
}

static bool resolve_loop(struct resolver *resolver, struct node *node) {
    if (!resolve(resolver, &node->children[0]))
        return false;
    const struct scope scope = enter_scope(resolver);
    if (!declare(resolver, node))
        return false;
    node->slot = resolver->newest->slot;
    for (uint32_t i = 1; i < node->count; i++)
        if (!resolve(resolver, &node->children[i]))
            return false;
    return leave_scope(resolver, scope);
}

static bool resolve_definition(struct resolver *resolver, struct node *node) {
    struct definition *definition = node->definition;
    const struct scope scope = enter_scope(resolver);
    definition->level = resolver->next_slot.level + 1;
    resolver->next_slot = (struct slot){ definition->level, 0 };
    resolver->slot_count = &definition->slot_count;
    for (uint32_t i = 0; i < definition->parameter_count; i++)
        if (!declare(resolver, &node->children[i]))
            return false;
    return resolve(resolver, &node->children[node->count - 1]) && leave_scope(resolver, scope);
}

// `define setup() { ... }` would quietly draw nothing.
static bool check_called(struct resolver *resolver, const struct node *node) {
    if (node->kind != NODE_DEFINE || !node->definition->name || node->definition->is_called)
        return true;
    const char *name = node->definition->name->name.bytes;
    return (strcmp(name, "setup") != 0 && strcmp(name, "draw") != 0) ||
           fail_at(resolver, node->span, ERROR_INPUT, ADVICE_ON_SETUP);
}

static bool resolve_block(struct resolver *resolver, struct node *node) {
    const struct scope scope = enter_scope(resolver);
    bool has_definition = false;
    for (const struct node *each = node->children; each < node->children + node->count; each++) {
        const bool defines = each->kind == NODE_DEFINE && each->definition->name;
        if ((defines || each->kind == NODE_LET || each->kind == NODE_PARAM) &&
            !declare(resolver, each))
            return false;
        has_definition |= defines;
    }
    node->unset.first = scope.next_slot.index;
    node->unset.count = has_definition ? resolver->next_slot.index - scope.next_slot.index : 0;
    if (!resolve_children(resolver, node))
        return false;
    for (uint32_t i = 0; has_definition && i < node->count; i++)
        if (!check_called(resolver, &node->children[i]))
            return false;
    return leave_scope(resolver, scope);
}

static bool resolve(struct resolver *resolver, struct node *node) {
    switch (node->kind) {
    case NODE_NAME:
    case NODE_CALL: return resolve_name(resolver, node) && resolve_children(resolver, node);
    case NODE_MEMBER: return resolve_children(resolver, node) && check_method(resolver, node);
    case NODE_LIST: return resolve_children(resolver, node) && fold_list(resolver, node);
    case NODE_LET:
    case NODE_PARAM: return resolve_binding(resolver, node);
    case NODE_LOOP:
    case NODE_BUILD: return resolve_loop(resolver, node);
    case NODE_DEFINE: return resolve_definition(resolver, node);
    case NODE_BLOCK:
    case NODE_LET_BLOCK: return resolve_block(resolver, node);
    default: return resolve_children(resolver, node);
    }
}

bool tree_resolve(struct tree *tree, const struct vocabulary *vocabulary, struct error *error) {
    built_ins_bind(tree, vocabulary);
    struct resolver resolver = { tree, &tree->source, vocabulary, error,
                                 .slot_count = &tree->top_slot_count };
    const bool is_resolved = resolve(&resolver, &tree->top);
    arena_free(&resolver.arena);
    return is_resolved;
}
