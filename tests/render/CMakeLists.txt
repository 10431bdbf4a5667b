foreach(name edges frame_cost hooks kept_shadows lighting materials passes pbr points_and_lines
             poses shadows shortcuts sky soak)
    sconce_test(${name} SOURCES test_${name}.c LIBRARIES test_reference LABELS render)
endforeach()
sconce_test(stalls SOURCES test_stalls.c LIBRARIES test_reference LABELS render threads)
sconce_test(selection SOURCES test_selection.c LIBRARIES sconce_base test_support LABELS render)
