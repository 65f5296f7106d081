#include "cmd/commands/reference.h"

#include <stdlib.h>
#include <string.h>

#include "cmd/api/usage.h"
#include "cmd/base/suggest.h"
#include "cmd/commands/subjects.h"

enum { LINE_WIDTH = 100 };

static const char INTRODUCTION[] =
    "# Commands\n\n"
    "Arguments in brackets may be left off, and `{ }` is a block. Words in capitals are "
    "constants.\n"
    "[Porting](porting.md) lists what differs from p5.js, and `p5render commands NAME` shows one\n"
    "command. This page is the output of `p5render commands --format markdown`.\n";

// Every subject, with Processing's last; null past that.
static const struct subject *subject_at(size_t index) {
    const struct subject *const *p5 = vocabulary_of(false)->subjects;
    const struct subject *const *all = vocabulary_of(true)->subjects;
    size_t count = 0;
    while (p5[count])
        count++;
    if (index < count)
        return p5[index];
    return index - count < (size_t)(p5 - all) ? all[index - count] : NULL;
}

static bool has_listed_rows(const struct command *rows) {
    while (rows && rows->name && !rows->about)
        rows++;
    return rows && rows->name;
}

static void write_words(struct buffer *out, const char *const *words, const char *indent,
                        const char *quote) {
    for (size_t line = out->length; words && *words; words++) {
        const bool is_full = out->length - line + strlen(*words) + 3 > LINE_WIDTH;
        buffer_add_text(out, is_full ? "\n" : "");
        line = is_full ? out->length : line;
        buffer_format(out, "%s%s%s%s%s", out->length == line ? indent : " ", quote, *words, quote,
                      words[1] ? "" : "\n");
    }
}

static void write_text_row(struct buffer *out, const struct command *row, bool is_member) {
    buffer_add_text(out, is_member ? "  ." : "  ");
    usage_write(out, row, is_member ? "\n  ." : "\n  ");
    buffer_format(out, "\n      %s%s\n", row->refusal ? "Not available: " : "",
                  row->refusal ? row->refusal
                  : row->about ? row->about
                               : "A constant.");
}

// The rows of that name, or all that are listed if it is null.
static void write_text_rows(struct buffer *out, const char *title, const struct command *rows,
                            bool is_member, const char *name) {
    if (name ? !rows_find(rows, name) : !has_listed_rows(rows))
        return;
    buffer_format(out, "%s%s%s\n", out->length ? "\n" : "", is_member ? "Of " : "", title);
    for (; rows->name; rows++)
        if (name ? strcmp(rows->name, name) == 0 : rows->about != NULL)
            write_text_row(out, rows, is_member);
}

bool reference_write_text(struct buffer *out, const char *name, struct error *error) {
    struct suggestion suggestion = { .wanted = name ? name : "" };
    const size_t start = out->length;
    const struct subject *subject = NULL;
    for (size_t i = 0; (subject = subject_at(i)); i++) {
        write_text_rows(out, subject->title, subject->commands, false, name);
        write_words(out, name ? NULL : subject->words, "  ", "");
        suggestion_offer_rows(&suggestion, subject->commands);
        for (const char *const *word = subject->words; name && word && *word; word++)
            if (strcmp(*word, name) == 0)
                buffer_format(out, "%s\n  %s\n      A constant.\n", subject->title, name);
        for (const struct object_type *const *type = subject->types; type && *type; type++) {
            write_text_rows(out, (*type)->name, (*type)->members, true, name);
            suggestion_offer_rows(&suggestion, (*type)->members);
        }
    }
    return out->length > start || fail(error, ERROR_USAGE, "unknown command '%s'%s",
                                       suggestion.wanted, suggestion_phrase(&suggestion).text);
}

static void write_table(struct buffer *out, const struct command *rows, const char *heading,
                        const char *prefix) {
    char *separator = string_format("`<br>`%s", prefix);
    buffer_format(out, "\n| %s | Meaning |\n| --- | --- |\n", heading);
    for (; rows->name; rows++) {
        if (!rows->about)
            continue;
        buffer_format(out, "| `%s", prefix);
        usage_write(out, rows, separator);
        buffer_format(out, "` | %s |\n", rows->about);
    }
    free(separator);
}

void reference_write_markdown(struct buffer *out) {
    buffer_add_text(out, INTRODUCTION);
    const struct subject *subject = NULL;
    for (size_t i = 0; (subject = subject_at(i)); i++) {
        buffer_format(out, "\n## %s\n", subject->title);
        if (has_listed_rows(subject->commands))
            write_table(out, subject->commands, "Command", "");
        buffer_add_text(out, subject->words ? "\n" : "");
        write_words(out, subject->words, "", "`");
        for (const struct object_type *const *type = subject->types; type && *type; type++) {
            char *heading =
                string_format("Of %s%s%s", (*type)->name, (*type)->base ? ", which is also " : "",
                              (*type)->base ? (*type)->base->name : "");
            if (has_listed_rows((*type)->members))
                write_table(out, (*type)->members, heading, ".");
            free(heading);
        }
    }
}
