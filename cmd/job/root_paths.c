#include "cmd/job/root_paths.h"

#include <stdio.h>
#include <string.h>

#include "raster/base/files.h"
#include "raster/base/words.h"

static void add_folder(struct root_paths *paths, const char *folder) {
    const bool has_slash = *folder && folder[strlen(folder) - 1] == '/';
    array_push(&paths->prefixes,
               (struct path_prefix){ string_format("%s%s", folder, has_slash ? "" : "/"),
                                     string_copy("") });
}

// The input may reach the root by another way than --root does, as through a link.
static void add_input(struct root_paths *paths, const char *input, const char *root) {
    char *folder = path_beside(input, "");
    char *real = realpath(*folder ? folder : ".", NULL);
    if (real && *folder && strcmp(real, root) == 0) {
        add_folder(paths, folder);
    } else if (real && path_is_below(real, root)) {
        const char *inside = real + strlen(root) + (strcmp(root, "/") != 0);
        array_push(&paths->prefixes,
                   (struct path_prefix){ string_copy(*folder ? folder : input),
                                         string_format("%s/%s", inside, *folder ? "" : input) });
    }
    free(real);
    free(folder);
}

void root_paths_init(struct root_paths *paths, const struct options *options, const char *root) {
    if (options->inputs.count && *options->inputs.items[0])
        add_input(paths, options->inputs.items[0], root);
    add_folder(paths, options->root);
    add_folder(paths, root);
}

void root_paths_free(struct root_paths *paths) {
    array_each (prefix, &paths->prefixes) {
        free(prefix->written);
        free(prefix->shown);
    }
    array_free(&paths->prefixes);
}

// If `text` starts with a known prefix, adds what is shown for it. Gives the rest of the text.
static const char *replace_prefix(const struct root_paths *paths, const char *text,
                                  struct buffer *out) {
    array_each (prefix, &paths->prefixes) {
        if (has_prefix(text, prefix->written)) {
            buffer_add_text(out, prefix->shown);
            return text + strlen(prefix->written);
        }
    }
    return text;
}

// Whether the quoted `name` is a program's own word for a path that the message gives later, as in
// "cannot load 'media/a.mp4': there is no file 'media/media/a.mp4'". Such a name starts at the
// program, even if it happens to start like the root.
static bool is_resolved_later(const char *name) {
    const int length = (int)strcspn(name, "'");
    char *ending = string_format("/%.*s'", length, name);
    const bool is_resolved = strstr(name + length, ending) != NULL;
    free(ending);
    return is_resolved;
}

static void rewrite(const struct root_paths *paths, char *text, size_t size) {
    struct buffer out = { 0 };
    const char *rest = replace_prefix(paths, text, &out);
    for (const char *quote; (quote = strchr(rest, '\''));) {
        buffer_add(&out, rest, (size_t)(quote + 1 - rest));
        rest = is_resolved_later(quote + 1) ? quote + 1 : replace_prefix(paths, quote + 1, &out);
    }
    buffer_add_text(&out, rest);
    snprintf(text, size, "%s", out.data);
    buffer_free(&out);
}

void root_paths_rewrite(const struct root_paths *paths, struct place *place,
                        char message[MAX_MESSAGE_BYTES]) {
    rewrite(paths, place->path, sizeof place->path);
    rewrite(paths, message, MAX_MESSAGE_BYTES);
}
