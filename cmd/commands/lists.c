// Lists and records never change: where p5.js would change one, these give a new one.
#include "cmd/commands/lists.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "raster/base/limits.h"

bool call_place(const struct call *call, int index, size_t length, bool wraps, size_t *place) {
    double number = (double)*place;
    if (!call_number(call, index, &number))
        return false;
    number = trunc(number) + (wraps && number <= -1 ? (double)length : 0);
    *place = (size_t)fmin(fmax(number, 0), (double)length);
    return true;
}

static bool run_on_items(struct call *call, bool (*run)(struct call *call), int depth) {
    if (!call_is(call, 0, VALUE_LIST) || depth == MAX_NESTING)
        return run(call);
    const struct list *list = call->arguments[0].list;
    struct value arguments[] = { call_value(call, 0), call_value(call, 1), call_value(call, 2) };
    struct call each = *call;
    each.arguments = arguments;
    struct value *items = call_new_list(call, list->count);
    for (size_t i = 0; items && i < list->count; i++) {
        arguments[0] = list->items[i];
        if (!run_on_items(&each, run, depth + 1))
            return false;
        items[i] = each.result;
    }
    return items != NULL;
}

bool call_for_each_item(struct call *call, bool (*run)(struct call *call)) {
    return run_on_items(call, run, 0);
}

// The index of the first argument after the list that is worked on.
static int rest_of(const struct call *call) {
    return call->self.kind != VALUE_LIST;
}

// The list whose method this is, or else the first argument.
static bool read_list(const struct call *call, struct list *list) {
    const struct list *found = call->self.list;
    if (rest_of(call) && !call_list(call, 0, &found))
        return false;
    *list = *found;
    return true;
}

// A list's items, or any other value alone.
static struct list items_of(const struct value *value) {
    return value->kind == VALUE_LIST ? *value->list : (struct list){ value, 1 };
}

static struct list part_of(struct list list, size_t start, size_t end) {
    return (struct list){ list.items + start, end > start ? end - start : 0 };
}

// Makes the result of the parts, one after another, and returns its items.
static struct value *give_parts(struct call *call, const struct list *parts, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += parts[i].count;
    struct value *items = call_new_list(call, total), *next = items;
    for (size_t i = 0; items && i < count; i++)
        next = mempcpy(next, parts[i].items, parts[i].count * sizeof *items);
    return items;
}

// It shares the items.
static bool give_part(struct call *call, struct list part) {
    return call_give(call, value_list(call->arena, part.items, part.count));
}

static bool get_length(struct call *call) {
    return call_give_number(call, (double)call->self.list->count);
}

static bool run_append(struct call *call) {
    struct list parts[2] = { [1] = { &call->arguments[1], 1 } };
    return read_list(call, &parts[0]) && give_parts(call, parts, 2);
}

static bool run_concat(struct call *call) {
    const int rest = rest_of(call), count = 1 + call->count - rest;
    struct list *parts = arena_new(call->arena, struct list, (size_t)count);
    for (int i = 1; i < count; i++)
        parts[i] = items_of(&call->arguments[rest + i - 1]);
    return read_list(call, &parts[0]) && give_parts(call, parts, (size_t)count);
}

static bool run_splice(struct call *call) {
    struct list list;
    size_t place = 0;
    if (!read_list(call, &list) || !call_place(call, 2, list.count, true, &place))
        return false;
    const struct list parts[] = { part_of(list, 0, place), items_of(&call->arguments[1]),
                                  part_of(list, place, list.count) };
    return give_parts(call, parts, COUNT_OF(parts));
}

static bool run_shorten(struct call *call) {
    struct list list;
    return read_list(call, &list) &&
           give_part(call, part_of(list, 0, list.count - (list.count > 0)));
}

static bool run_subset(struct call *call) {
    struct list list;
    size_t start = 0, count = SIZE_MAX;
    return read_list(call, &list) && call_place(call, 1, list.count, true, &start) &&
           call_place(call, 2, list.count - start, false, &count) &&
           give_part(call, part_of(list, start, start + count));
}

static bool run_slice(struct call *call) {
    const struct list list = *call->self.list;
    size_t start = 0, end = list.count;
    return call_place(call, 0, list.count, true, &start) &&
           call_place(call, 1, list.count, true, &end) &&
           give_part(call, part_of(list, start, end));
}

static void swap(struct value *a, struct value *b) {
    const struct value kept = *a;
    *a = *b;
    *b = kept;
}

static bool run_reverse(struct call *call) {
    struct list list;
    struct value *items = read_list(call, &list) ? give_parts(call, &list, 1) : NULL;
    for (size_t i = 0; items && i < list.count / 2; i++)
        swap(&items[i], &items[list.count - 1 - i]);
    return items != NULL;
}

static bool run_shuffle(struct call *call) {
    struct list list;
    struct value *items = read_list(call, &list) ? give_parts(call, &list, 1) : NULL;
    for (size_t left = items ? list.count : 0; left > 1; left--)
        swap(&items[left - 1],
             &items[(size_t)(random_next(&call->stage->generators.random) * (double)left)]);
    return items != NULL;
}

