sconce_test(layers SOURCES test_layers.c LIBRARIES test_support LABELS core)
