#include "cmd/scene/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cmd/api/call.h"
#include "cmd/api/json.h"
#include "cmd/api/number.h"
#include "cmd/base/suggest.h"
#include "raster/base/utf8.h"

static bool refuse_name(const struct node *top, const char *name, struct error *error) {
    struct suggestion suggestion = { .wanted = name };
    struct buffer known = { 0 };
    for (const struct node *node = top->children; node < top->children + top->count; node++) {
        if (node->kind != NODE_PARAM)
            continue;
        suggestion_offer(&suggestion, node->symbol->name.bytes);
        buffer_format(&known, "%s%s", known.length ? ", " : "", node->symbol->name.bytes);
    }
    if (known.length)
        error_set(error, ERROR_USAGE, "the scene has no param '%s' (it has %s)%s", name, known.data,
                  suggestion_phrase(&suggestion).text);
    else
        error_set(error, ERROR_USAGE,
                  "the scene has no param '%s', nor any other; declare it as param %s = ...", name,
                  name);
    buffer_free(&known);
    return false;
}

bool tree_set_parameter(struct tree *tree, const char *name, const char *text,
                        struct error *error) {
    if (!utf8_is_valid(text, strlen(text)))
        return fail(error, ERROR_USAGE, "the value for the param '%s' is not UTF-8 text", name);
    const struct symbol *symbol = symbols_find(&tree->symbols, name);
    for (uint32_t i = 0; i < tree->top.count; i++) {
        struct node *node = &tree->top.children[i];
        if (node->kind == NODE_PARAM && node->symbol == symbol) {
            node->children[1].value = value_text(&tree->arena, text, strlen(text));
            return true;
        }
    }
    return refuse_name(&tree->top, name, error);
}

static bool read_number(struct call *call, const char *text) {
    const double number = number_from_text(text);
    if (isfinite(number) && text[strspn(text, " \t\r\n")])
        return call_give_number(call, number);
    return fail(call->error, ERROR_USAGE, "it needs a number%s, not '%s'",
                strchr(text, ',') ? " with a decimal point" : "", text);
}

static bool read_truth(struct call *call, const char *text) {
    static const char *const words[] = { "false", "true", "0", "1", "no", "yes", "off", "on" };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return call_give(call, value_truth(i % 2));
    return fail(call->error, ERROR_USAGE, "it needs true or false, not '%s'", text);
}

// A list's brackets may be left off.
static bool read_json(struct call *call, enum value_kind kind, const char *text) {
    const bool is_bare = kind == VALUE_LIST && text[strspn(text, " \t\r\n")] != '[';
    char *json = string_format(is_bare ? "[%s]" : "%s", text);
    const bool is_read =
        json_read(&(struct source){ "", json }, call->arena, &call->result, call->error);
    free(json);
    if (is_read && call->result.kind == kind)
        return true;
    return fail(call->error, ERROR_USAGE, "it needs %s, not '%s'",
                kind == VALUE_LIST ? "a list in JSON, such as [1, 2] or [\"a\", \"b\"]"
                                   : "a record in JSON, such as {\"x\": 1}",
                text);
}

bool setting_read(struct call *call, struct value usual, const struct text *text) {
    switch (usual.kind) {
    case VALUE_TEXT: return call_give(call, (struct value){ VALUE_TEXT, .text = text });
    case VALUE_NUMBER: return read_number(call, text->bytes);
    case VALUE_TRUTH: return read_truth(call, text->bytes);
    case VALUE_LIST:
    case VALUE_RECORD: return read_json(call, usual.kind, text->bytes);
    default:
        if (usual.kind == VALUE_OBJECT && usual.object->type->read)
            return usual.object->type->read(call, text->bytes);
        return fail(call->error, ERROR_USAGE,
                    "its default is %s, which cannot be typed; make the param a text or a number, "
                    "such as a path",
                    value_phrase(usual).text);
    }
}
