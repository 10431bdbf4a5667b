# The rest of this folder builds Sconce again, in other ways: see `run`.
if(NOT BUILD_SHARED_LIBS)
    add_test(NAME archive_names
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/archive_names ${CMAKE_NM}
                     $<TARGET_FILE:sconce> $<TARGET_FILE:sconce-import>)
    set_tests_properties(archive_names PROPERTIES LABELS core)
endif()
