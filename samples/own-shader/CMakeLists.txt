# A project of its own, for an installed Sconce. It borrows the application from ../embed.
#   cmake -S samples/own-shader -B /tmp/own -DCMAKE_PREFIX_PATH=PREFIX && cmake --build /tmp/own
cmake_minimum_required(VERSION 3.24)
project(own-shader LANGUAGES C)

if(NOT TARGET sconce::sconce)
    find_package(sconce 1.1 REQUIRED)
endif()
find_package(Vulkan REQUIRED)
find_package(glfw3 3.3 REQUIRED)

# The GLSL is compiled when the program runs, so its text goes in as bytes.
foreach(stage vert frag)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ring.${stage})
    file(READ ring.${stage} text HEX)
    string(REGEX REPLACE ".." "0x\\0," text "${text}")
    file(CONFIGURE OUTPUT ring.${stage}.inc CONTENT "@text@0\n" @ONLY)
endforeach()

add_executable(own-shader main.c ../embed/host.c ../embed/resources.c ../embed/stage.c)
target_compile_features(own-shader PRIVATE c_std_11)
target_include_directories(own-shader PRIVATE ../embed ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(own-shader PRIVATE sconce::sconce Vulkan::Vulkan glfw $<$<BOOL:${UNIX}>:m>)
