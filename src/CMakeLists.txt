# Both libraries have a private copy of base. The last error is public, so only the core has it.
sconce_module(base base/array.c base/descriptor.c base/disk_cache.c base/hash.c base/index_map.c
                   base/log.c base/maths.c base/path.c base/platform_posix.c base/text.c)
sconce_module(core base/core.c)

sconce_module(scene scene/camera.c scene/check.c scene/hooks.c scene/items.c scene/light.c
                    scene/material.c scene/mesh.c scene/motion.c scene/object.c scene/scene.c
                    scene/shapes.c scene/texture.c scene/tree.c)

sconce_module(shader shader/builder.c shader/compiler.c shader/constants.c shader/plan.c
                     shader/shaders.c shader/splice.c shader/surface.c shader/writer.c)
set(pieces beams buffered gouraud hooks interface output response shadows surface types vertex)
list(TRANSFORM pieces REPLACE ".+" "${PROJECT_SOURCE_DIR}/shaders/\\0.glsl")
sconce_embed(sconce_shader ${pieces})
target_compile_definitions(sconce_shader PRIVATE SCONCE_SHADERC_IDENTITY="${SCONCE_SHADERC_IDENTITY}")

sconce_module(gpu gpu/frames.c gpu/functions.c gpu/gpu.c gpu/memory.c gpu/pacer.c gpu/pipeline.c gpu/resources.c
                  gpu/upload.c)

sconce_module(render render/batches.c render/bindings.c render/casters.c render/clusters.c
                     render/color.c render/draw_list.c render/grid.c render/lens.c render/meshes.c
                     render/mipmaps.c render/pipelines.c render/prepare.c render/record.c
                     render/records.c render/renderer.c render/setup.c render/shadow_atlas.c
                     render/shadow_budget.c render/shadow_fit.c render/shadows.c render/study.c
                     render/supply.c render/textures.c render/workshop.c)

sconce_module(standalone standalone/attachments.c standalone/canvas.c standalone/canvas_frame.c
                         standalone/device.c standalone/instance.c standalone/submissions.c
                         standalone/swapchain.c)

sconce_library(sconce sconce base core scene shader gpu render standalone)
target_link_libraries(sconce PRIVATE ${SCONCE_SHADERC_LIBRARIES} ${CMAKE_DL_LIBS} Threads::Threads m)

if(SCONCE_IMPORT)
    add_subdirectory(import)
endif()
