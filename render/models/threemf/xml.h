// Walks an XML document with expat, and calls a function for each element that a table names.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

// Embed it as the first member of whatever the rules' functions need.
struct xml_reader {
    struct error *error;
    const char **attributes; // of the current element: name, value, name, value, and then null
};

// Names have no namespace prefix, since writers often declare their namespaces wrongly. An element
// that no rule matches is skipped with all that it holds.
struct xml_rule {
    const char *parent; // "" for the root
    const char *name;
    bool (*start)(struct xml_reader *reader); // may be null; sets the error when it gives false
    // Otherwise the prefix must be the parent's, so that an extension's namesake is not mistaken.
    bool has_any_prefix;
};

// Decodes `text` in place and reads it. `name` and the line are put before an error's message.
bool xml_read(struct xml_reader *reader, const struct xml_rule *rules, size_t rule_count,
              struct buffer *text, const char *name);

// The value of the current element's attribute that has no prefix, or null.
const char *xml_attribute(const struct xml_reader *reader, const char *name);
// The same for an attribute with any prefix, or none.
const char *xml_prefixed_attribute(const struct xml_reader *reader, const char *name);
