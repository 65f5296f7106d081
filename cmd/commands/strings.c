// Working with texts. Places and lengths count characters.
#include <locale.h>
#include <math.h>
#include <string.h>
#include <wctype.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/lists.h"
#include "cmd/commands/subjects.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"

static const char SPACES[] = " \t\n\v\f\r";

// The text whose method this is, or else the first argument; *rest is the next one's index.
static const struct text *read_text(const struct call *call, int *rest) {
    *rest = call->self.kind != VALUE_TEXT;
    if (*rest && !call_text(call, 0, &(const char *){ NULL }))
        return NULL;
    const struct text *text = *rest ? call->arguments[0].text : call->self.text;
    return call_spend(call, text->length) ? text : NULL;
}

static bool get_length(struct call *call) {
    return call_give_number(call, (double)text_character_count(call->self.text));
}

static bool give_trimmed(struct call *call) {
    int rest = 0;
    const struct text *text = read_text(call, &rest);
    if (!text)
        return false;
    const char *start = text->bytes + strspn(text->bytes, SPACES),
               *end = text->bytes + text->length;
    while (end > start && end[-1] && strchr(SPACES, end[-1]))
        end--;
    return call_give_text(call, start, (size_t)(end - start));
}

static bool run_trim(struct call *call) {
    return call_for_each_item(call, give_trimmed);
}

// The first of the characters of `delimiters` in `text`, and its size; or null.
static const char *find_any(const char *text, const char *delimiters, size_t *size) {
    const size_t delimiters_length = strlen(delimiters);
    for (const char *next = text; *text; text = next) {
        utf8_next(&next, text + strnlen(text, UTF8_MAX_BYTES));
        *size = (size_t)(next - text);
        if (memmem(delimiters, delimiters_length, text, *size))
            return text;
    }
    return NULL;
}

enum splitting { AT_TEXT, AT_ANY_CHARACTER };

// Counts the pieces, and makes them if there is somewhere to put them.
static size_t cut(struct call *call, const char *text, const char *delimiter, struct value *items) {
    const bool takes_any = call->command->variant == AT_ANY_CHARACTER;
    size_t count = 0, size = strlen(delimiter);
    for (const char *found = text; found; text = found + size) {
        found = takes_any ? find_any(text, delimiter, &size) : strstr(text, delimiter);
        const size_t length = found ? (size_t)(found - text) : strlen(text);
        if (items && (length > 0 || !takes_any))
            items[count] = value_text(call->arena, text, length);
        count += length > 0 || !takes_any;
        if (!found)
            break;
    }
    return count;
}

static bool run_split(struct call *call) {
    int rest = 0;
    const struct text *text = read_text(call, &rest);
    const char *delimiter = SPACES;
    if (!text || !call_text(call, rest, &delimiter))
        return false;
    if (!*delimiter)
        return call_give_characters(call, text);
    if (call->command->variant == AT_ANY_CHARACTER &&
        !call_spend(call, text->length * (strlen(delimiter) / sizeof(struct value))))
        return false;
    struct value *items = call_new_list(call, cut(call, text->bytes, delimiter, NULL));
    if (items)
        cut(call, text->bytes, delimiter, items);
    return items != NULL;
}

enum casing { LOWER, UPPER };

static bool run_case(struct call *call) {
    const struct text *text = call->self.text;
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!unicode)
        return fail(call->error, ERROR_SYSTEM,
                    "changing case needs the C.UTF-8 locale, from libc-bin");
    struct buffer out = { 0 };
    for (const char *at = text->bytes, *end = at + text->length; at < end;) {
        const wint_t c = utf8_next(&at, end);
        const wint_t changed =
            call->command->variant == UPPER ? towupper_l(c, unicode) : towlower_l(c, unicode);
        char bytes[UTF8_MAX_BYTES];
        buffer_add(&out, bytes, (size_t)utf8_encode(changed, bytes));
    }
    freelocale(unicode);
    return call_give_buffer(call, &out);
}

enum cutting { SLICE, SUBSTRING, CHARACTER };

static bool run_part(struct call *call) {
    const enum cutting cutting = call->command->variant;
    const struct text *text = call->self.text;
    const size_t length = text_character_count(text);
    size_t start = 0, end = length;
    if (!call_place(call, 0, length, cutting == SLICE, &start) ||
        !call_place(call, 1, length, cutting == SLICE, &end))
        return false;
    if (cutting == CHARACTER)
        end = start + 1;
    if (end < start) {
        const size_t earlier = end;
        end = start;
        start = cutting == SUBSTRING ? earlier : start;
    }
    const char *first = text_find_character(text, start);
    return call_give_text(call, first, (size_t)(text_find_character(text, end) - first));
}

enum search { INDEX_OF, INCLUDES, STARTS_WITH, ENDS_WITH };

