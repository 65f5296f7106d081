#include "render/models/gltf.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"
#include "render/models/find.h"
#include "render/models/gltf_plain.h"
#include "render/models/little_endian.h"
#include "render/models/model.h"

enum {
    GLB_LENGTH_OFFSET = 8,
    GLB_JSON_LENGTH_OFFSET = 12,
    GLB_JSON_OFFSET = 20,
    GLB_CHUNK_HEADER_BYTES = 8,
    STEP_KEY_BYTES = 64,
};

static double count_of(const struct gltf *gltf, const json_t *accessor) {
    return json_number_value(json_at(gltf_item(gltf, "accessors", accessor), "count"));
}

static bool check_features(const struct gltf *gltf) {
    if (*json_text_at(gltf->root, "asset.version") != '2')
        return gltf_refuse(gltf, "it is not glTF 2.0");
    each_item (extension, json_at(gltf->root, "extensionsRequired"))
        if (json_is_string(extension) && strstr(json_string_value(extension), "_meshopt_"))
            return gltf_refuse(gltf,
                               "it is compressed with meshopt; export it plain, or with Draco");
    each_item (accessor, json_at(gltf->root, "accessors"))
        if (json_number_value(json_at(accessor, "count")) > MAX_VERTICES)
            return model_check_size(gltf->source, SIZE_MAX, gltf->error);
    return true;
}

// `parents` holds each node's parent's number plus one.
static bool check_tree(const struct gltf *gltf, const json_t *nodes, size_t *parents) {
    for (size_t parent = 0; parent < json_array_size(nodes); parent++) {
        each_item (child, json_at(json_array_get(nodes, parent), "children")) {
            if (!gltf_item(gltf, "nodes", child) || parents[json_integer_value(child)])
                return gltf_refuse(gltf, "its nodes do not form a tree");
            parents[json_integer_value(child)] = parent + 1;
        }
    }
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        int depth = 0;
        for (size_t above = parents[i]; above; above = parents[above - 1]) {
            if (above == i + 1)
                return gltf_refuse(gltf, "a node lies inside itself");
            if (++depth > MAX_NODE_DEPTH)
                return fail(gltf->error, ERROR_LIMIT, "the nodes of '%s' nest over the limit of %d",
                            gltf->source->path, MAX_NODE_DEPTH);
        }
    }
    return true;
}

static bool prepare_nodes(const struct gltf *gltf) {
    const json_t *nodes = json_at(gltf->root, "nodes");
    size_t *parents = memory_zeroed(json_array_size(nodes), sizeof *parents);
    const bool is_tree = check_tree(gltf, nodes, parents);
    json_t *tops = json_array();
    each_item (node, nodes) {
        json_object_set_new(node, "name", json_sprintf("%zu", i));
        if (!parents[i])
            json_array_append_new(tops, json_integer((json_int_t)i));
    }
    if (!json_array_size(json_at(gltf->root, "scenes"))) // a bare library of nodes: show them all
        json_object_set_new(gltf->root, "scenes", json_pack("[{sO}]", "nodes", tops));
    json_decref(tops);
    free(parents);
    return is_tree;
}

// Turns the "%20" of a URI back into what it stands for, and gives the file's name. Null if the
// data lies inside the model.
static const char *decode_uri(json_t *holder) {
    const char *uri = json_string_value(json_at(holder, "uri"));
    if (!uri || strncmp(uri, "data:", strlen("data:")) == 0)
        return NULL;
    struct buffer name = { 0 };
    for (; *uri; uri++) {
        char byte = *uri;
        if (byte == '%' && isxdigit((unsigned char)uri[1]) && isxdigit((unsigned char)uri[2])) {
            byte = (char)strtol((char[]){ uri[1], uri[2], '\0' }, NULL, 16);
            uri += 2;
        }
        buffer_add(&name, &byte, 1);
    }
    json_string_set(json_at(holder, "uri"),
                    name.data); // which leaves it alone if that is not UTF-8
    buffer_free(&name);
    return json_string_value(json_at(holder, "uri"));
}

