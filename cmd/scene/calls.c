// Evaluating calls: of commands, of methods and of the scene's own definitions.
#include <stddef.h>
#include <string.h>

#include "cmd/base/suggest.h"
#include "cmd/commands/stage.h"
#include "cmd/scene/escapes.h"
#include "cmd/scene/evaluator.h"
#include "cmd/scene/syntax_hints.h"

static bool reserve(struct evaluator *evaluator, const struct node *site, size_t count) {
    return count <= (size_t)(evaluator->stack_end - evaluator->top) ||
           fail_at(evaluator, site->span, ERROR_LIMIT,
                   "the running calls hold more than the limit of %d arguments and names",
                   MAX_LIVE_VALUES);
}

// Leaves them on the stack.
static inline bool push_arguments(struct evaluator *evaluator, const struct node *site,
                                  const struct node *arguments, uint32_t count) {
    if (!reserve(evaluator, site, count) || !evaluator_spend(evaluator, site->span, 1))
        return false;
    struct value *values = evaluator->top;
    evaluator->top += count;
    for (uint32_t i = 0; i < count; i++)
        if (!evaluate(evaluator, &arguments[i], &values[i]))
            return false;
    return true;
}

static bool run_cached(struct evaluator *evaluator, struct call *call) {
    struct buffer key = { 0 };
    buffer_format(&key, "%u ", evaluator->site->span.offset);
    const struct list arguments = { call->arguments, (size_t)call->count };
    value_show(&key, (struct value){ VALUE_LIST, .list = &arguments });
    struct symbol *memory = symbols_add(&evaluator->remembered, key.data, key.length);
    buffer_free(&key);
    if (memory->value.kind != VALUE_NOTHING)
        return call_give(call, memory->value);
    if (!call->command->run(call))
        return false;
    if (call->result.kind == VALUE_OBJECT) {
        const size_t size = call->result.object->type->size;
        void *copy = arena_allocate(&evaluator->remembered.arena, 1, size);
        call->result.object = memcpy(copy, call->result.object, size);
    }
    memory->value = call->result;
    return true;
}

// The node's children from `first` are its arguments and its block.
static inline bool run_command(struct evaluator *evaluator, const struct node *node,
                               const struct command *command, struct value self, uint32_t first,
                               struct value *result) {
    struct value *arguments = evaluator->top;
    const uint32_t count = node->count - first - node->has_block;
    if (!push_arguments(evaluator, node, node->children + first, count))
        return false;
    struct call call = {
        &evaluator->host,
        evaluator->stage,
        evaluator->error,
        &evaluator->arena,
        command,
        self,
        arguments,
        (int)count,
        node->has_block ? (const struct block *)&node->children[node->count - 1] : NULL,
        .is_cached = command->is_loader,
        .is_indexed = node->is_indexed,
    };
    evaluator->site = node;
    if ((command->needs_webgl && !call_use_gl(&call)) ||
        !(command->is_loader ? run_cached(evaluator, &call) : command->run(&call)))
        return source_blame(evaluator->source, node->span, evaluator->error);
    evaluator->top = arguments;
    *result = call.result;
    return true;
}

bool evaluate_command(struct evaluator *evaluator, const struct node *node, struct value *result) {
    return run_command(evaluator, node, node->command, (struct value){ .kind = VALUE_NOTHING }, 0,
                       result);
}

static bool apply_function(struct evaluator *evaluator, const struct node *node,
                           const struct command *command, struct value *result) {
    if (!evaluate(evaluator, &node->children[node->count - 1], result))
        return false;
    if (!value_is_numeric(*result))
        return fail_at(evaluator, node->span, ERROR_INPUT, "%s() needs a number, not %s",
                       command->name, value_phrase(*result).text);
    *result = value_number(command->function(result->number));
    return true;
}

bool evaluate_function_call(struct evaluator *evaluator, const struct node *node,
                            struct value *result) {
    return apply_function(evaluator, node, node->command, result);
}

static struct evaluator *evaluator_of(struct host *host) {
    return (struct evaluator *)((char *)host - offsetof(struct evaluator, host));
}

static bool host_spend(struct host *host, int64_t steps) {
    struct evaluator *evaluator = evaluator_of(host);
    return evaluator_spend(evaluator, evaluator->site->span, steps);
}

static bool host_reserve(struct host *host, size_t bytes) {
    struct evaluator *evaluator = evaluator_of(host);
    return evaluator_reserve(evaluator, evaluator->site->span, bytes);
}

static bool host_invoke(struct host *host, const struct block *block) {
    struct evaluator *evaluator = evaluator_of(host);
    const struct node *site = evaluator->site;
    struct value result;
    const bool has_run = evaluate(evaluator, (const struct node *)block, &result);
    evaluator->site = site;
    return has_run;
}

static bool host_locate(struct host *host, const struct text *text, size_t offset,
                        struct place *place) {
    while (text->part_count > 0) {
        size_t part = 0;
        while (part + 1 < text->part_count && offset >= text->parts[part]->length)
            offset -= text->parts[part++]->length;
        text = text->parts[part];
    }
    if (!text->literal)
        return false;
    const struct source *source = evaluator_of(host)->source;
    const char *at =
        escape_find_offset(text->literal, offset < text->length ? offset : text->length);
    *place = source_place(source, (struct span){ (uint32_t)(at - source->text), 1 });
    return true;
}

static bool host_is_new_topic(struct host *host, const char *topic) {
    return evaluator_note(&evaluator_of(host)->topics, topic);
}

const struct host evaluator_host = { .spend = host_spend,
                                     .reserve = host_reserve,
                                     .invoke = host_invoke,
                                     .locate = host_locate,
                                     .is_new_topic = host_is_new_topic };

