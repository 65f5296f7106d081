// What the names of a shader stand for: a map from text to whatever a pass keeps about it.
#pragma once

// A zeroed one is empty.
struct glsl_names {
    void *tree;
};

// Null if the name stands for nothing.
void *glsl_names_get(const struct glsl_names *names, const char *name);
// Borrows both `name` and `meaning`, which may be null.
void glsl_names_set(struct glsl_names *names, const char *name, void *meaning);
void glsl_names_free(struct glsl_names *names);
