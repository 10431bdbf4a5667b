find_program(SCONCE_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME docs
         COMMAND ${SCONCE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/compile_examples.py
                 ${CMAKE_C_COMPILER} -isystem ${SCONCE_PATH_OF_vulkan_vulkan_core_h})
set_tests_properties(docs PROPERTIES LABELS docs)
sconce_test_needs(docs)
sconce_add_to_quick(docs)
