#include "cmd/sketch/page/markup.h"

#include <expat.h>
#include <gumbo.h>
#include <limits.h>
#include <string.h>

#include "raster/base/arena.h"

// Searches of the tree recurse. Browsers flatten HTML at this depth.
enum { MAX_DEPTH = 512 };

struct node_list {
    struct js *js;
    js_value array;
    size_t count;
    int depth;
};

static js_value add_node(struct node_list *list, const char *kind, js_value text) {
    struct js *js = list->js;
    const js_value node = js_object(js);
    js_set(js, node, "kind", js_string(js, kind));
    js_set(js, node, "depth", js_number(js, list->depth));
    js_set(js, node, "text", text);
    js_set_item(js, list->array, list->count++, node);
    return node;
}

// HTML

static js_value tag_name(struct js *js, const GumboElement *element) {
    GumboStringPiece written = element->original_tag;
    if (written.length > 0)
        gumbo_tag_from_original_text(&written);
    const bool is_svg = element->tag_namespace == GUMBO_NAMESPACE_SVG && written.length > 0;
    const char *mixed_case = is_svg ? gumbo_normalize_svg_tagname(&written) : NULL;
    if (mixed_case)
        return js_string(js, mixed_case);
    if (element->tag == GUMBO_TAG_UNKNOWN && written.length > 0)
        return js_string_of(js, written.data, written.length);
    return js_string(js, gumbo_normalized_tagname(element->tag));
}

static void add_html_element(struct node_list *list, const GumboElement *element) {
    struct js *js = list->js;
    const char *kind = element->tag_namespace == GUMBO_NAMESPACE_SVG ? "svg" : "html";
    const js_value node = add_node(list, kind, tag_name(js, element));
    const js_value attributes = js_array(js);
    for (size_t i = 0; i < element->attributes.length; i++) {
        const GumboAttribute *attribute = element->attributes.data[i];
        js_set_item(js, attributes, 2 * i, js_string(js, attribute->name));
        js_set_item(js, attributes, 2 * i + 1, js_string(js, attribute->value));
    }
    js_set(js, node, "attributes", attributes);
    const GumboNode *first = element->children.length > 0 ? element->children.data[0] : NULL;
    const bool has_text = first && first->type == GUMBO_NODE_TEXT;
    const GumboSourcePosition start = has_text ? first->v.text.start_pos : element->start_pos;
    js_set(js, node, "line", js_number(js, start.line));
    js_set(js, node, "column", js_number(js, start.column));
}

static bool add_html_node(struct node_list *list, const GumboNode *node) {
    if (node->type != GUMBO_NODE_ELEMENT && node->type != GUMBO_NODE_TEMPLATE) {
        add_node(list, node->type == GUMBO_NODE_COMMENT ? "comment" : "text",
                 js_string(list->js, node->v.text.text));
        return true;
    }
    if (list->depth == MAX_DEPTH)
        return false;
    add_html_element(list, &node->v.element);
    const GumboVector *children = &node->v.element.children;
    bool is_added = true;
    list->depth++;
    for (size_t i = 0; is_added && i < children->length; i++)
        is_added = add_html_node(list, children->data[i]);
    list->depth--;
    return is_added;
}

static void *allocate_in_arena(void *arena, size_t size) {
    return arena_allocate(arena, 1, size);
}

static void leave_in_arena(void *arena, void *memory) {
    (void)arena;
    (void)memory;
}

static bool parse_html(struct js_call *call) {
    const char *text = js_string_argument(call, 0);
    GumboOptions options = kGumboDefaultOptions;
    options.max_errors = 0; // each would keep a copy of the stack of open elements
    options.tab_stop = 1;
    // Gumbo frees its tree by recursion, which deep nesting would overflow.
    struct arena arena = { 0 };
    options.userdata = &arena;
    options.allocator = allocate_in_arena;
    options.deallocator = leave_in_arena;
    if (call->count > 1) {
        const GumboTag context = gumbo_tag_enum(js_string_argument(call, 1));
        options.fragment_context = context == GUMBO_TAG_UNKNOWN ? GUMBO_TAG_DIV : context;
    }
    const GumboOutput *output = gumbo_parse_with_options(&options, text, strlen(text));
    struct node_list list = { .js = call->js, .array = js_array(call->js) };
    const bool is_added = add_html_node(&list, output->root);
    arena_free(&arena);
    if (!is_added)
        return fail(call->error, ERROR_LIMIT, "HTML elements are nested over %d deep", MAX_DEPTH);
    return js_return(call, list.array);
}

// XML. Expat passes its parser to the handlers, and the parser holds the list.

static void start_xml_element(void *parser, const char *name, const char **pairs) {
    struct node_list *list = XML_GetUserData(parser);
    const js_value attributes = js_array(list->js);
    for (size_t i = 0; pairs[i]; i++)
        js_set_item(list->js, attributes, i, js_string(list->js, pairs[i]));
    js_set(list->js, add_node(list, "xml", js_string(list->js, name)), "attributes", attributes);
    if (++list->depth > MAX_DEPTH)
        XML_StopParser(parser, XML_FALSE);
}

static void end_xml_element(void *parser, const char *name) {
    (void)name;
    struct node_list *list = XML_GetUserData(parser);
    list->depth--;
}

static void add_xml_text(void *parser, const char *text, int length) {
    struct node_list *list = XML_GetUserData(parser);
    add_node(list, "text", js_string_of(list->js, text, (size_t)length));
}

static void add_xml_comment(void *parser, const char *text) {
    struct node_list *list = XML_GetUserData(parser);
    add_node(list, "comment", js_string(list->js, text));
}

static bool fail_xml(XML_Parser parser, struct error *error) {
    // Expat 2.9 deprecates the functions that older versions have.
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    const unsigned long line = XML_GetCurrentLineNumber64(parser);
    const unsigned long column = XML_GetCurrentColumnNumber64(parser) + 1;
#else
    const unsigned long line = XML_GetCurrentLineNumber(parser);
    const unsigned long column = XML_GetCurrentColumnNumber(parser) + 1;
#endif
    if (XML_GetErrorCode(parser) == XML_ERROR_ABORTED)
        return fail(error, ERROR_LIMIT, "line %lu: elements are nested over %d deep", line,
                    MAX_DEPTH);
    return fail(error, ERROR_INPUT, "line %lu, column %lu: %s", line, column,
                XML_ErrorString(XML_GetErrorCode(parser)));
}

static bool parse_xml(struct js_call *call) {
    const char *text = js_string_argument(call, 0);
    const size_t length = strlen(text);
    // The text has already been decoded, so the encoding that it declares no longer holds.
    XML_Parser parser = length <= INT_MAX ? XML_ParserCreate("UTF-8") : NULL;
    if (!parser)
        return fail(call->error, ERROR_LIMIT, "the XML is too large");
    struct node_list list = { .js = call->js, .array = js_array(call->js) };
    XML_SetUserData(parser, &list);
    XML_UseParserAsHandlerArg(parser);
    XML_SetElementHandler(parser, start_xml_element, end_xml_element);
    XML_SetCharacterDataHandler(parser, add_xml_text);
    XML_SetCommentHandler(parser, add_xml_comment);
    const bool is_parsed = XML_Parse(parser, text, (int)length, XML_TRUE) == XML_STATUS_OK ||
                           fail_xml(parser, call->error);
    XML_ParserFree(parser);
    return is_parsed && js_return(call, list.array);
}

const struct js_function markup_natives[] = {
    { "parseHtml", parse_html },
    { "parseXml", parse_xml },
    { 0 },
};
