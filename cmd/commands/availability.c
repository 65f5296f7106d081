#include "cmd/commands/availability.h"

#include <string.h>

#include "cmd/commands/subjects.h"

// What p5.js lacks. A null name stands for all of a type's members.
static const struct own_name {
    const char *type, *name;
} scenes_own[] = {
    { "", "frames" },    { "", "duration" },   { "", "time" },        { "", "progress" },
    { "", "keyframes" }, { "", "createMesh" }, { "", "createFont" },  { "", "textMode" },
    { "a mesh", NULL },  { "a model", NULL },  { "a shader", "set" }, { "a record", "keys" },
    { "", "seed" },      { "", "ease" },
};

static bool is_only_in_version_2(struct row_table table, const struct command *row) {
    static const char *const names[] = { "strokeMode", "vertexProperty", "loadFilterShader" };
    for (size_t i = 0; !table.type && i < COUNT_OF(names); i++)
        if (strcmp(row->name, names[i]) == 0)
            return true;
    return false;
}

bool row_is_in_sketches(struct row_table table, const struct command *row) {
    const char *type = table.type ? table.type->name : "";
    for (const struct own_name *own = scenes_own; own < scenes_own + COUNT_OF(scenes_own); own++)
        if (strcmp(own->type, type) == 0 && (!own->name || strcmp(own->name, row->name) == 0))
            return false;
    return !table.is_processing;
}

const char *row_front_ends(struct row_table table, const struct command *row) {
    if (!row_is_in_sketches(table, row))
        return table.is_processing ? "scene with size()" : "scene";
    if (row->refusal)
        return "sketch";
    return is_only_in_version_2(table, row) ? "scene, p5.js 2 sketch" : "scene, sketch";
}

// Only a WEBGL canvas makes or draws these subjects' objects.
static bool has_webgl_types(const struct subject *subject) {
    return subject == &geometries_subject || subject == &models_subject ||
           subject == &meshes_subject || subject == &cameras_subject ||
           subject == &surfaces_subject;
}

const char *row_modes(struct row_table table, const struct command *row) {
    if (table.is_processing)
        return "P2D, P3D";
    return row->needs_webgl || (table.type && has_webgl_types(table.subject)) ? "WEBGL"
                                                                              : "2D, WEBGL";
}
