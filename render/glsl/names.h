// A symbol table: a map from a shader's identifiers to whatever a pass keeps about them.
#pragma once

// A zeroed one is empty.
struct glsl_names {
    void *tree;
};

// Gives null if the name is not in the table.
void *glsl_names_get(const struct glsl_names *names, const char *name);
// Borrows both `name` and `value`, which may be null.
void glsl_names_set(struct glsl_names *names, const char *name, void *value);
void glsl_names_free(struct glsl_names *names);
