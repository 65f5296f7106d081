// A model's textures, each decoded once however many materials use it.
#pragma once

#include "render/models/model.h"

// What the alpha of a material means. The names are glTF's.
struct alpha_rule {
    enum { ALPHA_BLEND, ALPHA_OPAQUE, ALPHA_MASK } mode;
    float cutoff; // a mask hides what is below this, and makes the rest opaque
};

struct texture_request {
    const char *beside; // the file that names it
    const char *name;
    const uint8_t *bytes; // the image file, if it lies inside the model
    size_t length;
    struct alpha_rule alpha;
    bool border[2];    // adds a transparent pixel at both ends of each row, and of each column
    bool ignores_tags; // of colour space and orientation, as glTF demands
};

struct known_texture {
    char *path;
    struct alpha_rule alpha;
    bool border[2];
    bool ignores_tags;
    bool is_loaded;
    size_t index;
};

// Set `mesh`, `source` and `error`; the rest starts zeroed.
struct textures {
    struct mesh *mesh;
    const struct model_source *source;
    struct error *error;
    ARRAY(struct known_texture) known;
    size_t bytes;
};

// Loads the texture, once, and sets it on `part`. A missing or broken one only warns. Fails at a
// limit.
bool textures_use(struct textures *textures, const struct texture_request *request,
                  struct mesh_part *part);
// The mesh keeps the images.
void textures_free(struct textures *textures);
