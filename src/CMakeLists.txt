# A shared sconce-import has its own copy of base. The last error is public, so only the core has it.
sconce_module(base
    base/array.c
    base/bvh.c
    base/bvh_search.c
    base/descriptor.c
    base/disk_cache.c
    base/hash.c
    base/hash_map.c
    base/log.c
    base/material_maps.c
    base/maths.c
    base/normals.c
    base/path.c
    base/platform_$<IF:$<BOOL:${WIN32}>,windows,posix>.c
    base/quaternion.c
    base/radix_sort.c
    base/text.c
    base/vertex_streams.c
)
sconce_module(core base/core.c)

sconce_module(glsl
    glsl/globals.c
    glsl/hooks.c
    glsl/lexer.c
    glsl/preprocessor.c
)

sconce_module(sky
    sky/albedo_table.c
    sky/atlas.c
    sky/blur.c
    sky/irradiance.c
    sky/panorama.c
)

sconce_module(scene
    scene/animator.c
    scene/camera.c
    scene/check.c
    scene/clip.c
    scene/deformation.c
    scene/edits.c
    scene/environment.c
    scene/group.c
    scene/info.c
    scene/items.c
    scene/light.c
    scene/lookup.c
    scene/material.c
    scene/mesh.c
    scene/mesh_parts.c
    scene/morph_targets.c
    scene/motion.c
    scene/object.c
    scene/picking.c
    scene/placement.c
    scene/playback.c
    scene/removal.c
    scene/scene.c
    scene/shapes.c
    scene/skin.c
    scene/sky.c
    scene/texture.c
    scene/tree.c
    scene/triangle_tree.c
    scene/update.c
)

sconce_module(shader
    shader/baked_lights.c
    shader/builder.c
    shader/conditionals.c
    shader/highlight_curve.c
    shader/hook_splicer.c
    shader/host_library.c
    shader/light_plan.c
    shader/shader_key.c
    shader/shaders.c
    shader/specialization.c
    shader/spirv.c
    shader/writer.c
)
target_compile_definitions(sconce_shader PRIVATE SCONCE_SHADERC_IDENTITY="${SCONCE_SHADERC_IDENTITY}")
target_link_libraries(sconce_shader INTERFACE ${SCONCE_SHADERC_LIBRARIES}) # for tests that reach inside

# Every file in shaders/ is compiled in, and has a row in writer.c's table.
file(GLOB pieces CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
sconce_embed(sconce_shader ${pieces})
list(TRANSFORM pieces REPLACE ".*/(.+)"
     "{.file = \"\\1\", .text = (const char[]){\n#include \"\\1.inc\"\n}},\n")
list(JOIN pieces "" rows)
file(CONFIGURE OUTPUT embedded/pieces.inc CONTENT "@rows@" @ONLY)

sconce_module(gpu
    gpu/frames.c
    gpu/functions.c
    gpu/gpu.c
    gpu/growable_buffer.c
    gpu/memory.c
    gpu/pipeline.c
    gpu/resources.c
    gpu/ring_buffer.c
    gpu/throttle.c
    gpu/tuning.c
    gpu/upload.c
)

sconce_module(render
    render/atmosphere.c
    render/color_encoding.c
    render/commands.c
    render/frame.c
    render/own_shaders.c
    render/renderer.c
    render/validation.c
    render/view_state.c
    render/lights/cluster_grid.c
    render/lights/clusters.c
    render/lights/light_buffers.c
    render/pipelines/cache.c
    render/pipelines/compiler.c
    render/pipelines/vertex_input.c
    render/resources/descriptors.c
    render/resources/map_use.c
    render/resources/material_data.c
    render/resources/meshes.c
    render/resources/mipmaps.c
    render/resources/scene_buffers.c
    render/resources/scene_upload.c
    render/resources/sky_images.c
    render/resources/textures.c
    render/shadows/atlas.c
    render/shadows/budget.c
    render/shadows/casters.c
    render/shadows/fitting.c
    render/shadows/focus.c
    render/shadows/ground_planes.c
    render/shadows/reach.c
    render/shadows/receivers.c
    render/shadows/shadow_maps.c
    render/view/batches.c
    render/view/culling.c
    render/view/draw_list.c
    render/view/frustum.c
    render/view/part_draws.c
    render/view/poses.c
)

sconce_module(standalone
    standalone/attachments.c
    standalone/canvas.c
    standalone/canvas_data.c
    standalone/canvas_frame.c
    standalone/defaults.c
    standalone/device.c
    standalone/enlarger.c
    standalone/instance.c
    standalone/offscreen.c
    standalone/submissions.c
    standalone/swapchain.c
)

sconce_library(sconce sconce base core glsl sky scene shader gpu render standalone)
target_link_libraries(sconce PRIVATE ${SCONCE_SHADERC_LIBRARIES} ${CMAKE_DL_LIBS} Threads::Threads
                                     ${SCONCE_LIBM})

if(SCONCE_IMPORT)
    add_subdirectory(import)
endif()
