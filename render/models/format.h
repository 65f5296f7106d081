// The formats of model files, and how one is known: by its content, or else by its name.
#pragma once

#include "raster/base/files.h"

// A zip's model is chosen in this order, which has the formats that carry most first.
enum model_format {
    MODEL_UNKNOWN,
    MODEL_GLTF,
    MODEL_FBX,
    MODEL_COLLADA,
    MODEL_OBJ,
    MODEL_3MF,
    MODEL_3DS,
    MODEL_PLY,
    MODEL_STL,
    MODEL_OFF,
    MODEL_ZIP, // holds a model of another format, or is a 3MF package
    MODEL_FORMAT_COUNT,
};

#define MODEL_FORMAT_LIST "glTF, GLB, FBX, Collada, OBJ, 3MF, 3DS, PLY, STL or OFF"

enum { MODEL_HEAD_BYTES = 64 * 1024 };

// The start of a file, of which MODEL_HEAD_BYTES are looked at.
struct model_head {
    const char *bytes;
    size_t length;
    size_t file_length;
};

// By the ending of a path, in any case. "obj" and ".obj" alone will do too.
enum model_format model_format_of(const char *path);
enum model_format model_format_in(struct model_head head);

// The name of a format that is known but not read, as "STEP", or null.
const char *foreign_format_of(const char *path);
const char *foreign_format_in(struct model_head head);
bool foreign_format_refuse(const char *path, const char *format, struct error *error);

// Whether the file starts as a model does, of a format that is read or not.
bool model_is_in_file(struct files *files, const char *path);

// In lower case, as "gltf".
const char *model_format_name(enum model_format format);
// The axis that is up in a loaded model: "y" or "z".
const char *model_format_up(enum model_format format);
