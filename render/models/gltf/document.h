// The JSON of a glTF or GLB file, and checked ways to read its properties.
#pragma once

#include <jansson.h>

#include "raster/base/arena.h"
#include "render/models/model.h"

struct bytes {
    const uint8_t *data;
    size_t length;
};

// Set `source`, `error` and `arena`; the rest starts zeroed.
struct gltf {
    const struct model_source *source;
    struct error *error;
    struct arena *arena; // for all that is unpacked

    json_t *root;
    struct bytes binary;          // a GLB's own buffer
    struct buffer glb_text;       // a GLB's JSON
    ARRAY(struct bytes) payloads; // the base64 of long data URIs, which is kept out of the JSON
    size_t read_bytes, unpacked_bytes;

    // These have an entry for each item of the file's list, filled when it is first needed.
    struct buffer *buffers;
    struct bytes *views;
    struct numbers *accessors;
};

// In the JSON, the payload of a long data URI is this character and its index in `payloads`.
enum { PAYLOAD_MARK = '*' };

// Parses the file, which must outlive the document. The caller closes it whatever the result.
bool gltf_open(struct gltf *gltf, struct buffer *content);
void gltf_close(struct gltf *gltf);

// For `return gltf_refuse(gltf, "node %zu ...", index)`, when the file breaks the specification.
#define gltf_refuse(gltf, ...) (gltf_set_error(gltf, __VA_ARGS__), error_false())
void gltf_set_error(const struct gltf *gltf, const char *format, ...) PRINTF_LIKE(2);

// Counts memory against what a file of this size may unpack to, and fails past that.
bool gltf_charge(struct gltf *gltf, size_t count, size_t size);
// The same, and gives zeroed memory from the arena, or null.
void *gltf_allocate(struct gltf *gltf, size_t count, size_t size);

// The length of a top-level list such as "nodes", and an item of it.
size_t gltf_count(const struct gltf *gltf, const char *list);
const json_t *gltf_item(const struct gltf *gltf, const char *list, size_t index);
// Reads a reference to an item of a top-level list. Fails unless that item is there.
bool gltf_index(const struct gltf *gltf, const char *list, const json_t *reference, size_t *index);

// Follows a path such as "asset.version". Like all of these, it takes null.
json_t *json_at(const json_t *object, const char *path);
// Gives "" if there is no string.
const char *json_text_at(const json_t *object, const char *path);
double json_number_at(const json_t *object, const char *path, double otherwise);
// Leaves `numbers` alone and gives false unless there is a list of at least `count`.
bool json_numbers_at(const json_t *object, const char *path, double *numbers, size_t count);

// Too large for any bounds check, but two can be multiplied without overflow.
#define INVALID_SIZE ((size_t)INT32_MAX)
// Gives zero for null, and INVALID_SIZE for all but a whole number below that.
size_t json_size_value(const json_t *number);
size_t json_size_at(const json_t *object, const char *path);
