# A project of its own, for an installed Sconce:
#   cmake -S samples/embed -B /tmp/embed -DCMAKE_PREFIX_PATH=PREFIX && cmake --build /tmp/embed
cmake_minimum_required(VERSION 3.24)
project(embed LANGUAGES C)

if(NOT TARGET sconce::sconce)
    find_package(sconce 1.1 REQUIRED)
endif()
find_package(Vulkan REQUIRED COMPONENTS glslangValidator) # on Debian, glslang-tools
find_package(glfw3 3.3 REQUIRED)

foreach(stage vert frag)
    add_custom_command(
        OUTPUT ribbon.${stage}.inc
        COMMAND Vulkan::glslangValidator -V -x --quiet -o ribbon.${stage}.inc
                ${CMAKE_CURRENT_SOURCE_DIR}/ribbon.${stage}
        DEPENDS ribbon.${stage}
        VERBATIM)
endforeach()

add_executable(embed main.c host.c resources.c ribbon.c stage.c ribbon.vert.inc ribbon.frag.inc)
target_compile_features(embed PRIVATE c_std_11)
target_include_directories(embed PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(embed PRIVATE sconce::sconce Vulkan::Vulkan glfw $<$<BOOL:${UNIX}>:m>)
