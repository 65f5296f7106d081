#include "cmd/api/usage.h"

#include <stdio.h>
#include <string.h>

enum { LAST_BIT = 63 };
static const char BLOCK[] = "{ }";

// One of the ways to call a command.
struct form {
    const char *start, *end; // its arguments, without the block
    bool has_block;
    const char *next; // null after the last
};

static struct form form_at(const char *text) {
    const char *bar = strchr(text, '|');
    struct form form = { text + strspn(text, " "), bar ? bar : text + strlen(text), false,
                         bar ? bar + 1 : NULL };
    const char *block = memmem(form.start, (size_t)(form.end - form.start), BLOCK, strlen(BLOCK));
    if (block) {
        form.has_block = true;
        form.end = block;
    }
    while (form.end > form.start && form.end[-1] == ' ')
        form.end--;
    return form;
}

static uint64_t bit_for(size_t count) {
    return (uint64_t)1 << (count < LAST_BIT ? count : LAST_BIT);
}

// The arguments may stop before each bracket, and at the end.
static uint64_t form_counts(struct form form) {
    uint64_t counts = 0;
    size_t count = 0;
    for (const char *at = form.start; at < form.end; at++) {
        if (*at == '[')
            counts |= bit_for(count);
        else if (strncmp(at, "...", 3) == 0)
            return counts | ~(bit_for(count + 1) - 1);
        count += *at == ',';
    }
    return counts | bit_for(count + (form.end > form.start));
}

struct signature usage_signature(const char *usage) {
    struct signature signature = { 0 };
    for (struct form form = { .next = usage }; form.next;) {
        form = form_at(form.next);
        *(form.has_block ? &signature.with_block : &signature.plain) |= form_counts(form);
    }
    return signature;
}

bool signature_allows(struct signature signature, size_t count, bool has_block) {
    return (has_block ? signature.with_block : signature.plain) & bit_for(count);
}

void usage_write(struct buffer *out, const struct command *command, const char *separator) {
    buffer_add_text(out, command->name);
    for (struct form form = { .next = command->usage }; form.next;) {
        form = form_at(form.next);
        if (form.end > form.start || !form.has_block)
            buffer_format(out, "(%.*s)", (int)(form.end - form.start), form.start);
        if (form.has_block)
            buffer_format(out, " %s", BLOCK);
        if (form.next)
            buffer_format(out, "%s%s", separator, command->name);
    }
}

// As "2, 4 or 6 arguments", "1 to 3 arguments" or "2 or more arguments".
static void write_counts(struct buffer *out, uint64_t counts) {
    const bool is_just_one = counts == bit_for(1);
    for (bool is_first = true; counts; is_first = false) {
        const int low = __builtin_ctzll(counts);
        const uint64_t rest = counts & (counts + bit_for((size_t)low)); // without the lowest run
        const int high = LAST_BIT - __builtin_clzll(counts ^ rest);
        const bool is_run = high - low >= 2;
        counts = is_run ? rest : counts & (counts - 1);
        buffer_format(out, "%s%d", is_first ? "" : counts ? ", " : " or ", low);
        if (is_run && high == LAST_BIT)
            buffer_add_text(out, " or more");
        else if (is_run)
            buffer_format(out, " to %d", high);
    }
    buffer_add_text(out, is_just_one ? " argument" : " arguments");
}

bool usage_refuse(const struct command *command, size_t count, bool has_block,
                  struct error *error) {
    const struct signature signature = usage_signature(command->usage);
    const uint64_t counts = has_block ? signature.with_block : signature.plain;
    struct buffer message = { 0 };
    if (!counts) {
        buffer_add_text(&message, has_block ? "takes no block" : "needs a block");
    } else if (counts == bit_for(0)) {
        buffer_format(&message, "takes no arguments, not %zu", count);
    } else {
        buffer_add_text(&message, "takes ");
        write_counts(&message, counts);
        buffer_format(&message, ", not %zu", count);
    }
    buffer_add_text(&message, "; write ");
    usage_write(&message, command, " or ");
    error_set(error, ERROR_INPUT, "%s() %s", command->name, message.data);
    buffer_free(&message);
    return false;
}

static struct phrase name_in_form(struct form form, int index) {
    struct phrase name = { "" };
    const char *at = form.start;
    for (; index > 0 && at < form.end; at++)
        index -= *at == ',';
    at += strspn(at, " [");
    const size_t length = strcspn(at, " ,].|");
    if (at < form.end && at[length] != '.')
        snprintf(name.text, sizeof name.text, "%.*s", (int)length, at);
    return name;
}

struct phrase usage_argument_name(const char *usage, int count, int index) {
    struct phrase agreed = { "" };
    bool is_first = true;
    for (struct form form = { .next = usage }; form.next;) {
        form = form_at(form.next);
        if (!(form_counts(form) & bit_for((size_t)count)))
            continue;
        const struct phrase name = name_in_form(form, index);
        if (!is_first && strcmp(name.text, agreed.text) != 0)
            return (struct phrase){ "" };
        agreed = name;
        is_first = false;
    }
    return agreed;
}
