#include "render/models/gltf/view.h"

#include "raster/base/limits.h"
#include "render/models/gltf/meshopt.h"
#include "render/models/gltf/uri.h"

static bool load_buffer(struct gltf *gltf, size_t index, const char *uri) {
    if (index >= MAX_MODEL_FILES || gltf->read_bytes > (size_t)2 * MAX_MODEL_BYTES)
        return fail(gltf->error, ERROR_LIMIT, "'%s' is over the limit of %d MB in %d buffers",
                    gltf->source->path, MAX_MODEL_BYTES / MEGABYTE, MAX_MODEL_FILES);
    struct buffer *content = &gltf->buffers[index];
    if (!gltf_read_uri(gltf, uri, MAX_MODEL_BYTES, content, gltf->error)) {
        buffer_free(content);
        return false;
    }
    gltf->read_bytes += content->length;
    return true;
}

static bool read_buffer(struct gltf *gltf, const json_t *reference, struct bytes *bytes) {
    size_t index;
    if (!gltf_index(gltf, "buffers", reference, &index))
        return false;
    if (!gltf->buffers)
        gltf->buffers = memory_zeroed(gltf_count(gltf, "buffers"), sizeof *gltf->buffers);
    const json_t *buffer = gltf_item(gltf, "buffers", index);
    const char *uri = json_text_at(buffer, "uri");
    const struct buffer *content = &gltf->buffers[index];
    if (!*uri && (index > 0 || !gltf->binary.data))
        return gltf_refuse(gltf, "buffer %zu has no data", index);
    if (*uri && !content->data && !load_buffer(gltf, index, uri))
        return false;
    *bytes = *uri ? (struct bytes){ (uint8_t *)content->data, content->length } : gltf->binary;
    const double wanted = json_number_at(buffer, "byteLength", 0);
    if (wanted <= (double)bytes->length)
        return true;
    if (!*uri || uri_is_data(uri))
        return gltf_refuse(gltf, "buffer %zu is cut off: it has %zu of its %.0f bytes", index,
                           bytes->length, wanted);
    char *name = uri_decode(uri);
    error_set(gltf->error, ERROR_INPUT, "'%s' is cut off: '%s' needs %.0f bytes of it", name,
              gltf->source->path, wanted);
    free(name);
    return false;
}

// `range` has a buffer, an offset and a length. It belongs to the view of that index.
static bool read_range(struct gltf *gltf, const json_t *range, size_t index, struct bytes *bytes) {
    struct bytes buffer;
    if (!read_buffer(gltf, json_at(range, "buffer"), &buffer))
        return false;
    const size_t offset = json_size_at(range, "byteOffset");
    const size_t length = json_size_at(range, "byteLength");
    if (!length || offset + length > buffer.length)
        return gltf_refuse(gltf, "buffer view %zu is empty, or lies outside its buffer", index);
    *bytes = (struct bytes){ buffer.data + offset, length };
    return true;
}

static bool decompress(struct gltf *gltf, const json_t *extension, size_t index) {
    struct meshopt_stream stream = { .count = json_size_at(extension, "count"),
                                     .stride = json_size_at(extension, "byteStride"),
                                     .mode = json_text_at(extension, "mode"),
                                     .filter = json_text_at(extension, "filter") };
    if (!read_range(gltf, extension, index, &stream.bytes))
        return false;
    uint8_t *elements = gltf_allocate(gltf, stream.count, stream.stride);
    if (!elements)
        return false;
    if (!meshopt_stream_decode(&stream, elements, gltf->error)) {
        error_prefix(gltf->error, "cannot read buffer view %zu of '%s': ", index,
                     gltf->source->path);
        return false;
    }
    gltf->views[index] = (struct bytes){ elements, stream.count * stream.stride };
    return true;
}

bool gltf_read_view(struct gltf *gltf, const json_t *reference, struct buffer_view *view) {
    size_t index;
    if (!gltf_index(gltf, "bufferViews", reference, &index))
        return false;
    if (!gltf->views)
        gltf->views = memory_zeroed(gltf_count(gltf, "bufferViews"), sizeof *gltf->views);
    const json_t *item = gltf_item(gltf, "bufferViews", index);
    const json_t *meshopt = json_at(item, "extensions.KHR_meshopt_compression");
    if (!meshopt)
        meshopt = json_at(item, "extensions.EXT_meshopt_compression");
    if (!gltf->views[index].data && !(meshopt ? decompress(gltf, meshopt, index)
                                              : read_range(gltf, item, index, &gltf->views[index])))
        return false;
    *view = (struct buffer_view){ gltf->views[index], json_size_at(item, "byteStride") };
    return true;
}
