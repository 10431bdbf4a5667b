add_subdirectory(host)

foreach(name descriptors edits guest overlap targets views)
    sconce_test(embed_${name} SOURCES ${name}.c LIBRARIES host_with_loader LABELS embed)
endforeach()
foreach(way loader volk)
    sconce_test(embed_with_${way} SOURCES two_devices.c LIBRARIES host_with_${way} Threads::Threads
                LABELS embed)
endforeach()

# So that the build and the linters see it. tests/package runs it.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
add_subdirectory(${PROJECT_SOURCE_DIR}/samples/embed sample)