// NaN comes last.
static int compare_items(const void *first, const void *second) {
    const struct value *a = first, *b = second;
    if (a->kind == VALUE_TEXT)
        return strcmp(a->text->bytes, b->text->bytes);
    if (isnan(a->number) || isnan(b->number))
        return !!isnan(a->number) - !!isnan(b->number);
    return (a->number > b->number) - (a->number < b->number);
}

static bool run_sort(struct call *call) {
    struct list list;
    size_t count = SIZE_MAX;
    if (!read_list(call, &list) || !call_place(call, 1, list.count, false, &count))
        return false;
    for (size_t i = 0; i < count; i++)
        if (list.items[i].kind != list.items[0].kind ||
            (list.items[i].kind != VALUE_NUMBER && list.items[i].kind != VALUE_TEXT))
            return fail(call->error, ERROR_INPUT,
                        "sort() needs all numbers or all texts, but item %zu is %s", i,
                        value_phrase(list.items[i]).text);
    struct value *items = give_parts(call, &list, 1);
    if (items)
        qsort(items, count, sizeof *items, compare_items);
    return items != NULL;
}

enum search { INDEX_OF, INCLUDES };

static bool run_search(struct call *call) {
    const struct list *list = call->self.list;
    size_t index = 0;
    while (index < list->count && !values_identical(list->items[index], call->arguments[0]))
        index++;
    const bool is_found = index < list->count;
    return call_spend(call, index) &&
           call_give(call, call->command->variant == INCLUDES
                               ? value_truth(is_found)
                               : value_number(is_found ? (double)index : -1));
}

static bool run_flat(struct call *call) {
    const struct list *list = call->self.list;
    struct list *parts = arena_new(call->arena, struct list, list->count);
    for (size_t i = 0; i < list->count; i++)
        parts[i] = items_of(&list->items[i]);
    return call_spend(call, list->count) && give_parts(call, parts, list->count);
}

bool run_join(struct call *call) {
    struct list list;
    const char *separator = ",";
    if (!read_list(call, &list) || !call_text(call, rest_of(call), &separator) ||
        !call_spend(call, list.count))
        return false;
    struct buffer text = { 0 };
    for (size_t i = 0; i < list.count && text.length <= MAX_TEXT_BYTES; i++) {
        buffer_add_text(&text, i > 0 ? separator : "");
        value_write(&text, list.items[i]);
    }
    return call_give_buffer(call, &text);
}

static bool run_has_field(struct call *call) {
    const char *name = "";
    return call_text(call, 0, &name) &&
           call_give(call, value_truth(record_find(call->self.record, name)));
}

static bool run_keys(struct call *call) {
    const struct record *record = call->self.record;
    struct value *items = call_new_list(call, record->count);
    for (size_t i = 0; items && i < record->count; i++)
        items[i] = (struct value){ VALUE_TEXT, .text = record->fields[i].name };
    return items != NULL;
}

static const struct command list_members[] = {
    { "length", NULL, "How many items it has.", .run = get_length },
    { "slice", "[start], [end]", "A part of it. Negative places count from the end.",
      .run = run_slice },
    { "concat", "lists...", "With the others' items after its own.", .run = run_concat },
    { "flat", "", "With each list in it replaced by that list's items.", .run = run_flat },
    { "indexOf", "value", "Where the value first stands in it, or -1.", .run = run_search,
      .variant = INDEX_OF },
    { "includes", "value", "Whether the value is in it.", .run = run_search, .variant = INCLUDES },
    { "join", "[separator]", "As join().", .run = run_join },
    { 0 },
};

static const struct command record_members[] = {
    { "hasOwnProperty", "name", "Whether it has such a field.", .run = run_has_field },
    { "keys", "", "The names of its fields.", .run = run_keys },
    { 0 },
};

const struct object_type list_type = { "a list", .members = list_members };
const struct object_type record_type = { "a record", .members = record_members };

static const struct command commands[] = {
    { "append", "list, value",
      "A list with one more item. Like all of these, it leaves the old list as it is.",
      .run = run_append },
    { "concat", "list, lists...", "The items of the lists, one list after another.",
      .run = run_concat },
    { "splice", "list, value, place", "With a value, or a list's items, put in at that place.",
      .run = run_splice },
    { "subset", "list, start, [count]", "A part of a list.", .run = run_subset },
    { "shorten", "list", "Without the last item.", .run = run_shorten },
    { "reverse", "list", "Back to front.", .run = run_reverse },
    { "shuffle", "list", "In random order.", .run = run_shuffle },
    { "sort", "list, [count]", "With its numbers or texts in order, or just the first so many.",
      .run = run_sort },
    { "arrayCopy",
      .refusal = "a list never changes; take parts with subset() and join them with concat()" },
    { 0 },
};

const struct subject lists_subject = { "Lists and records", commands,
                                       .types = (const struct object_type *const[]){
                                           &list_type, &record_type, NULL } };
