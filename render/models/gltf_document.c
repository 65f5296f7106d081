#include "render/models/gltf_document.h"

#include <math.h>
#include <string.h>

#include "raster/base/limits.h"
#include "render/models/assimp.h"
#include "render/models/find.h"

static const struct component {
    int code;
    size_t size;
    double greatest; // which stands for 1 where an accessor is normalised
} components[] = {
    { 5120, 1, INT8_MAX },   { 5121, 1, UINT8_MAX },  { 5122, 2, INT16_MAX },
    { 5123, 2, UINT16_MAX }, { 5125, 4, UINT32_MAX }, { COMPONENT_FLOAT, 4, 1 },
};

static const char *const types_by_width[] = {
    [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4",
};

// Where an accessor's elements lie in a buffer.
struct accessor_layout {
    const char *bytes;
    size_t stride;
    const struct component *component;
    bool is_normalized;
};

json_t *json_at(const json_t *object, const char *path) {
    const size_t length = strcspn(path, ".");
    json_t *member = json_object_getn(object, path, length);
    return path[length] ? json_at(member, path + length + 1) : member;
}

const char *json_text_at(const json_t *object, const char *path) {
    const char *text = json_string_value(json_at(object, path));
    return text ? text : "";
}

// Gives zero if the property is missing. A value out of range gives a size that fails every bounds
// check but cannot overflow.
static size_t size_at(const json_t *object, const char *path) {
    const double size = json_number_value(json_at(object, path));
    return size >= 0 && size <= MAX_MODEL_BYTES ? (size_t)size : MAX_MODEL_BYTES + 1;
}

json_t *gltf_item(const struct gltf *gltf, const char *list, const json_t *number) {
    return json_is_integer(number)
               ? json_array_get(json_at(gltf->root, list), (size_t)json_integer_value(number))
               : NULL;
}

bool gltf_refuse(const struct gltf *gltf, const char *reason) {
    return fail(gltf->error, ERROR_INPUT, "cannot read '%s': %s", gltf->source->path, reason);
}

static void add_base64(struct buffer *bytes, const char *text) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    unsigned bits = 0, bit_count = 0;
    for (const char *digit; *text && (digit = strchr(DIGITS, *text)); text++) {
        bits = (bits & UINT8_MAX) << 6 | (unsigned)(digit - DIGITS);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_add(bytes, &(uint8_t){ (uint8_t)(bits >> bit_count) }, 1);
        }
    }
}

// A buffer that cannot be read is left empty, so that every view into it is out of bounds.
static void read_buffer(const struct gltf *gltf, const char *uri, struct buffer *bytes) {
    const struct model_source *source = gltf->source;
    buffer_extend(bytes, 0);
    if (strncmp(uri, "data:", strlen("data:")) == 0) {
        add_base64(bytes, strchr(uri, ',') ? strchr(uri, ',') + 1 : "");
    } else if (*uri) {
        char *path = model_find_file(source->files, source->path, uri);
        if (path && !files_read(source->files, path, MAX_MODEL_BYTES, bytes, &(struct error){ 0 }))
            buffer_truncate(bytes, 0);
        free(path);
    } else if (gltf->binary) {
        buffer_add(bytes, gltf->binary, gltf->binary_length);
    }
}

// Null if there is none of that number.
static const struct buffer *find_buffer(struct gltf *gltf, const json_t *number) {
    const json_t *buffer = gltf_item(gltf, "buffers", number);
    const size_t index = (size_t)json_integer_value(number);
    if (!buffer || index >= gltf->buffer_count)
        return buffer ? gltf->added : NULL;
    if (!gltf->buffers)
        gltf->buffers = memory_zeroed(gltf->buffer_count, sizeof *gltf->buffers);
    if (!gltf->buffers[index].data)
        read_buffer(gltf, json_text_at(buffer, "uri"), &gltf->buffers[index]);
    return &gltf->buffers[index];
}

// `place` says where the elements are, and `kind` what their components are.
static bool find_layout(struct accessor_layout *layout, struct gltf *gltf, const json_t *place,
                        const json_t *kind, size_t count, size_t width) {
    *layout =
        (struct accessor_layout){ .is_normalized = json_is_true(json_at(kind, "normalized")) };
    for (size_t i = 0; i < COUNT_OF(components); i++)
        if (components[i].code == json_integer_value(json_at(kind, "componentType")))
            layout->component = &components[i];
    const json_t *view = gltf_item(gltf, "bufferViews", json_at(place, "bufferView"));
    const struct buffer *buffer = find_buffer(gltf, json_at(view, "buffer"));
    if (layout->component && buffer) {
        const size_t size = layout->component->size * width;
        const size_t offset = size_at(view, "byteOffset") + size_at(place, "byteOffset");
        layout->stride = size_at(view, "byteStride") ? size_at(view, "byteStride") : size;
        if (count && offset + (count - 1) * layout->stride + size <= buffer->length)
            layout->bytes = buffer->data + offset;
    }
    if (!layout->bytes)
        gltf_refuse(gltf, "an accessor lies outside its buffer, or is of no known type");
    return layout->bytes != NULL;
}

