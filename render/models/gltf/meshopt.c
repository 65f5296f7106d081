#include "render/models/gltf/meshopt.h"

#include <string.h>

#include <meshoptimizer.h>

#include "raster/base/library.h"
#include "render/models/gltf/meshopt_khr.h"

// clang-format off
#define EACH_FUNCTION(DO)                                                                          \
    DO(meshopt_decodeVertexBuffer) DO(meshopt_decodeIndexBuffer) DO(meshopt_decodeIndexSequence)   \
    DO(meshopt_decodeFilterOct) DO(meshopt_decodeFilterQuat) DO(meshopt_decodeFilterExp)
// clang-format on

static struct { EACH_FUNCTION(LIBRARY_POINTER) } meshopt;

static bool load_library(struct error *error) {
#define SYMBOL(name) { #name, &meshopt.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    const struct library library = { "libmeshoptimizer.so." MESHOPT_MAJOR,
                                     "libmeshoptimizer" MESHOPT_MAJOR, symbols, COUNT_OF(symbols) };
    return library_load(&library, error);
}

static bool apply_filter(const struct meshopt_stream *stream, uint8_t *elements,
                         struct error *error) {
    const size_t count = stream->count, stride = stream->stride;
    const char *filter = stream->filter;
    if (strcmp(filter, "OCTAHEDRAL") == 0 && stride <= 8)
        meshopt.meshopt_decodeFilterOct(elements, count, stride);
    else if (strcmp(filter, "QUATERNION") == 0 && stride == 8)
        meshopt.meshopt_decodeFilterQuat(elements, count, stride);
    else if (strcmp(filter, "EXPONENTIAL") == 0)
        meshopt.meshopt_decodeFilterExp(elements, count, stride);
    else if (strcmp(filter, "COLOR") == 0 && stride <= 8)
        khr_meshopt_filter_colors(elements, count, stride);
    else if (*filter && strcmp(filter, "NONE") != 0)
        return fail(error, ERROR_INPUT, "meshopt has no filter '%s' for a stride of %zu", filter,
                    stride);
    return true;
}

// The library asserts its preconditions, so each is checked here.
bool meshopt_stream_decode(const struct meshopt_stream *stream, uint8_t *elements,
                           struct error *error) {
    if (!load_library(error))
        return false;
    const size_t count = stream->count, stride = stream->stride, length = stream->bytes.length;
    const uint8_t *bytes = stream->bytes.data;
    const bool fits_attributes = stride > 0 && stride <= MAX_MESHOPT_STRIDE && stride % 4 == 0;
    const bool fits_indices = stride == 2 || stride == 4;
    bool is_decoded;
    if (strcmp(stream->mode, "ATTRIBUTES") == 0 && fits_attributes) {
        is_decoded =
            bytes[0] == MESHOPT_VERSION_1_HEADER
                ? khr_meshopt_decode_attributes(elements, count, stride, bytes, length)
                : meshopt.meshopt_decodeVertexBuffer(elements, count, stride, bytes, length) == 0;
        if (is_decoded)
            return apply_filter(stream, elements, error);
    } else if (strcmp(stream->mode, "TRIANGLES") == 0 && fits_indices && count % 3 == 0) {
        is_decoded = meshopt.meshopt_decodeIndexBuffer(elements, count, stride, bytes, length) == 0;
    } else if (strcmp(stream->mode, "INDICES") == 0 && fits_indices) {
        is_decoded =
            meshopt.meshopt_decodeIndexSequence(elements, count, stride, bytes, length) == 0;
    } else {
        return fail(error, ERROR_INPUT, "meshopt has no mode '%s' for %zu elements of %zu bytes",
                    stream->mode, count, stride);
    }
    return is_decoded || fail(error, ERROR_INPUT, "its meshopt data is damaged");
}
