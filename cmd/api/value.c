#include "cmd/api/value.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/api/number.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"

enum {
    MAX_UNSORTED_FIELDS = 16, // up to here, looking at each is as quick as a search
    INDEX_STRIDE = 64,        // characters from one entry of a text's index to the next
    PHRASE_CHARACTERS = 18,   // of a text; at four bytes each they still fit
};

bool list_check_length(double count, struct error *error) {
    return count <= MAX_LIST_LENGTH ||
           fail(error, ERROR_LIMIT, "a list of %.15g items is over the limit of %d", count,
                MAX_LIST_LENGTH);
}

bool text_check_length(size_t length, struct error *error) {
    return length <= MAX_TEXT_BYTES ||
           fail(error, ERROR_LIMIT, "this makes a text over the limit of %d MB",
                MAX_TEXT_BYTES / MEGABYTE);
}

struct text_index {
    size_t character_count;
    const size_t *offsets; // of every INDEX_STRIDE-th character; null if each is one byte
};

static const char *skip_characters(const char *at, const char *end, size_t count) {
    for (; count > 0 && at < end; count--)
        utf8_next(&at, end);
    return at;
}

void text_build_index(struct text *text, struct arena *arena) {
    if (text->length <= INDEX_STRIDE)
        return;
    struct text_index *index = arena_new(arena, struct text_index, 1);
    text->index = index;
    index->character_count = utf8_count(text->bytes, text->length);
    if (index->character_count == text->length)
        return;
    const size_t count = index->character_count / INDEX_STRIDE + 1;
    size_t *offsets = arena_new(arena, size_t, count);
    const char *at = text->bytes;
    for (size_t i = 0; i < count; i++) {
        offsets[i] = (size_t)(at - text->bytes);
        at = skip_characters(at, text->bytes + text->length, INDEX_STRIDE);
    }
    index->offsets = offsets;
}

size_t text_character_count(const struct text *text) {
    return text->index ? text->index->character_count : utf8_count(text->bytes, text->length);
}

const char *text_find_character(const struct text *text, size_t character) {
    const struct text_index *index = text->index;
    const char *end = text->bytes + text->length;
    if (!index)
        return skip_characters(text->bytes, end, character);
    if (character >= index->character_count)
        return end;
    if (!index->offsets)
        return text->bytes + character;
    return skip_characters(text->bytes + index->offsets[character / INDEX_STRIDE], end,
                           character % INDEX_STRIDE);
}

struct value value_text(struct arena *arena, const char *bytes, size_t length) {
    struct text *text = arena_new(arena, struct text, 1);
    text->bytes = arena_text(arena, bytes, length);
    text->length = length;
    text_build_index(text, arena);
    return (struct value){ VALUE_TEXT, .text = text };
}

struct value value_next_character(struct arena *arena, const char **cursor,
                                  const struct text *text) {
    const char *start = *cursor;
    utf8_next(cursor, text->bytes + text->length);
    return value_text(arena, start, (size_t)(*cursor - start));
}

struct value value_list(struct arena *arena, const struct value *items, size_t count) {
    struct list *list = arena_new(arena, struct list, 1);
    *list = (struct list){ items, count };
    return (struct value){ VALUE_LIST, .list = list };
}

static int compare_fields(const void *a, const void *b) {
    const struct field *const *first = a, *const *second = b;
    return strcmp((*first)->name->bytes, (*second)->name->bytes);
}

struct value value_record(struct arena *arena, const struct field *fields, size_t count) {
    struct record *record = arena_new(arena, struct record, 1);
    *record = (struct record){ fields, count, NULL };
    if (count > MAX_UNSORTED_FIELDS) {
        const struct field **sorted = arena_new(arena, const struct field *, count);
        for (size_t i = 0; i < count; i++)
            sorted[i] = &fields[i];
        qsort(sorted, count, sizeof(const struct field *), compare_fields);
        record->by_name = sorted;
    }
    return (struct value){ VALUE_RECORD, .record = record };
}

const struct value *record_find(const struct record *record, const char *name) {
    if (record->by_name) {
        const struct field *wanted = &(struct field){ .name = &(struct text){ .bytes = name } };
        const struct field *const *found = bsearch(&wanted, record->by_name, record->count,
                                                   sizeof(const struct field *), compare_fields);
        return found ? &(*found)->value : NULL;
    }
    for (size_t i = 0; i < record->count; i++) {
        const char *other = record->fields[i].name->bytes;
        if (other == name || (*other == *name && strcmp(other, name) == 0))
            return &record->fields[i].value;
    }
    return NULL;
}

