// jansson's tree takes a hundred times the size of a file of small objects. So the structure is
// read here, straight into values, and jansson reads only the texts that have escapes.
#include "cmd/api/json.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <jansson.h>

#include "cmd/api/number.h"
#include "raster/base/utf8.h"
#include "raster/base/words.h"

enum { MAX_JSON_DEPTH = 2048, KNOWN_NAMES = 256 };

struct reader {
    const struct source *source;
    struct error *error;
    struct arena *arena;
    const char *at;
    ARRAY(uint32_t) sizes; // for each array and object in order, the most items that it can have
    size_t next_size;
    int depth;
    const struct text *names[KNOWN_NAMES]; // by hash, as a list's objects repeat their names
};

static bool read_value(struct reader *reader, struct value *value);

// Where the text that opens at `quote` closes, or else the end of the file.
static const char *find_closing_quote(const char *quote) {
    const char *at = quote + 1;
    while (*(at += strcspn(at, "\"\\")) == '\\')
        at += at[1] ? 2 : 1;
    return at;
}

// Counting commas first lets each list be read into its final place.
static void count_items(struct reader *reader) {
    ARRAY(size_t) open = { 0 };
    for (const char *at = reader->at; *at && open.count <= MAX_JSON_DEPTH; at += *at != '\0') {
        if (*at == '"') {
            at = find_closing_quote(at);
        } else if (*at == '[' || *at == '{') {
            array_push(&open, reader->sizes.count);
            array_push(&reader->sizes, 1);
        } else if (open.count > 0 && *at == ',') {
            reader->sizes.items[array_last(&open)]++;
        } else if (open.count > 0 && (*at == ']' || *at == '}')) {
            open.count--;
        }
    }
    array_free(&open);
}

static struct span span_at(const struct reader *reader, const char *at) {
    return (struct span){ (uint32_t)(at - reader->source->text),
                          (uint32_t)(utf8_skip(at, 1) - at) };
}

static bool refuse(const struct reader *reader, const char *wanted) {
    const struct span span = span_at(reader, reader->at);
    if (!*reader->at)
        return fail_at(reader, span, ERROR_INPUT,
                       "this is not valid JSON: expected %s, but it ends here", wanted);
    return fail_at(reader, span, ERROR_INPUT, "this is not valid JSON: expected %s, found '%.*s'",
                   wanted, (int)span.length, reader->at);
}

static void skip_spaces(struct reader *reader) {
    reader->at += strspn(reader->at, " \t\n\r");
}

// Steps past `word` if it comes next.
static bool take(struct reader *reader, const char *word) {
    skip_spaces(reader);
    const bool is_next = has_prefix(reader->at, word);
    reader->at += is_next ? strlen(word) : 0;
    return is_next;
}

static bool take_digits(struct reader *reader) {
    const size_t count = strspn(reader->at, "0123456789");
    reader->at += count;
    return count > 0 || refuse(reader, "a digit");
}

static bool read_number(struct reader *reader, struct value *value) {
    const char *start = reader->at;
    reader->at += *reader->at == '-';
    if (*reader->at == '0')
        reader->at++;
    else if (!take_digits(reader))
        return false;
    if (*reader->at == '.' && (reader->at++, !take_digits(reader)))
        return false;
    if (*reader->at == 'e' || *reader->at == 'E') {
        reader->at += reader->at[1] == '+' || reader->at[1] == '-' ? 2 : 1;
        if (!take_digits(reader))
            return false;
    }
    *value = value_number(0);
    number_read_decimal(start, &value->number);
    return isfinite(value->number) || fail_at(reader, span_at(reader, start), ERROR_INPUT,
                                              "this is not valid JSON: the number is too large");
}

static bool is_plain(const char *at, const char *end) {
    while (at < end && (unsigned char)*at >= ' ' && *at != '\\')
        at++;
    return at == end;
}

static bool read_text(struct reader *reader, struct value *value) {
    const char *start = reader->at, *end = find_closing_quote(start);
    reader->at = end + (*end != '\0');
    if (*end && is_plain(start + 1, end)) {
        *value = value_text(reader->arena, start + 1, (size_t)(end - start - 1));
        return true;
    }
    json_error_t mistake;
    json_t *json = json_loadb(start, (size_t)(reader->at - start), JSON_DECODE_ANY, &mistake);
    if (!json && json_error_code(&mistake) == json_error_out_of_memory)
        memory_exhausted();
    if (!json)
        return fail_at(reader, span_at(reader, start), ERROR_INPUT, "this is not valid JSON: %s",
                       mistake.text);
    *value = value_text(reader->arena, json_string_value(json), json_string_length(json));
    json_decref(json);
    return true;
}