static bool check_depth(struct evaluator *evaluator, const struct node *site) {
    if (evaluator->recursion > MAX_RECURSION)
        return fail_at(evaluator, site->span, ERROR_LIMIT,
                       "calls are nested deeper than the limit of %d; does the recursion ever end?",
                       MAX_RECURSION);
    if (evaluator->stack_base - (uintptr_t)__builtin_frame_address(0) > MAX_STACK_BYTES)
        return fail_at(evaluator, site->span, ERROR_LIMIT,
                       "calls and the brackets within them are nested deeper than the limit of "
                       "%d MB of stack",
                       MAX_STACK_BYTES / MEGABYTE);
    return true;
}

bool evaluate_definition(struct evaluator *evaluator, const struct node *site,
                         const struct definition *definition, struct value *slots,
                         struct value *result) {
    if (!check_depth(evaluator, site) ||
        !reserve(evaluator, site, definition->slot_count - definition->parameter_count))
        return false;
    struct value *outer_slots = evaluator->slots[definition->level];
    const uint32_t outer_level = evaluator->level;
    evaluator->top = slots + definition->slot_count;
    evaluator->slots[definition->level] = slots;
    evaluator->level = definition->level;
    const bool has_run = evaluate(evaluator, definition->body, result);
    evaluator->level = outer_level;
    evaluator->slots[definition->level] = outer_slots;
    evaluator->top = slots;
    return has_run;
}

bool evaluate_invoke(struct evaluator *evaluator, const struct node *node, struct value *result) {
    const struct arena_mark mark = evaluator_mark(evaluator);
    struct value *slots = evaluator->top;
    if (!push_arguments(evaluator, node, node->children, node->count))
        return false;
    evaluator->recursion++;
    if (!evaluate_definition(evaluator, node, node->definition, slots, result))
        return false;
    evaluator->recursion--;
    evaluator_tidy(evaluator, mark, result);
    return true;
}

bool evaluate_field(struct evaluator *evaluator, const struct node *node,
                    const struct record *record, const char *name, struct value *result) {
    const struct value *value = record_find(record, name);
    if (value) {
        *result = *value;
        return true;
    }
    struct suggestion suggestion = { .wanted = name };
    for (size_t i = 0; i < record->count; i++)
        suggestion_offer(&suggestion, record->fields[i].name->bytes);
    return fail_at(evaluator, node->span, ERROR_INPUT, "this record has no field '%s'%s", name,
                   suggestion.best ? suggestion_phrase(&suggestion).text
                                   : "; record.hasOwnProperty(name) tells whether it has one");
}

static bool refuse_member(struct evaluator *evaluator, const struct node *node, struct value owner,
                          const struct object_type *type) {
    const char *name = node->member->name->name.bytes;
    if (owner.kind == VALUE_LIST && syntax_hint_for_method(name))
        return fail_at(evaluator, node->span, ERROR_INPUT, "%s", syntax_hint_for_method(name));
    struct suggestion suggestion = { .wanted = name };
    for (; type; type = type->base)
        suggestion_offer_rows(&suggestion, type->members);
    return fail_at(evaluator, node->span, ERROR_INPUT, "%s has no %s '%s'%s",
                   value_phrase(owner).text, node->is_call ? "method" : "field", name,
                   suggestion_phrase(&suggestion).text);
}

static const struct command *find_member(const struct object_type *type,
                                         const struct symbol *name) {
    const struct command *row = NULL;
    for (const struct object_type *each = type; each && !row; each = each->base)
        row = rows_find(each->members, name->name.bytes);
    return !row && type && type->has_commands ? name->command : row;
}

// Looks the member up, for the first time or for an owner of another type than the last.
static bool bind_member(struct evaluator *evaluator, const struct node *node, struct value owner,
                        const struct object_type *type) {
    const struct command *row = find_member(type, node->member->name);
    const uint32_t count = node->count - 1 - node->has_block;
    if (!row)
        return refuse_member(evaluator, node, owner, type);
    if (row->refusal)
        return fail_at(evaluator, node->span, ERROR_INPUT, "%s%s is not available: %s", row->name,
                       node->is_call ? "()" : "", row->refusal);
    if (node->is_call != (row->usage != NULL))
        return fail_at(evaluator, node->span, ERROR_INPUT, "'%s' is a %s: write it %s brackets",
                       row->name, row->usage ? "method" : "field", row->usage ? "with" : "without");
    if (row->usage && !signature_allows(usage_signature(row->usage), count, node->has_block))
        return usage_refuse(row, count, node->has_block, evaluator->error) ||
               source_blame(evaluator->source, node->span, evaluator->error);
    node->member->type = type;
    node->member->command = row;
    return true;
}

bool evaluate_member(struct evaluator *evaluator, const struct node *node, struct value *result) {
    const struct member *member = node->member;
    struct value owner;
    if (!evaluate(evaluator, &node->children[0], &owner))
        return false;
    if (owner.kind == VALUE_RECORD && !node->is_call)
        return evaluate_field(evaluator, node, owner.record, member->name->name.bytes, result);
    const struct object_type *type = owner.kind == VALUE_OBJECT
                                         ? owner.object->type
                                         : evaluator->vocabulary->plain_types[owner.kind];
    if ((!type || type != member->type) && !bind_member(evaluator, node, owner, type))
        return false;
    if (member->command->run)
        return run_command(evaluator, node, member->command, owner, 1, result);
    *result = value_number(member->command->number);
    return !member->command->function || apply_function(evaluator, node, member->command, result);
}
