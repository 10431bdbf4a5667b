add_library(test_reference STATIC figure.c random_scene.c reference.c)
target_link_libraries(test_reference PUBLIC test_support sconce_reference)
