find_program(SCONCE_PYTHON python3 HINTS /usr/bin REQUIRED)
add_library(docs_headers INTERFACE)
sconce_find_headers(docs_headers GLFW/glfw3.h PACKAGE glfw3 TARGETS glfw)
add_test(NAME docs
         COMMAND ${SCONCE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/compile_examples.py
                 ${CMAKE_C_COMPILER} -isystem ${SCONCE_PATH_OF_vulkan_vulkan_core_h}
                 -isystem ${SCONCE_PATH_OF_GLFW_glfw3_h})
add_test(NAME docs_api COMMAND ${SCONCE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/check_api.py)
foreach(name docs docs_api)
    set_tests_properties(${name} PROPERTIES LABELS docs)
    sconce_test_needs(${name})
    sconce_add_to_quick(${name})
endforeach()
