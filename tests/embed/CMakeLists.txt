add_subdirectory(host)

foreach(name deferred descriptors edits guest includes layers motion overlap own_shaders phases
             resources shadow_memory targets tools views)
    sconce_test(embed_${name} SOURCES ${name}.c LIBRARIES host_with_loader LABELS embed)
endforeach()
foreach(name memory sharing)
    sconce_test(embed_${name} SOURCES ${name}.c heap.c LIBRARIES host_with_loader LABELS embed)
endforeach()
target_compile_definitions(test_embed_own_shaders PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
sconce_test(embed_scaling SOURCES scaling.c LIBRARIES test_support LABELS embed)
sconce_test(embed_canvas_views SOURCES canvas_views.c LIBRARIES test_support LABELS embed)
sconce_test(embed_viewport SOURCES viewport.c LIBRARIES host_with_loader LABELS embed)
foreach(way loader volk)
    sconce_test(embed_with_${way} SOURCES two_devices.c LIBRARIES host_with_${way} Threads::Threads
                LABELS embed)
endforeach()

# So that the build and the linters see them. tests/package runs them.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
add_subdirectory(${PROJECT_SOURCE_DIR}/samples/embed sample)
add_subdirectory(${PROJECT_SOURCE_DIR}/samples/own-shader own-shader)
