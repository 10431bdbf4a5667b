# Both libraries have a private copy of base. The last error is public, so only the core has it.
sconce_module(base base/array.c base/descriptor.c base/hash.c base/log.c base/maths.c
                   base/platform_posix.c base/text.c)
sconce_module(core base/core.c)

sconce_module(scene scene/camera.c scene/check.c scene/hooks.c scene/items.c scene/light.c
                    scene/material.c scene/mesh.c scene/motion.c scene/object.c scene/scene.c
                    scene/shapes.c scene/texture.c scene/tree.c)

sconce_library(sconce sconce base core scene)
target_link_libraries(sconce PRIVATE ${SCONCE_SHADERC_LIBRARIES} ${CMAKE_DL_LIBS} Threads::Threads m)

if(SCONCE_IMPORT)
    add_subdirectory(import)
endif()
