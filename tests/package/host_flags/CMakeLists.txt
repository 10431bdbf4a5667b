# A project whose own compiler flags, HOST_FLAGS, reach Sconce through add_subdirectory.
cmake_minimum_required(VERSION 3.24)
project(host_flags LANGUAGES C)

separate_arguments(HOST_FLAGS)
add_compile_options(${HOST_FLAGS})
add_link_options(${HOST_FLAGS})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(SCONCE_SAMPLES ON)
add_subdirectory(${SCONCE_FOLDER} sconce EXCLUDE_FROM_ALL)

# It links the loader, so that a name of volk's in the archive would take over its calls.
find_package(Vulkan REQUIRED)
add_executable(host host.c)
target_link_libraries(host PRIVATE sconce::sconce Vulkan::Vulkan)
add_dependencies(host sconce-program)
