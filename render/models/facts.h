// What a model file was found to hold, beyond its mesh: for `p5render inspect` and batch replies.
#pragma once

#include <stdbool.h>

#include "raster/base/array.h"

enum { MAX_OMISSIONS = 100 };

struct texture_facts {
    char *name;        // as the model gives it
    int width, height; // 0 if it could not be loaded
};

// A zeroed one is empty.
struct model_facts {
    ARRAY(struct texture_facts) textures;
    ARRAY(char *) omissions; // the features that are not drawn
};

// Each keeps one entry for a name. The second gives false if it did not add one.
void facts_add_texture(struct model_facts *facts, const char *name, int width, int height);
bool facts_add_omission(struct model_facts *facts, const char *feature);

void facts_free(struct model_facts *facts);
