# A project of its own, for an installed Sconce and Debian's libimgui-dev. It borrows the
# application from ../embed.
#   cmake -S samples/imgui -B /tmp/imgui -DCMAKE_PREFIX_PATH=PREFIX && cmake --build /tmp/imgui
cmake_minimum_required(VERSION 3.24)
project(imgui-viewport LANGUAGES C CXX)

if(NOT TARGET sconce::sconce)
    find_package(sconce 1.1 REQUIRED)
endif()
find_package(Vulkan REQUIRED COMPONENTS glslangValidator)
find_package(glfw3 3.3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET imgui)

foreach(stage vert frag)
    add_custom_command(
        OUTPUT picture.${stage}.inc
        COMMAND Vulkan::glslangValidator -V -x --quiet -o picture.${stage}.inc
                ${CMAKE_CURRENT_SOURCE_DIR}/picture.${stage}
        DEPENDS picture.${stage}
        VERBATIM)
endforeach()

add_executable(imgui-viewport main.cpp gui.cpp ../embed/host.c ../embed/resources.c
                              ../embed/stage.c picture.vert.inc picture.frag.inc)
target_compile_features(imgui-viewport PRIVATE c_std_11 cxx_std_17)
target_include_directories(imgui-viewport PRIVATE ../embed ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(imgui-viewport PRIVATE sconce::sconce PkgConfig::imgui Vulkan::Vulkan glfw)
