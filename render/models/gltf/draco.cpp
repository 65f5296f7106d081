#include "render/models/gltf/draco.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>
#include <new>

#include <draco/compression/decode.h>

struct draco_geometry {
    std::unique_ptr<draco::PointCloud> points;
    const draco::Mesh *mesh; // the same object, or null for a point cloud
};

namespace {

thread_local size_t allocation_limit = SIZE_MAX;

size_t check_allocation(size_t size) {
    if (size > allocation_limit)
        throw std::bad_alloc();
    return size;
}

template <typename Component>
bool read_values(const draco::PointAttribute &attribute, uint32_t point_count, bool is_normalized,
                 size_t width, float *values) {
    const size_t count = std::min<size_t>(width, attribute.num_components());
    const auto stride = static_cast<size_t>(attribute.byte_stride());
    if (!attribute.buffer() || attribute.byte_offset() != 0 || stride < count * sizeof(Component) ||
        attribute.size() * stride > attribute.buffer()->data_size() ||
        (!attribute.is_mapping_identity() && attribute.indices_map_size() < point_count))
        return false;
    const bool scales = is_normalized && std::numeric_limits<Component>::is_integer;
    const auto greatest = static_cast<float>(std::numeric_limits<Component>::max());
    for (uint32_t point = 0; point < point_count; point++) {
        const draco::AttributeValueIndex index = attribute.mapped_index(draco::PointIndex(point));
        if (index.value() >= attribute.size())
            return false;
        for (size_t i = 0; i < count; i++) {
            Component component;
            std::memcpy(&component, attribute.GetAddress(index) + i * sizeof component,
                        sizeof component);
            const auto value = static_cast<float>(component);
            values[point * width + i] = scales ? std::max(value / greatest, -1.0f) : value;
        }
    }
    return true;
}

draco_geometry *decode(const uint8_t *bytes, size_t length) {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(bytes), length);
    const auto type = draco::Decoder::GetEncodedGeometryType(&buffer);
    if (!type.ok())
        return nullptr;
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer); // or a mesh, by its type
    if (!decoded.ok())
        return nullptr;
    std::unique_ptr<draco::PointCloud> points = std::move(decoded).value();
    const draco::Mesh *mesh = type.value() == draco::TRIANGULAR_MESH
                                  ? static_cast<const draco::Mesh *>(points.get())
                                  : nullptr;
    return new draco_geometry{ std::move(points), mesh };
}

} // namespace

// Draco sizes its vectors by counts that it reads from the data. The Makefile links it statically
// and has the linker send its calls of operator new and new[] here, which leaves other libraries
// alone.
extern "C" void *__real__Znwm(size_t size);
extern "C" void *__real__Znam(size_t size);

extern "C" void *__wrap__Znwm(size_t size) {
    return __real__Znwm(check_allocation(size));
}

extern "C" void *__wrap__Znam(size_t size) {
    return __real__Znam(check_allocation(size));
}

draco_geometry *draco_decode(const uint8_t *bytes, size_t length, size_t max_allocation) {
    draco_geometry *geometry;
    allocation_limit = max_allocation;
    try {
        geometry = decode(bytes, length);
    } catch (const std::exception &) {
        geometry = nullptr;
    }
    allocation_limit = SIZE_MAX;
    return geometry;
}

void draco_free(draco_geometry *geometry) {
    delete geometry;
}

size_t draco_point_count(const draco_geometry *geometry) {
    return geometry->points->num_points();
}

size_t draco_triangle_count(const draco_geometry *geometry) {
    return geometry->mesh ? geometry->mesh->num_faces() : 0;
}

void draco_read_indices(const draco_geometry *geometry, uint32_t *indices) {
    for (uint32_t i = 0; i < draco_triangle_count(geometry); i++)
        for (const draco::PointIndex &corner : geometry->mesh->face(draco::FaceIndex(i)))
            *indices++ = corner.value();
}

bool draco_read_attribute(const draco_geometry *geometry, uint32_t id, bool is_normalized,
                          size_t width, float *values) {
    const draco::PointAttribute *attribute = geometry->points->GetAttributeByUniqueId(id);
    const uint32_t count = geometry->points->num_points();
    switch (attribute ? attribute->data_type() : draco::DT_INVALID) {
    case draco::DT_INT8:
        return read_values<int8_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_UINT8:
        return read_values<uint8_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_INT16:
        return read_values<int16_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_UINT16:
        return read_values<uint16_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_INT32:
        return read_values<int32_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_UINT32:
        return read_values<uint32_t>(*attribute, count, is_normalized, width, values);
    case draco::DT_FLOAT32:
        return read_values<float>(*attribute, count, is_normalized, width, values);
    default: return false;
    }
}
