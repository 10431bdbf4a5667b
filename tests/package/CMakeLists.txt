# The rest of this folder builds Sconce again, in other ways: see `run`.
if(NOT BUILD_SHARED_LIBS)
    add_test(NAME archive_names
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/archive_names ${CMAKE_NM}
                     $<TARGET_FILE:sconce> $<TARGET_FILE:sconce-import>)
    set_tests_properties(archive_names PROPERTIES LABELS core)
    sconce_test_needs(archive_names sconce sconce-import)
    sconce_add_to_quick(archive_names)
endif()

# So that the build and the linters see it.
add_executable(optional_formats optional_formats.c)
target_link_libraries(optional_formats PRIVATE sconce::import)
