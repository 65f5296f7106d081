#include "cmd/api/call.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cmd/api/number.h"
#include "cmd/api/usage.h"
#include "cmd/base/suggest.h"
#include "raster/base/utf8.h"

// As "its width", "argument 3" or "item 2 of its colour".
static struct phrase argument_phrase(const struct call *call, int index) {
    struct phrase phrase;
    if (call->option_names) {
        snprintf(phrase.text, sizeof phrase.text, "the option '%s'", call->option_names[index]);
    } else if (call->whole) {
        snprintf(phrase.text, sizeof phrase.text, "item %d of %.70s", index,
                 argument_phrase(call->whole, call->whole_index).text);
    } else {
        const struct phrase name = usage_argument_name(call->command->usage, call->count, index);
        if (*name.text)
            snprintf(phrase.text, sizeof phrase.text, "its %.70s", name.text);
        else
            snprintf(phrase.text, sizeof phrase.text, "argument %d", index + 1);
    }
    return phrase;
}

void call_report_wrong(const struct call *call, int index, const char *wanted) {
    error_set(call->error, ERROR_INPUT, "%s() needs %s for %s, not %s", call->command->name, wanted,
              argument_phrase(call, index).text, value_phrase(call_value(call, index)).text);
}

// A null or a drawing command's result is no number, but an option may be missing.
static bool is_left_out(const struct call *call, int index) {
    return index >= call->count || (call->option_names && call_is(call, index, VALUE_NOTHING));
}

// The argument, converted if it is a text that the host lets stand for a number.
static struct value as_number(const struct call *call, int index) {
    const struct value value = call_value(call, index);
    return value.kind == VALUE_TEXT && call->host->is_forgiving
               ? value_number(number_from_text(value.text->bytes))
               : value;
}

bool call_numbers(const struct call *call, int first, int count, double *numbers) {
    for (int i = first; i < first + count && i < call->count; i++) {
        const struct value value = as_number(call, i);
        if (value_is_numeric(value))
            numbers[i - first] = value.number;
        else if (!is_left_out(call, i))
            return call_wrong(call, i, "a number");
    }
    return true;
}

bool call_number(const struct call *call, int index, double *number) {
    return call_numbers(call, index, 1, number);
}

static bool is_drawable(struct value value) {
    return value_is_numeric(value) && fabs(value.number) <= MAX_DRAWN_NUMBER;
}

// For an argument that is not drawable. An error in the draw block gets its frame later.
static bool check_left_out(const struct call *call, int index) {
    const struct value value = call_value(call, index);
    if (!value_is_numeric(value))
        return is_left_out(call, index) || call_wrong(call, index, "a number");
    call_wrong(call, index, isfinite(value.number) ? "a number within 1e15" : "a finite number");
    if (call->host->is_at_top_level) {
        char *message = call->error->message;
        strncat(message, " (at the top level, before frame 1)",
                MAX_MESSAGE_BYTES - strlen(message) - 1);
    }
    return false;
}

bool call_finite(const struct call *call, int index, double *number) {
    const struct value value = as_number(call, index);
    if (!is_drawable(value))
        return check_left_out(call, index);
    *number = value.number;
    return true;
}

bool call_floats(const struct call *call, int first, int count, float *numbers) {
    for (int i = first; i < first + count && i < call->count; i++) {
        const struct value value = as_number(call, i);
        if (is_drawable(value))
            numbers[i - first] = (float)value.number;
        else if (!check_left_out(call, i))
            return false;
    }
    return true;
}

bool call_float(const struct call *call, int index, float *number) {
    return call_floats(call, index, 1, number);
}

bool call_int(const struct call *call, int index, int *number) {
    double exact = *number;
    if (!call_finite(call, index, &exact))
        return false;
    *number = exact > INT_MAX ? INT_MAX : exact < -INT_MAX ? -INT_MAX : (int)exact;
    return true;
}

bool call_truth(const struct call *call, int index, bool *truth) {
    if (is_left_out(call, index))
        return true;
    if (!value_is_numeric(call->arguments[index]) && !call->host->is_forgiving)
        return call_wrong(call, index, "true or false");
    *truth = value_is_true(call->arguments[index]);
    return true;
}

bool call_text(const struct call *call, int index, const char **text) {
    if (!call_is(call, index, VALUE_TEXT))
        return is_left_out(call, index) || call_wrong(call, index, "a text");
    *text = call->arguments[index].text->bytes;
    return true;
}

bool call_list(const struct call *call, int index, const struct list **list) {
    if (!call_is(call, index, VALUE_LIST))
        return is_left_out(call, index) || call_wrong(call, index, "a list");
    *list = call->arguments[index].list;
    return true;
}

bool call_record(const struct call *call, int index, const struct record **record) {
    if (!call_is(call, index, VALUE_RECORD))
        return is_left_out(call, index) || call_wrong(call, index, "a record in { }");
    *record = call->arguments[index].record;
    return true;
}

