add_library(test_support STATIC rig.c testing.c)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(test_support PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(test_support PUBLIC sconce::sconce sconce_external::cmocka ${SCONCE_LIBM})
