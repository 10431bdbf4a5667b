sconce_test(builder SOURCES test_builder.c LIBRARIES test_reference LABELS core)
sconce_test(shader_layout SOURCES test_layout.c LIBRARIES sconce_base test_support LABELS core)

# The builder's insides, which the library does not export.
sconce_test(shader_pieces SOURCES test_pieces.c LABELS core
            LIBRARIES sconce_base sconce_core sconce_glsl sconce_scene sconce_shader sconce_sky
                      test_support)
