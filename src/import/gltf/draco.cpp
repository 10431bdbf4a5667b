#include "import/gltf/draco.h"

#include <draco/compression/decode.h>

#include <exception>
#include <memory>
#include <new>

struct sc_draco {
    std::unique_ptr<draco::PointCloud> cloud;
    const draco::Mesh *mesh; // the same object, if it has faces
};

static sconce_result damaged(const char *reason) {
    return sconce_set_error(SCONCE_ERROR_FORMAT, "the Draco data is damaged: %s", reason);
}

sconce_result sc_draco_decode(const void *bytes, size_t size, sc_draco **decoded) {
    try {
        draco::DecoderBuffer buffer;
        buffer.Init(static_cast<const char *>(bytes), size);
        const auto type = draco::Decoder::GetEncodedGeometryType(&buffer);
        if (!type.ok())
            return damaged(type.status().error_msg());
        auto cloud = draco::Decoder().DecodePointCloudFromBuffer(&buffer); // or a mesh
        if (!cloud.ok())
            return damaged(cloud.status().error_msg());
        *decoded = new sc_draco{std::move(cloud).value(), nullptr};
        if (type.value() == draco::TRIANGULAR_MESH)
            (*decoded)->mesh = static_cast<const draco::Mesh *>((*decoded)->cloud.get());
        return SCONCE_OK;
    } catch (const std::bad_alloc &) {
        return sconce_set_error(SCONCE_ERROR_MEMORY, "out of memory");
    } catch (const std::exception &error) {
        return damaged(error.what());
    }
}

void sc_draco_free(sc_draco *decoded) {
    delete decoded;
}

size_t sc_draco_vertex_count(const sc_draco *decoded) {
    return decoded->cloud->num_points();
}

size_t sc_draco_index_count(const sc_draco *decoded) {
    return decoded->mesh ? 3 * static_cast<size_t>(decoded->mesh->num_faces()) : 0;
}

void sc_draco_copy_indices(const sc_draco *decoded, uint32_t *indices) {
    for (uint32_t face = 0; face < sc_draco_index_count(decoded) / 3; face++)
        for (const draco::PointIndex &corner : decoded->mesh->face(draco::FaceIndex(face)))
            *indices++ = corner.value();
}

bool sc_draco_copy_attribute(sc_draco *decoded, uint32_t id, size_t components, float *values) {
    draco::PointCloud &cloud = *decoded->cloud;
    const int32_t position = cloud.GetAttributeIdByUniqueId(id);
    if (position < 0)
        return false;
    draco::PointAttribute &attribute = *cloud.attribute(position);
    if (!attribute.is_mapping_identity() && attribute.indices_map_size() < cloud.num_points())
        return false;
    attribute.set_normalized(false); // the accessor says whether it is
    for (uint32_t vertex = 0; vertex < cloud.num_points(); vertex++, values += components) {
        const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(vertex));
        if (value.value() >= attribute.size() ||
            !attribute.ConvertValue(value, static_cast<int8_t>(components), values))
            return false;
    }
    return true;
}
