// Numbered file names, such as frames/%04d.png.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Whether the file's name holds a place for a number: %04d and the like, or a %d that no letter
// follows. Any other % is itself, as in 100%done.png, and so is any in a folder's name.
bool sequence_is_pattern(const char *path);

// The name of one frame; a copy of `path` if that is no pattern. The caller frees it.
char *sequence_path(const char *path, int frame);

// Whether sequence_path() gives `path` for some frame of `pattern`.
bool sequence_names(const char *pattern, const char *path);

struct frame_numbers {
    int *items;
    size_t count, capacity;
};

// The frames of the pattern `path` whose names are in its folder, in no order, even as broken
// links. The caller frees them with array_free().
struct frame_numbers sequence_list(const char *path);
