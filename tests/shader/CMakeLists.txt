sconce_test(builder SOURCES test_builder.c LIBRARIES test_reference LABELS core)
