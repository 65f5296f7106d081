// A parsed glTF or GLB file: its lists, and the memory that it may unpack to.
#pragma once

#include "raster/base/arena.h"
#include "render/models/gltf/properties.h"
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
