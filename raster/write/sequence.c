#include "raster/write/sequence.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "raster/base/broker.h"
#include "raster/base/files.h"

struct placeholder {
    const char *start, *end; // null if there is none
    int digits;
};

static struct placeholder placeholder_at(const char *percent) {
    const char *at = percent + 1;
    const bool has_zero = *at == '0';
    at += has_zero;
    int digits = 0;
    // Two digits need the zero, as %20d is a space and a letter in a name taken from a URL.
    for (int i = 0; i <= has_zero && isdigit((unsigned char)*at); i++)
        digits = digits * 10 + (*at++ - '0');
    if (*at != 'd' || (!has_zero && isalpha((unsigned char)at[1])))
        return (struct placeholder){ 0 };
    return (struct placeholder){ percent, at + 1, digits };
}

static struct placeholder last_placeholder(const char *path) {
    struct placeholder last = { 0 };
    for (const char *at = strchr(path_name(path), '%'); at; at = strchr(at + 1, '%'))
        if (placeholder_at(at).start)
            last = placeholder_at(at);
    return last;
}

bool sequence_is_pattern(const char *path) {
    return last_placeholder(path).start != NULL;
}

char *sequence_path(const char *path, int frame) {
    const struct placeholder place = last_placeholder(path);
    if (!place.start)
        return string_copy(path);
    return string_format("%.*s%0*d%s", (int)(place.start - path), path, place.digits, frame,
                         place.end);
}

// The frame that `name` is in the pattern, which has no folder, or 0.
static int frame_named(const char *pattern, const char *name) {
    const struct placeholder place = last_placeholder(pattern);
    if (!place.start)
        return 0;
    const size_t before = (size_t)(place.start - pattern), after = strlen(place.end);
    if (strlen(name) <= before + after)
        return 0;
    char *digits = string_format("%.*s", (int)(strlen(name) - before - after), name + before);
    const long number = strtol(digits, NULL, 10);
    const int frame = number > 0 && number <= INT_MAX ? (int)number : 0;
    char *expected = sequence_path(pattern, frame);
    const bool is_match = strcmp(expected, name) == 0;
    free(expected);
    free(digits);
    return is_match ? frame : 0;
}

// The folder of `path`, or null if there is none. Writing makes missing folders, so "new/../old"
// counts as "old" even before "new" exists.
static char *existing_folder(const char *path) {
    struct buffer folder = { 0 };
    buffer_add_text(&folder, path[0] == '/' ? "/" : "./");
    int missing = 0; // how deep the walk is in folders that do not exist
    for (const char *slash; (slash = strchr(path, '/')); path = slash + 1) {
        const size_t length = (size_t)(slash - path), before = folder.length;
        const bool is_dots = length <= 2 && strspn(path, ".") == length;
        buffer_add(&folder, path, length + 1);
        if (missing || access(folder.data, F_OK) != 0) {
            buffer_truncate(&folder, before);
            missing += !is_dots ? 1 : missing && length == 2 ? -1 : 0;
        }
    }
    if (missing)
        buffer_free(&folder);
    return folder.data;
}

bool sequence_names(const char *pattern, const char *path) {
    const int frame = frame_named(path_name(pattern), path_name(path));
    char *expected = sequence_path(pattern, frame);
    const bool is_named = (frame || !sequence_is_pattern(pattern)) && strcmp(expected, path) == 0;
    free(expected);
    return is_named;
}

static struct frame_numbers list_through_broker(const char *path) {
    struct broker_answer answer;
    broker_ask(&(struct broker_request){ BROKER_LIST_FRAMES, .path = path }, &answer,
               &(struct error){ 0 });
    const size_t count = answer.bytes.length / sizeof(int);
    const struct frame_numbers frames = { memory_copy(answer.bytes.data, count * sizeof(int)),
                                          count, count };
    buffer_free(&answer.bytes);
    return frames;
}

struct frame_numbers sequence_list(const char *path) {
    if (broker_is_connected() && sequence_is_pattern(path))
        return list_through_broker(path);
    struct frame_numbers frames = { 0 };
    char *folder = existing_folder(path);
    DIR *entries = folder && sequence_is_pattern(path) ? opendir(folder) : NULL;
    for (const struct dirent *entry; entries && (entry = readdir(entries));) {
        const int frame = frame_named(path_name(path), entry->d_name);
        if (frame)
            array_push(&frames, frame);
    }
    if (entries)
        closedir(entries);
    free(folder);
    return frames;
}
