# What was written for a release must keep working. Add a folder for a new one; never edit an old one.
sconce_test(compatibility_1_0 SOURCES 1.0/program.c LIBRARIES sconce::import LABELS core)
target_sources(test_compatibility_1_0 PRIVATE 1.0/layout.c)
sconce_test(compatibility_1_1 SOURCES 1.1/animation.c 1.1/defaults.c 1.1/files.c 1.1/layout.c
            1.1/program.c LIBRARIES sconce::import LABELS core)
