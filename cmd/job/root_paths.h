// Rewrites the paths in a job's messages as seen from its root, so that a server can show them to
// a stranger without giving its own folders away.
#pragma once

#include "cmd/options/options.h"

struct path_prefix {
    char *written, *shown;
};

// A zeroed one changes nothing.
struct root_paths {
    ARRAY(struct path_prefix) prefixes;
};

// `root` is the canonical path of options->root.
void root_paths_init(struct root_paths *paths, const struct options *options, const char *root);
void root_paths_free(struct root_paths *paths);

// Rewrites the place's path, and every path in quotes in the message.
void root_paths_rewrite(const struct root_paths *paths, struct place *place,
                        char message[MAX_MESSAGE_BYTES]);
