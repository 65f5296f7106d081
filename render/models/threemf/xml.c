#include "render/models/threemf/xml.h"

#include <string.h>

#include <expat.h>

#include "raster/base/array.h"
#include "raster/base/encoding.h"
#include "raster/base/limits.h"

// expat copies what it is given, so a large document is fed in pieces.
enum { CHUNK_BYTES = 4 * MEGABYTE, MAX_KEPT_PREFIX_BYTES = 16 };

struct open_element {
    const char *name; // its rule's
    char prefix[MAX_KEPT_PREFIX_BYTES];
};

struct xml_walk {
    struct xml_reader *reader;
    const struct xml_rule *rules;
    size_t rule_count;
    XML_Parser parser;
    ARRAY(struct open_element) open;
    size_t skipped_depth; // open elements inside which nothing is read
    bool has_failed;
    unsigned long failed_line;
};

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

// expat 2.9 deprecates the function that older versions have.
static unsigned long current_line(XML_Parser parser) {
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    return XML_GetCurrentLineNumber64(parser);
#else
    return XML_GetCurrentLineNumber(parser);
#endif
}

static void stop(struct xml_walk *walk) {
    walk->has_failed = true;
    walk->failed_line = current_line(walk->parser);
    XML_StopParser(walk->parser, XML_FALSE);
}

static const struct xml_rule *find_rule(const struct xml_walk *walk, const char *name,
                                        const char *prefix) {
    const struct open_element *parent = walk->open.count ? &array_last(&walk->open) : NULL;
    for (const struct xml_rule *rule = walk->rules; rule < walk->rules + walk->rule_count; rule++)
        if (strcmp(rule->name, name) == 0 && strcmp(rule->parent, parent ? parent->name : "") == 0)
            return !parent || rule->has_any_prefix || strcmp(prefix, parent->prefix) == 0 ? rule
                                                                                          : NULL;
    return NULL;
}

static void start_element(void *context, const char *full_name, const char **attributes) {
    struct xml_walk *walk = context;
    if (walk->has_failed)
        return;
    const char *name = without_prefix(full_name);
    struct open_element element = { 0 };
    const size_t length = (size_t)(name - full_name);
    memcpy(element.prefix, full_name,
           length < sizeof element.prefix ? length : sizeof element.prefix - 1);
    const struct xml_rule *rule =
        walk->skipped_depth ? NULL : find_rule(walk, name, element.prefix);
    if (!rule) {
        if (++walk->skipped_depth > MAX_NESTING) {
            error_set(walk->reader->error, ERROR_LIMIT, "elements nest over the limit of %d",
                      MAX_NESTING);
            stop(walk);
        }
        return;
    }
    element.name = rule->name;
    array_push(&walk->open, element);
    walk->reader->attributes = attributes;
    if (rule->start && !rule->start(walk->reader))
        stop(walk);
}

static void end_element(void *context, const char *name) {
    struct xml_walk *walk = context;
    (void)name;
    if (walk->skipped_depth)
        walk->skipped_depth--;
    else if (!walk->has_failed)
        walk->open.count--;
}

// Entities declared in the document could expand a few bytes into gigabytes.
static void start_doctype(void *context, const char *name, const char *system_id,
                          const char *public_id, int has_declarations) {
    struct xml_walk *walk = context;
    (void)name, (void)system_id, (void)public_id;
    if (!has_declarations)
        return;
    error_set(walk->reader->error, ERROR_INPUT, "a DOCTYPE with declarations is not allowed");
    stop(walk);
}

static bool feed(XML_Parser parser, const char *text, size_t length) {
    for (; length > CHUNK_BYTES; text += CHUNK_BYTES, length -= CHUNK_BYTES)
        if (XML_Parse(parser, text, CHUNK_BYTES, XML_FALSE) != XML_STATUS_OK)
            return false;
    return XML_Parse(parser, text, (int)length, XML_TRUE) == XML_STATUS_OK;
}

static void report_syntax_error(struct xml_walk *walk) {
    const enum XML_Error code = XML_GetErrorCode(walk->parser);
    if (code == XML_ERROR_NO_MEMORY)
        memory_exhausted();
    const bool is_cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    error_set(walk->reader->error, ERROR_INPUT, "the XML is %s: %s",
              is_cut ? "cut off" : "malformed", XML_ErrorString(code));
    walk->failed_line = current_line(walk->parser);
}

bool xml_read(struct xml_reader *reader, const struct xml_rule *rules, size_t rule_count,
              struct buffer *text, const char *name) {
    if (!text_decode(text, name, reader->error))
        return false;
    struct xml_walk walk = { reader, rules, rule_count, .parser = XML_ParserCreate("UTF-8") };
    if (!walk.parser)
        memory_exhausted();
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, start_element, end_element);
    XML_SetStartDoctypeDeclHandler(walk.parser, start_doctype);

    // XML allows nothing before its declaration, but templates often leave a blank line there.
    const size_t blanks = strspn(text->data, " \t\n");
    const bool is_read = feed(walk.parser, text->data + blanks, text->length - blanks);
    if (!is_read) {
        if (!walk.has_failed)
            report_syntax_error(&walk);
        for (size_t i = 0; i < blanks; i++)
            walk.failed_line += text->data[i] == '\n';
        error_prefix(reader->error, "%s, line %lu: ", name, walk.failed_line);
    }
    XML_ParserFree(walk.parser);
    array_free(&walk.open);
    return is_read;
}

const char *xml_attribute(const struct xml_reader *reader, const char *name) {
    for (const char **pair = reader->attributes; *pair; pair += 2)
        if (**pair == *name && strcmp(*pair, name) == 0)
            return pair[1];
    return NULL;
}

const char *xml_prefixed_attribute(const struct xml_reader *reader, const char *name) {
    for (const char **pair = reader->attributes; *pair; pair += 2)
        if (strcmp(without_prefix(*pair), name) == 0)
            return pair[1];
    return NULL;
}
