// What a model file was found to hold, beyond its mesh: for `p5render inspect` and batch replies.
#pragma once

#include "render/geometry/mesh.h"

enum { MAX_OMISSIONS = 100 };

struct texture_facts {
    char *name;        // as the model gives it
    int width, height; // 0 if it could not be loaded
};

// A zeroed one is empty.
struct model_facts {
    char *entry; // the model's path in its zip, or null
    size_t triangle_count, line_count, point_count;
    double origin[3]; // what the reader has subtracted from every position, to keep its precision
    struct bounds bounds; // from that origin, in the file's units
    ARRAY(struct texture_facts) textures;
    ARRAY(char *) omissions; // the features that are not drawn
};

// Each keeps one entry for a name. The second gives false if it did not add one.
void facts_add_texture(struct model_facts *facts, const char *name, int width, int height);
bool facts_add_omission(struct model_facts *facts, const char *feature);

// Sets the counts and the bounds.
void facts_measure(struct model_facts *facts, const struct mesh *mesh);

void facts_free(struct model_facts *facts);
