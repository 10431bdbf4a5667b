#include "render/pipelines/vertex_input.h"

_Static_assert(1 + 2 * SC_STREAM_COUNT <= SC_MAX_VERTEX_INPUTS, "a line's inputs fit");

static const VkPrimitiveTopology topologies[] = {
    [SC_TRIANGLES] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
    [SC_POINTS] = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
    [SC_POINT_QUADS] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
    [SC_LINE_QUADS] = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
};

static void add_binding(sc_vertex_input *input, uint32_t binding, uint32_t stride,
                        bool per_instance) {
    input->bindings[input->binding_count++] = (VkVertexInputBindingDescription){
        .binding = binding,
        .stride = stride,
        .inputRate = per_instance ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX,
    };
}

static void add_stream(sc_vertex_input *input, sc_vertex_stream stream, const sc_shader_key *key,
                       uint32_t stride) {
    static const VkFormat floats[] = {
        [1] = VK_FORMAT_R32_SFLOAT,
        [2] = VK_FORMAT_R32G32_SFLOAT,
        [3] = VK_FORMAT_R32G32B32_SFLOAT,
        [4] = VK_FORMAT_R32G32B32A32_SFLOAT,
    };
    const size_t components = sc_vertex_streams[stream].components;
    const uint32_t size = (uint32_t)(components * sizeof(float));
    const bool is_quad = sc_draws_quads(key);
    const bool reads_both_ends = key->streams.primitive == SC_LINE_QUADS;
    VkVertexInputAttributeDescription attribute = {
        .location = sc_stream_location(stream),
        .binding = sc_stream_location(stream),
        .format = floats[components],
    };
    if (stride == 0)
        stride = reads_both_ends ? 2 * size : size;
    add_binding(input, attribute.binding, stride, is_quad);
    input->attributes[input->attribute_count++] = attribute;
    if (reads_both_ends) {
        attribute.location = sc_line_end_location(stream);
        attribute.offset = size;
        input->attributes[input->attribute_count++] = attribute;
    }
}

sc_vertex_input sc_vertex_input_for(const sc_shader_key *key,
                                    const uint16_t strides[SC_STREAM_COUNT]) {
    sc_vertex_input input = {.topology = topologies[key->streams.primitive]};
    if (sc_passes[key->pass].reads & SC_READS_MESH && !sc_draws_quads(key)) {
        add_binding(&input, SC_INSTANCE_LOCATION, sizeof(uint32_t), true);
        input.attributes[input.attribute_count++] =
            (VkVertexInputAttributeDescription){.location = SC_INSTANCE_LOCATION,
                                                .binding = SC_INSTANCE_LOCATION,
                                                .format = VK_FORMAT_R32_UINT};
    }
    for (sc_vertex_stream stream = 0; stream < SC_STREAM_COUNT; stream++)
        if (key->streams.reads[stream])
            add_stream(&input, stream, key, strides[stream]);
    return input;
}