struct object *call_object(const struct call *call, int index, const struct object_type *type) {
    struct object *object = value_as(call_value(call, index), type);
    if (!object)
        call_wrong(call, index, type->name);
    return object;
}

bool call_choice(const struct call *call, int index, const struct choice *choices, int *value) {
    struct host *host = call->host;
    if (is_left_out(call, index) || (host->is_forgiving && call_is(call, index, VALUE_NOTHING)))
        return true;
    for (const struct choice *choice = choices; host->is_constant && choice->name; choice++) {
        if (host->is_constant(host, call->arguments[index], choice->name)) {
            *value = choice->value;
            return true;
        }
    }
    const char *word = call_is(call, index, VALUE_TEXT) ? call->arguments[index].text->bytes : "";
    for (const struct choice *choice = choices; choice->name; choice++) {
        if (strcasecmp(word, choice->name) == 0) {
            *value = choice->value;
            return true;
        }
    }
    struct buffer wanted = { 0 };
    for (const struct choice *choice = choices; choice->name; choice++)
        buffer_format(&wanted, "%s%s",
                      choice == choices ? ""
                      : choice[1].name  ? ", "
                                        : " or ",
                      choice->name);
    call_wrong(call, index, wanted.data);
    buffer_free(&wanted);
    return false;
}

static void warn_of_option(const struct call *call, const char *name, const char *const *names) {
    struct suggestion suggestion = { .wanted = name };
    for (; *names; names++)
        suggestion_offer(&suggestion, *names);
    warn(call->error, "%s() has no option '%s'%s", call->command->name, name,
         suggestion_phrase(&suggestion).text);
}

bool call_options(const struct call *call, int index, const char *const *names,
                  struct call *options) {
    const struct record *record = &(struct record){ 0 };
    if (!call_record(call, index, &record))
        return false;
    int count = 0;
    while (names[count])
        count++;
    struct value *values = arena_new(call->arena, struct value, (size_t)count);
    for (size_t i = 0; i < record->count; i++) {
        const struct field *field = &record->fields[i];
        int known = 0;
        while (known < count && strcmp(names[known], field->name->bytes) != 0)
            known++;
        if (known < count)
            values[known] = field->value;
        else
            warn_of_option(call, field->name->bytes, names);
    }
    *options = *call;
    options->arguments = values;
    options->count = count;
    options->option_names = names;
    return true;
}

bool call_spread(const struct call *call, int index, struct call *items) {
    const struct list *list = &(struct list){ 0 };
    if (!call_list(call, index, &list) || !call_spend(call, list->count))
        return false;
    *items = *call;
    items->arguments = list->items;
    items->count = (int)list->count;
    items->option_names = NULL;
    items->whole = call;
    items->whole_index = index;
    return true;
}

bool call_spend_steps(const struct call *call, int64_t steps) {
    return !call->host->spend || call->host->spend(call->host, steps);
}

bool call_spend(const struct call *call, size_t items) {
    return call_spend_steps(call, (int64_t)(items * sizeof(struct value) / BYTES_A_STEP));
}

static bool reserve(const struct call *call, size_t bytes) {
    return !call->host->reserve || call->host->reserve(call->host, bytes);
}

bool call_block(struct call *call) {
    return call->host->invoke(call->host, call->block);
}

bool call_is_new_topic(const struct call *call, const char *topic) {
    return !call->host->is_new_topic || call->host->is_new_topic(call->host, topic);
}

bool call_give_text(struct call *call, const char *bytes, size_t length) {
    return text_check_length(length, call->error) && reserve(call, length) &&
           call_give(call, value_text(call->arena, bytes, length));
}

bool call_give_buffer(struct call *call, struct buffer *text) {
    const bool is_given = call_give_text(call, text->data, text->length);
    buffer_free(text);
    return is_given;
}

bool call_give_characters(struct call *call, const struct text *text) {
    const size_t count = utf8_count(text->bytes, text->length);
    struct value *items = call_new_list(call, count);
    const char *cursor = text->bytes;
    for (size_t i = 0; items && i < count; i++) {
        items[i] = value_next_character(call->arena, &cursor, text);
        if (!call_spend_steps(call, 1))
            return false;
    }
    return items != NULL;
}

struct value *call_new_list(struct call *call, size_t count) {
    if (!list_check_length((double)count, call->error) ||
        !reserve(call, count * sizeof(struct value)))
        return NULL;
    struct value *items = arena_new(call->arena, struct value, count);
    call->result = value_list(call->arena, items, count);
    return items;
}

struct object *call_new_object(struct call *call, const struct object_type *type) {
    struct object *object = arena_allocate(call->arena, 1, type->size);
    object->type = type;
    call->result = value_object(object);
    return object;
}

bool call_place_in_text(const struct call *call, const struct text *text, size_t offset,
                        struct place *place) {
    return call->host->locate && call->host->locate(call->host, text, offset, place);
}
