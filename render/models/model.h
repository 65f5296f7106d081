// Model files, read into meshes.
#pragma once

#include "raster/base/error.h"
#include "raster/base/files.h"
#include "render/geometry/mesh.h"
#include "render/models/animation.h"
#include "render/models/facts.h"
#include "render/models/format.h"

enum {
    MAX_MODEL_FILES = 4096,      // material libraries, textures or buffers of one model
    MAX_MODEL_TEXTURE_MB = 2048, // all of one model's textures, decoded
    MAX_NODE_DEPTH = 500,        // glTF nodes or 3MF objects inside one another
};

struct model_source {
    enum model_format format; // what to assume if the content does not tell
    struct files *files;
    const char *path; // for messages, and to find the files that it names
    const char *text; // if given, it stands in for the file's content

    bool is_normalized; // as by mesh_normalize(), but exact for text that lies far from its origin
    // Departs from p5.js to look better: the normals that an OBJ lacks keep its sharp edges, those
    // of an STL, which are often nonsense, come from its triangles, and an STL's colours are read.
    bool has_sharp_edges;
    bool drops_strays; // see strays.h

    struct model_facts *facts; // model_load() points it at the model's, for the reader
};

struct model {
    struct mesh mesh;
    struct animation *animation; // null unless the file has clips
    enum model_format format;    // as it was found to be
    struct model_facts facts;
};

// Fills a zeroed model, which the caller frees whatever the result.
bool model_load(struct model *model, const struct model_source *source, struct error *error);
void model_free(struct model *model);

// For readers: records a feature of the file that is not drawn, and warns of it once. Name it by a
// noun, as "KHR_materials_sheen" or "cameras".
void model_omit(const struct model_source *source, struct error *error, const char *format, ...)
    PRINTF_LIKE(3);

// For readers: fails if a count of vertices or indices is past MAX_VERTICES.
bool model_check_size(const struct model_source *source, size_t count, struct error *error);
