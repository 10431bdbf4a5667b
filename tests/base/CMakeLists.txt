sconce_test(base SOURCES test_base.c LIBRARIES sconce_base test_support LABELS core)
sconce_test(bvh SOURCES test_bvh.c LIBRARIES sconce_base test_support LABELS core)
sconce_test(platform SOURCES test_platform.c LIBRARIES sconce_base test_support LABELS core)
