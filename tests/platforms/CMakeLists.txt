find_package(Vulkan REQUIRED)

# It is loaded into any program, so it cannot count on a sanitizer's runtime.
add_library(alter_layer MODULE layer/discrete_gpu.c layer/driver_faults.c layer/layer.c)
target_include_directories(alter_layer PRIVATE ..)
target_link_libraries(alter_layer PRIVATE Vulkan::Headers Threads::Threads)
target_compile_options(alter_layer PRIVATE -fno-sanitize=all)
target_link_options(alter_layer PRIVATE -fno-sanitize=all)
file(GENERATE OUTPUT layer/alter.json INPUT layer/manifest.json)

add_executable(shader_cost shader_cost.c)
target_link_libraries(shader_cost PRIVATE sconce::import sconce::sconce Vulkan::Vulkan)
