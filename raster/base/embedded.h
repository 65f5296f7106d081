// Text files that the build puts into the program: shaders, JavaScript and the built-in scene.
#pragma once

struct embedded_file {
    const char *path; // from the top of the source tree, as "shaders/fill.vert"
    const char *text;
};

extern const struct embedded_file embedded_files[]; // ends with a null path

// Null if there is no such file.
const char *embedded_text(const char *path);