static bool check_buffer_file(const struct gltf *gltf, const char *name, double wanted) {
    const struct model_source *source = gltf->source;
    char *path = model_find_file(source->files, source->path, name);
    if (!path)
        return fail(gltf->error, ERROR_INPUT, "cannot find '%s', which holds the data of '%s'",
                    name, source->path);
    const int descriptor = files_open(source->files, path, gltf->error);
    free(path);
    if (descriptor < 0)
        return false;
    struct stat status;
    const bool is_whole = fstat(descriptor, &status) == 0 && (double)status.st_size >= wanted;
    close(descriptor);
    return is_whole ||
           fail(gltf->error, ERROR_INPUT, "'%s' is cut off: '%s' needs %.0f bytes of it", name,
                source->path, wanted);
}

// Uses the image that an extension names: WebP can be decoded, and other formats get a warning.
static void find_source(json_t *texture) {
    json_t *extensions = json_at(texture, "extensions");
    if (!json_at(texture, "source"))
        json_object_set(texture, "source", json_at(extensions, "EXT_texture_webp.source"));
    if (!json_at(texture, "source"))
        json_object_set(texture, "source",
                        json_at(json_object_iter_value(json_object_iter(extensions)), "source"));
}

static bool prepare_files(const struct gltf *gltf) {
    const json_t *buffers = json_at(gltf->root, "buffers");
    double bytes = 0;
    each_item (buffer, buffers) {
        const double length = json_number_value(json_at(buffer, "byteLength"));
        bytes += length;
        if (length <= 0)
            return gltf_refuse(gltf, "a buffer has no length");
        if (bytes > MAX_MODEL_BYTES || i == MAX_MODEL_FILES)
            return fail(gltf->error, ERROR_LIMIT, "'%s' is over the limit of %d MB in %d buffers",
                        gltf->source->path, MAX_MODEL_BYTES / MEGABYTE, MAX_MODEL_FILES);
        const char *name = decode_uri(buffer);
        if (name && !check_buffer_file(gltf, name, length))
            return false;
    }
    each_item (image, json_at(gltf->root, "images"))
        decode_uri(image);
    each_item (texture, json_at(gltf->root, "textures"))
        find_source(texture);
    return true;
}

static bool prepare_clip(const struct gltf *gltf, json_t *clip, size_t number, json_t *steps) {
    if (!*json_text_at(clip, "name"))
        json_object_set_new(clip, "name", json_sprintf("%zu", number));
    each_item (channel, json_at(clip, "channels")) {
        const size_t index = (size_t)json_integer_value(json_at(channel, "sampler"));
        const json_t *sampler = json_array_get(json_at(clip, "samplers"), index);
        const char *interpolation = json_text_at(sampler, "interpolation");
        const double keys = count_of(gltf, json_at(sampler, "input"));
        if (keys < 1 || count_of(gltf, json_at(sampler, "output")) < keys)
            return gltf_refuse(gltf, "a clip does not give a value for each of its keys");
        char key[STEP_KEY_BYTES];
        snprintf(key, sizeof key, "%zu %lld %s", number,
                 json_integer_value(json_at(channel, "target.node")),
                 json_text_at(channel, "target.path"));
        if (strcmp(interpolation, "STEP") == 0)
            json_object_set_new(steps, key, json_true());
    }
    return true;
}

static bool prepare_document(struct gltf *gltf, struct gltf_notes *notes) {
    gltf->buffer_count = json_array_size(json_at(gltf->root, "buffers"));
    if (!check_features(gltf) || !prepare_nodes(gltf) || !prepare_files(gltf) ||
        !gltf_make_plain(gltf))
        return false;
    notes->steps = json_object();
    each_item (clip, json_at(gltf->root, "animations"))
        if (!prepare_clip(gltf, clip, i, notes->steps))
            return false;
    notes->materials = json_incref(json_at(gltf->root, "materials"));
    each_item (material, notes->materials)
        json_object_set_new(material, "name", json_sprintf("%zu", i));
    return true;
}

static bool parse(struct gltf *gltf, const char *text, size_t length) {
    json_error_t problem;
    gltf->root = json_loadb(text, length, JSON_DISABLE_EOF_CHECK, &problem);
    if (gltf->root)
        return true;
    const bool is_cut = json_error_code(&problem) == json_error_premature_end_of_input;
    error_set(gltf->error, ERROR_INPUT, "'%s' is %s: %s", gltf->source->path,
              is_cut ? "cut off" : "not glTF", problem.text);
    if (problem.position > 0 && (size_t)problem.position <= length && !text[length])
        gltf->error->place =
            place_in_text(gltf->source->path, text, text + problem.position - 1, 1);
    return false;
}

