#include "render/models/gltf/document.h"

#include <stdarg.h>
#include <string.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "render/models/little_endian.h"

enum {
    GLB_HEADER_BYTES = 12,
    CHUNK_HEADER_BYTES = 8,
    MIN_PAYLOAD_BYTES = 1024,
    // Compression, sparse accessors and instancing let a few bytes ask for gigabytes.
    MAX_UNPACK_RATIO = 2048,
    MIN_UNPACK_BYTES = 128 * MEGABYTE,
};

static const size_t MAX_UNPACK_BYTES = (size_t)3 * MAX_MODEL_BYTES;

void gltf_set_error(const struct gltf *gltf, const char *format, ...) {
    char reason[MAX_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    error_set(gltf->error, ERROR_INPUT, "cannot read '%s': %s", gltf->source->path, reason);
}

bool gltf_charge(struct gltf *gltf, size_t count, size_t size) {
    size_t limit = MIN_UNPACK_BYTES + gltf->read_bytes * MAX_UNPACK_RATIO;
    limit = limit < MAX_UNPACK_BYTES ? limit : MAX_UNPACK_BYTES;
    if (size && count > (limit - gltf->unpacked_bytes) / size)
        return fail(gltf->error, ERROR_LIMIT,
                    "'%s' unpacks to over the limit of %zu MB for a file of its size",
                    gltf->source->path, limit / MEGABYTE);
    gltf->unpacked_bytes += count * size;
    return true;
}

void *gltf_allocate(struct gltf *gltf, size_t count, size_t size) {
    return gltf_charge(gltf, count, size) ? arena_allocate(gltf->arena, count, size) : NULL;
}

size_t gltf_count(const struct gltf *gltf, const char *list) {
    return json_array_size(json_object_get(gltf->root, list));
}

const json_t *gltf_item(const struct gltf *gltf, const char *list, size_t index) {
    return json_array_get(json_object_get(gltf->root, list), index);
}

bool gltf_index(const struct gltf *gltf, const char *list, const json_t *reference, size_t *index) {
    *index = json_size_value(reference);
    if (!json_is_number(reference))
        return gltf_refuse(gltf, "a reference to one of its %s is missing, or not a number", list);
    return json_is_object(gltf_item(gltf, list, *index)) ||
           gltf_refuse(gltf, "it refers to %s[%.10g], which it does not have", list,
                       json_number_value(reference));
}

// Copies the text without the payloads of long data URIs, which jansson would read very slowly.
static void extract_payloads(struct gltf *gltf, const struct buffer *text, struct buffer *rest) {
    static const char START[] = "\"data:", ENCODING[] = ";base64,";
    const char *copied = text->data;
    for (const char *at = text->data; (at = strstr(at, START));) {
        const char *end = at + 1 + strcspn(at + 1, "\"\\");
        const char *payload = memmem(at, (size_t)(end - at), ENCODING, strlen(ENCODING));
        if (payload && *end == '"' && end - payload > MIN_PAYLOAD_BYTES) {
            payload += strlen(ENCODING);
            buffer_add(rest, copied, (size_t)(payload - copied));
            buffer_format(rest, "%c%zu", PAYLOAD_MARK, gltf->payloads.count);
            array_push(&gltf->payloads,
                       (struct bytes){ (const uint8_t *)payload, (size_t)(end - payload) });
            copied = end;
        }
        at = end;
    }
    buffer_add_text(rest, copied);
}

static json_t *load_json(const struct buffer *text, json_error_t *problem) {
    // An index may be written as 1.0, and an exporter's own data may hold integers of any size.
    return json_loadb(text->data, text->length,
                      JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, problem);
}

static bool parse(struct gltf *gltf, struct buffer *text) {
    const char *path = gltf->source->path;
    if (!text_decode(text, path, gltf->error))
        return false;
    struct buffer rest = { 0 };
    json_error_t problem;
    extract_payloads(gltf, text, &rest);
    gltf->root = load_json(&rest, &problem);
    buffer_free(&rest);
    if (gltf->root)
        return true;
    json_decref(load_json(text, &problem)); // to find the mistake's place in the whole text
    const bool is_cut = json_error_code(&problem) == json_error_premature_end_of_input;
    error_set(gltf->error, ERROR_INPUT, "'%s' is %s: %s", path, is_cut ? "cut off" : "not glTF",
              problem.text);
    if (text != &gltf->glb_text && problem.position > 0 && (size_t)problem.position <= text->length)
        gltf->error->place = place_in_text(path, text->data, text->data + problem.position - 1, 1);
    return false;
}

static bool refuse_version(const struct gltf *gltf, const char *version) {
    return fail(gltf->error, ERROR_UNSUPPORTED, "cannot read '%s': it is glTF %s, not glTF 2.0",
                gltf->source->path, version);
}

// Chunks of other types belong to extensions, and are skipped.
static bool split_glb(struct gltf *gltf, const struct buffer *content) {
    const char *path = gltf->source->path;
    if (content->length < GLB_HEADER_BYTES + CHUNK_HEADER_BYTES)
        return fail(gltf->error, ERROR_INPUT, "'%s' is cut off", path);
    const uint32_t version = read_uint32(content->data + 4);
    if (version != 2)
        return refuse_version(gltf, version == 1 ? "1.0" : "of an unknown version");
    if (read_uint32(content->data + 8) > content->length)
        return fail(gltf->error, ERROR_INPUT, "'%s' is cut off", path);
    if (memcmp(content->data + GLB_HEADER_BYTES + 4, "JSON", 4) != 0)
        return gltf_refuse(gltf, "its first chunk is not JSON");
    for (size_t at = GLB_HEADER_BYTES;
         !gltf->binary.data && at + CHUNK_HEADER_BYTES <= content->length;) {
        const char *header = content->data + at, *data = header + CHUNK_HEADER_BYTES;
        const size_t length = read_uint32(header);
        const bool is_json = at == GLB_HEADER_BYTES, is_binary = memcmp(header + 4, "BIN", 4) == 0;
        at += CHUNK_HEADER_BYTES;
        if ((is_json || is_binary) && length > content->length - at)
            return fail(gltf->error, ERROR_INPUT, "'%s' is cut off", path);
        if (is_json)
            buffer_add(&gltf->glb_text, data, strnlen(data, length)); // some pad it with zeros
        if (is_binary)
            gltf->binary = (struct bytes){ (const uint8_t *)data, length };
        at += length;
        // Some writers leave the padding out of the length, and some out of the file.
        if (at + CHUNK_HEADER_BYTES > content->length ||
            memcmp(content->data + at + 4, "BIN", 4) != 0)
            at += -length % 4;
    }
    return true;
}

// Any 2.x is compatible, unless it says that it is not.
static bool check_version(const struct gltf *gltf) {
    const char *version = json_text_at(gltf->root, "asset.version");
    const char *least = json_text_at(gltf->root, "asset.minVersion");
    if (!*version && json_is_object(json_at(gltf->root, "meshes")))
        return refuse_version(gltf, "1.0");
    if (!*version)
        return gltf_refuse(gltf, "it has no asset.version, so it is not glTF 2.0");
    if (strtol(version, NULL, 10) != 2)
        return refuse_version(gltf, version);
    return strtod(least, NULL) <= 2 || refuse_version(gltf, least);
}

bool gltf_open(struct gltf *gltf, struct buffer *content) {
    gltf->read_bytes = content->length;
    const bool is_glb = content->length >= 4 && memcmp(content->data, "glTF", 4) == 0;
    return (!is_glb || split_glb(gltf, content)) &&
           parse(gltf, is_glb ? &gltf->glb_text : content) && check_version(gltf);
}

void gltf_close(struct gltf *gltf) {
    for (size_t i = 0; gltf->buffers && i < gltf_count(gltf, "buffers"); i++)
        buffer_free(&gltf->buffers[i]);
    free(gltf->buffers);
    free(gltf->views);
    free(gltf->accessors);
    array_free(&gltf->payloads);
    buffer_free(&gltf->glb_text);
    json_decref(gltf->root);
}