static bool run_search(struct call *call) {
    int rest = 0;
    const struct text *text = read_text(call, &rest);
    const char *wanted = "";
    if (!text || !call_text(call, 0, &wanted))
        return false;
    const char *found = strstr(text->bytes, wanted);
    switch ((enum search)call->command->variant) {
    case INCLUDES: return call_give(call, value_truth(found));
    case STARTS_WITH: return call_give(call, value_truth(found == text->bytes));
    case ENDS_WITH:
        return call_give(
            call,
            value_truth(found && strcmp(text->bytes + text->length - strlen(wanted), wanted) == 0));
    default:
        return call_give_number(
            call, found ? (double)utf8_count(text->bytes, (size_t)(found - text->bytes)) : -1);
    }
}

enum replacing { FIRST, ALL };

static bool run_replace(struct call *call) {
    const char *text = call->self.text->bytes, *old = "", *new = "";
    if (!call_text(call, 0, &old) || !call_text(call, 1, &new) ||
        !call_spend(call, call->self.text->length))
        return false;
    struct buffer out = { 0 };
    for (const char *found; *old && out.length <= MAX_TEXT_BYTES && (found = strstr(text, old));) {
        buffer_add(&out, text, (size_t)(found - text));
        buffer_add_text(&out, new);
        text = found + strlen(old);
        if (call->command->variant == FIRST)
            break;
    }
    buffer_add_text(&out, text);
    return call_give_buffer(call, &out);
}

// Adds `count` characters of `filler`, over and over.
static void fill(struct buffer *out, const char *filler, double count) {
    const size_t length = utf8_count(filler, strlen(filler));
    for (size_t left = (size_t)fmax(0, fmin(count, MAX_TEXT_BYTES + 1));
         length > 0 && left > 0 && out->length <= MAX_TEXT_BYTES;) {
        const size_t taken = left < length ? left : length;
        buffer_add(out, filler, (size_t)(utf8_skip(filler, taken) - filler));
        left -= taken;
    }
}

static bool run_repeat(struct call *call) {
    int count = 0;
    if (!call_int(call, 0, &count))
        return false;
    struct buffer out = { 0 };
    fill(&out, call->self.text->bytes, count * (double)text_character_count(call->self.text));
    return call_give_buffer(call, &out);
}

enum side { START, END };

static bool run_pad(struct call *call) {
    const struct text *text = call->self.text;
    const char *filler = " ";
    int length = 0;
    if (!call_int(call, 0, &length) || !call_text(call, 1, &filler))
        return false;
    struct buffer out = { 0 };
    buffer_add_text(&out, call->command->variant == END ? text->bytes : "");
    fill(&out, filler, length - (double)text_character_count(text));
    buffer_add_text(&out, call->command->variant == START ? text->bytes : "");
    return call_give_buffer(call, &out);
}

static const struct command members[] = {
    { "length", NULL, "How many characters it has.", .run = get_length },
    { "charAt", "index", "One character, as text[index] gives.", .run = run_part,
      .variant = CHARACTER },
    { "slice", "[start], [end]", "A part of it. Negative places count from the end.",
      .run = run_part, .variant = SLICE },
    { "substring", "start, [end]", "A part of it.", .run = run_part, .variant = SUBSTRING },
    { "indexOf", "text", "Where the other text first stands in it, or -1.", .run = run_search,
      .variant = INDEX_OF },
    { "includes", "text", "Whether the other text is in it.", .run = run_search,
      .variant = INCLUDES },
    { "startsWith", "text", "Whether it starts with the other text.", .run = run_search,
      .variant = STARTS_WITH },
    { "endsWith", "text", "Whether it ends with the other text.", .run = run_search,
      .variant = ENDS_WITH },
    { "toUpperCase", "", "In capitals.", .run = run_case, .variant = UPPER },
    { "toLowerCase", "", "In small letters.", .run = run_case, .variant = LOWER },
    { "replace", "old, new", "With the first occurrence replaced.", .run = run_replace,
      .variant = FIRST },
    { "replaceAll", "old, new", "With every occurrence replaced.", .run = run_replace,
      .variant = ALL },
    { "repeat", "count", "So many times over.", .run = run_repeat },
    { "padStart", "length, [filler]", "Filled out at the start.", .run = run_pad,
      .variant = START },
    { "padEnd", "length, [filler]", "Filled out at the end.", .run = run_pad, .variant = END },
    { "split", "delimiter", "As split().", .run = run_split, .variant = AT_TEXT },
    { "trim", "", "As trim().", .run = give_trimmed },
    { 0 },
};

const struct object_type text_type = { "a text", .members = members };

static const struct command commands[] = {
    { "join", "list, separator", "A list's items as one text.", .run = run_join },
    { "split", "text, delimiter", "The pieces between the delimiters; with '', the characters.",
      .run = run_split, .variant = AT_TEXT },
    { "splitTokens", "text, [delimiters]",
      "The words between any of these characters, or between spaces.", .run = run_split,
      .variant = AT_ANY_CHARACTER },
    { "trim", "text", "A text, or each of a list, without spaces at its ends.", .run = run_trim },
    { 0 },
};

const struct subject strings_subject = {
    "Texts", commands, .types = (const struct object_type *const[]){ &text_type, NULL }
};
