#include "render/models/facts.h"

#include <string.h>

void facts_add_texture(struct model_facts *facts, const char *name, int width, int height) {
    array_each (texture, &facts->textures)
        if (strcmp(texture->name, name) == 0)
            return;
    array_push(&facts->textures, (struct texture_facts){ string_copy(name), width, height });
}

bool facts_add_omission(struct model_facts *facts, const char *feature) {
    array_each (known, &facts->omissions)
        if (strcmp(*known, feature) == 0)
            return false;
    if (facts->omissions.count == MAX_OMISSIONS)
        return false;
    array_push(&facts->omissions, string_copy(feature));
    return true;
}

void facts_measure(struct model_facts *facts, const struct mesh *mesh) {
    facts->bounds = mesh_bounds(mesh);
    for (size_t i = 0; i < mesh_part_count(mesh); i++) {
        const struct mesh_part part = mesh_part_at(mesh, i);
        if (part.primitive == PRIMITIVE_POINTS)
            facts->point_count += part.index_count;
        else if (part.primitive == PRIMITIVE_LINES)
            facts->line_count += part.index_count / 2;
        else
            facts->triangle_count += part.index_count / 3;
    }
}

void facts_free(struct model_facts *facts) {
    free(facts->entry);
    array_each (texture, &facts->textures)
        free(texture->name);
    array_free(&facts->textures);
    array_each (feature, &facts->omissions)
        free(*feature);
    array_free(&facts->omissions);
    *facts = (struct model_facts){ 0 };
}
