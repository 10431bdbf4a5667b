#include "shader/passes.h"

const sc_pass_info sc_passes[SC_PASS_COUNT] = {
    [SC_PASS_SHADOW] =
        {
            .name = "shadow",
            .vertex_file = "passes/shadow.vert",
            .fragment_file = "passes/shadow.frag",
            .fragments = SC_FRAGMENTS_IF_ALPHA_TESTED,
            .target = SC_TARGET_SHADOW_ATLAS,
            .reads = SC_READS_MESH | SC_READS_ALPHA,
            .writes_depth = true,
            .depth_bias = -2, /* covers the rounding of the stored depth */
        },
    [SC_PASS_DEPTH] =
        {
            .name = "depth",
            .vertex_file = "passes/mesh.vert",
            .fragment_file = "passes/depth.frag",
            .fragments = SC_FRAGMENTS_IF_NEEDED,
            .target = SC_TARGET_DEPTH,
            .reads = SC_READS_MESH | SC_READS_ALPHA,
            .writes = SC_WRITES_NORMAL | SC_WRITES_MOTION,
            .culls = true,
            .writes_depth = true,
        },
    [SC_PASS_OPAQUE] =
        {
            .name = "opaque",
            .vertex_file = "passes/mesh.vert",
            .fragment_file = "passes/color.frag",
            .target = SC_TARGET_OPAQUE,
            .reads = SC_READS_ALL,
            .writes = SC_WRITES_COLOR | SC_WRITES_NORMAL | SC_WRITES_MOTION,
            .culls = true,
            .writes_depth = true,
        },
    [SC_PASS_ID] =
        {
            .name = "id",
            .vertex_file = "passes/mesh.vert",
            .fragment_file = "passes/id.frag",
            .target = SC_TARGET_OPAQUE,
            .reads = SC_READS_MESH | SC_READS_ALPHA,
            .writes = SC_WRITES_COLOR,
            .culls = true,
            .writes_depth = true,
        },
    [SC_PASS_SKY] =
        {
            .name = "sky",
            .vertex_file = "passes/sky.vert",
            .fragment_file = "passes/sky.frag",
            .target = SC_TARGET_SKY,
            .reads = SC_READS_RADIANCE | SC_READS_ENCODING,
            .writes = SC_WRITES_COLOR | SC_WRITES_MOTION,
        },
    [SC_PASS_TRANSMITTANCE] =
        {
            .name = "transmittance",
            .vertex_file = "passes/mesh.vert",
            .fragment_file = "passes/transmittance.frag",
            .target = SC_TARGET_BLENDED,
            .reads = SC_READS_MESH | SC_READS_ALPHA | SC_READS_NORMAL | SC_READS_REFLECTANCE |
                     SC_READS_LAYERS | SC_READS_ENCODING,
            .writes = SC_WRITES_COLOR,
            .blending = SC_BLEND_ABSORB,
            .culls = true,
        },
    [SC_PASS_BLENDED] =
        {
            .name = "blended",
            .vertex_file = "passes/mesh.vert",
            .fragment_file = "passes/color.frag",
            .target = SC_TARGET_BLENDED,
            .reads = SC_READS_ALL,
            .writes = SC_WRITES_COLOR,
            .blending = SC_BLEND_OVER, /* but see sc_blending_of */
            .culls = true,
        },
};
