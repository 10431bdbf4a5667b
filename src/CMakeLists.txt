# A shared sconce-import has its own copy of base. The last error is public, so only the core has it.
sconce_module(base
    base/log.c
    base/api/descriptor.c
    base/api/material_maps.c
    base/api/vertex_streams.c
    base/containers/array.c
    base/containers/hash.c
    base/containers/hash_map.c
    base/containers/radix_sort.c
    base/containers/text.c
    base/geometry/bvh.c
    base/geometry/bvh_search.c
    base/geometry/normals.c
    base/maths/maths.c
    base/maths/quaternion.c
    base/system/disk_cache.c
    base/system/path.c
    base/system/platform_$<IF:$<BOOL:${WIN32}>,windows,posix>.c
)
sconce_module(core base/core.c)

sconce_module(glsl
    glsl/globals.c
    glsl/hooks.c
    glsl/lexer.c
    glsl/preprocessor.c
)

sconce_module(sky
    sky/blur.c
    sky/dfg_lut.c
    sky/irradiance.c
    sky/panorama.c
    sky/prefiltered.c
)

sconce_module(scene
    scene/check.c
    scene/edits.c
    scene/scene.c
    scene/animation/motion.c
    scene/animation/playback.c
    scene/geometry/deformation.c
    scene/geometry/mesh_chunks.c
    scene/geometry/triangle_tree.c
    scene/graph/tree.c
    scene/graph/update.c
    scene/graph/world_transforms.c
    scene/items/animator.c
    scene/items/camera.c
    scene/items/clip.c
    scene/items/environment.c
    scene/items/group.c
    scene/items/items.c
    scene/items/light.c
    scene/items/material.c
    scene/items/mesh.c
    scene/items/morph_targets.c
    scene/items/object.c
    scene/items/removal.c
    scene/items/shapes.c
    scene/items/skin.c
    scene/items/sky.c
    scene/items/texture.c
    scene/queries/info.c
    scene/queries/lookup.c
    scene/queries/picking.c
)

sconce_module(shader
    shader/bindings.c
    shader/builder.c
    shader/highlight_curve.c
    shader/hook_splicer.c
    shader/host_includes.c
    shader/host_library.c
    shader/inlining.c
    shader/light_plan.c
    shader/passes.c
    shader/program_name.c
    shader/program_symbols.c
    shader/shader_key.c
    shader/shaders.c
    shader/specialization.c
    shader/spirv.c
    shader/assembly/conditionals.c
    shader/assembly/expander.c
    shader/assembly/layout_symbols.c
    shader/assembly/linker.c
    shader/assembly/shader_files.c
    shader/assembly/symbols.c
)
target_compile_definitions(sconce_shader PRIVATE SCONCE_SHADERC_IDENTITY="${SCONCE_SHADERC_IDENTITY}")
target_link_libraries(sconce_shader INTERFACE ${SCONCE_SHADERC_LIBRARIES}) # for tests that reach inside

# Every shader file is compiled in, and has a row in sc_shader_files. No two may share a name.
set(folder ${PROJECT_SOURCE_DIR}/shaders)
file(GLOB shader_files CONFIGURE_DEPENDS ${folder}/*/*.glsl ${folder}/*/*.vert ${folder}/*/*.frag)
sconce_embed(sconce_shader ${shader_files})
list(TRANSFORM shader_files REPLACE ".*/([^/]+)/([^/]+)"
     "{.path = \"\\1/\\2\", .text = (const char[]){\n#include \"\\2.inc\"\n}},\n")
list(JOIN shader_files "" rows)
file(CONFIGURE OUTPUT embedded/shader_files.inc CONTENT "@rows@" @ONLY)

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
    render/commands.c
    render/frame.c
    render/host_shaders.c
    render/memory_budget.c
    render/renderer.c
    render/scene_sync.c
    render/share_group.c
    render/shared_scene.c
    render/validation.c
    render/view_state.c
    render/lights/cluster_grid.c
    render/lights/clusters.c
    render/lights/light_buffers.c
    render/output/color_encoding.c
    render/output/targets.c
    render/pipelines/cache.c
    render/pipelines/compiler.c
    render/pipelines/selection.c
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
    render/shadows/caster_query.c
    render/shadows/casters.c
    render/shadows/fitting.c
    render/shadows/focus.c
    render/shadows/ground_planes.c
    render/shadows/placement.c
    render/shadows/receivers.c
    render/shadows/shadow_maps.c
    render/shadows/sizing.c
    render/shadows/storage.c
    render/view/batches.c
    render/view/chunk_draws.c
    render/view/culling.c
    render/view/draw_list.c
    render/view/frustum.c
    render/view/poses.c
)

sconce_module(standalone
    standalone/attachments.c
    standalone/canvas.c
    standalone/canvas_data.c
    standalone/canvas_frame.c
    standalone/canvas_read.c
    standalone/canvas_views.c
    standalone/defaults.c
    standalone/device.c
    standalone/instance.c
    standalone/offscreen.c
    standalone/submissions.c
    standalone/swapchain.c
    standalone/upscaler.c
)

sconce_library(sconce sconce base core glsl sky scene shader gpu render standalone)
target_link_libraries(sconce PRIVATE ${SCONCE_SHADERC_LIBRARIES} ${CMAKE_DL_LIBS} Threads::Threads
                                     ${SCONCE_LIBM})

if(SCONCE_IMPORT)
    add_subdirectory(import)
endif()