bool value_is_true(struct value value) {
    if (value_is_numeric(value))
        return value.number != 0 && !isnan(value.number);
    return value.kind == VALUE_TEXT ? value.text->length > 0 : value.kind != VALUE_NOTHING;
}

bool values_identical(struct value a, struct value b) {
    if (a.kind != b.kind)
        return false;
    switch (a.kind) {
    case VALUE_NUMBER:
    case VALUE_TRUTH: return a.number == b.number;
    case VALUE_TEXT:
        return a.text->length == b.text->length &&
               memcmp(a.text->bytes, b.text->bytes, a.text->length) == 0;
    case VALUE_LIST: return a.list == b.list;
    case VALUE_RECORD: return a.record == b.record;
    case VALUE_OBJECT: return a.object == b.object;
    default: return true;
    }
}

struct writer {
    struct buffer *out;
    bool shows_structure;
};

static void write_value(struct writer writer, struct value value, int depth);

static void write_list(struct writer writer, const struct list *list, int depth) {
    buffer_add_text(writer.out, writer.shows_structure ? "[" : "");
    for (size_t i = 0; i < list->count && writer.out->length <= MAX_TEXT_BYTES; i++) {
        if (i > 0)
            buffer_add_text(writer.out, writer.shows_structure ? ", " : ",");
        write_value(writer, list->items[i], depth + 1);
    }
    buffer_add_text(writer.out, writer.shows_structure ? "]" : "");
}

static void write_record(struct writer writer, const struct record *record, int depth) {
    writer.shows_structure = true; // JavaScript's "[object Object]" helps nobody
    buffer_add_text(writer.out, "{");
    for (size_t i = 0; i < record->count && writer.out->length <= MAX_TEXT_BYTES; i++) {
        buffer_format(writer.out, "%s %s: ", i > 0 ? "," : "", record->fields[i].name->bytes);
        write_value(writer, record->fields[i].value, depth + 1);
    }
    buffer_add_text(writer.out, record->count > 0 ? " }" : "}");
}

static void write_text(struct buffer *out, const struct text *text, const char *quote) {
    buffer_add_text(out, quote);
    buffer_add(out, text->bytes, text->length);
    buffer_add_text(out, quote);
}

static void write_object(struct buffer *out, const struct object *object) {
    if (object->type->write)
        object->type->write(object, out);
    else
        buffer_format(out, "<%s>", object->type->name);
}

static void write_value(struct writer writer, struct value value, int depth) {
    struct buffer *out = writer.out;
    if (depth > MAX_NESTING) {
        buffer_add_text(out, "...");
        return;
    }
    switch (value.kind) {
    case VALUE_NUMBER: number_write(out, value.number); break;
    case VALUE_TRUTH: buffer_add_text(out, value.number != 0 ? "true" : "false"); break;
    case VALUE_TEXT: write_text(out, value.text, writer.shows_structure && depth ? "'" : ""); break;
    case VALUE_LIST: write_list(writer, value.list, depth); break;
    case VALUE_RECORD: write_record(writer, value.record, depth); break;
    case VALUE_OBJECT: write_object(out, value.object); break;
    default: buffer_add_text(out, "null");
    }
}

void value_write(struct buffer *out, struct value value) {
    write_value((struct writer){ out, false }, value, 0);
}

void value_show(struct buffer *out, struct value value) {
    write_value((struct writer){ out, true }, value, 0);
}

static void describe_text(struct buffer *out, const char *text) {
    const char *end = utf8_skip(text, PHRASE_CHARACTERS);
    buffer_format(out, "the text '%.*s%s'", (int)(end - text), text, *end ? "..." : "");
}

struct phrase value_phrase(struct value value) {
    struct buffer out = { 0 };
    switch (value.kind) {
    case VALUE_NUMBER:
    case VALUE_TRUTH:
        buffer_add_text(&out,
                        value.kind == VALUE_NUMBER && isfinite(value.number) ? "the number " : "");
        value_write(&out, value);
        break;
    case VALUE_TEXT: describe_text(&out, value.text->bytes); break;
    case VALUE_LIST: buffer_format(&out, "a list of %zu", value.list->count); break;
    case VALUE_RECORD: buffer_add_text(&out, "a record"); break;
    case VALUE_OBJECT: buffer_add_text(&out, value.object->type->name); break;
    default: buffer_add_text(&out, "nothing");
    }
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%s", out.data);
    buffer_free(&out);
    return phrase;
}
