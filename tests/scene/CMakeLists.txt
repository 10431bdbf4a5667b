foreach(name animation geometry items motion queries)
    sconce_test(scene_${name} SOURCES test_${name}.c LIBRARIES test_reference LABELS core)
endforeach()
