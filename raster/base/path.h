// The parts of a path, as text. Nothing here asks the file system.
#pragma once

// What follows the last slash.
const char *path_name(const char *path);

// What follows the name's last dot, or "". Compare it with strcasecmp().
const char *path_ending(const char *path);

// `path` as seen from the folder that holds the file `beside`. The caller frees it.
char *path_beside(const char *beside, const char *path);

// `folder` may end in a slash. The caller frees the result.
char *path_in_folder(const char *folder, const char *name);