static double run_value(const struct accessor_layout *layout, size_t element, size_t index) {
    const struct component *component = layout->component;
    const char *at = layout->bytes + element * layout->stride + index * component->size;
    uint32_t bits = 0;
    for (size_t i = component->size; i-- > 0;)
        bits = bits << 8 | (uint8_t)at[i];
    if (component->code == COMPONENT_FLOAT) {
        float number;
        memcpy(&number, &bits, sizeof number);
        return number;
    }
    const double whole = bits > component->greatest ? bits - 2 * (component->greatest + 1) : bits;
    return layout->is_normalized ? fmax(whole / component->greatest, -1) : whole;
}

static void copy_element(struct numbers *numbers, size_t to, const struct accessor_layout *layout,
                         size_t from) {
    for (size_t i = 0; i < numbers->width; i++)
        numbers->values[to * numbers->width + i] = (float)run_value(layout, from, i);
}

static bool read_sparse(struct numbers *numbers, struct gltf *gltf, const json_t *accessor) {
    const size_t count = size_at(accessor, "sparse.count");
    const json_t *places = json_at(accessor, "sparse.indices");
    struct accessor_layout indices, values;
    if (!count)
        return true;
    if (count > numbers->count)
        return gltf_refuse(gltf, "a sparse accessor replaces more elements than it has");
    if (!find_layout(&indices, gltf, places, places, count, 1) ||
        !find_layout(&values, gltf, json_at(accessor, "sparse.values"), accessor, count,
                     numbers->width))
        return false;
    for (size_t i = 0; i < count; i++) {
        const double index = run_value(&indices, i, 0);
        if (!(index >= 0 && index < (double)numbers->count))
            return gltf_refuse(gltf, "a sparse accessor replaces an element that it does not have");
        copy_element(numbers, (size_t)index, &values, i);
    }
    return true;
}

bool numbers_create(struct numbers *numbers, const struct gltf *gltf, size_t count, size_t width) {
    *numbers = (struct numbers){ 0 };
    if (gltf->added->length + count * width * sizeof(float) > MAX_MODEL_BYTES) {
        error_set(gltf->error, ERROR_LIMIT, "'%s' unpacks to over the limit of %d MB",
                  gltf->source->path, MAX_MODEL_BYTES / MEGABYTE);
        return false;
    }
    *numbers = (struct numbers){ memory_zeroed(count * width, sizeof(float)), count, width };
    return true;
}

bool numbers_read(struct numbers *numbers, struct gltf *gltf, const json_t *accessor) {
    size_t width = 0;
    for (size_t i = 0; i < COUNT_OF(types_by_width); i++)
        if (types_by_width[i] && strcmp(types_by_width[i], json_text_at(accessor, "type")) == 0)
            width = i;
    if (!numbers_create(numbers, gltf, size_at(accessor, "count"), width))
        return false;
    if (!numbers->count || !width)
        return gltf_refuse(gltf, "an accessor is empty, or of no known type");
    if (json_at(accessor, "bufferView")) { // without one, it is all zeros
        struct accessor_layout layout;
        if (!find_layout(&layout, gltf, accessor, accessor, numbers->count, width))
            return false;
        for (size_t i = 0; i < numbers->count; i++)
            copy_element(numbers, i, &layout, i);
    }
    return read_sparse(numbers, gltf, accessor);
}

// Takes ownership of the item, and gives its index.
static json_int_t append(const struct gltf *gltf, const char *list, json_t *item) {
    if (!json_is_array(json_at(gltf->root, list)))
        json_object_set_new(gltf->root, list, json_array());
    if (json_array_append_new(json_at(gltf->root, list), item) != 0)
        memory_exhausted();
    return (json_int_t)json_array_size(json_at(gltf->root, list)) - 1;
}

json_t *gltf_add_accessor(struct gltf *gltf, const struct numbers *numbers) {
    const size_t offset = gltf->added->length;
    const size_t length = numbers->count * numbers->width * sizeof(float);
    if (json_array_size(json_at(gltf->root, "buffers")) == gltf->buffer_count)
        append(gltf, "buffers", json_pack("{ss}", "uri", ASSIMP_EXTRA_NAME));
    buffer_add(gltf->added, numbers->values, length);
    json_object_set_new(json_array_get(json_at(gltf->root, "buffers"), gltf->buffer_count),
                        "byteLength", json_integer((json_int_t)gltf->added->length));
    const json_int_t view =
        append(gltf, "bufferViews",
               json_pack("{sI sI sI}", "buffer", (json_int_t)gltf->buffer_count, "byteOffset",
                         (json_int_t)offset, "byteLength", (json_int_t)length));
    return json_integer(append(
        gltf, "accessors",
        json_pack("{sI sI ss si}", "bufferView", view, "count", (json_int_t)numbers->count, "type",
                  types_by_width[numbers->width], "componentType", COMPONENT_FLOAT)));
}

void gltf_free(struct gltf *gltf) {
    for (size_t i = 0; gltf->buffers && i < gltf->buffer_count; i++)
        buffer_free(&gltf->buffers[i]);
    free(gltf->buffers);
    json_decref(gltf->root);
}