static bool read_name(struct reader *reader, const struct text **name) {
    skip_spaces(reader);
    if (*reader->at != '"')
        return refuse(reader, "a name in double quotes");
    const struct arena_mark mark = arena_mark(reader->arena);
    struct value text;
    if (!read_text(reader, &text))
        return false;
    size_t hash = 0;
    for (const char *at = text.text->bytes; *at; at++)
        hash = hash * 31 + (unsigned char)*at;
    const struct text **known = &reader->names[hash % KNOWN_NAMES];
    if (*known && strcmp((*known)->bytes, text.text->bytes) == 0)
        arena_rewind(reader->arena, mark);
    else
        *known = text.text;
    *name = *known;
    return take(reader, ":") || refuse(reader, "':'");
}

static bool read_array(struct reader *reader, size_t size, struct value *value) {
    if (take(reader, "]")) {
        *value = value_list(reader->arena, arena_new(reader->arena, struct value, 0), 0);
        return true;
    }
    struct value *items = arena_new(reader->arena, struct value, size);
    size_t count = 0;
    do {
        if (!read_value(reader, &items[count++]))
            return false;
    } while (take(reader, ","));
    *value = value_list(reader->arena, items, count);
    return take(reader, "]") || refuse(reader, "',' or ']'");
}

// Of fields with the same name, the last value counts.
static struct value make_record(struct arena *arena, const struct field *fields, size_t count) {
    const struct value all = value_record(arena, fields, count);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++)
        distinct += record_find(all.record, fields[i].name->bytes) == &fields[i].value;
    if (distinct == count)
        return all;
    struct field *kept = arena_new(arena, struct field, distinct);
    struct field **homes = arena_new(arena, struct field *, count);
    for (size_t i = 0, used = 0; i < count; i++) {
        const char *found = (const char *)record_find(all.record, fields[i].name->bytes);
        struct field **home = &homes[(size_t)(found - (const char *)fields) / sizeof *fields];
        *home = *home ? *home : &kept[used++];
        **home = fields[i];
    }
    return value_record(arena, kept, distinct);
}

static bool read_object(struct reader *reader, size_t size, struct value *value) {
    if (take(reader, "}")) {
        *value = value_record(reader->arena, NULL, 0);
        return true;
    }
    struct field *fields = arena_new(reader->arena, struct field, size);
    size_t count = 0;
    do {
        struct field *field = &fields[count++];
        if (!read_name(reader, &field->name) || !read_value(reader, &field->value))
            return false;
    } while (take(reader, ","));
    *value = make_record(reader->arena, fields, count);
    return take(reader, "}") || refuse(reader, "',' or '}'");
}

static bool read_container(struct reader *reader, struct value *value) {
    if (++reader->depth > MAX_JSON_DEPTH || reader->next_size == reader->sizes.count)
        return fail_at(reader, span_at(reader, reader->at), ERROR_LIMIT,
                       "this JSON is nested deeper than the limit of %d", MAX_JSON_DEPTH);
    const size_t size = reader->sizes.items[reader->next_size++];
    const bool is_read = (*reader->at++ == '[' ? read_array : read_object)(reader, size, value);
    reader->depth--;
    return is_read;
}

static bool read_value(struct reader *reader, struct value *value) {
    skip_spaces(reader);
    const char first = *reader->at;
    if (first == '[' || first == '{')
        return read_container(reader, value);
    if (first == '"')
        return read_text(reader, value);
    if (first == '-' || isdigit((unsigned char)first))
        return read_number(reader, value);
    *value = first == 'n' ? (struct value){ .kind = VALUE_NOTHING } : value_truth(first == 't');
    return take(reader, "true") || take(reader, "false") || take(reader, "null") ||
           refuse(reader, "a value");
}

bool json_read(const struct source *source, struct arena *arena, struct value *value,
               struct error *error) {
    struct reader reader = { source, error, arena, .at = source->text };
    count_items(&reader);
    const bool is_read = read_value(&reader, value);
    array_free(&reader.sizes);
    skip_spaces(&reader);
    return is_read && (!*reader.at || refuse(&reader, "the end"));
}
