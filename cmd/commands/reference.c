#include "cmd/commands/reference.h"

#include <stdlib.h>
#include <string.h>

#include "cmd/api/usage.h"
#include "cmd/base/suggest.h"
#include "cmd/commands/availability.h"
#include "cmd/commands/subjects.h"
#include "raster/base/array.h"

enum { LINE_WIDTH = 100 };

static const char INTRODUCTION[] =
    "# Commands\n\n"
    "Arguments in brackets may be left off, and `{ }` is a block. Words in capitals are "
    "constants.\n"
    "[Porting](porting.md) lists what differs from p5.js, and `p5render commands NAME` shows one\n"
    "command. This page is the output of `p5render commands --format markdown`.\n\n"
    "Each entry names the front ends and the modes in which it works. Its forms and meaning are a\n"
    "scene's; in a [sketch](sketches.md) it is as in p5.js's reference. A WEBGL command is an "
    "error on\n"
    "a sketch's 2D canvas, and makes a scene's [go on through GL](porting.md#2d).\n";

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

static struct row_table table_of(const struct subject *subject, const struct object_type *type) {
    const struct subject *const *p5 = vocabulary_of(false)->subjects;
    while (*p5 && *p5 != subject)
        p5++;
    return (struct row_table){ subject, type, .is_processing = !*p5 };
}

static const struct command *rows_of(struct row_table table) {
    return table.type ? table.type->members : table.subject->commands;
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

static void write_text_row(struct buffer *out, struct row_table table, const struct command *row) {
    buffer_add_text(out, table.type ? "  ." : "  ");
    usage_write(out, row, table.type ? "\n  ." : "\n  ");
    buffer_format(out, "\n      %s%s\n", row->refusal ? "Not available in a scene: " : "",
                  row->refusal ? row->refusal
                  : row->about ? row->about
                               : "A constant.");
    if (!row->refusal || row_is_in_sketches(table, row))
        buffer_format(out, "      Works in: %s; %s\n", row_front_ends(table, row),
                      row_modes(table, row));
}

// The rows of that name, or all that are listed if it is null.
static void write_text_rows(struct buffer *out, struct row_table table, const char *name) {
    const struct command *rows = rows_of(table);
    if (name ? !rows_find(rows, name) : !has_listed_rows(rows))
        return;
    buffer_format(out, "%s%s%s\n", out->length ? "\n" : "", table.type ? "Of " : "",
                  table.type ? table.type->name : table.subject->title);
    for (; rows->name; rows++)
        if (name ? strcmp(rows->name, name) == 0 : rows->about != NULL)
            write_text_row(out, table, rows);
}

bool reference_write_text(struct buffer *out, const char *name, struct error *error) {
    struct suggestion suggestion = { .wanted = name ? name : "" };
    const size_t start = out->length;
    const struct subject *subject = NULL;
    for (size_t i = 0; (subject = subject_at(i)); i++) {
        write_text_rows(out, table_of(subject, NULL), name);
        write_words(out, name ? NULL : subject->words, "  ", "");
        suggestion_offer_rows(&suggestion, subject->commands);
        for (const char *const *word = subject->words; name && word && *word; word++)
            if (strcmp(*word, name) == 0)
                buffer_format(out, "%s\n  %s\n      A constant.\n", subject->title, name);
        for (const struct object_type *const *type = subject->types; type && *type; type++) {
            write_text_rows(out, table_of(subject, *type), name);
            suggestion_offer_rows(&suggestion, (*type)->members);
        }
    }
    return out->length > start || fail(error, ERROR_USAGE, "unknown command '%s'%s",
                                       suggestion.wanted, suggestion_phrase(&suggestion).text);
}

static void write_sketch_names(struct buffer *out, struct row_table table) {
    ARRAY(const char *) names = { 0 };
    for (const struct command *row = rows_of(table); row->name; row++)
        if (row->refusal && row_is_in_sketches(table, row))
            array_push(&names, row->name);
    buffer_add_text(out, names.count ? "\nOnly in a sketch:\n" : "");
    array_push(&names, NULL);
    write_words(out, names.items, "", "`");
    array_free(&names);
}

static void write_table(struct buffer *out, struct row_table table, const char *heading) {
    buffer_format(out, "\n| %s | Meaning | Front ends | Modes |\n| --- | --- | --- | --- |\n",
                  heading);
    for (const struct command *row = rows_of(table); row->name; row++) {
        if (!row->about)
            continue;
        buffer_add_text(out, table.type ? "| `." : "| `");
        usage_write(out, row, table.type ? "`<br>`." : "`<br>`");
        buffer_format(out, "` | %s | %s | %s |\n", row->about, row_front_ends(table, row),
                      row_modes(table, row));
    }
    write_sketch_names(out, table);
}

void reference_write_markdown(struct buffer *out) {
    buffer_add_text(out, INTRODUCTION);
    const struct subject *subject = NULL;
    for (size_t i = 0; (subject = subject_at(i)); i++) {
        buffer_format(out, "\n## %s\n", subject->title);
        if (has_listed_rows(subject->commands))
            write_table(out, table_of(subject, NULL), "Command");
        buffer_add_text(out, subject->words ? "\n" : "");
        write_words(out, subject->words, "", "`");
        for (const struct object_type *const *type = subject->types; type && *type; type++) {
            char *heading =
                string_format("Of %s%s%s", (*type)->name, (*type)->base ? ", which is also " : "",
                              (*type)->base ? (*type)->base->name : "");
            if (has_listed_rows((*type)->members))
                write_table(out, table_of(subject, *type), heading);
            free(heading);
        }
    }
}
