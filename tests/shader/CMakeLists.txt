sconce_test(builder SOURCES test_builder.c LIBRARIES test_reference LABELS core)

# The builder's internals, which the library does not export.
foreach(name assembly inlining layout)
    sconce_test(shader_${name} SOURCES test_${name}.c LABELS core
                LIBRARIES sconce_base sconce_core sconce_glsl sconce_gpu sconce_scene sconce_shader
                          sconce_sky test_reference)
endforeach()
