# A Vulkan application that shares no code with Sconce, built twice: host_with_loader links the
# loader, and host_with_volk has a volk of its own. tests/package builds it against installations.
find_package(Vulkan REQUIRED COMPONENTS glslangValidator)

foreach(stage vert frag)
    add_custom_command(
        OUTPUT patch.${stage}.inc
        COMMAND Vulkan::glslangValidator -V -x --quiet -o patch.${stage}.inc
                ${CMAKE_CURRENT_SOURCE_DIR}/patch.${stage}
        DEPENDS patch.${stage}
        VERBATIM)
endforeach()
add_custom_target(host_shaders DEPENDS patch.vert.inc patch.frag.inc)

foreach(way loader volk)
    add_library(host_with_${way} STATIC allocator.c device.c frame.c pass.c picture.c pipeline.c
                                        rig.c spy.c)
    add_dependencies(host_with_${way} host_shaders)
    target_include_directories(host_with_${way} PRIVATE ${CMAKE_CURRENT_BINARY_DIR} PUBLIC ..)
    target_compile_definitions(host_with_${way} PUBLIC _XOPEN_SOURCE=700
                               CACHE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}/cache")
    target_link_libraries(host_with_${way} PUBLIC sconce::sconce sconce_external::cmocka ${SCONCE_LIBM})
endforeach()
target_link_libraries(host_with_loader PUBLIC Vulkan::Vulkan)
target_link_libraries(host_with_volk PUBLIC Vulkan::Headers ${CMAKE_DL_LIBS})
target_compile_definitions(host_with_volk PUBLIC HOST_WITH_VOLK)
