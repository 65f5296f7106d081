// The native parsers of the page: HTML by Gumbo, and XML by Expat.
#pragma once

#include "cmd/sketch/engine/js.h"

// parseHtml(text, [the tag that a fragment lies in]) and parseXml(text). Each returns the nodes in
// document order, as markup.js describes them. parseXml() throws if the text is not well-formed.
extern const struct js_function markup_natives[];
