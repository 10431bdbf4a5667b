foreach(name animation geometry items motion queries visibility)
    sconce_test(scene_${name} SOURCES test_${name}.c LIBRARIES test_reference LABELS core)
endforeach()

# A benchmark, and no test.
add_executable(bench_picking ../bench/picking.c)
target_link_libraries(bench_picking PRIVATE sconce::sconce ${SCONCE_LIBM})
