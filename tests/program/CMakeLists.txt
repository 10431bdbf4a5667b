set(viewer ${PROJECT_SOURCE_DIR}/samples/viewer)
sconce_test(navigation SOURCES navigation.c ${viewer}/window/navigation.c
            LIBRARIES sconce_base test_support LABELS program)
target_include_directories(test_navigation PRIVATE ${viewer})
sconce_test(pace SOURCES pace.c ${viewer}/window/pace.c LIBRARIES test_support LABELS program)
target_include_directories(test_pace PRIVATE ${viewer})

if(NOT SCONCE_CAN_INTERPOSE)
    return()
endif()

# The program again, with faults that it cannot be given from outside.
get_target_property(program_libraries sconce-program LINK_LIBRARIES)
add_executable(faulty_sconce faults.c $<TARGET_OBJECTS:sconce-program>)
target_link_libraries(faulty_sconce PRIVATE ${program_libraries})
target_link_options(faulty_sconce PRIVATE
    LINKER:--wrap=sconce_load,--wrap=sconce_canvas_draw,--wrap=sconce_device_destroy
    LINKER:--wrap=sconce_image_save_png)

find_package(X11 REQUIRED)
add_executable(drop_file drop_file.c)
target_link_libraries(drop_file PRIVATE X11::X11)

# The system's comes first: it is the one that has NumPy and Pillow from the system's packages.
find_program(SCONCE_PYTHON python3 HINTS /usr/bin REQUIRED)

set(environment SCONCE_BUILD=${PROJECT_BINARY_DIR} SCONCE_ASSIMP=$<BOOL:${SCONCE_ASSIMP}>)
if(SCONCE_SANITIZE MATCHES address)
    set(support ${PROJECT_SOURCE_DIR}/tests/support)
    add_library(keep_loaded MODULE ${support}/keep_loaded.c)
    target_compile_options(keep_loaded PRIVATE -fno-sanitize=all)
    target_link_options(keep_loaded PRIVATE -fno-sanitize=all)
    set(additions ASAN_OPTIONS=string_append::verify_asan_link_order=0:exitcode=99)
    list(APPEND environment LD_PRELOAD=$<TARGET_FILE:keep_loaded>
         UBSAN_OPTIONS=exitcode=99
         LSAN_OPTIONS=suppressions=${support}/leaks.supp:print_suppressions=0)
endif()

# sconce_python_test(NAME LABEL [TARGET...]): the targets are what the test runs besides the program.
function(sconce_python_test name label)
    set(command ${SCONCE_PYTHON} -B ../support/select_cases.py test_${name})
    add_test(NAME ${name} COMMAND ${command} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    sconce_test_needs(${name} sconce-program ${ARGN})
    if(TARGET keep_loaded)
        add_dependencies(test_${name} keep_loaded)
    endif()
    set_tests_properties(${name} PROPERTIES LABELS "${label}" TIMEOUT 1500)
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${environment})
    set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT_MODIFICATION ${additions})
    sconce_add_to_quick(${name} ${command})
endfunction()

sconce_python_test(animation program)
sconce_python_test(commands program faulty_sconce)
sconce_python_test(check program alter_layer)
sconce_python_test(gallery "program;pictures" headless moving_lights)
sconce_python_test(window window faulty_sconce drop_file)

# A new build folder has no times to go by, and a long test that starts last leaves a core idle.
set_tests_properties(window PROPERTIES COST 100)
set_tests_properties(check commands gallery PROPERTIES COST 50)
