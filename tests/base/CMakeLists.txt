sconce_test(base SOURCES test_base.c LIBRARIES sconce_base test_support LABELS core)