static int add_dumped(const char *text, size_t length, void *buffer) {
    buffer_add(buffer, text, length);
    return 0;
}

static void write_uint32(char *to, size_t number) {
    for (int i = 0; i < 4; i++)
        to[i] = (char)(number >> 8 * i);
}

// Writes the JSON in place of the `length` bytes at `offset`.
static void write_back(const struct gltf *gltf, struct buffer *content, size_t offset,
                       size_t length) {
    struct buffer rewritten = { 0 };
    buffer_add(&rewritten, content->data, offset);
    if (json_dump_callback(gltf->root, add_dumped, &rewritten, JSON_COMPACT) != 0)
        memory_exhausted();
    buffer_add(&rewritten, "   ", -rewritten.length % 4);
    const size_t json_length = rewritten.length - offset;
    buffer_add(&rewritten, content->data + offset + length, content->length - offset - length);
    if (offset) {
        write_uint32(rewritten.data + GLB_LENGTH_OFFSET, rewritten.length);
        write_uint32(rewritten.data + GLB_JSON_LENGTH_OFFSET, json_length);
    }
    buffer_free(content);
    *content = rewritten;
}

static bool split_glb(struct gltf *gltf, const struct buffer *content, size_t *json_length) {
    const bool has_header = content->length >= GLB_JSON_OFFSET;
    *json_length = has_header ? read_uint32(content->data + GLB_JSON_LENGTH_OFFSET) : 0;
    if (!has_header || read_uint32(content->data + GLB_LENGTH_OFFSET) > content->length ||
        *json_length > content->length - GLB_JSON_OFFSET)
        return fail(gltf->error, ERROR_INPUT, "'%s' is cut off", gltf->source->path);
    const size_t start =
        GLB_JSON_OFFSET + *json_length + -*json_length % 4 + GLB_CHUNK_HEADER_BYTES;
    if (start < content->length) {
        gltf->binary = content->data + start;
        gltf->binary_length = content->length - start;
    }
    return true;
}

bool gltf_prepare(struct gltf_notes *notes, const struct model_source *source,
                  struct buffer *content, struct error *error) {
    struct gltf gltf = { source, error, .added = &notes->added };
    notes->is_binary = strncmp(content->data, "glTF", 4) == 0;
    if (!notes->is_binary && !text_decode(content, source->path, error))
        return false;
    const size_t offset = notes->is_binary ? GLB_JSON_OFFSET : 0;
    size_t length = content->length;
    const bool is_ready = (!notes->is_binary || split_glb(&gltf, content, &length)) &&
                          parse(&gltf, content->data + offset, length) &&
                          prepare_document(&gltf, notes);
    if (is_ready)
        write_back(&gltf, content, offset, length);
    gltf_free(&gltf);
    return is_ready;
}

void gltf_notes_free(struct gltf_notes *notes) {
    json_decref(notes->materials);
    json_decref(notes->steps);
    buffer_free(&notes->added);
}

bool gltf_is_stepped(const json_t *steps, size_t clip, const char *node, const char *property) {
    char key[STEP_KEY_BYTES];
    return json_object_size(steps) &&
           snprintf(key, sizeof key, "%zu %s %s", clip, node, property) > 0 &&
           json_object_get(steps, key);
}

static vec2s pair_of(const json_t *list, float otherwise) {
    if (json_array_size(list) < 2)
        return (vec2s){ { otherwise, otherwise } };
    return (vec2s){ { (float)json_number_value(json_array_get(list, 0)),
                      (float)json_number_value(json_array_get(list, 1)) } };
}

mat3s gltf_uv_transform(const struct gltf_notes *notes, const char *material) {
    const json_t *transform =
        json_at(*material ? json_array_get(notes->materials, strtoul(material, NULL, 10)) : NULL,
                "pbrMetallicRoughness.baseColorTexture.extensions.KHR_texture_transform");
    const vec2s offset = pair_of(json_at(transform, "offset"), 0);
    const vec2s scale = pair_of(json_at(transform, "scale"), 1);
    const float angle = (float)json_number_value(json_at(transform, "rotation"));
    return (mat3s){ .raw = { { scale.x * cosf(angle), -scale.x * sinf(angle), 0 },
                             { scale.y * sinf(angle), scale.y * cosf(angle), 0 },
                             { offset.x, offset.y, 1 } } };
}
