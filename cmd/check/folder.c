#include "cmd/check/folder.h"

#include <dirent.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/job/check_files.h"
#include "cmd/job/checker.h"
#include "raster/base/root_path.h"

struct named_input {
    const char *input;
    char *path; // absolute; links are not followed, so that names depend only on what was written
    char *short_name, *long_name;
    bool needs_long_name;
};

struct named_inputs {
    struct named_input *items;
    size_t count, capacity;
};

// Escapes what would make the file look like a numbered name, or like a frame of another input.
static char *picture_name(const char *text, size_t length) {
    struct buffer name = { 0 };
    for (size_t i = 0; i < length; i++) {
        const bool is_special = text[i] == '%' || text[i] == FRAME_SEPARATOR;
        buffer_format(&name, is_special ? "%%%02X" : "%c", text[i]);
    }
    buffer_add_text(&name, ".png");
    return name.data;
}

// The path from the current folder, in which "__" stands for "..".
static char *long_name_of(const char *current, const char *path) {
    struct buffer relative = { 0 };
    size_t shared = strcmp(current, "/") == 0 ? 0 : strlen(current);
    while (shared && (strncmp(path, current, shared) != 0 || path[shared] != '/')) {
        buffer_add_text(&relative, "__/");
        while (current[--shared] != '/')
            continue;
    }
    buffer_add_text(&relative, path + shared + (path[shared] == '/'));
    char *name = picture_name(relative.data, relative.length);
    buffer_free(&relative);
    return name;
}

static char *short_name_of(const char *path) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    const bool has_ending = dot && dot != name && !path_is_folder(path);
    return picture_name(name, has_ending ? (size_t)(dot - name) : strlen(name));
}

// A long name that is in use is kept, so that one of two namesakes can be checked alone.
static struct named_input name_input(const char *input, const char *current, const char *folder) {
    struct named_input named = { input, .path = path_absolute(input) };
    named.short_name = short_name_of(named.path);
    named.long_name = long_name_of(current, named.path);
    char *reference = path_in_folder(folder, named.long_name);
    named.needs_long_name = file_stamp_of(reference).inode != 0;
    free(reference);
    return named;
}

static void named_input_free(struct named_input *named) {
    free(named->path);
    free(named->short_name);
    free(named->long_name);
}

static bool has_path(const struct named_inputs *inputs, const char *path) {
    array_each (named, inputs)
        if (strcmp(named->path, path) == 0)
            return true;
    return false;
}

// Case is ignored, as the references may be checked out on a file system that ignores it.
static bool has_namesake(const struct named_inputs *inputs, const struct named_input *named) {
    array_each (other, inputs)
        if (other != named && (strcasecmp(named->short_name, other->short_name) == 0 ||
                               strcasecmp(named->short_name, other->long_name) == 0))
            return true;
    return false;
}

static struct named_inputs name_inputs(const struct options *options) {
    struct named_inputs inputs = { 0 };
    char *current = realpath(".", NULL);
    array_each (input, &options->inputs) {
        struct named_input named = name_input(*input, current ? current : "/", options->check);
        if (has_path(&inputs, named.path))
            named_input_free(&named);
        else
            array_push(&inputs, named);
    }
    free(current);
    return inputs;
}

void folder_add_cases(struct suite *suite) {
    const struct options *options = suite->options;
    struct named_inputs inputs = name_inputs(options);
    array_each (named, &inputs) {
        const bool is_long = named->needs_long_name || has_namesake(&inputs, named);
        const char *name = is_long ? named->long_name : named->short_name;
        array_push(&suite->cases,
                   (struct check_case){ named->input, path_in_folder(options->check, name),
                                        .diff = options->diff ? path_in_folder(options->diff, name)
                                                              : NULL });
    }
    array_each (named, &inputs)
        named_input_free(named);
    array_free(&inputs);
}

// Adds the PNG files below `folder` in order. It enters no link and no hidden folder.
static void list_pictures(const char *folder, struct path_list *pictures) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        char *path = path_in_folder(folder, entries[i]->d_name);
        struct stat status;
        const bool is_folder = lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
        if (is_folder && entries[i]->d_name[0] != '.')
            list_pictures(path, pictures);
        else if (!is_folder && strcasecmp(path_ending(path), "png") == 0)
            array_push(pictures, string_copy(path));
        free(path);
        free(entries[i]);
    }
    free(entries);
}

// An input that did not run to its end may have any frame.
static bool case_has_picture(const struct options *options, const struct check_case *entry,
                             const char *path) {
    const size_t stem_length = strlen(entry->reference) - strlen(".png");
    if (strncmp(path, entry->reference, stem_length) != 0)
        return false;
    bool is_owned = strcmp(path, entry->reference) == 0 ||
                    (case_status(entry) == CASE_BROKEN && path[stem_length] == FRAME_SEPARATOR);
    array_each (result, &entry->report.checks) {
        char *reference = check_frame_path(options, entry->reference, result);
        is_owned = is_owned || strcmp(path, reference) == 0;
        free(reference);
    }
    return is_owned;
}

void folder_find_orphans(struct suite *suite) {
    struct path_list pictures = { 0 };
    list_pictures(suite->options->check, &pictures);
    array_each (path, &pictures) {
        bool is_owned = false;
        array_each (entry, &suite->cases)
            is_owned = is_owned || case_has_picture(suite->options, entry, *path);
        if (!is_owned && !is_our_diff(*path))
            array_push(&suite->orphans, string_copy(*path));
    }
    path_list_free(&pictures);
}

void folder_remove_diffs(const char *folder) {
    struct path_list pictures = { 0 };
    list_pictures(folder, &pictures);
    array_each (path, &pictures)
        if (is_our_diff(*path))
            unlink(*path);
    path_list_free(&pictures);
}
